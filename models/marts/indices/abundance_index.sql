with years as (
    {{ index_rows('years') }}
),

about as (
    select
        index_name,
        life_stage,
        model,
        unit,
        status as index_status,
        reason as index_reason,
        source_species.species is not null as is_recorded
    from {{ ref('indices') }}
    left join {{ ref('source_species') }} as source_species using (source, species)
)

select
    years.* replace (
        -- A source that does not record a species says nothing of it, not even zero.
        if(is_recorded, nominal, null) as nominal,
        if(status = index_status, index_reason, reason) as reason
    ),
    life_stage,
    model,
    unit
from years
inner join about using (index_name)
order by index_name, year
