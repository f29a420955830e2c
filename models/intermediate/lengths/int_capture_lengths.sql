with years as (
    select
        source,
        region,
        species,
        year
    from {{ ref('int_length_frequencies') }}
    union distinct
    select
        source,
        region,
        species,
        year
    from {{ ref('int_mean_length_summaries') }}
),

stock_years as (
    select
        years.*,
        stocks.lc_mm,
        coalesce(stocks.lc_length_type, 'unknown') as lc_length_type,
        coalesce(stocks.length_type, 'unknown') as stock_length_type,
        list_filter(
            stocks.converted_limits,
            lambda span: year between span['from_year'] and coalesce(span['to_year'], year)
        )[1] as in_force,
        unnest(['actual', 'legal']) as basis
    from years
    left join {{ ref('int_stock_sizes') }} as stocks using (source, region, species)
),

limited as (
    select * replace (if(basis = 'legal', in_force, null) as in_force) from stock_years
)

select
    source,
    region,
    species,
    year,
    basis,
    coalesce(in_force.min_mm, lc_mm) as lc_mm,
    if(in_force.min_mm is null, lc_length_type, in_force.length_type) as lc_length_type,
    stock_length_type,
    in_force.min_mm as limit_min_mm,
    in_force.max_mm as limit_max_mm,
    coalesce(in_force.is_closed, false) as is_closed,
    -- The built-in limits end in 2000. After that, even the lack of a limit is an assumption.
    basis = 'legal' and year > 2000 and coalesce(in_force.origin != 'workspace', true)
        as is_limit_extrapolated
from limited
