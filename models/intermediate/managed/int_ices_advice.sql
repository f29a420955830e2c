-- ICES's rules for category 3 stocks. docs/reference/advice.md has the equations.
with entries as (
    select
        *,
        coalesce(index_name, index_names[1]) as used_index
    from {{ ref('int_advice_entries') }}
    where rule in ('rfb', 'rb', 'chr')
),

index_years as (
    select
        *,
        max(year) over (partition by stock_name, index_name) - year as years_before
    from {{ ref('int_stock_indices') }}
),

indices as (
    select
        stock_name,
        index_name as used_index,
        qualifier,
        max(year) as index_year,
        format('{}-{}', index_year - 4, index_year - 2) as earlier_years,
        -- A survey may skip years.
        string_agg(year, ', ' order by year) filter (years_before < 2) || ' over '
        || string_agg(year, ', ' order by year) filter (years_before between 2 and 4) as r_years,
        arg_max(estimate, year) as last_index,
        min(estimate) filter (estimate > 0) as lowest_index,
        avg(estimate order by year) filter (years_before < 2)
        / nullif(avg(estimate order by year) filter (years_before between 2 and 4), 0) as r
    from index_years
    inner join {{ ref('int_index_titles') }} using (index_name)
    group by all
),

length_years as (
    select
        stock_name,
        advice_name,
        year,
        lbar_mm,
        coalesce(reference_length_mm, 0.75 * lc_mm + 0.25 * linf_mm) as reference_mm,
        lbar_mm / reference_mm as f
    from entries
    inner join {{ ref('mean_length') }} as lengths using (species)
    where lengths.source = length_source and lengths.region = length_region and lbar_mm is not null
    qualify dense_rank() over (partition by stock_name, advice_name order by basis = 'actual' desc)
        = 1
),

lengths as (
    select
        stock_name,
        advice_name,
        max(year) as length_year,
        arg_max(lbar_mm, year) as lbar_mm,
        arg_max_null(reference_mm, year) as reference_mm,
        arg_max_null(f, year) as f
    from length_years
    group by all
),

harvest_rates as (
    select
        stock_name,
        advice_name,
        avg(catch_t / estimate order by year) as harvest_rate,
        count(*) as n_harvest_years
    from entries
    inner join length_years using (stock_name, advice_name)
    inner join {{ ref('stock_catch') }} using (stock_name, year)
    inner join index_years using (stock_name, year)
    where index_years.index_name = used_index and f > 1 and is_complete and estimate > 0
    group by all
),

factors as (
    select
        *,
        coalesce(trigger_index, 1.4 * lowest_index) as used_trigger,
        if(used_trigger is null, null, least(1, last_index / used_trigger)) as b,
        case when rule != 'rfb' then 0.5 when k < 0.2 then 0.95 when k >= 0.2 then 0.9 end
            as multiplier,
        b * multiplier * case rule
            when 'rfb' then previous_t * r * f
            when 'rb' then previous_t * r
            else last_index * harvest_rate
        end as uncapped_t,
        if(b < 1, uncapped_t, least(greatest(uncapped_t, 0.7 * previous_t), 1.2 * previous_t))
            as advice_t,
        [
            if(previous_t is null, ['the previous advice', '`previous_t`'], null),
            case
                when lowest_index is null then ['an index with estimates', '`indices`']
                when rule != 'chr' and r is null
                    then ['an index above zero in ' || earlier_years, 'another `index`']
            end,
            if(
                rule != 'rb' and lbar_mm is null,
                ['a mean length', '`lengths`, and `lc_mm` under `stocks`'], null
            ),
            if(
                rule != 'rb' and coalesce(reference_length_mm, linf_mm) is null,
                ['a reference length', '`reference_length_mm`, or `linf_mm` under `stocks`'], null
            ),
            if(rule = 'rfb' and k is null, ['the growth coefficient', '`k` under `stocks`'], null),
            if(rule = 'chr' and f * lowest_index is not null and harvest_rate is null, [
                'a year with a complete catch, an index, and a mean length above '
                || {{ plain('reference_mm') }} || ' mm',
                'another `rule`'
            ], null)
        ] as needs
    from entries
    left join indices using (stock_name, used_index)
    left join lengths using (stock_name, advice_name)
    left join harvest_rates using (stock_name, advice_name)
)

select
    stock_name,
    advice_name,
    used_index as index_name,
    if(rule = 'rb', null, length_source) as source,
    if(rule = 'rb', null, length_region) as region,
    index_year as last_data_year,
    if(rule = 'rfb', least(index_year, length_year), index_year) as oldest_input_year,
    uncapped_t,
    advice_t,
    needs,
    concat_ws(
        ' x ',
        if(
            rule = 'chr',
            format(
                'Index {} ({}, in {}) x harvest rate {} '
                || '(catch over index, in {} with a mean length above {} mm)',
                {{ plain('last_index') }}, qualifier, index_year, {{ plain('harvest_rate') }},
                n_harvest_years || if(n_harvest_years = 1, ' year', ' years'),
                {{ plain('reference_mm') }}
            ),
            format(
                'Previous advice {} t x index ratio {:.3f} ({}: {})',
                {{ plain('previous_t') }}, r, qualifier, r_years
            )
        ),
        if(rule = 'rfb', format(
            'length ratio {:.3f} ({} mm in {} over {} mm)',
            f, {{ plain('lbar_mm') }}, length_year, {{ plain('reference_mm') }}
        ), null),
        format(
            'safeguard {:.3g} (index {}, trigger {})',
            b, {{ plain('last_index') }}, {{ plain('used_trigger') }}
        ),
        format('precaution {:g} = {}', multiplier::double, {{ tonnes('uncapped_t') }})
    ) || case
        when advice_t > uncapped_t then ', held to a cut of 30%: ' || {{ tonnes('advice_t') }}
        when advice_t < uncapped_t then ', held to a rise of 20%: ' || {{ tonnes('advice_t') }}
        when uncapped_t not between 0.7 * previous_t and 1.2 * previous_t
            then ', with no limit on the change, since the index is below its trigger'
        else ''
    end || '.' as working
from factors
