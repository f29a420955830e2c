-- The rules that find an overfishing limit, and then stay below it by its uncertainty.
{% set least_sigma = 0.36 %}

with entries as (
    select * from {{ ref('int_advice_entries') }}
),

modelled as (
    select
        stock_name,
        advice_name,
        year as last_data_year,
        ofl_t,
        ofl_log_sd,
        case
            when model.stock_name is null then ['a production model', '`production`']
            when ofl_t is null then ['a result of the production model', 'what its own doubt asks']
        end as need,
        format('Fmsy x the biomass of {} in the production model', ofl_year) as origin
    from entries
    left join {{ ref('production_status') }} as model using (stock_name)
    where rule = 'p_star'
),

asked as (
    select
        stock_name,
        advice_name,
        species,
        {{ setting('assessment.fmsy_proxy', 'varchar') }} as proxy
    from entries
    where rule = 'survey_biomass'
),

totals as (
    select
        entries.stock_name,
        entries.advice_name,
        total.*
    from entries
    inner join {{ ref('survey_estimates') }} as total using (species)
    where rule = 'survey_biomass'
        and metric = 'biomass'
        and life_stage = 'exploited'
        and estimate is not null
        and total.source = coalesce(entries.source, total.source)
        and total.region = coalesce(entries.region, total.region)
    qualify row_number() over (
            partition by stock_name, advice_name
            order by
                (total.source, total.region) is not distinct from (
                    length_source, length_region
                ) desc,
                last_year desc, n_samples desc, total.source asc, total.region asc, period desc
        ) = 1
),

proxies as (
    select
        source,
        region,
        species,
        arg_max(fmsy, basis = 'actual') as fmsy
    from {{ ref('current_stock_status') }}
    group by all
),

surveyed as (
    select
        stock_name,
        advice_name,
        source,
        region,
        last_year as last_data_year,
        if(proxy = 'm', m, fmsy) as f,
        estimate / 1000 * f / (f + m) * (1 - exp(-f - m)) as ofl_t,
        sqrt(ln(1 + cv * cv)) as ofl_log_sd,
        case
            when estimate is null
                then [
                        'a survey''s total weight of the fish large enough to catch',
                        '`strata` with areas, weights, and `lc_mm` under `stocks`'
                    ]
            when m is null then ['natural mortality', '`m` under `stocks`']
            when f is null then ['a sustainable rate of fishing', 'a life history under `stocks`']
        end as need,
        format(
            '{} of fish large enough to catch ({}, {}) x {:.3g} '
            || '(the share taken at F {:.3g} and M {:.3g})',
            {{ tonnes('estimate / 1000') }}, concat_ws(', ', source, nullif(region, 'all')),
            period || if(status = 'partial_area', ', in only part of its area', ''),
            f / (f + m) * (1 - exp(-f - m)), f, m
        ) as origin
    from asked
    left join totals using (stock_name, advice_name, species)
    left join {{ ref('stock_parameters') }} using (source, region, species)
    left join proxies using (source, region, species)
),

limits as (
    select * from modelled
    union all by name
    select * exclude (f) from surveyed
),

buffered as (
    select
        limits.*,
        p_star,
        coalesce(sigma, greatest(ofl_log_sd, {{ least_sigma }})) as used_sigma,
        exp(used_sigma * p_star_z) as buffer,
        ofl_t * buffer as advice_t
    from limits
    inner join entries using (stock_name, advice_name)
)

select
    stock_name,
    advice_name,
    source,
    region,
    last_data_year,
    last_data_year as oldest_input_year,
    ofl_t,
    advice_t as uncapped_t,
    advice_t,
    [need] as needs,
    format(
        'The overfishing limit is {}, or {}; x buffer {:.3f} '
        || '(for a {:g}% chance of overfishing, at sigma {:.2f}) = {}.',
        origin, {{ tonnes('ofl_t') }}, buffer, 100 * p_star, used_sigma, {{ tonnes('advice_t') }}
    ) as working
from buffered
