{% set key = 'run_name, table_name, quantity, subject' %}
{% set about = [
    'index_name', 'stock_name', 'advice_name', 'source', 'region', 'species', 'basis', 'year'
] %}

with runs as (
    select
        run_name,
        unnest(results, recursive := true)  -- noqa: AL03
    from {{ ref('sensitivity_fits') }}
),

base as (
    select
        run_name,
        results.*
    from {{ ref('int_run_results') }} as results
    cross join {{ ref('sensitivity_fits') }}
),

paired as (
    select
        {{ key }},
        {% for name in about %}
            coalesce(runs.{{ name }}, base.{{ name }}) as {{ name }},
        {% endfor %}
        {% for name in ['estimate', 'ci_lower', 'ci_upper', 'status'] %}
            runs.{{ name }},
            base.{{ name }} as base_{{ name }},
        {% endfor %}
        runs.estimate / nullif(base.estimate, 0) - 1 as change,
        coalesce(runs.is_simulated, false) or coalesce(base.is_simulated, false) as is_simulated,
        runs.blocked_because
    from runs
    full join base using ({{ key }}, series_year)
),

scaled as (
    select
        *,
        -- An index has no scale of its own, so only a change in its shape matters.
        if(
            quantity = 'index',
            (1 + change) * sum(base_estimate) filter (change is not null) over series
            / nullif(sum(estimate) filter (change is not null) over series, 0) - 1,
            null
        ) as scaled_change,
        (status is distinct from base_status)
        {% for name in ['estimate', 'ci_lower', 'ci_upper'] %}
            or coalesce(
                abs({{ name }} - base_{{ name }}) > 1e-9 * abs(base_{{ name }}),
                coalesce({{ name }}, base_{{ name }}) is not null
            )
        {% endfor %} as is_changed
    from paired
    window series as (partition by {{ key }})
)

select
    row_number() over (order by run_order, table_name, quantity, subject, year)::integer
        as result_order,
    scaled.*,
    settings
from scaled
inner join {{ ref('sensitivity_fits') }} using (run_name)
order by result_order
