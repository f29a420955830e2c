with counts as (
    select
        source,
        sample_id,
        count_if(taxon_rank = 'species') as n_species,
        count(*) as n_taxa
    from {{ ref('catches') }}
    inner join {{ ref('species') }} using (species)
    group by all
)

select
    source,
    sample_id,
    survey,
    region,
    period,
    year,
    stratum,
    latitude,
    longitude,
    cast(coalesce(n_species, 0) as integer) as n_species,
    cast(coalesce(n_taxa, 0) as integer) as n_taxa,
    is_simulated
from {{ ref('samples') }}
left join counts using (source, sample_id)
