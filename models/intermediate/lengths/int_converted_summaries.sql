{{ config(materialized='ephemeral') }}

with summaries as (
    select
        summaries.*,
        {{ convert_length('lbar_mm', 'sources.length_type', 'stocks.length_type') }}
            as stock_lbar_mm,
        {{ convert_length('(lbar_mm + se_mm)', 'sources.length_type', 'stocks.length_type') }}
            as stock_upper_mm,
        {{ convert_length('summaries.lc_mm', 'sources.length_type', 'stocks.length_type') }}
            as stock_lc_mm,
        if(
            coalesce(stock_lbar_mm, stock_lc_mm) is null, sources.length_type, stocks.length_type
        ) as length_type
    from {{ ref('int_mean_length_summaries') }} as summaries
    inner join {{ ref('sources') }} as sources using (source)
    left join {{ ref('int_stock_sizes') }} as stocks using (source, region, species)
)

select
    * exclude (stock_lbar_mm, stock_upper_mm, stock_lc_mm) replace (
        coalesce(stock_lbar_mm, lbar_mm) as lbar_mm,
        coalesce(round(stock_upper_mm - stock_lbar_mm, 9), se_mm) as se_mm,
        coalesce(round(stock_lc_mm, 6), lc_mm) as lc_mm
    )
from summaries
