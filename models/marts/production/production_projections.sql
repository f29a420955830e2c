{{ production_rows('projections') }}
{% if is_needed('advised_projections') %}
    union all by name
    select * from {{ ref('advised_projections') }}
{% endif %}
