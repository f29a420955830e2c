{{ config(materialized='ephemeral') }}

{% set advice_doubts = {
    'advice_lacks_input': ('true', ['working', 'lacking_keys']),
    'rules_disagree': ('is_given and share < 0.5', ['share']),
    'rule_for_other_growth': (
        "(rule = 'rfb' and k >= 0.32 or rule = 'chr' and k not between 0.32 and 0.45)", ['rule', 'k', 'meant']
    ),
    'advice_from_old_data': (rests_on_old_data(), ['year', 'data_year']),
    'advice_from_few_fish': ("rule = 'rfb' and n < " ~ setting('assessment.min_fish', 'integer'), ['n']),
    'advice_skips_years': ("rule in ('rfb', 'rb') and n_index_years < 4", ['n_index_years']),
    'survey_taken_as_whole_stock': ("rule = 'survey_biomass'", []),
    'advice_does_not_rebuild': ("rule = 'p_star' and is_overfished", []),
} %}

with stocks as (
    select * from {{ ref('int_managed_stocks') }}
),

advice as (
    select
        advised.* replace (rtrim(lower(working[1]) || working[2:], '.') as working),
        -- Only the advice that the summary gives, or else the first, is plainly "the advice".
        row_number() over (partition by stock_name order by advised.status != 'ok', advice_order)
        = 1 as is_given,
        case
            when advice_name != rule then 'The advice ''' || advice_name || ''''
            when not is_given then 'The advice by the rule ' || rule
            else 'The advice'
        end as advice,
        min(advice_t) over (partition by stock_name) / nullif(advice_t, 0) as share,
        k,
        if(rule = 'rfb', 'under 0.32', 'from 0.32 to 0.45') as meant,
        (
            select arg_max_null(n_effective_fish, (basis = 'actual', lengths.year))
            from {{ ref('mean_length') }} as lengths
            where lengths.source = advised.source and lengths.region = advised.region
                and lengths.species = advised.species and lbar_mm is not null
        ) as n,
        (
            select len([one for one in list(years.year) if one > max(years.year) - 5])
            from {{ ref('int_stock_indices') }} as years
            where years.stock_name = advised.stock_name and years.index_name = advised.index_name
        ) as n_index_years,
        model.status = 'overfished' as is_overfished
    from {{ ref('catch_advice') }} as advised
    inner join stocks using (stock_name)
    left join {{ ref('production_status') }} as model using (stock_name)
),

-- The indices that the production model or a rule takes for biomass.
weighed as (
    select distinct
        stock_name,
        index_name,
        is_biomass,
        life_stage
    from {{ ref('int_stock_indices') }}
    where stock_name in (
            select stock_name from stocks
            where production is not null
        )
        or (stock_name, index_name) in (
            select
                stock_name,
                index_name
            from advice
            where index_name is not null
        )
),

catches as (
    select
        stock_name,
        count(*) filter (not is_complete) as n_incomplete,
        arg_max(year || ' (' || reason || ')', year) as latest,
        sum(dead_discards_t order by year)
        / nullif(sum(known_t order by year), 0) as discarded_share
    from {{ ref('stock_catch') }}
    group by all
),

fleets as (
    select
        stock_name,
        sum(released_number) / nullif(sum(released_number + landed_number), 0) as released_share,
        count(*) filter (status = 'overlap_unsure') as n_overlapping
    from {{ ref('stock_fleet_catch') }}
    group by all
),

assumed as (
    select
        stock_name,
        if(lacks_releases, 'lacks_releases', status) as assumption,
        count(distinct year) as n_years,
        max(year) as last_year,
        arg_max({{ fleet_name() }}, (year, source, region, sector)) as fleet
    from {{ ref('int_stock_removals') }}
    group by all
),

raised as (
    select
        stock_name,
        unnest(doubts, recursive := true)  -- noqa: AL03
    from stocks
    union all by name
    select stock_name, index_name as part, {{ doubt('stock_index_unused', name='index_name') }}
    from (
        select
            stock_name,
            unnest(index_names) as index_name
        from stocks
    )
    anti join {{ ref('int_stock_indices') }} using (stock_name, index_name)
    union all by name
    select stock_name, {{ doubt('indices_share_samples', one='index_name', other='series_name') }}
    from stocks
    inner join {{ ref('combined_series') }} using (species)
    where list_has_all(index_names, [index_name, series_name]) and status != 'left_out'
    union all by name
    select distinct stock_name, {{ doubt('stock_unjudged', reason='judged.reason') }}
    from stocks
    inner join {{ ref('current_stock_status') }} as judged using (species)
    where (judged.source, judged.region) = (length_source, length_region) and production is null
        and judged.status in ('no_life_history', 'incomplete_life_history')
    union all by name
    select stock_name, {{ doubt('stock_catch_incomplete', 'latest', n='n_incomplete') }}
    from catches inner join stocks using (stock_name)
    -- A production model names these years as it refuses them.
    where n_incomplete > 0 and production is null
    {% for assumption, code in {
        'negligible': 'small_fleets_taken_as_zero',
        'never_known': 'unknown_fleets_taken_as_zero',
        'lacks_releases': 'releases_unknown',
    }.items() %}
        union all by name
        select stock_name, {{ doubt(code, 'n_years', 'last_year', 'fleet') }}
        from assumed
        where assumption = '{{ assumption }}'
    {% endfor %}
    union all by name
    select stock_name, {{ doubt('stock_catch_overlaps') }}
    from fleets
    where n_overlapping > 0
    union all by name
    select stock_name, {{ doubt('releases_not_counted', share='released_share') }}
    from fleets inner join stocks using (stock_name)
    where release_mortality is null and released_share > 0.1
    union all by name
    select stock_name, {{ doubt('releases_weighed_as_kept', share='discarded_share') }}
    from catches inner join stocks using (stock_name)
    where released_weight_kg is null and discarded_share > 0.1
    union all by name
    select stock_name, index_name as part, {{ doubt('index_counts_fish', name='index_name') }}
    from weighed
    where not is_biomass
    union all by name
    select stock_name, index_name as part, {{ doubt('index_of_young_fish', name='index_name') }}
    from weighed
    where life_stage in ('juvenile', 'pre_exploited')
    {% for code, (condition, figures) in advice_doubts.items() %}
        union all by name
        select stock_name, advice_name as part, {{ doubt(code, 'advice', *figures) }}
        from advice
        where {{ condition }} and status {{ '!=' if code == 'advice_lacks_input' else '=' }} 'ok'
    {% endfor %}
)

select
    raised.*,
    species
from raised
inner join stocks using (stock_name)
