with answers as (
    select
        *,
        case basis
            when 'production_model' then ['production_status']
            when 'catch_curve' then ['catch_curve_status']
            when 'mean_length' then ['current_stock_status', 'stock_status']
            else []
        end as status_tables,
        coalesce(basis = 'production_model', false) as is_modelled
    from {{ ref('int_stock_answers') }}
),

candidates as (
    select
        answers.stock_name,
        if(
            title is null, doubts.finding,
            concat(
                'In the ', title, ' for ' || doubts.year, ', ',
                lower(doubts.finding[1]), doubts.finding[2:]
            )
        ) as caution,
        list_position(
            status_tables || ['catch_advice', 'stock_summary']
            || if(is_modelled or advice_t is not null, ['stock_catch'], [])
            || ['combined_index', 'abundance_index'],
            doubts.table_name
        ) as table_order,
        case
            when doubts.table_name = 'catch_advice' and advice_t is null then 'no_advice'
            when doubts.table_name = 'catch_advice' then 'advice'
            when advice_t is null or is_modelled or doubts.table_name in status_tables then 'status'
            else 'what_advice_reads'
        end as topic,
        code_order,
        doubt_order
    from answers
    inner join {{ ref('doubts') }} as doubts
        on answers.stock_name = doubts.stock_name
            or answers.source = doubts.source and answers.region = doubts.region
            and coalesce(answers.species = doubts.species, true)
            or doubts.index_name in (advised_index, trend_index_name)
            and coalesce(doubts.year >= trend_first_year, true)
            or is_modelled and doubts.index_name in index_names
    inner join {{ ref('doubt_codes') }} using (code)
    left join {{ ref('int_index_titles') }} as titles on doubts.index_name = titles.index_name
    where table_order is not null
        and case doubts.table_name
            when 'catch_advice' then part = advice_name
            when 'current_stock_status' then coalesce(part = lc_basis, true)
            else code != 'unmeasured_fish'  -- of years that the current status may not pool
        end
        -- The headline has its own words for these, and for all else that blocks a result.
        and (doubts.severity = 'caution' or code = 'advice_lacks_input')
        and code not in ('production_refit_crosses', 'advice_from_old_data', 'stock_unjudged')
        and code != 'index_model_changed'  -- which is of a release, not of the stock
        and not (status = 'few_large_fish' and code in ('spr_implausible', 'z_lower_elsewhere'))
    qualify 1 = row_number() over (
            partition by answers.stock_name, topic order by table_order, code_order, doubt_order
        )
)

select
    stock_name,
    any_value(caution) filter (topic = 'no_advice') as why_no_advice,
    array_to_string((list(caution order by topic) filter (topic != 'no_advice'))[:2], ' ')
        as caution
from candidates
group by stock_name
