{% set least_confidence, most_unmeasured = 3, 0.1 %}
{% set stock_year = 'source, region, species, year' %}

with effective as (
    select
        {{ stock_year }},
        n_effective_fish
    from {{ ref('int_length_years') }}
),

doubtful as (
    select
        {{ stock_year }},
        basis,
        is_lc_doubtful
    from {{ ref('stock_status') }}
),

results as (
    {% for table, (columns, value) in {
        'current_stock_status': ('*, null::integer as year, basis as part', 'f'),
        'stock_status': ('*, basis as part', 'f'),
        'mean_length': ('*, basis as part', 'lbar_mm'),
        'length_spr': ('*', 'f_over_m'),
        'mortality_periods': ('* exclude (status, reason), basis as part', 'z'),
        'size_limit_compliance': ('*', 'illegal_share'),
    }.items() %}
        select
            '{{ table }}' as table_name,
            {{ value }} is not null as has_result,
            {{ columns }}
        from {{ ref(table) }}
        {{ 'left join effective using (' ~ stock_year ~ ')' if table == 'length_spr' }}
        {{ 'left join doubtful using (' ~ stock_year ~ ', basis)' if table == 'mean_length' }}
        {{ 'where is_selected' if table == 'mortality_periods' }}
        union all by name
    {% endfor %}
    select
        'length_compositions' as table_name,
        true as has_result,
        {{ stock_year }},
        n_fish,
        n_effective_fish,
        unmeasured_share
    from {{ ref('int_length_years') }}
),

described as (
    select
        *,
        year is not null or has_few_fish as is_passing,
        {{ setting('assessment.min_fish', 'integer') }} as min_fish,
        {{ status_in_words() }} as why
    from results
),

-- Where there is no number, only the reason for that is of interest.
with_result as (
    select * from described
    where has_result or lbar_mm is not null
)

{{ flagged('with_result', [
    ('few_fish', 'has_few_fish and round(n_fish, 6) < min_fish', 'n_fish'),
    ('uneven_weights', 'round(n_fish, 6) >= min_fish and n_effective_fish < min_fish',
        'n_fish', 'n_effective_fish'),
    ('unmeasured_fish', 'unmeasured_share > ' ~ most_unmeasured, 'unmeasured_share'),
    ('mixed_length_types', 'has_mixed_length_types'),
    ('unknown_length_type', 'has_unknown_length_type'),
    ('heap_at_lc', 'has_heap_at_lc', 'lc_mm'),
    ('coarse_lengths', 'has_coarse_lengths'),
    ('limit_extrapolated', 'is_limit_extrapolated'),
    ('slot_limit', 'has_slot_limit'),
    ('fishery_closed', 'is_closed'),
    ('mean_below_lc', 'is_lc_doubtful'),
    ('lc_below_maturity', 'is_lc_below_lm', 'lc_mm'),
    ('series_outdated', 'is_outdated', 'last_year'),
    ('z_below_m', "status = 'z_below_m'"),
    ('f_given', 'is_f_given'),
    ('weak_life_history', 'confidence < ' ~ least_confidence),
    ('life_history_borrowed', 'is_life_history_borrowed'),
    ('conflicting_rules', 'has_conflicting_rules', 'rules_note'),
    ('dome_suspected', 'is_dome_suspected'),
    ('spr_implausible', 'is_spr_implausible and not is_passing', 'spr'),
    ('spr_implausible_in_passing', 'is_spr_implausible and is_passing', 'spr'),
    ('length_spr_strained', "table_name = 'length_spr' and reason is not null", 'reason'),
    ('length_spr_undetermined', "table_name = 'length_spr' and spr is not null"
        ~ " and not coalesce(spr_lower < spr_upper and spr_upper - spr_lower <= 0.5, false)"),
    ('stock_result_partial', "f is not null and status not in ('ok', 'z_below_m')", 'reason'),
]) }}
union all by name
{{ flagged('described', [
    ('no_stock_result', 'not has_result and reason is not null', 'why', 'reason'),
]) }}
union all by name
{{ assessed('doubts') }}
union all by name
select
    source,
    {{ warning('lc_doubtful', 'count(*)', n_species='count(distinct species)') }}
from {{ ref('stock_status') }}
where is_lc_doubtful and f > 0
group by source
union all by name
select distinct
    source,
    species,
    {{ warning('impossible_parameter', 1, 'species', fault='unnest(warnings)') }}
from {{ ref('workspace_stocks') }}
semi join {{ ref('int_capture_lengths') }} using (source, region, species)
