with means as (
    select means.*
    from {{ ref('int_stratum_means') }} as means
    inner join {{ ref('int_design_strata') }} as strata using (stratum_key)
    where strata.is_whole_survey
),

combined as (
    {{ combine_strata('means', ['species', 'life_stage', 'measure']) }}
),

metrics as (
    {{ as_metrics('combined') }}
)

select * from metrics
