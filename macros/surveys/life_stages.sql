{#
    One row per sample, species and life stage that is not known to be zero. NULL means unknown.

    A catch with no lengths borrows the sizes of its gear and stratum, else its stratum, else its
    year. They are weighted as in `length_compositions`, so the two agree.
#}
{% macro stage_catches(fish, only_where_spread=false) %}
with stocks as (
    select * from {{ ref('int_source_stocks') }}
    {% if only_where_spread -%}
        where survey in ('rvc', 'trawl') and len(life_stages) > 1
        and {{ setting('assessment.rounded_lengths', 'varchar') }} = 'spread'
    {%- endif %}
),

stages as (
    select source, region, species, survey, has_curve and catch_alpha_wl * catch_beta_wl is not null as has_curve,
        {% if only_where_spread -%}
            {#- Spreading moves no fish out of the whole catch. -#}
            unnest(list_filter(life_stages, lambda stage: stage != 'all')) as life_stage
        {%- else -%}
            unnest(life_stages) as life_stage
        {%- endif %}
    from stocks
    inner join (select distinct source, region from {{ ref('samples') }}) using (source)
    left join {{ ref('int_stock_sizes') }} using (source, region, species)
),

-- Spreading is worth doing once, and only for the stocks that use it.
fish as {{ 'materialized' if only_where_spread else 'not materialized' }} (
    select * from {{ fish }}
    semi join stocks using (source, species)
),

catches as not materialized (
    select catches.*, region
    from {{ ref('catches') }} as catches
    semi join stocks using (source, species)
    inner join {{ ref('samples') }} using (source, sample_id)
),

unmeasured as (
    select source, sample_id, species, samples.region, year, stratum_group, gear_group
    from catches
    anti join {{ ref('lengths') }} using (source, sample_id, species)
    inner join {{ ref('int_length_samples') }} as samples using (source, sample_id)
),

pools as (
    select
        source, region, year, species,
        coalesce(gear_group, stratum_group, 0) as pool,
        {{ sums_by_life_stage('weighted_number') }}
    from fish
    semi join unmeasured using (source, region, year, species)
    group by source, region, year, species, is_used, rollup (stratum_group, gear_group)
    having n_all > 0 and (is_used or stratum_group is not null)
),

borrowed as (
    select unmeasured.source, sample_id, unmeasured.species, pools.* exclude (source, region, year, species, pool)
    from (select *, unnest([gear_group, stratum_group, 0]) as pool, unnest([1, 2, 3]) as choice from unmeasured)
        as unmeasured
    inner join pools using (source, region, year, species, pool)
    qualify choice = min(choice) over (partition by unmeasured.source, sample_id, unmeasured.species)
),

sizes as (
    select source, sample_id, species, {{ sums_by_life_stage('raised_number') }}, false as is_borrowed
    from fish
    group by source, sample_id, species
    union all by name
    select *, true as is_borrowed from borrowed
),

-- Materialized, so that this join is made once and not for each stage.
with_sizes as materialized (
    select * from catches
    left join sizes using (source, sample_id, species)
),

sized as (
    select
        *,
        life_stage = 'all' as is_whole,
        {{ sum_of_own_stage('n') }} as n_in_stage,
        {{ sum_of_own_stage('weight') }} as weight_in_stage,
        {{ landed_number() }} as n_landed,
        -- An RVC fish of unknown length is in no life stage, so its catch borrows nothing.
        survey = 'rvc' and is_borrowed as is_in_no_stage
    from with_sizes
    inner join stages using (source, region, species)
),

raised as (
    select
        *,
        case
            when n_landed is null then null
            when is_in_no_stage then 0
            when survey = 'rvc' then 1
            else n_landed / n_all
        end as factor,
        if(n_landed = 0, 0, factor * n_in_stage) as stage_landed,
        if(n_landed = 0, 0, stage_landed / n_landed) as stage_share,
        case when has_curve then if(n_landed = 0, 0, factor * weight_in_stage) end as curve_kg
    from sized
),

staged as (
    select
        source,
        sample_id,
        species,
        life_stage,
        case
            when is_whole then number
            -- Released fish were not measured, so they could be of any stage.
            when n_landed = number then stage_landed
        end as number,
        if(is_whole, number_kept, number_kept * stage_share) as number_kept,
        case when is_whole or number_released = 0 then number_released end as number_released,
        case
            when weight_kg is null then curve_kg
            when is_whole then weight_kg
            else if(is_in_no_stage, 0, weight_kg * weight_in_stage / weight_all)
        end as weight_kg,
        case when is_whole then category end as category,
        -- The chance that the stage was in the sample: 0 or 1, unless the sizes are borrowed.
        case
            when not is_borrowed then cast(n_in_stage > 0 as double)
            when is_whole then if(coalesce(number, category, weight_kg) > 0, 1, null)
            else 1 - abs(1 - stage_share) ** n_landed
        end as presence,
        not is_whole and coalesce(is_borrowed, false) as has_borrowed_sizes
    from raised
)

select * from staged
where coalesce(number > 0, true) or weight_kg > 0
{% endmacro %}

{# Sums of int_measured_fish by life stage: n_all, weight_all, n_juvenile and so on. #}
{% macro sums_by_life_stage(number) -%}
    {%- for stage, is_in_stage in [
        ('all', 'true'),
        ('juvenile', 'length_mm < lm_mm'),
        ('adult', 'length_mm >= lm_mm'),
        ('pre_exploited', 'length_mm < lc_mm'),
        ('exploited', 'length_mm >= lc_mm'),
    ] %}
    sum(cast({{ is_in_stage }} as integer) * {{ number }}) as n_{{ stage }},
    sum(cast({{ is_in_stage }} as integer) * {{ number }} * fish_weight) as weight_{{ stage }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# Of those sums, the `n` or `weight` that belongs to the row's life_stage. #}
{% macro sum_of_own_stage(prefix) -%}
    case life_stage
    {%- for stage in ['all', 'juvenile', 'adult', 'pre_exploited', 'exploited'] %}
        when '{{ stage }}' then {{ prefix }}_{{ stage }}
    {%- endfor %}
    end
{%- endmacro %}
