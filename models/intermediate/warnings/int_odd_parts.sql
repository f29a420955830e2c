{{ config(materialized='fishhouse_view') }}

-- Each part of a source is set against the middle part of its kind, so that a faulty one does not
-- move the yardstick. The limits are ratios, either way:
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
-- also needs a shift wider than the part's own spread, from its first decile to its last.
{% set least_samples, many_samples, many_species = 3, 20, 5 %}
-- The share of empty samples, or of the others, must change tenfold, and be no accident: the
-- evidence is the log of the likelihood ratio against the yardstick's share.
{% set collapse, many_empty, least_evidence = 0.1, 0.25, 12 %}

with placed as (
    select
        measures.* exclude (file_id),
        parts.* exclude (source, sample_id),
        year as place
    from {{ ref('int_sample_measures') }} as measures
    inner join {{ ref('int_source_parts') }} as parts using (source, sample_id)
    union all by name
    select
        measures.* exclude (file_id),
        'file' as kind,
        files.file as part,
        files.file_order as place
    from {{ ref('int_sample_measures') }} as measures
    inner join {{ ref('landed_files') }} as files using (file_id)
),

parts as (
    select
        source,
        measure,
        species,
        variant,
        kind,
        part,
        min(year) as year,
        min(picked_by) as picked_by,
        min(place) as place,
        count(*) as n_samples,
        if(measure = 'emptiness', avg(middle), median(middle)) as part_middle,
        quantile_cont(middle, [0.1, 0.9]) filter (survey = 'creel' and measure = 'effort')
            as angling_deciles
    from placed
    inner join {{ ref('sources') }} using (source)
    group by source, measure, species, variant, kind, part
    having n_samples >= {{ least_samples }}
),

ranked as (
    select
        *,
        count(*) over series as n_parts,
        abs(2 * row_number() over (series order by part_middle, part) - 1 - count(*) over series)
            as off_centre
    from parts
    window series as (partition by source, measure, species, variant, kind)
),

-- Of two middles, the yardstick is the one with the more ordinary fish, else the earlier or larger.
compared as (
    select
        *,
        first_value(part_middle) over from_centre as usual,
        first_value(n_samples) over from_centre as n_usual,
        part_middle - usual as shift,
        if(n_parts = 2, first_value(part) over from_centre, 'the rest') as others
    from ranked
    where n_parts > 1
    window from_centre as (
        partition by source, measure, species, variant, kind
        order by
            measure = 'emptiness' and part_middle = 1,
            off_centre,
            if(measure = 'weight_for_length', abs(part_middle), 0),
            if(kind in ('year', 'file'), place, -n_samples),
            part
    )
),

pooled as (
    select
        *,
        count(*) over part_series as n_series,
        median(shift) over part_series as common_shift,
        {% for limit in ['alone', 'together'] %}
            ln(case measure
                {% for measure in limits %}
                    when '{{ measure }}' then {{ limits[measure][limit] }}
                {% endfor %}
            end) as limit_{{ limit }},
        {% endfor %}
        if(measure = 'emptiness', (usual * n_usual + 0.5) / (n_usual + 1), null) as usual_share,
        n_samples * (
            part_middle * ln(greatest(part_middle, 1e-9) / usual_share)
            + (1 - part_middle) * ln(greatest(1 - part_middle, 1e-9) / (1 - usual_share))
        ) as emptiness_evidence
    from compared
    window part_series as (partition by source, measure, kind, part)
),

odd as materialized (
    select * from pooled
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
        or emptiness_evidence > {{ least_evidence }} and (
            part_middle <= {{ collapse }} * usual
            or 1 - part_middle <= {{ collapse }} * (1 - usual)
            or usual <= {{ collapse }} * part_middle and part_middle > {{ many_empty }}
        )
),

-- One fault shows in every part that holds much of it: the ship's shows in its country and year.
members as (
    select
        source,
        measure,
        kind,
        part,
        sample_id,
        avg(abs(middle - usual) - abs(middle - part_middle)) > 0 as is_off
    from placed
    inner join odd using (source, measure, species, variant, kind, part)
    group by all
),

scored as (
    select
        *,
        sum(if(is_off, 1, -1)) over whole_part as score,
        count_if(is_off) over whole_part as n_off
    from members
    window whole_part as (partition by source, measure, kind, part)
),

-- Each odd sample is blamed on the part that holds most of its like and fewest others.
blamed as (
    select * from scored
    where is_off
    qualify row_number() over (
            partition by source, measure, sample_id
            order by score desc, kind != 'year' asc, kind like '% and year' asc, kind asc
        ) = 1
),

culprits as (
    select
        source,
        measure,
        kind,
        part
    from blamed
    group by source, measure, kind, part, n_off
    having 2 * count(*) > n_off
)

select * from odd
semi join culprits using (source, measure, kind, part)
