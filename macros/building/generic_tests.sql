{# The key identifies one row, and no part of it is NULL. #}
{% test unique_key(model, key) %}
    {%- set columns = key | join(', ') %}
    {%- set has_null = key | join(' is null or ') ~ ' is null' %}
    select {{ columns }}
    from {{ model }}
    -- Suspects are found by hash, which takes a fraction of the memory of grouping by text.
    where hash({{ columns }}) in (
        select hash({{ columns }}) from {{ model }} group by all having count(*) > 1 or bool_or({{ has_null }})
    )
    group by all
    having count(*) > 1 or {{ has_null }}
{% endtest %}

{# Also, no number is inf or NaN: DuckDB gives those for 1/0, ln(0) and sqrt(-1), and range tests miss them.
   The two are one test because starting a test takes dbt longer than running it. #}
{% test unique_key_and_finite(model, key) %}
    {%- set contract = graph.nodes['model.fishhouse.' ~ model.identifier].columns.values() if execute else [] %}
    {%- set doubles = contract | selectattr('data_type', 'eq', 'double') | map(attribute='name') %}
    select *, 'the key is repeated or NULL' as fault from ({{ fishhouse.test_unique_key(model, key) }})
    union all
    select * from (
        select
            {{ key | join(', ') }},
            case when false then null
            {%- for name in doubles %} when not isfinite("{{ name }}") then '{{ name }} is not finite'{% endfor %}
            end as _fault
        from {{ model }}
    )
    where _fault is not null
{% endtest %}
