-- An index that ended `recent_years` before a stock's latest says nothing of its present trend.
{% set recent_years = 5 %}

with trends as (
    select
        stock_name,
        trends.*,
        title,
        {{ year_span('trends.first_year', 'trends.last_year') }} as span,
        {{ percent('abs(per_year)') }} as rate,
        case trend
            when 'falling' then 'fell ' || rate || ' a year'
            when 'rising' then 'rose ' || rate || ' a year'
            when 'stable' then 'held steady'
            else 'had no clear trend'
        end as change
    from {{ ref('int_summary_stocks') }} as stocks
    inner join {{ ref('int_index_trends') }} as trends using (species)
    inner join {{ ref('int_index_titles') }} using (index_name)
    where trend is not null and if(
            is_managed,
            list_contains(index_names, index_name),
            source is not null and trends.is_simulated = stocks.is_simulated
        )
    qualify trends.last_year
        > max(trends.last_year) over (partition by stock_name) - {{ recent_years }}
),

leaders as (
    select * from trends
    qualify row_number() over (
            partition by stock_name order by trend = 'unclear' asc, half_width asc, index_name asc
        ) = 1
),

-- Two indices disagree where they are read differently and their limits do not overlap.
others as (
    select
        stock_name,
        count(*) filter (other.trend = leaders.trend) as n_agreeing,
        arg_min(
            other.title || ' ' || other.change, (other.half_width, other.index_name)
        ) filter (
            other.trend != leaders.trend
            and (
                other.per_year_lower > leaders.per_year_upper
                or other.per_year_upper < leaders.per_year_lower
            )
        ) as dissent
    from leaders
    inner join trends as other using (stock_name)
    where other.index_name != leaders.index_name
    group by all
)

select
    stock_name,
    index_name,
    source,
    first_year,
    last_year,
    per_year,
    if(dissent is null, trend, 'mixed') as trend,
    -- The least fall that the limits allow, or the fall since earlier years. Either counts for less
    -- than a sure status does in int_stock_findings.
    greatest(
        0.5 * (1 - (1 + per_year_upper) ^ (last_year - first_year)), 0.25 * (1 - level_over_earlier)
    )
        as concern,
    case
        when dissent is not null
            then format('The indices disagree: the {} {} over {}, but the ', title, change, span)
                || dissent
        else concat(
                format('The {} {} over {}', title, change, span),
                if(
                    level_over_earlier < 0.5,
                    ', and is at ' || {{ percent('level_over_earlier') }} || ' of its earlier mean',
                    ''
                ),
                if(
                    level_over_earlier > 2,
                    format(', and is at {:.1f} times its earlier mean', level_over_earlier),
                    ''
                ),
                case
                    when leaders.trend = 'unclear' then ''
                    when n_agreeing = 0 then '; no other index confirms it'
                    when n_agreeing = 1 then '; one other agrees'
                    else '; ' || n_agreeing || ' others agree'
                end
            )
    end || '.' as sentence
from leaders
left join others using (stock_name)
