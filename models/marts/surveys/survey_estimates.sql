with means as (
    select * from {{ ref('int_stratum_means') }}
    where stratum_key in (select stratum_key from {{ ref('int_design_strata') }} where is_whole_survey)
),

combined as (
    {{ combine_strata('means', ['species', 'life_stage', 'measure']) }}
),

metrics as (
    {{ as_metrics('combined') }}
)

select * from metrics
