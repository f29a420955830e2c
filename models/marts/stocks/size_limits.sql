with typed as (
    select
        species,
        unnest(size_limits, recursive := true),  -- noqa: AL03
        coalesce(length_type, 'unknown') as length_type,
        'workspace' as origin
    from {{ ref('workspace_stocks') }}
),

built_in as (
    select
        species_names.species,
        printed.from_year,
        round(printed.min_inches * 25.4, 1) as min_mm,
        round(printed.max_inches * 25.4, 1) as max_mm,
        printed.is_closed,
        printed.length_type,
        'built_in' as origin
    from {{ ref('published_size_limits') }} as printed
    inner join {{ ref('int_species_names') }} as species_names
        on {{ name_key('printed.printed_name') }} = species_names.name_key
),

-- A workspace's limits replace the built-in ones from its first year on.
limits as (
    select * from typed
    union all by name
    select built_in.*
    from built_in
    anti join typed on built_in.species = typed.species and built_in.from_year >= typed.from_year
)

select
    species,
    from_year,
    lead(from_year) over (partition by species order by from_year) - 1 as to_year,
    min_mm,
    max_mm,
    is_closed,
    length_type,
    origin
from limits
