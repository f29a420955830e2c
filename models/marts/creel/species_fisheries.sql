-- The rule of Ault et al. (2001), Table 4. A record is one trip's catch of one species.

with records as (
    select
        source,
        region,
        species,
        coalesce(gear, 'unknown') as gear,
        coalesce(zone, 'unknown') as zone,
        is_simulated,
        cast(count(*) as integer) as n_records
    from {{ ref('catches') }}
    inner join {{ ref('samples') }} using (source, sample_id)
    where survey = 'creel'
    group by all
),

-- Records with no gear or zone count only where the species has no others.
with_gear as (
    select * from records
    qualify
        gear != 'unknown' or bool_and(gear = 'unknown') over (partition by source, region, species)
),

with_zone as (
    select
        *,
        sum(n_records) over by_gear as n_gear_records,
        n_gear_records / sum(n_records) over (partition by source, region, species) as gear_share
    from with_gear
    window by_gear as (partition by source, region, species, gear)
    qualify zone != 'unknown' or bool_and(zone = 'unknown') over by_gear
),

shares as (
    select
        *,
        n_records / sum(n_records) over by_gear as zone_share,
        -- With ten zones or more, none need pass 10%; the commonest always counts.
        zone_share > 0.1 or n_records = max(n_records) over by_gear as is_capture_zone,
        gear = first_value(gear) over (
            partition by source, region, species order by n_gear_records desc, gear asc
        ) as is_principal_gear
    from with_zone
    window by_gear as (partition by source, region, species, gear)
)

select
    source,
    region,
    species,
    gear,
    zone,
    n_records,
    gear_share,
    zone_share,
    (gear_share > 0.05 or is_principal_gear) and is_capture_zone as is_listed,
    is_principal_gear,
    is_principal_gear and is_capture_zone as is_directed,
    is_simulated
from shares
