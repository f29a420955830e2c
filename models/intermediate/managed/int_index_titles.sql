with named as (
    select
        index_name,
        species,
        source
    from {{ ref('indices') }}
    union by name
    select
        index_name,
        species,
        source
    from {{ ref('outside_indices') }}
    union by name
    select
        index_name,
        species
    from {{ ref('combined_index') }}
)

select
    index_name,
    count(*) over (partition by species, source) > 1 as needs_name,
    if(needs_name, index_name, coalesce('from ' || source, 'combined from others')) as qualifier,
    if(needs_name or source is not null, 'index ' || qualifier, 'combined index') as title
from named
