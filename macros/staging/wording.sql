{# A ratio, given as its log, as in "2.2 times", "1,000 times" or "1/60 of". #}
{% macro times_in_words(log_ratio) -%}
    case
        when {{ log_ratio }} > ln(10) then format('{:,.0f} times', exp({{ log_ratio }}))
        when {{ log_ratio }} > -ln(5) then format('{:.2g} times', exp({{ log_ratio }}))
        else format('1/{:,.0f} of', exp(-({{ log_ratio }})))
    end
{%- endmacro %}

{# A row of `samples` as "2020", or "2020 (North)" where the source has regions. #}
{% macro year_and_region() -%}
    year || if(region = 'all', '', ' (' || region || ')')
{%- endmacro %}

{# GADUS MORHUA, Gadus Morhua and gadus morhua as Gadus morhua. A phrase stays as it is. #}
{% macro with_usual_capitals(name) -%}
    if(
        regexp_full_match(lower({{ name }}), '[a-z]+( spp?\.?|( [a-z]{4,}){0,2})')
        and lower({{ name }}) not like '% species',
        upper({{ name }}[1]) || lower({{ name }}[2:]),
        {{ name }}
    )
{%- endmacro %}

{# A row's source, region and sector, as in "dealers North trawl". #}
{% macro fleet_name() -%}
    concat_ws(' ', source, nullif(region, 'all'), nullif(sector, 'all'))
{%- endmacro %}

{# A `status` as a clause for any reader. #}
{% macro status_in_words() -%}
    case status
        when 'lbar_not_above_lc' then 'their mean is not above the length at first capture'
        when 'lbar_too_high' then 'their mean is too great for the growth curve'
        when 'lengths_above_linf' then 'many fish are longer than the growth curve allows'
        when 'no_positives' then 'nothing was caught'
        when 'all_positive' then 'every sample has a catch'
        when 'not_estimable' then 'its effect cannot be told from others'
        when 'separated' then 'the terms predict the catches perfectly'
        when 'bridged' then 'it is filled in between sampled years'
        when 'subset_failed' then 'its samples could not be chosen'
        else replace(status, '_', ' ')
    end
{%- endmacro %}
