with findings as (
    select
        *,
        status != 'too_little_data' as has_result,
        row_number() over (
            partition by stock_name
            order by
                has_result desc,
                list_position(['production_model', 'catch_curve', 'mean_length'], basis) asc,
                place_rank asc
        ) as finding_rank
    from {{ ref('int_stock_findings') }}
),

leading_findings as (
    select * from findings
    where finding_rank = 1
),

-- The best other result that falls on the other side of the limit, unless it is long out of date.
dissents as (
    select
        stock_name,
        arg_min(other.dissent, other.finding_rank) as dissent
    from leading_findings as leader
    inner join findings as other using (stock_name)
    where other.looks_bad != leader.looks_bad and other.year > leader.year - 10
    group by all
),

-- The first rule with a result, or else the first rule.
advice as (
    select
        stock_name,
        advice_name,
        advice_order,
        year as advice_year,
        if({{ rests_on_old_data() }}, data_year, null) as old_data_year,
        advice_t,
        previous_t,
        advised.index_name as advised_index
    from {{ ref('catch_advice') }} as advised
    inner join {{ ref('int_advice_entries') }} using (stock_name, advice_name, advice_order)
    qualify row_number() over (partition by stock_name order by status != 'ok', advice_order) = 1
)

select
    stocks.*,
    leader.* exclude (stock_name, status, basis, year, source, concern, dissent),
    coalesce(leader.status, 'too_little_data') as status,
    case when has_result then leader.basis when trend is not null then 'index_trend' end
        as basis,
    if(has_result or trend is null, leader.year, trends.last_year) as year,
    if(has_result or trend is null, leader.source, trends.source) as source,
    (coalesce(leader.concern, 0) + greatest(trends.concern, 0))
    * if(dissents.dissent is null, 1, 0.7) as concern,
    dissents.dissent,
    trend,
    trends.per_year as trend_per_year,
    trends.first_year as trend_first_year,
    trends.last_year as trend_last_year,
    trends.index_name as trend_index_name,
    trends.sentence as trend_sentence,
    advice.* exclude (stock_name),
    model.reason as model_failure,
    official_b_over_bmsy < stocks.msst_over_bmsy
    or official_f_over_fmsy > stocks.overfishing_threshold as is_officially_bad
from {{ ref('int_summary_stocks') }} as stocks
left join leading_findings as leader using (stock_name)
left join dissents using (stock_name)
left join {{ ref('int_stock_trends') }} as trends using (stock_name)
left join {{ ref('production_status') }} as model using (stock_name)
left join advice using (stock_name)
