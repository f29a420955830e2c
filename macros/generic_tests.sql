{# The key identifies one row, and no part of it is NULL. #}
{% test unique_key(model, key) %}
    select {{ key | join(', ') }}
    from {{ model }}
    group by all
    having count(*) > 1 or {{ key | join(' is null or ') }} is null
{% endtest %}

{# DuckDB gives inf or NaN for 1/0, ln(0) and sqrt(-1), which range tests do not catch. #}
{% test finite(model) %}
    {%- set doubles = adapter.get_column_schema_from_query('from ' ~ model) | selectattr('dtype', 'eq', 'DOUBLE') if execute else [] %}
    select * from {{ model }}
    where false {% for column in doubles %} or not isfinite({{ column.quoted }}){% endfor %}
{% endtest %}
