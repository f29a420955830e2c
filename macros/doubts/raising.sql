{# The columns `code` and `figures` of a row that raises a doubt. A figure is a column's name,
   or a keyword with its SQL: doubt(code, 'n_fish', share='n_fish / n_caught'). #}
{% macro doubt(code) -%}
    '{{ code }}' as code, {{ figures_of(varargs, kwargs) }} as figures
{%- endmacro %}

{# A doubt that counts its records, as the figure `n`, and so is a row of `warnings` too. #}
{% macro warning(code, n) -%}
    ({{ n }})::bigint as n_records, {{ doubt(code, *varargs, n=n, **kwargs) }}
{%- endmacro %}

{# A doubt's finding and remedy as one text, for a column such as `caution`. Each keyword is the
   SQL of a figure, already in words. #}
{% macro said(code) -%}
    {{ 'replace(' * kwargs | length }}(select sentences from {{ ref('doubt_codes') }} where code = '{{ code }}')
    {%- for name, words in kwargs.items() %}, '{{ '{' ~ name ~ '}' }}', ({{ words }})::varchar){% endfor %}
{%- endmacro %}

{% macro figures_of(columns, named={}) -%}
    json_object(
    {%- for name in columns %}'{{ name }}', {{ name }}{{ ', ' if named or not loop.last }}{% endfor %}
    {%- for name, value in named.items() %}'{{ name }}', {{ value }}{{ ', ' if not loop.last }}{% endfor -%}
    )::varchar
{%- endmacro %}

{# The order of a sum moves its last digits, which must not tell two doubts apart. #}
{% macro without_noise(columns) %}
    {% set rounded = {} %}
    {% for name in columns %}
        {% do rounded.update({name: "if(typeof({0}) = 'DOUBLE', to_json(round(try_cast({0}::varchar as double), 9)), to_json({0}))".format(name)}) %}
    {% endfor %}
    {% do return(rounded) %}
{% endmacro %}

{# Raises each (code, condition, columns that are its figures...) on the `rows` that meet it. These
   have table_name, source, region, species, year and part. What holds for all of a year's species
   or parts, or in all years, is said once, with NULL for those. #}
{% macro flagged(rows, doubts) -%}
    {%- set place = 'table_name, source, region' %}
    {%- set scopes = {'year': 'year', 'part': 'year, part', 'cell': 'year, species'} %}
    from (
        with raised as (
            select
                {{ place }}, species, year, part,
                {%- for scope, keys in scopes.items() %}
                count(*) over (partition by {{ place }}, {{ keys }}) as n_{{ scope }},
                {%- endfor %}
                {%- for scope, keys in {'region': place, 'species': place ~ ', species'}.items() %}
                count(distinct year) over (partition by {{ keys }}) as n_{{ scope }}_years,
                {%- endfor %}
                unnest([one for one in [
                    {%- for one in doubts %}
                    if({{ one[1] }}, {'code': '{{ one[0] }}', 'figures': {{ figures_of([], without_noise(one[2:])) }} }, null),
                    {%- endfor %}
                ] if one is not null], recursive := true)
            from {{ rows }}
        ),

        filled as (
            select
                *,
                {%- for scope, keys in scopes.items() %}
                count(*) over (partition by {{ place }}, {{ keys }}, code, figures) = n_{{ scope }} as fills_{{ scope }},
                {%- endfor %}
                if(fills_year, n_year > n_cell, fills_part and n_part > 1) as spans_species
            from raised
        ),

        yearly as (
            select distinct
                {{ place }}, year, code, figures,
                if(spans_species, null, species) as species,
                if(
                    fills_year or fills_cell
                    and not bool_or(spans_species) over (partition by {{ place }}, year, species, code),
                    null, part
                ) as part,
                if(spans_species, n_region_years, n_species_years) as n_years,
                -- Years are alike if their figures in words are. Numbers are given as a range.
                [figure for figure in json_extract(figures, '$.*') if json_type(figure) in ('VARCHAR', 'NULL')] as words
            from filled
        ),

        folded as (
            select {{ place }}, species, part, code, if(is_always, null, year) as year, list(figures) as each_year
            from (
                select *, n_years > 1 and n_years = count(distinct year) over (
                    partition by {{ place }}, species, part, code, words
                ) as is_always
                from yearly
            )
            group by {{ place }}, species, part, code, words, if(is_always, null, year)
        )

        select
            {{ place }}, species, year, part, code,
            to_json(map_from_entries([
                (name, if(
                    json_type(each_year[1], name) in ('VARCHAR', 'NULL') or len(list_distinct(each_year)) = 1,
                    each_year[1] -> name,
                    to_json(list_sort([(one ->> name)::double for one in each_year]))
                ))
                for name in json_keys(each_year[1])
            ]))::varchar as figures
        from folded
    )
{%- endmacro %}
