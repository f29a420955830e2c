{# One value of fishhouse.yml, defaults filled in, such as setting('surveys.target_cv', 'double'). #}
{% macro setting(path, data_type) -%}
    (select cast(spec ->> '$.{{ path }}' as {{ data_type }}) from {{ ref('workspace_settings') }})
{%- endmacro %}
