{#
    Totals of a creel survey whose counted days are a sample of each day type's open days
    (Pollock, Jones and Brown 1994). With N open days, n counted ones and their values y:

        total    = sum over day types of N * mean(y)
        variance = sum over day types of N^2 * var(y) / n

    There is no finite-population factor, since a day's y is itself an estimate. A day type with
    one counted day takes for var(y) its squared distance from the mean of all days.

    days: `by`, day_type, n_open_days, y, and borrowed_y, the part of y that other days gave.
#}
{% macro creel_totals(days, by) %}
{%- set series = by | join(', ') %}
with day_types as (
    select
        {{ series }},
        n_open_days,
        count(*) as n_days,
        if(count(y) = count(*), avg(y), null) as mean,
        avg(borrowed_y) as borrowed_mean,
        var_samp(y) as variance
    from {{ days }}
    group by {{ series }}, day_type, n_open_days
),

compared as (
    select
        *,
        if(count(*) over whole > 1, sum(n_open_days * mean) over whole / sum(n_open_days) over whole, null)
            as overall_mean
    from day_types
    window whole as (partition by {{ series }})
)

select
    {{ series }},
    if(count(mean) = count(*), sum(n_open_days * mean), null) as estimate,
    if(
        estimate is not null,
        sqrt(sum(n_open_days ** 2 * coalesce(variance, (mean - overall_mean) ** 2) / n_days)),
        null
    ) as se,
    100 * se / nullif(estimate, 0) as pse,
    coalesce(pse > {{ highest_pse() }}, false) as is_imprecise,
    sum(n_open_days * borrowed_mean) / nullif(estimate, 0) as borrowed_share
from compared
group by {{ series }}
{% endmacro %}

{# The doubts that effort and catch share, for `status_and_caution`. #}
{% macro creel_count_doubts() %}
    {% do return([
        ('no_vehicle_ratio', 'lacks_vehicle_ratio', said('creel_without_vehicle_ratio')),
        ('no_counts', 'n_counted_days = 0', said('creel_without_counts')),
        ('uncounted_days', 'n_counted_days > 0 and n_days_left_out > 0',
            said('creel_days_left_out', n_days_left_out='n_days_left_out', n_open_days='n_open_days')),
    ]) %}
{% endmacro %}

{% macro creel_precision_doubts() %}
    {% do return([
        ('counted_once', 'n_lonely_strata > 0 and estimate is not null', said('creel_counted_once')),
        imprecise_doubt(),
    ]) %}
{% endmacro %}
