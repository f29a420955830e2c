{# A sum that is the same in any order of rows, so that a rebuild gives the very same numbers.
   Whole billionths add exactly in a double, up to a total of nine million. #}
{% macro exact_sum(value) -%}
    (sum(round({{ value }} * 1e9)) / 1e9)
{%- endmacro %}
