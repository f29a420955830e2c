with means as (
    select
        means.*,
        strata.* exclude (stratum_key, frame_key, size, n_samples, n_psus)
    from {{ ref('int_stratum_means') }} as means
    inner join {{ ref('int_design_strata') }} as strata using (stratum_key)
    where measure = 'count' and is_whole_survey and means.n_psus > 0
),

combined as (
    {{ combine_strata('means', ['species', 'life_stage']) }}
),

-- Variance components, averaged by area over the strata that show both.
components as (
    select
        frame_key,
        species,
        life_stage,
        {{ setting('surveys.unit_cost_in_stations', 'double') }} as cost_ratio,
        weighted_avg(within_variance, size) as station_variance,
        -- Appendix D1's s1^2 - s2^2 / M. Without strata, M is that of its 200 m grid.
        weighted_avg(
            between_variance - within_variance / coalesce(stations_per_unit, 226), size
        ) as unit_variance,
        -- A mean of m stations carries s2^2 / m of noise, which Appendix D1 leaves in.
        weighted_avg(between_variance - within_variance * n_psus / n_samples, size)
            as corrected_unit_variance
    from means
    where n_psus > 1 and within_variance is not null
    group by frame_key, species, life_stage
),

allocations as (
    select
        source,
        region,
        period,
        species,
        life_stage,
        cast(sum(n_psus_needed) as bigint) as n_psus_needed,
        cast(sum(n_samples_needed) as bigint) as n_samples_needed,
        sqrt(sum((area_share * expected_se) ** 2)) as expected_se
    from {{ ref('survey_allocations') }}
    group by all
)

select
    source,
    region,
    period,
    species,
    life_stage,
    year,
    n_psus,
    n_samples,
    n_positive,
    sqrt(variance) / nullif(mean, 0) as cv,
    case when unit_variance > 0 then sqrt(cost_ratio * station_variance / unit_variance) end
        as best_stations_per_unit,
    case
        -- The two terms cancel exactly when a single station has fish, leaving only rounding.
        when corrected_unit_variance > 1e-9 * station_variance
            then sqrt(cost_ratio * station_variance / corrected_unit_variance)
    end as corrected_stations_per_unit,
    {{ setting('surveys.target_cv', 'double') }} as target_cv,
    n_psus_needed,
    n_samples_needed,
    expected_se / nullif(mean, 0) as expected_cv,
    case
        when {{ has_only_unknown_catches() }} then 'catches_unknown'
        when mean = 0 then 'not_seen'
        when variance is null then 'one_unit'
        when n_psus_needed is null then 'target_out_of_reach'
        else 'ok'
    end as status,
    is_simulated
from combined
inner join {{ ref('int_design_frames') }} using (frame_key)
left join components using (frame_key, species, life_stage)
left join allocations using (source, region, period, species, life_stage)
