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

catches as (
    select
        stock_name,
        max(year) as catch_year,
        arg_max(catch_t, year) as catch_t
    from {{ ref('stock_catch') }}
    where is_complete
    group by all
),

advice as (
    select
        stock_name,
        advice_name,
        year as advice_year,
        if({{ rests_on_old_data() }}, data_year, null) as old_data_year,
        advice_t,
        previous_t,
        advised.index_name as advised_index
    from {{ ref('catch_advice') }} as advised
    inner join {{ ref('int_advice_entries') }} using (stock_name, advice_name, advice_order)
    where status = 'ok'
    qualify row_number() over (partition by stock_name order by advice_order) = 1
),

joined as (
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
        model.reason as model_failure,
        official_b_over_bmsy < stocks.msst_over_bmsy
        or official_f_over_fmsy > stocks.overfishing_threshold as is_officially_bad
    from {{ ref('int_summary_stocks') }} as stocks
    left join leading_findings as leader using (stock_name)
    left join dissents using (stock_name)
    left join {{ ref('int_stock_trends') }} as trends using (stock_name)
    left join {{ ref('production_status') }} as model using (stock_name)
),

doubts as (
    {{ doubts_of(['production', 'age', 'stock', 'managed', 'index'], ['caution']) }}
),

-- The one doubt that matters most: of the status before the advice, and then as they are declared.
cautions as (
    select
        joined.stock_name,
        if(
            doubts.index_name is null, doubts.finding,
            concat(
                'In the index ', doubts.index_name, ' for ' || doubts.year, ', ',
                lower(doubts.finding[1]), doubts.finding[2:]
            )
        ) as caution,
        list_position(
            case basis
                when 'production_model' then ['production_status']
                when 'catch_curve' then ['catch_curve_status']
                when 'mean_length' then ['current_stock_status', 'stock_status']
                else []
            end || ['stock_summary', 'catch_advice']
            || if(basis = 'production_model' or advice_t is not null, ['stock_catch'], [])
            || ['abundance_index'],
            doubts.table_name
        ) as table_order
    from joined
    left join advice using (stock_name)
    inner join doubts
        on joined.stock_name = doubts.stock_name
            or joined.source = doubts.source and joined.region = doubts.region
            and coalesce(joined.species = doubts.species, true)
            or doubts.index_name in (advised_index, trend_index_name)
    inner join {{ ref('doubt_codes') }} using (code)
    where table_order is not null
        and case doubts.table_name
            when 'catch_advice' then part = advice_name
            when 'abundance_index' then coalesce(doubts.year >= trend_first_year, true)
            when 'current_stock_status' then coalesce(part = lc_basis, true)
            else code != 'unmeasured_fish'  -- of years that the current status may not pool
        end
        -- The headline has its own words for these.
        and code not in ('production_refit_crosses', 'advice_from_old_data', 'stock_unjudged')
        and not (status = 'few_large_fish' and code in ('spr_implausible', 'z_lower_elsewhere'))
    qualify 1 = row_number() over (
            partition by joined.stock_name order by table_order, code_order, doubt_order
        )
)

select
    row_number() over (
        order by
            case
                when status = 'overfished' then 1
                when status = 'overfishing' then 2
                when looks_bad or trend = 'falling' and status != 'within_limits' then 3
                when status = 'uncertain' then 4
                when status = 'within_limits' then 5
                else 6
            end asc,
            concern desc, is_managed desc, stock_name asc
    )::integer as priority,
    stock_name,
    species,
    common_name,
    is_managed,
    status,
    basis,
    concat_ws(
        ' ',
        upper(status[1]) || replace(status[2:], '_', ' ') || ': '
        || coalesce(
            finding,
            rtrim(lower(model_failure[1]) || model_failure[2:], '.'),
            if(
                trend is null,
                'it has no index, lengths or ages that can be judged',
                'an index alone gives no status'
            )
        ) || '.',
        dissent,
        if(
            looks_bad is distinct from coalesce(is_officially_bad, false)
            and official_year is not null,
            coalesce(official_citation, 'The official assessment') || ' had ' || concat_ws(
                ' and ',
                'the stock at ' || {{ percent('official_b_over_bmsy') }} || ' of its target size',
                'fishing at ' || {{ percent('official_f_over_fmsy') }} || ' of the sustainable rate'
            ) || ' in ' || official_year || '.',
            null
        ),
        if(finding is null, null, model_failure)
    ) as status_text,
    trend_sentence as trend_text,
    concat_ws(
        ' ',
        status_text,
        trend_text,
        'Advised catch for ' || advice_year || ': ' || {{ tonnes('advice_t') }}
        || coalesce(
            ', against ' || {{ tonnes('catch_t') }} || ' caught in ' || catch_year,
            ', against ' || {{ tonnes('previous_t') }} || ' last advised',
            ''
        )
        || coalesce(', from samples that end in ' || old_data_year, '')
        || '.',
        'Caution: ' || caution
    ) as headline,
    year,
    source,
    if(basis = 'index_trend', null, region) as region,
    b_over_bmsy,
    f_over_fmsy,
    spr,
    n_fish,
    trend,
    trend_per_year,
    trend_first_year,
    trend_last_year,
    trend_index_name,
    catch_year,
    catch_t,
    advice_name,
    advice_year,
    advice_t,
    official_year,
    official_b_over_bmsy,
    official_f_over_fmsy,
    official_citation,
    joined.is_simulated,
    dissent is not null as is_disputed
from joined
left join {{ ref('species') }} using (species)
left join catches using (stock_name)
left join advice using (stock_name)
left join cautions using (stock_name)
order by priority
