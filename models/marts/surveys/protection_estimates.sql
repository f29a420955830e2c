with means as (
    select
        means.*,
        strata.protected as is_protected
    from {{ ref('int_stratum_means') }} as means
    inner join {{ ref('int_design_strata') }} as strata using (stratum_key)
    where strata.protected is not null
),

combined as (
    {{ combine_strata('means', ['is_protected', 'species', 'life_stage', 'measure']) }}
),

metrics as (
    {{ as_metrics('combined', ['is_protected']) }}
)

select * from metrics
