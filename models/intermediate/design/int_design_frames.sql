-- One row per frame: what its strata have in common.
select distinct
    frame_key,
    source,
    region,
    period,
    year,
    last_year,
    design,
    effort_unit,
    effort_per_km2,
    n_samples_without_stratum,
    is_simulated
from {{ ref('int_design_strata') }}
