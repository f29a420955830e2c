{% set traits = ['lc_mm', 'lm_mm', 'alpha_wl', 'beta_wl'] %}

with checked as (
    select
        file_id,
        line,
        file_order,
        source,
        species as species_label,
        scientific_name,
        common_name,
        family,
        {% for name in traits %}
            {{ to_number(name) }} as {{ name }},
        {% endfor %}
        coalesce(fault, {{ check_present(['species']) }}, {{ check_positive(traits) }}) as rejection
    from {{ landed('tables', 'species') }}
)

{{ settle_duplicates('checked', ['species_label'], ['scientific_name'] + traits, 'species') }}
