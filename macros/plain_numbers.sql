{# Numbers as a sentence gives them. Each is NULL if its number is. #}

{% macro plain(number) -%}
    if(abs({{ number }}) >= 99.95, format('{:,.0f}', ({{ number }})::double), format('{:.3g}', ({{ number }})::double))
{%- endmacro %}

{% macro percent(share) -%}
    if({{ share }} > 0 and {{ share }} <= 0.005, 'under 1%', format('{:,.0f}%', 100 * ({{ share }})::double))
{%- endmacro %}

{% macro year_span(first_year, last_year) -%}
    if({{ first_year }} = {{ last_year }}, '', {{ first_year }} || '-') || {{ last_year }}
{%- endmacro %}

{# No catch is known to more than three figures. #}
{% macro tonnes(number) -%}
    {{ plain("format('{:.3g}', (" ~ number ~ ")::double)::double") }} || ' t'
{%- endmacro %}
