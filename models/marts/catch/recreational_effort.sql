{% set doubts = [('no_weights', 'not has_weights', said('totals_without_weights'))]
    + coverage_doubts('trip_gaps') + precision_doubts() %}

with trips as (
    select
        *,
        1 as angler_trips
    from {{ ref('int_mrip_trips') }}
),

totals as (
    {{ weighted_totals('trips', ['source', 'region', 'year'], ['angler_trips']) }}
),

flagged as (
    select
        *,
        {{ recreational_flags('trip_gaps') }}
    from totals
    inner join {{ ref('int_mrip_coverage') }} using (source, region, year)
)

select
    source,
    region,
    year,
    mode,
    estimate,
    se,
    pse,
    n_positive as n_interviews,
    n_trip_waves as n_waves,
    n_lonely_strata,
    is_imprecise,
    lacks_waves,
    is_cut_down,
    {{ status_and_caution(doubts) }},
    is_simulated,
    null::double as hours,
    null::double as hours_se
from flagged
inner join {{ ref('sources') }} using (source)
{% if is_needed('int_creel_effort') %}
    union all by name
    select
        source,
        region,
        year,
        mode,
        pse,
        n_interviews,
        n_lonely_strata,
        is_imprecise,
        false as lacks_waves,
        false as is_cut_down,
        status,
        caution,
        is_simulated,
        hours,
        hours_se
    from {{ ref('int_creel_effort') }}
    inner join {{ ref('sources') }} using (source)
{% endif %}
