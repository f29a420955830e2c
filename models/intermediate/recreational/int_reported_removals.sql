{{ config(materialized='ephemeral') }}

{% set angling_modes = {
    'shore': '(^|[^a-z])(shore|beach|pier)($|[^a-z])',
    'private': 'private|rental',
    'charter': 'charter|hire',
    'headboat': 'head.?boat|party|hire',
} %}

with estimated as (
    select
        source,
        region,
        species,
        year,
        is_simulated,
        'recreational' as sector,
        false as is_confidential,
        any_value(estimate) filter (metric = 'harvested_kg') as removed_kg,
        removed_kg as known_kg,
        any_value(se) filter (metric = 'harvested_kg') as se_kg,
        any_value(estimate) filter (metric = 'harvested') as removed_number,
        any_value(se) filter (metric = 'harvested') as se_number,
        any_value(estimate) filter (metric = 'released') as released_number,
        any_value(status) filter (metric = 'harvested_kg') as status,
        any_value(caution) filter (metric = 'harvested_kg') as caution
    from {{ ref('recreational_totals') }}
    where mode = 'all'
    group by source, region, species, year, is_simulated
),

reported as (
    select * from estimated
    union all by name
    select
        source,
        region,
        species,
        year,
        sector,
        is_simulated,
        {{ name_key('region') }} = 'all'
        and count(*) over (partition by source, species, year, sector) > 1
        or sector = 'all' and count(*) over (partition by source, species, year, region) > 1
            as may_be_a_total,
        landed_kg as removed_kg,
        public_kg as known_kg,
        is_confidential,
        status,
        case
            when status = 'confidential' then {{ said('confidential') }}
            when status != 'ok' then {{ said('landings_not_reported') }}
        end as caution
    from {{ ref('landings') }}
),

-- Commercial sectors may be named for their grounds or gear, as in "shore seine".
sectors as (
    select
        sector,
        if(
            regexp_matches(sector, 'commerc|seine|net\b|trawl|trap'),
            [],
            [
                mode for mode in [
                    {% for mode, words in angling_modes.items() %}
                        if(regexp_matches(sector, '{{ words }}'), '{{ mode }}', null),
                    {% endfor %}
                ] if mode is not null
            ]
        ) as named_modes,
        len(named_modes) = 0 and regexp_matches(sector, 'recre|^rec$|sport|angl') as is_all_angling
    from (select distinct sector from reported)
)

select
    *,
    {{ name_key('region') }} as region_key,
    removed_kg is not null
    and status not in ('missing_waves', 'cut_down', 'missing_states', 'unweighed_fish')
    and status not in ('no_vehicle_ratio', 'uncounted_days')
        as is_complete
from reported
inner join sectors using (sector)
