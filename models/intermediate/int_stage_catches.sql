-- One row per sample, species and life stage that is not known to be zero. NULL means unknown.

with stages as (
    select
        source,
        species,
        survey,
        has_curve,
        unnest(life_stages) as life_stage
    from {{ ref('int_source_stocks') }}
),

sizes as (
    select
        source,
        sample_id,
        species,
        {{ sums_by_life_stage('number') }},
        false as has_borrowed_sizes
    from {{ ref('int_measured_fish') }}
    group by source, sample_id, species
    union all by name
    select
        *,
        true as has_borrowed_sizes
    from {{ ref('int_borrowed_sizes') }}
),

sized as (
    select
        *,
        {{ sum_of_own_stage('n') }} as n_in_stage,
        {{ sum_of_own_stage('weight') }} as weight_in_stage,
        {{ landed_number() }} as n_landed,
        -- An RVC fish of unknown length is in no life stage, so its catch borrows nothing.
        survey = 'rvc' and has_borrowed_sizes as is_in_no_stage
    from {{ ref('catches') }}
    left join sizes using (source, sample_id, species)
    inner join stages using (source, species)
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
        case when has_curve then if(n_landed = 0, 0, factor * weight_in_stage) end as curve_kg
    from sized
),

staged as (
    select
        source,
        sample_id,
        species,
        life_stage,
        life_stage = 'all' as is_whole,
        case
            when is_whole then raised.number
            -- Released fish were not measured, so they could be of any stage.
            when n_landed = raised.number then stage_landed
        end as number,
        if(
            is_whole, raised.number_kept,
            raised.number_kept * coalesce(stage_landed / nullif(n_landed, 0), stage_landed)
        ) as number_kept,
        case when is_whole or raised.number_released = 0 then raised.number_released end
            as number_released,
        case
            when raised.weight_kg is null then curve_kg
            when is_whole then raised.weight_kg
            else if(is_in_no_stage, 0, raised.weight_kg * weight_in_stage / weight_all)
        end as weight_kg,
        case when is_whole then raised.category end as category,
        -- The chance that the stage was in the sample: 0 or 1, unless the sizes are borrowed.
        case
            when not raised.has_borrowed_sizes then cast(n_in_stage > 0 as double)
            when is_whole and (raised.number > 0 or raised.weight_kg > 0 or raised.category > 0)
                then 1
            when is_in_no_stage and not is_whole then 0
            when not is_whole then 1 - abs(1 - n_in_stage / n_all) ** n_landed
        end as presence,
        not is_whole and coalesce(raised.has_borrowed_sizes, false) as has_borrowed_sizes
    from raised
)

select * exclude (is_whole) from staged
where number is distinct from 0 or weight_kg > 0
