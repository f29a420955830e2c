-- Each stratum stands alone, so there is nothing to combine.
with means as (
    select
        means.*,
        strata.stratum,
        1 as n_strata,
        cast(means.n_psus = 1 as integer) as n_lonely_strata,
        means.size as sampled_size,
        0.0 as unsampled_area_share
    from {{ ref('int_stratum_means') }} as means
    inner join {{ ref('int_design_strata') }} as strata using (stratum_key)
    where strata.design = 'stratified'
),

metrics as (
    {{ as_metrics('means', ['stratum']) }}
)

select
    * exclude (design, n_samples_without_stratum, sampled_area_km2, unsampled_area_share),
    sampled_area_km2 as area_km2
from metrics
