{{ config(materialized='ephemeral') }}

with measured as (
    select * from {{ ref('mean_length') }}
    where lbar_mm is not null
),

limits as (
    select
        source,
        region,
        species,
        year,
        limit_max_mm as max_mm,
        is_closed
    from {{ ref('int_capture_lengths') }}
    where basis = 'legal'
),

joined as (
    select
        source,
        region,
        species,
        year,
        basis,
        coalesce(measured.lc_mm, summaries.lc_mm, cutoffs.lc_mm) as lc_mm,
        coalesce(measured.n_fish, summaries.n_fish) as n_fish,
        coalesce(measured.n_effective_fish, summaries.n_fish) as n_effective_fish,
        units.heaviest_share,
        units.heaviest_residual_mm,
        measured.lbar_mm,
        measured.se_mm,
        summaries.f as given_f,
        summaries.lbar_mm is not null and coalesce(summaries.lc_mm, summaries.f) is null
            as is_lc_assumed,
        [coalesce(measured.length_type, summaries.length_type)] as length_types,
        coalesce(
            measured.lc_length_type,
            if(summaries.lc_mm is null, cutoffs.lc_length_type, summaries.length_type)
        ) as lc_length_type,
        measured.unmeasured_share,
        coalesce(measured.has_unknown_length_type, false) as has_unknown_length_type,
        cutoffs.limit_min_mm is not null as has_limit,
        coalesce(measured.has_mixed_length_types, false) as has_mixed_length_types,
        summaries.lc_mm is null and cutoffs.is_limit_extrapolated as is_limit_extrapolated,
        -- A slot or a closure shapes the stock on either basis.
        limits.max_mm is not null as has_slot_limit,
        coalesce(limits.is_closed, false) as is_closed
    from measured
    full join {{ ref('int_converted_summaries') }} as summaries
        using (source, region, species, year, basis)
    left join {{ ref('int_capture_lengths') }} as cutoffs
        using (source, region, species, year, basis)
    left join {{ ref('int_measured_mean_lengths') }} as units
        using (source, region, species, year, basis)
    left join limits using (source, region, species, year)
),

-- A summary's means may have been cut at a lower length than the Lc assumed for them, which
-- overstates Z. It shows as a mean below Lc, or as more fish than on the legal basis at no
-- lower an Lc.
with_evidence as (
    select
        *,
        is_lc_assumed and (
            lbar_mm < lc_mm or (
                n_fish > any_value(if(basis = 'legal', n_fish, null)) over same_year
                and lc_mm >= any_value(if(basis = 'legal', lc_mm, null)) over same_year
            )
        ) as shows_lower_cut
    from joined
    window same_year as (partition by source, region, species, year)
)

select
    * exclude (is_lc_assumed, has_limit, shows_lower_cut),
    -- Only a mean below its own size limit casts doubt on the limits.
    is_lc_assumed and coalesce(
        if(
            has_limit,
            bool_or(shows_lower_cut and has_limit) over series,
            bool_or(shows_lower_cut) over series
        ),
        false
    ) as is_lc_doubtful
from with_evidence
window series as (partition by source, region, species)
