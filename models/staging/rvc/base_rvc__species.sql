-- NOAA gives LC and LM in cm, and weight-length parameters for grams from mm. A zero means none.
with checked as (
    select
        file_id,
        line,
        file_order,
        source,
        species_cd as species_label,
        sciname as scientific_name,
        comname as common_name,
        family,
        nullif({{ to_number('lc') }}, 0) * 10 as lc_mm,
        nullif({{ to_number('lm') }}, 0) * 10 as lm_mm,
        nullif({{ to_number('wlen_a') }}, 0) as alpha_wl,
        nullif({{ to_number('wlen_b') }}, 0) as beta_wl,
        coalesce(
            fault,
            {{ check_present(['species_cd']) }},
            {{ check_not_negative(['lc', 'lm', 'wlen_a', 'wlen_b']) }}
        ) as rejection
    from {{ landed('rvc', 'species') }}
)

{{ settle_duplicates(
    'checked',
    ['species_label'],
    ['scientific_name', 'lc_mm', 'lm_mm', 'alpha_wl', 'beta_wl'],
    'species'
) }}
