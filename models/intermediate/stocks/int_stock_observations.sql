with years as (
    select * from {{ ref('int_stock_years') }}
),

-- Means above different lengths cannot be pooled, nor a mean with a given F.
recent as (
    select *
    from years
    window newest_first as (partition by source, region, species, basis order by year desc)
    qualify
        year > first(year) over newest_first - {{ setting('assessment.pool_years', 'integer') }}
        and lc_mm is not distinct from first(lc_mm) over newest_first
        and (given_f is null) = first(given_f is null) over newest_first
),

weighted as (
    select
        *,
        case
            when bool_and(coalesce(n_fish, 0) > 0) over series then n_fish / sum(n_fish) over series
            else 1 / count(*) over series
        end as weight,
        -- A year with one fish has no standard error, and borrows the spread of the others.
        coalesce(se_mm ^ 2, avg(se_mm ^ 2 * n_fish) over series / nullif(n_fish, 0)) as variance
    from recent
    window series as (partition by source, region, species, basis)
),

centred as (
    select
        *,
        lbar_mm - sum(lbar_mm * weight) over series as deviation_mm
    from weighted
    window series as (partition by source, region, species, basis)
),

pooled as (
    select
        source,
        region,
        species,
        basis,
        min(year) as first_year,
        max(year) as year,
        count(*) as n_years,
        any_value(lc_mm) as lc_mm,
        sum(n_fish) as n_fish,
        if(
            bool_and(n_effective_fish > 0) and count(n_effective_fish) = count(*),
            round(1 / sum(weight ^ 2 / n_effective_fish), 6),
            sum(n_fish)
        ) as n_effective_fish,
        -- The heaviest primary unit of all the years, and what it adds to their mean.
        round(max(weight * heaviest_share), 9) as heaviest_share,
        arg_max(
            round(weight * (heaviest_residual_mm + heaviest_share * deviation_mm), 6),
            [round(weight * heaviest_share, 9), year]
        ) filter (centred.heaviest_share is not null) as heaviest_residual_mm,
        -- Rounded, so that means which all equal Lc do not pool to a hair above it.
        round(sum(lbar_mm * weight), 9) as lbar_mm,
        sqrt(greatest(
            case when count(variance) = count(*) then sum(weight ^ 2 * variance) end,
            sum((weight * deviation_mm) ^ 2) * count(*) / nullif(count(*) - 1, 0)
        )) as se_mm,
        avg(given_f) as given_f,
        list(year order by year) as years,
        list_sort(list_distinct(flatten(list(length_types)))) as length_types,
        arg_max(lc_length_type, year) as lc_length_type,
        sum(unmeasured_share * weight) as unmeasured_share,
        bool_or(columns('^(has|is)_'))
    from centred
    group by source, region, species, basis
),

observations as (
    select
        *,
        [year] as years,
        false as is_current
    from years
    union all by name
    select
        *,
        true as is_current
    from pooled
)

select
    observations.*,
    sources.survey,
    sources.is_simulated,
    places.is_in_south_florida,
    row_number() over (
        order by
            observations.source, observations.region, observations.species,
            observations.basis, observations.year, observations.is_current
    ) as observation_id
from observations
inner join {{ ref('sources') }} as sources using (source)
left join {{ ref('int_south_florida') }} as places using (source, region)
