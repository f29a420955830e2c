with built_in as (
    select
        *,
        linf_mm * (1 - exp(-k * (max_age_years - t0_years))) as oldest_length_mm
    from {{ ref('int_built_in_life_history') }}
)

select
    species,
    'llambda_mm' as field,
    cast(printed_llambda_mm as varchar) as printed,
    cast(round(oldest_length_mm, 1) as varchar) as used,
    'Not below L-infinity, so the length at the greatest age is used' as rule,
    citation
from built_in
where printed_llambda_mm >= linf_mm

union all

select
    species,
    'lc_mm' as field,
    printed_lc as printed,
    cast(lc_mm as varchar) as used,
    if(lc_mm is null, 'A closed fishery has no Lc', 'A slot limit: its lower end is Lc') as rule,
    citation
from built_in
where printed_lc is not null and not coalesce(try_cast(printed_lc as double) = lc_mm, false)

union all

select
    species,
    'lm_mm' as field,
    cast(lm_mm as varchar) as printed,
    cast(lm_mm as varchar) as used,
    'Not reached by the greatest age: kept for life stages, but there is no SPR' as rule,
    citation
from built_in
where lm_mm >= oldest_length_mm

union all

select
    species_names.species,
    'from_year' as field,
    cast(limits.printed_year as varchar) as printed,
    cast(limits.from_year as varchar) as used,
    limits.correction as rule,
    'Ault et al. 2001 Table 9' as citation
from {{ ref('published_size_limits') }} as limits
inner join {{ ref('int_species_names') }} as species_names
    on {{ name_key('limits.printed_name') }} = species_names.name_key
where limits.from_year != limits.printed_year
