select
    source,
    sample_id,
    species,
    life_stage,
    region,
    year,
    latitude,
    longitude,
    number,
    is_simulated
from {{ ref('int_stage_catches') }}
inner join {{ ref('samples') }} using (source, sample_id)
where presence = 1 and not has_borrowed_sizes and latitude is not null and longitude is not null
