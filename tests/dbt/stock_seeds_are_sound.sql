-- Each built-in name resolves, to a species of its own, and each value in use is possible.
with printed_names as (
    select printed_name from {{ ref('published_life_history') }}
    union distinct
    select printed_name from {{ ref('published_size_limits') }}
)

select
    printed_names.printed_name,
    'is not a known name' as fault
from printed_names
anti join {{ ref('int_species_names') }} as species_names
    on {{ name_key('printed_names.printed_name') }} = species_names.name_key

union all

select
    printed_name,
    'has an impossible life history, or two' as fault
from {{ ref('int_built_in_life_history') }}
qualify
    count(*) over (partition by species) > 1
    or least(m, max_age_years, linf_mm, k, lm_mm, lc_mm, alpha_wl) <= 0
    or greatest(lm_mm, lc_mm, llambda_mm) >= linf_mm
    or lc_mm >= llambda_mm
    or beta_wl not between 2 and 4
    or not coalesce(confidence between 0 and 3, false)
    or (confidence > 0) != (m * max_age_years * linf_mm * k * t0_years * lm_mm is not null)
    or citation is null

union all

select
    printed_name,
    'has an impossible size limit' as fault
from {{ ref('published_size_limits') }}
where
    is_closed != (min_inches is null)
    or min_inches <= 0
    or max_inches <= min_inches
    or from_year not between 1983 and 2000
