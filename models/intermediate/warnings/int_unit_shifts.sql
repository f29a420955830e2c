{{ config(materialized='ephemeral') }}

-- Each year and file is set against the middle one of its series (of two middles, the earlier), so
-- that one in another unit does not move the yardstick. The limits are ratios, either way:
--   alone:    for one series, which a strong year class or a change of gear can move a long way
--   together: for the middle of many species, or for effort in many samples
{% set limits = {
    'effort': {'alone': 8, 'together': 3},
    'length': {'alone': 6, 'together': 2},
    'weight_for_length': {'alone': 6, 'together': 1.8},
    'fish_weight': {'alone': 200, 'together': 30},
    'catch_weight': {'alone': 200, 'together': 30},
} %}
-- Anglers' hours move that far with the season and the mode of fishing. So in a creel, `together`
-- also needs a shift wider than the batch's own spread, from its first decile to its last.
{% set least_samples, many_samples, many_species = 3, 20, 5 %}

with placed as (
    select
        measures.*,
        {{ year_and_region() }} as year_name,
        files.file as file_name,
        year,
        files.file_order,
        sources.survey = 'creel' and measure = 'effort' as is_angling_time
    from {{ ref('int_sample_measures') }} as measures
    inner join {{ ref('samples') }} using (source, sample_id)
    inner join {{ ref('sources') }} as sources using (source)
    left join {{ ref('landed_files') }} as files using (file_id)
),

batches as (
    {% for kind, place in {'year': 'year', 'file': 'file_order'}.items() %}
        select
            placed.source,
            measure,
            species,
            length_type,
            '{{ kind }}' as kind,
            {{ kind }}_name as batch,
            min({{ place }}) as place,
            min(file_id) as file_id,
            count(*) as n_samples,
            median(middle) as batch_middle,
            quantile_cont(middle, [0.1, 0.9]) filter (is_angling_time) as angling_deciles
        from placed
        where {{ kind }}_name is not null
        group by all
        having n_samples >= {{ least_samples }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

ranked as (
    select
        *,
        count(*) over series as n_batches,
        abs(2 * row_number() over (series order by batch_middle, batch) - 1 - count(*) over series)
            as off_centre
    from batches
    window series as (partition by source, measure, species, length_type, kind)
),

compared as (
    select
        *,
        batch_middle - first_value(batch_middle) over from_centre as shift,
        if(n_batches = 2, first_value(batch) over from_centre, 'the other ' || kind || 's')
            as others
    from ranked
    where n_batches > 1
    window from_centre as (
        partition by source, measure, species, length_type, kind order by off_centre, place, batch
    )
),

pooled as (
    select
        *,
        count(*) over batch_series as n_series,
        median(shift) over batch_series as common_shift,
        ln(case measure
            {% for measure, limit in limits.items() %}
                when '{{ measure }}' then {{ limit.alone }}
            {% endfor %}
        end) as limit_alone,
        ln(case measure
            {% for measure, limit in limits.items() %}
                when '{{ measure }}' then {{ limit.together }}
            {% endfor %}
        end) as limit_together
    from compared
    window batch_series as (partition by source, measure, kind, batch)
)

select
    source,
    measure,
    species,
    kind,
    batch,
    if(kind = 'file', file_id, null) as file_id,
    others,
    n_samples,
    shift
from pooled
where
    -- One species among many that have not moved needs many samples to be believed.
    abs(shift) > limit_alone
    and (abs(common_shift) > limit_alone or n_samples >= {{ many_samples }})
    or abs(shift) > limit_together and abs(common_shift) > limit_together
    and abs(shift) > coalesce(angling_deciles[2] - angling_deciles[1], 0)
    and (
        n_series >= {{ many_species }}
        or measure in ('effort', 'weight_for_length') and n_samples >= {{ many_samples }}
    )
