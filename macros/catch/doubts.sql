{# From a list of (status, condition, sentence), gravest first: the first status that holds,
   and the sentences of all that do. Each sentence is SQL. #}
{% macro status_and_caution(doubts) -%}
    case
    {%- for status, condition, _ in doubts %}
        when {{ condition }} then '{{ status }}'
    {%- endfor %}
        else 'ok'
    end as status,
    nullif(concat_ws(' '
    {%- for _, condition, sentence in doubts %},
        if({{ condition }}, {{ sentence }}, null)
    {%- endfor %}
    ), '') as caution
{%- endmacro %}

{# The flags of a row of `weighted_totals` that is joined to `int_mrip_coverage`. #}
{% macro recreational_flags(gaps) -%}
    100 * se / nullif(estimate, 0) as pse,
    coalesce(pse > {{ highest_pse() }}, false) as is_imprecise,
    len({{ gaps }}) > 0 as lacks_waves,
    cut_because is not null as is_cut_down
{%- endmacro %}

{# Doubts that a total leaves something out. #}
{% macro coverage_doubts(gaps) %}
    {% do return([
        ('missing_waves', 'lacks_waves', said('missing_waves', waves=waves_in_words(gaps))),
        ('cut_down', 'is_cut_down', said('cut_down', cut_because='cut_because')),
        ('missing_states', 'len(missing_states) > 0',
            said('missing_states', states="array_to_string(missing_states, ', ')")),
    ]) %}
{% endmacro %}

{# As in "1, 2", with the states if the others have those waves. #}
{% macro waves_in_words(gaps) -%}
    array_to_string(list_sort(list_distinct([gap.wave for gap in {{ gaps }}])), ', ')
    || if(
        list_bool_and([coalesce(gap.is_local, false) for gap in {{ gaps }}]),
        ' in ' || array_to_string(list_sort(list_distinct([gap.state for gap in {{ gaps }}])), ', '),
        ''
    )
{%- endmacro %}

{# Doubts about a total's standard error. #}
{% macro precision_doubts() %}
    {% set most_from_lonely_strata = 0.25 %}
    {% do return([
        ('no_design', 'estimate > 0 and not has_design', said('no_design')),
        ('lonely_strata', 'lonely_share > ' ~ most_from_lonely_strata, said('lonely_strata')),
        imprecise_doubt(),
    ]) %}
{% endmacro %}

{# NOAA does not support the use of an estimate with a higher PSE. #}
{% macro highest_pse() %}{% do return(50) %}{% endmacro %}

{% macro imprecise_doubt() %}
    {% do return(('imprecise', 'is_imprecise', said('imprecise', pse='round(pse)::integer'))) %}
{% endmacro %}
