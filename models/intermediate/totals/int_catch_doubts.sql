{% set shellfish = 'scallop|clam|quahog|oyster|mussel|cockle|geoduck|'
    ~ 'conch|whelk|snail|periwinkle|abalone' %}

with recreational as (
    {% for table, species in {
        'recreational_totals': 'species', 'recreational_effort': 'null'
    }.items() %}
        select
            '{{ table }}' as table_name,
            source,
            region,
            {{ species }} as species,
            year,
            list(status)
            || if(bool_or(is_cut_down), ['cut_down'], [])
            || if(bool_or(is_imprecise), ['imprecise'], []) as statuses,
            round(max(pse)) as pse,
            max(estimate) = 0 as is_zero
        from {{ ref(table) }}
        where mode = 'all'
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

names as (
    select distinct
        species,
        common_name,
        other_names
    from {{ ref('int_removal_overlaps') }}
    inner join {{ ref('species') }} using (species)
),

totals as (
    select * from recreational
    {% for table in ['landings', 'fleets'] %}
        union all by name
        select
            '{{ table }}' as table_name,
            source,
            region,
            {{ 'species,' if table == 'landings' }}
            year,
            sector as part,
            [status] as statuses
        from {{ ref(table) }}
    {% endfor %}
    union all by name
    select
        'removals' as table_name,
        source,
        region,
        species,
        year,
        sector as part,
        [status] as statuses,
        round(100 * se_kg / nullif(removed_kg, 0)) as pse,
        released_number > 0 as has_releases,
        caution,
        states_left_out,
        other_names,
        released_number is null and regexp_matches(
            lower(common_name),
            '\b({{ shellfish }})s?( \(.*\))?$'
        ) as is_shellfish
    from {{ ref('removals') }}
    left join {{ ref('int_removal_gaps') }} using (source, region, species, year, sector)
    left join names using (species)
),

-- Files without a date are in doubt only beside files that have one.
calibrations as (
    select
        source,
        region,
        calibration,
        min(year) as first_year,
        max(year) as last_year,
        calibration = 'mixed'
        or calibration = 'CHTS' and bool_or(calibration = 'FES') over ()
        or calibration = 'unknown' and bool_or(bool_or(is_calibration_shown)) over () as is_mixed
    from {{ ref('int_mrip_coverage') }}
    where has_catch_weights
    group by source, region, calibration
),

coverage as (
    select
        *,
        array_to_string(missing_states, ', ') as states,
        {{ waves_in_words('catch_gaps') }} as waves
    from {{ ref('int_mrip_coverage') }}
),

covered as (
    select
        totals.* exclude (is_zero, has_releases),
        -- These two hold for thousands of rows, and are said once for their table.
        bool_or(is_zero) over whole as has_zeros,
        bool_or(has_releases) over whole as has_releases,
        cut_because,
        states,
        waves
    from totals
    left join coverage using (source, region, year)
    window whole as (partition by table_name, source, region)
)

{{ flagged('covered', [
    ('totals_without_weights', "list_has_any(statuses, ['no_weights', 'not_recorded'])"),
    ('missing_waves', "'missing_waves' in statuses", 'waves'),
    ('cut_down', "'cut_down' in statuses", 'cut_because'),
    ('missing_states', "'missing_states' in statuses", 'states'),
    ('unweighed_fish', "'unweighed_fish' in statuses"),
    ('no_design', "'no_design' in statuses"),
    ('lonely_strata', "'lonely_strata' in statuses"),
    ('imprecise', "'imprecise' in statuses", 'pse'),
    ('none_caught', 'has_zeros'),
    ('confidential', "'confidential' in statuses"),
    ('landings_not_reported', "table_name != 'fleets' and list_has_any(statuses, ['rejected', 'not_reported'])"),
    ('vessels_not_reported', "table_name = 'fleets' and 'not_reported' in statuses"),
    ('no_fishing_power', "'no_fishing_power' in statuses"),
    ('overlap_unsure', "'overlap_unsure' in statuses", 'caution'),
    ('catch_under_unknown_name', "'unmatched_species' in statuses"),
    ('catch_under_two_names', 'other_names is not null', 'other_names'),
    ('states_left_out', 'states_left_out is not null', 'states_left_out'),
    ('shell_left_out', 'is_shellfish'),
    ('releases_left_out', 'has_releases'),
]) }}
union all by name
select
    source,
    region,
    species,
    sector as part,
    {{ doubt(
        'headboats_left_out',
        states='arg_max(states_without_headboats, (length(states_without_headboats), year))',
        years=year_span('min(year)', 'max(year)'),
    ) }}
from {{ ref('int_removal_gaps') }}
where states_without_headboats is not null
group by source, region, species, sector
{% for code, condition in [
    ('mixed_calibrations', 'is_mixed'), ('calibration', 'not is_mixed')
] %}
    union all by name
    select
        unnest(['recreational_totals', 'removals']) as table_name,
        source,
        region,
        {{ doubt(
            code,
            years="concat_ws('-', first_year, nullif(last_year, first_year))",
            terms="case calibration when 'FES' then 'the terms of the mail survey of effort (FES)' "
                ~ "when 'CHTS' then 'the terms of the old telephone survey of effort (CHTS)' "
                ~ "when 'mixed' then 'more than one calibration' "
                ~ "else 'a calibration that the files do not show' end",
        ) }}
    from calibrations
    where {{ condition }}
{% endfor %}
