with catches as (
    select
        stock_name,
        max(year) as catch_year,
        arg_max(catch_t, year) as catch_t
    from {{ ref('stock_catch') }}
    where is_complete
    group by all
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
        why_no_advice,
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
    if(advice_t is null, null, advice_name) as advice_name,
    if(advice_t is null, null, advice_year) as advice_year,
    advice_t,
    official_year,
    official_b_over_bmsy,
    official_f_over_fmsy,
    official_citation,
    answers.is_simulated,
    dissent is not null as is_disputed
from {{ ref('int_stock_answers') }} as answers
left join {{ ref('species') }} using (species)
left join catches using (stock_name)
left join {{ ref('int_stock_cautions') }} using (stock_name)
order by priority
