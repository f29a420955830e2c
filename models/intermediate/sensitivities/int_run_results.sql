-- A run makes this table again from its own settings, so a result added here joins every run.
{% set ratios = {
    'current_stock_status': (
        "source, region, species, basis, last_year as year, if(status = 'ok', verdict, status) as status",
        ['spr', 'f_over_fmsy'],
    ),
    'catch_curve_status': ('source, region, species, last_year as year, status', ['spr', 'f_over_fmsy']),
    'production_status': ('stock_name, year, status', ['b_over_bmsy', 'f_over_fmsy']),
    'production_years': ('stock_name, year', ['b_over_bmsy', 'f_over_fmsy']),
} %}

with results as (
    select
        'abundance_index' as table_name,
        'index' as quantity,
        index_name,
        source,
        species,
        year,
        estimate,
        ci_lower,
        ci_upper,
        status,
        is_simulated
    from {{ ref('abundance_index') }}
    union all by name
    select
        'combined_index' as table_name,
        'index' as quantity,
        index_name,
        species,
        year,
        relative_estimate as estimate,
        ci_lower,
        ci_upper,
        status,
        is_simulated
    from {{ ref('combined_index') }}
    {% for table, (about, quantities) in ratios.items() %}
        {% for quantity in quantities %}
            union all by name
            select
                '{{ table }}' as table_name,
                '{{ quantity }}' as quantity,
                {{ about }},
                {{ quantity }} as estimate,
                {% if quantity == 'spr' or table.startswith('production') %}
                    {{ quantity }}_lower as ci_lower,
                    {{ quantity }}_upper as ci_upper,
                {% endif %}
                is_simulated
            from {{ ref(table) }}
        {% endfor %}
    {% endfor %}
    union all by name
    select
        'stock_catch' as table_name,
        'catch_t' as quantity,
        stock_name,
        year,
        catch_t as estimate,
        if(is_complete, 'ok', 'incomplete') as status,
        is_simulated
    from {{ ref('stock_catch') }}
    union all by name
    select
        'catch_advice' as table_name,
        'advice_t' as quantity,
        stock_name,
        species,
        advice_name,
        year,
        advice_t as estimate,
        status,
        is_simulated
    from {{ ref('catch_advice') }}
    union all by name
    select
        'stock_summary' as table_name,
        'status' as quantity,
        stock_name,
        species,
        year,
        status,
        is_simulated
    from {{ ref('int_stock_answers') }}
),

blocking as (
    {{ doubts_of(['index', 'combined', 'production', 'managed'], ['blocks']) }}
)

select
    *,
    coalesce(index_name, stock_name, concat_ws(', ', species, source, region))
    || coalesce(': ' || advice_name, ' (' || basis || ' Lc)', '') as subject,
    -- A status or advice is set beside the base's even where a run moves its year.
    if(quantity in ('index', 'catch_t') or table_name = 'production_years', year, 0) as series_year,
    (
        select string_agg(distinct finding, ' ' order by finding) from blocking
        where blocking.index_name = results.index_name
            or blocking.stock_name = results.stock_name and if(
                blocking.table_name = 'catch_advice',
                part = advice_name,
                results.table_name not in ('stock_catch', 'catch_advice')
            )
    ) as blocked_because
from results
