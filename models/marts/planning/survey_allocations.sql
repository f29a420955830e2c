-- Neyman allocation of primary units for density, with as many stations in a unit as now.
-- At n units, a stratum of N adds W^2 (s1^2 / n - relief) to the variance.
-- See docs/reference/surveys.md.

with strata as (
    select
        means.* exclude (frame_key),
        strata.* exclude (stratum_key, size, n_samples, n_psus, weight),
        means.size / sum(means.size) over survey as weight,
        sum(means.size * mean) over survey / sum(means.size) over survey as density,
        sum(means.n_psus) over survey as n_survey_psus,
        coalesce(
            (between_variance - second_stage_variance * means.n_psus / means.n_samples) / n_units, 0
        ) as relief
    from {{ ref('int_stratum_means') }} as means
    inner join {{ ref('int_design_strata') }} as strata using (stratum_key)
    where measure = 'count' and is_whole_survey and means.n_psus > 0
    window survey as (partition by means.frame_key, species, life_stage)
),

spreads as (
    select
        *,
        weight * sqrt(between_variance) as spread,
        -- What a stratum still adds once all its units are sampled.
        coalesce(spread ** 2 / n_units, 0) as full_variance,
        {{ setting('surveys.target_cv', 'double') }} as target_cv
    from strata
    where density > 0 and n_survey_psus > 1
),

-- A stratum gets scale * spread units, or all that it has. Strata fill up in the order of
-- spread / N, so each row tries the scale that is right if just those before it are full.
trials as (
    select
        *,
        (target_cv * density) ** 2 + sum(weight ** 2 * relief) over survey as allowance,
        allowance > sum(full_variance) over survey as is_reachable,
        sum(spread) over from_here
        / nullif(allowance - sum(full_variance) over survey + sum(full_variance) over from_here, 0)
            as trial_scale
    from spreads
    window
        survey as (partition by frame_key, species, life_stage),
        from_here as (
            partition by frame_key, species, life_stage
            order by coalesce(spread / n_units, 0) asc, stratum_key asc
        )
),

allocated as (
    select
        *,
        -- Two units are the least that give a variance.
        greatest(ceil(max(trial_scale) over survey * spread - 1e-9), 2) as n_wanted,
        case when is_reachable then least(n_wanted, ceil(n_units)) end as n_needed
    from trials
    window survey as (partition by frame_key, species, life_stage)
)

select
    source,
    region,
    period,
    species,
    life_stage,
    stratum,
    year,
    weight as area_share,
    sqrt(between_variance) as sd_between_units,
    n_psus,
    cast(n_needed as bigint) as n_psus_needed,
    cast(ceil(n_needed * n_samples / n_psus - 1e-9) as bigint) as n_samples_needed,
    case
        when is_reachable then sqrt(greatest(between_variance / n_needed - relief, 0))
    end as expected_se,
    target_cv,
    is_simulated
from allocated
