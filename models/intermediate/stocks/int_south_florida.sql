{{ config(materialized='ephemeral') }}

-- South Florida is the box from the Dry Tortugas to Martin and Lee counties.
-- By FIPS code: Broward, Collier, Dade, Lee, Martin, Miami-Dade, Monroe and Palm Beach.
{% set counties = '11, 21, 25, 71, 85, 86, 87, 99' %}
{% set least_share_inside = 0.9 %}

with evidence as (
    select
        source,
        region,
        case
            when latitude is not null and longitude is not null
                then latitude between 24 and 27.5
                    and (longitude + 360) % 360 between 276.5 and 280.2
            when format = 'mrip'
                then try_cast(other_columns ->> 'st' as integer) = 12
                    and try_cast(other_columns ->> 'cnty' as integer) in ({{ counties }})
            when format = 'rvc' then region in ('FLA KEYS', 'DRY TORT', 'SEFCRI')
            when format = 'everglades_creel' then true
        end as is_inside
    from {{ ref('samples') }}
    inner join {{ ref('sources') }} using (source)
    where source in (select source from {{ ref('int_length_frequencies') }})
    union all
    select
        source,
        'all' as region,
        true as is_inside
    from {{ ref('landed_files') }}
    where file = 'published:biscayne_creel'
)

select
    source,
    region,
    avg(cast(is_inside as integer)) >= {{ least_share_inside }} as is_in_south_florida
from evidence
group by all
