{{ config(materialized='ephemeral') }}

{% for role in ['samples', 'catches'] %}
    {% set rows %}(select * from {{ ref('base_reef__sightings') }} where role = '{{ role }}'){% endset %}
    {{ row_outcomes(rows, 'reef', role) }}
    union all
{% endfor %}
{{ outcomes_of_roles('reef', ['species']) }}
