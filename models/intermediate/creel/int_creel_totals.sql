{% set key = ['source', 'region', 'species', 'year', 'metric'] %}
{% set series = key | join(', ') %}
{% set most_borrowed = 0.25 %}
{% set doubts = creel_count_doubts() + [
    ('no_interviews', 'not has_rates', said('creel_without_rates')),
    ('not_in_catches', "has_rates and not is_known and metric = 'harvested_kg'", said('creel_without_weights')),
    ('not_in_catches', "has_rates and not is_known and metric != 'harvested_kg'", said('creel_without_numbers')),
    ('borrowed', 'borrowed_share > ' ~ most_borrowed, said('creel_borrowed', share=percent('borrowed_share'))),
] + creel_precision_doubts() + [('none_caught', 'estimate = 0', said('none_caught'))] %}

with amounts as materialized (
    select * from {{ ref('int_creel_amounts') }}
),

-- No record of a species is a zero only in what the source records at all.
recorded as (
    select
        source,
        metric,
        bool_or(not is_filled) as is_recorded
    from amounts
    group by all
),

yearly as (
    select
        {{ series }},
        sum(amount) as year_amount,
        count(amount) = count(*) as is_all_known,
        count(*) filter (amount > 0) as n_positive
    from amounts
    group by all
),

stocks as (
    select distinct
        source,
        region,
        species
    from amounts
),

cells as (
    select
        effort.* exclude (hours, pse, is_imprecise, status, caution),
        species,
        metric,
        year_amount,
        coalesce(is_all_known, is_recorded) as is_known,
        coalesce(n_positive, 0)::integer as n_positive
    from {{ ref('int_creel_effort') }} as effort
    inner join stocks using (source, region)
    inner join recorded using (source)
    left join {{ ref('source_species') }} using (source, species)
    left join yearly using ({{ series }})
    where coalesce(year >= counted_from, true)
),

by_type as (
    select
        {{ series }},
        day_type,
        sum(amount) as stratum_amount
    from amounts
    group by all
),

by_day as (
    select
        {{ series }},
        date,
        sum(amount) as day_amount,
        sum(amount) filter (is_filled) as filled_amount
    from amounts
    group by all
),

daily as (
    select
        {{ series }},
        day_type,
        days.n_open_days,
        -- A day without interviews takes the rate of its type of day, else that of its year.
        coalesce(
            coalesce(day_amount, 0) / interview_hours,
            coalesce(stratum_amount, 0) / stratum_interview_hours,
            coalesce(year_amount, 0) / year_interview_hours
        ) as rate,
        if(is_known, if(hours = 0, 0, hours * rate), null) as y,
        coalesce(hours * coalesce(filled_amount, 0) / interview_hours, y) as borrowed_y
    from cells
    inner join {{ ref('int_creel_days') }} as days using (source, region, year)
    left join by_type using ({{ series }}, day_type)
    left join by_day using ({{ series }}, date)
    where hours is not null
),

totals as (
    {{ creel_totals('daily', key) }}
)

select
    {{ series }},
    mode,
    estimate,
    se,
    pse,
    n_positive,
    n_lonely_strata,
    coalesce(totals.is_imprecise, false) as is_imprecise,
    if(borrowed_share > {{ most_borrowed }}, borrowed_share, null) as large_borrowed_share,
    has_rates and not is_known as is_not_in_catches,
    {{ status_and_caution(doubts) }}
from cells
left join totals using ({{ series }})
