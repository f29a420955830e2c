with caught as (
    select
        source,
        species,
        count(*) as n_samples,
        sum(number) as number
    from {{ ref('catches') }}
    group by all
)

select
    source,
    species,
    coalesce(caught.n_samples, 0) as n_samples,
    caught.number
from {{ ref('source_species') }}
inner join {{ ref('species') }} using (species)
left join caught using (source, species)
where not is_matched
