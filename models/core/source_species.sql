with only_species as (
    select distinct
        source,
        species
    from (
        select
            source,
            unnest(only_species) as name
        from (select unnest(sources, recursive := true) from {{ ref('workspace_settings') }})
    )
    inner join {{ ref('int_workspace_species') }} using (name)
),

recorded as (
    select
        source,
        species
    from {{ ref('int_species_labels') }}
    anti join only_species using (source)
    where is_recorded
    union
    select * from only_species
),

-- Where two codes of a species file mean one species, the fuller entry speaks for it.
traits as (
    select *
    from {{ ref('int_species_labels') }}
    qualify row_number() over (
            partition by source, species
            order by alpha_wl is null, lm_mm is null, lc_mm is null, not is_recorded, species_label
        ) = 1
)

select
    source,
    species,
    lc_mm,
    lm_mm,
    alpha_wl,
    beta_wl
from recorded
left join traits using (source, species)
