with results as (
    select
        *,
        list_aggregate([need[1] for need in needs], 'string_agg', '; ') as lacking,
        list_aggregate([need[2] for need in needs], 'string_agg', '; ') as lacking_keys
    from (
        select * from {{ ref('int_ices_advice') }}
        union all by name
        select * from {{ ref('int_buffered_advice') }}
    )
),

catches as (
    select
        stock_name,
        max(year) as last_catch_year
    from {{ ref('stock_catch') }}
    where catch_t is not null
    group by all
)

select
    stock_name,
    species,
    advice_name,
    advice_order,
    rule,
    greatest(last_data_year, last_catch_year) + 1 as year,
    {% for name in ['ofl_t', 'uncapped_t', 'advice_t'] %}
        if(lacking is null, {{ name }}, null) as {{ name }},
    {% endfor %}
    if(lacking is null, 'ok', 'lacks_input') as status,
    coalesce('The rule needs ' || lacking || '.', working) as working,
    results.index_name,
    results.source,
    results.region,
    oldest_input_year as data_year,
    is_simulated,
    lacking_keys
from {{ ref('int_advice_entries') }}
inner join results using (stock_name, advice_name)
left join catches using (stock_name)
order by stock_name, advice_order
