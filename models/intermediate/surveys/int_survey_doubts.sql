{% set notable_area_share = 0.05 %}

with estimates as (
    select
        *,
        'survey_estimates' as table_name
    from {{ ref('survey_estimates') }}
),

-- What the samples leave out is alike for each metric that has an estimate.
occasions as (
    select
        table_name,
        source,
        region,
        species,
        year,
        period as part,
        max(n_unknown) as n_unknown,
        max(n_samples_without_stratum) as n_without_stratum,
        bool_or(n_lonely_strata > 0) as has_lonely_strata,
        round(max(unsampled_area_share), 2) as area_share,
        bool_or(design = 'simple_random') as is_simple_random,
        bool_or(status = 'partial_area') as is_partial,
        bool_or(se is null) as is_one_unit
    from (
        select * from estimates
        union all by name
        select
            *,
            'protection_estimates' as table_name
        from {{ ref('protection_estimates') }}
    )
    where life_stage = 'all' and estimate is not null
    group by all
    union all by name
    {% for table, part in {'nominal_cpue': 'life_stage', 'directed_cpue': 'gear'}.items() %}
        select
            '{{ table }}' as table_name,
            source,
            region,
            species,
            year,
            {{ part }} as part,
            n_unknown,
            status = 'one_unit' as is_one_unit,
            is_led_by_short_sample,
            if(cpue is null, {{ status_in_words() }}, null) as why
        from {{ ref(table) }}
        {{ "where life_stage = 'all' union all by name" if table == 'nominal_cpue' }}
    {% endfor %}
),

metrics as (
    select
        *,
        metric as part,
        {{ status_in_words() }} as why
    from estimates
    where life_stage = 'all'
    union all by name
    select
        'survey_plans' as table_name,
        source,
        region,
        species,
        year,
        period as part,
        n_psus_needed as estimate,
        target_cv,
        status,
        {{ status_in_words() }} as why
    from {{ ref('survey_plans') }}
    where life_stage = 'all'
    union all by name
    select
        'selectivity_curves' as table_name,
        source,
        region,
        species,
        shape as part,
        inflection_mm as estimate,
        n_fish,
        has_few_fish,
        {{ status_in_words() }} as why
    from {{ ref('selectivity_curves') }}
),

stages as (
    select
        table_name,
        source,
        region,
        species,
        year,
        life_stage as part,
        bool_or(has_mixed_length_types) as has_mixed_length_types,
        bool_or(has_unknown_length_type) as has_unknown_length_type
    from estimates
    where estimate > 0
    group by all
),

communities as (
    select
        unnest(['sample_richness', 'stratum_richness']) as table_name,
        source,
        region,
        year,
        null as species,
        null as part,
        count(distinct late.species) filter (year < counted_from) as n_late
    from {{ ref('samples') }}
    inner join {{ ref('source_species') }} as late using (source)
    where counted_from is not null
    group by source, region, year
)

{{ flagged('occasions', [
    ('catches_left_out', 'n_unknown > 0', 'n_unknown'),
    ('samples_without_stratum', 'not is_partial and n_without_stratum > 0', 'n_without_stratum'),
    ('lonely_stratum', 'has_lonely_strata'),
    ('partial_area', 'is_partial and area_share > ' ~ notable_area_share, 'area_share'),
    ('unknown_area', 'is_partial and n_without_stratum > 0', 'n_without_stratum'),
    ('area_unsampled', 'not is_partial and area_share > ' ~ notable_area_share, 'area_share'),
    ('simple_random', 'is_simple_random'),
    ('one_unit', 'is_one_unit'),
    ('led_by_short_sample', 'is_led_by_short_sample'),
    ('no_estimate', 'why is not null', 'why'),
]) }}
union all
{{ flagged('metrics', [
    ('no_estimate', "table_name = 'survey_estimates' and estimate is null", 'why'),
    ('target_out_of_reach', "status = 'target_out_of_reach'", 'target_cv'),
    ('no_plan', "table_name = 'survey_plans' and status not in ('ok', 'target_out_of_reach')", 'why'),
    ('no_selectivity_curve', "table_name = 'selectivity_curves' and estimate is null", 'why'),
    ('few_fish', 'has_few_fish and estimate is not null', 'n_fish'),
]) }}
union all
{{ flagged('stages', [
    ('mixed_length_types', 'has_mixed_length_types'),
    ('unknown_length_type', 'has_unknown_length_type'),
]) }}
union all
{{ flagged('communities', [('species_not_yet_counted', 'n_late > 0', 'n_late')]) }}
