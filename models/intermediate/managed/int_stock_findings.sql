-- `concern` is how bad times how sure. How bad is limit / (limit + value), which is a half at the
-- limit. A sample of `half_sure_fish` is half as sure as a very large one, and doubts lower that.
{% set half_sure_fish = 100 %}

with rules as (
    select
        {{ setting('assessment.overfished_spr', 'double') }} as spr_limit,
        {{ setting('assessment.min_fish', 'integer') }} as min_fish
),

stocks as (
    select * from {{ ref('int_summary_stocks') }}
),

modelled as (
    select
        stock_name,
        'production_model' as basis,
        status,
        year,
        b_over_bmsy,
        f_over_fmsy,
        b_over_bmsy < model.msst_over_bmsy
        or f_over_fmsy > model.overfishing_threshold as looks_bad,
        greatest(
            p_below_msst * model.msst_over_bmsy / (model.msst_over_bmsy + b_over_bmsy),
            p_above_f_limit * f_over_fmsy / (model.overfishing_threshold + f_over_fmsy)
        ) as concern,
        format(
            'in {} the stock was at {} of its target size{}, '
            || 'and fishing at {} of the sustainable rate',
            year, {{ percent('b_over_bmsy') }},
            if(
                b_over_bmsy < 1,
                ' (the minimum is ' || {{ percent('model.msst_over_bmsy') }} || ')',
                ''
            ),
            {{ percent('f_over_fmsy') }}
        ) || case
            when status != 'uncertain' then ''
            when crossing_refit is not null
                then '; but ' || crossing_refit
            when abs(p_below_msst - 0.5) < abs(p_above_f_limit - 0.5)
                then '; the chance that it is overfished is ' || {{ percent('p_below_msst') }}
            else '; the chance of overfishing is ' || {{ percent('p_above_f_limit') }}
        end as finding
    from stocks
    inner join {{ ref('production_status') }} as model using (stock_name)
    where status is not null
),

placed as (
    select
        stock_name,
        spawning.*,
        rules.*,
        coalesce(reach_adults and (source, region) = (length_source, length_region), false)
            as reaches_adults,
        spr < spr_limit as looks_bad,
        coalesce(n_effective_fish, n_fish, {{ half_sure_fish }}) as n_counted,
        {{ plain('round(n_fish)') }} as n_written,
        concat_ws(
            ', ',
            source,
            nullif(region, 'all'),
            {{ year_span('spawning.first_year', 'spawning.last_year') }}
        ) as place,
        format(
            'the {} of {} fish ({})',
            if(basis = 'mean_length', 'sizes', 'ages'),
            coalesce(n_written, 'the'),
            place
        ) as sample
    from stocks
    inner join {{ ref('int_spawning_results') }} as spawning using (species)
    cross join rules
    where case
            when not is_managed then spawning.is_simulated = stocks.is_simulated
            when basis = 'mean_length' then (source, region) = (length_source, length_region)
            else source = coalesce(typed_source, source) and region = coalesce(typed_region, region)
                and spawning.is_simulated <= stocks.is_simulated
        end
),

sampled as (
    select
        stock_name,
        basis,
        lc_basis,
        source,
        region,
        place_rank,
        n_fish,
        last_year as year,
        case
            when spr is null or has_few_fish then 'too_little_data'
            when is_firmly_high then 'within_limits'
            when looks_bad and not reaches_adults then 'few_large_fish'
            when is_firmly_low then 'overfishing'
            else 'uncertain'
        end as status,
        {% for name in ['spr', 'f_over_fmsy', 'looks_bad'] %}
            if(status = 'too_little_data', null, placed.{{ name }}) as {{ name }},
        {% endfor %}
        if(status = 'too_little_data', 0.01, spr_limit / (spr_limit + placed.spr))
        * n_counted / (n_counted + {{ half_sure_fish }})
        * case
            when is_firmly_low then 1
            when spr_greatest < spr_limit then 0.8
            else 0.1 + 0.5 * coalesce(p_overfished, 0.5)
        end
        * if(status = 'few_large_fish' and (is_spr_implausible or is_z_lower_elsewhere), 0.4, 1)
        * if(is_life_history_guessed, 0.5, 1) * if(is_outdated, 0.5, 1) as concern,
        case
            when failure in ('no_life_history', 'incomplete_life_history')
                then 'too little is known of its life history to judge ' || sample
            when has_few_fish and n_fish >= min_fish
                then format(
                        'a handful of the {} fish measured ({}) carry most of the weight',
                        n_written,
                        place
                    )
            when has_few_fish
                then format(
                        'only {} fish {} {} ({})', n_written, if(round(n_fish) = 1, 'was', 'were'),
                        if(basis = 'mean_length', 'measured', 'aged'), place
                    )
            when placed.spr is null then sample || ' do not fit its growth and natural mortality'
            else format(
                    '{} put spawning at {} of the unfished level (the limit is {})',
                    sample, {{ percent('placed.spr') }}, {{ percent('spr_limit') }}
                ) || case
                    when status = 'few_large_fish' and is_z_lower_elsewhere
                        then ', but older fish are found elsewhere'
                    when status = 'few_large_fish' and is_spr_implausible
                        then ', so low that the samples probably miss the adults'
                    when status = 'few_large_fish'
                        then ', but the adults may live beyond these samples'
                    when status != 'uncertain' then ''
                    when spr_least < spr_limit and spr_greatest >= spr_limit
                        then format(
                                ', but it could be {} to {}',
                                {{ percent('spr_least') }},
                                {{ percent('spr_greatest') }}
                            )
                    else ', but the inputs are in doubt'
                end
        end as finding,
        format(
            'However, {} suggest {} spawning ({}).',
            sample, if(placed.looks_bad, 'too little', 'enough'), {{ percent('placed.spr') }}
        ) as dissent
    from placed
)

select * from modelled
union all by name
select * from sampled
