{% set metrics = ['caught', 'harvested', 'released', 'harvested_kg'] %}
{% set key = ['source', 'region', 'species', 'year'] %}
{% set most_unweighed = 0.05 %}
{% set doubts = [
    ('no_weights', 'not has_weights', said('totals_without_weights')),
    ('not_recorded', 'has_weights and not is_recorded', said('totals_without_weights')),
] + coverage_doubts('catch_gaps') + [
    ('unweighed_fish', 'unweighed_share > ' ~ most_unweighed, said('unweighed_fish')),
] + precision_doubts() + [('none_caught', 'estimate = 0', said('none_caught'))] %}

with catches as (
    select
        catches.*,
        species
    from {{ ref('int_mrip_catches') }} as catches
    inner join {{ ref('int_wanted_labels') }} using (source, species_label)
    where has_trip
),

totals as (
    {{ weighted_totals('catches', key, metrics) }}
),

-- NOAA writes a weight of 0 where it could impute none.
unweighed as (
    select
        {{ key | join(', ') }},
        if(grouping(catches.mode) = 1, 'all', catches.mode) as mode,
        'harvested_kg' as metric,
        coalesce(sum(weight * harvested) filter (harvested_kg = 0), 0)
        / nullif(sum(weight * harvested), 0) as unweighed_share
    from catches
    where harvested > 0
    group by {{ key | join(', ') }}, rollup (catches.mode)
    having catches.mode is distinct from 'all'
),

stocks as (
    select
        source,
        region,
        species,
        list(distinct state) as caught_in_states
    from catches
    group by all
),

-- A year in which no interview had a species of the region is an estimate of zero.
zeros as (
    select
        {{ key | join(', ') }},
        'all' as mode,
        unnest({{ metrics }}) as metric,
        has_catch_weights or n_catch_waves = 0 as has_weights,
        if(has_catch_weights and n_catch_waves > 0, 0, null) as estimate,
        estimate as se,
        0 as n_positive,
        0 as n_lonely_strata
    from stocks
    inner join {{ ref('int_mrip_coverage') }} using (source, region)
    inner join {{ ref('source_species') }} using (source, species)
    anti join totals using ({{ key | join(', ') }})
    where coalesce(year >= counted_from, true)
),

known as (
    select
        * replace (
            if(unweighed_share = 1, null, estimate) as estimate,
            if(unweighed_share = 1, null, se) as se,
            -- One state's gap costs nothing to a species that is never caught there.
            [
                gap for gap in catch_gaps
                if gap['is_local'] is not true or list_contains(caught_in_states, gap['state'])
            ] as catch_gaps,
            list_sort(list_intersect(missing_states, caught_in_states)) as missing_states
        ),
        estimate is not null or n_catch_waves = 0 as is_recorded
    from (
        select * from totals
        union all by name
        select * from zeros
    )
    inner join {{ ref('int_mrip_coverage') }} using (source, region, year)
    inner join stocks using (source, region, species)
    left join unweighed using ({{ key | join(', ') }}, mode, metric)
),

flagged as (
    select
        *,
        {{ recreational_flags('catch_gaps') }}
    from known
)

select
    {{ key | join(', ') }},
    mode,
    metric,
    estimate,
    se,
    pse,
    n_positive,
    n_catch_waves as n_waves,
    n_lonely_strata,
    unweighed_share,
    is_imprecise,
    lacks_waves,
    is_cut_down,
    {{ status_and_caution(doubts) }},
    is_simulated
from flagged
inner join {{ ref('sources') }} using (source)
{% if is_needed('int_creel_totals') %}
    union all by name
    select
        totals.* exclude (large_borrowed_share, is_not_in_catches),
        false as lacks_waves,
        false as is_cut_down,
        is_simulated
    from {{ ref('int_creel_totals') }} as totals
    inner join {{ ref('sources') }} using (source)
{% endif %}
