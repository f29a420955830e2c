with means as (
    select
        *,
        n_psus - 1 as degrees_of_freedom
    from {{ ref('int_measured_mean_lengths') }}
    union all by name
    select
        source,
        region,
        species,
        year,
        basis,
        'summary' as design,
        lc_mm as given_lc_mm,
        n_fish,
        lbar_mm,
        se_mm,
        sources.length_type,
        -- Where the number of fish is not given, the limits are the normal ones.
        floor(coalesce(n_fish, 1e9)) - 1 as degrees_of_freedom
    from {{ ref('int_mean_length_summaries') }}
    inner join {{ ref('sources') }} as sources using (source)
    where lbar_mm is not null
),

bounded as (
    select
        *,
        case
            when degrees_of_freedom > 0 then se_mm * {{ t_quantile('degrees_of_freedom') }}
        end as margin_mm
    from means
)

select
    source,
    region,
    species,
    year,
    basis,
    coalesce(given_lc_mm, cutoffs.lc_mm) as lc_mm,
    cast(n_fish as double) as n_fish,
    cast(n_psus as integer) as n_psus,
    lbar_mm,
    se_mm,
    lbar_mm - margin_mm as ci_lower_mm,
    lbar_mm + margin_mm as ci_upper_mm,
    design,
    bounded.length_type,
    coalesce(lc_length_type, 'unknown') as lc_length_type,
    bounded.length_type = 'mixed'
    or {{ length_types_differ('bounded.length_type', 'lc_length_type') }}
    or {{ length_types_differ('bounded.length_type', 'life.length_type') }}
        as has_mixed_length_types,
    limit_max_mm as slot_max_mm,
    is_closed,
    is_limit_extrapolated and given_lc_mm is null as is_limit_extrapolated,
    sources.is_simulated
from bounded
inner join {{ ref('sources') }} as sources using (source)
inner join {{ ref('int_capture_lengths') }} as cutoffs using (species, year, basis)
left join {{ ref('life_history') }} as life using (species)
