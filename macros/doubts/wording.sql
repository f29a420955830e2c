{# The rows of `doubts` for some subjects. A model upstream of that table gets its doubts here.
   In a doubt about a stock or an index, the figure `name` is an index, and gets its plain name. #}
{% macro doubts_of(subjects, severities=none) -%}
    {%- set raised %}(
        select raised.* replace (
            if(qualifier is null, figures, json_merge_patch(figures, {{ figures_of([], {'name': 'qualifier'}) }})::varchar) as figures
        )
        from (
            {%- for subject in subjects if is_needed('int_' ~ subject ~ '_doubts') %}
            {{ 'union all by name' if not loop.first }} select * from {{ ref('int_' ~ subject ~ '_doubts') }}
            {%- endfor %}
            union all by name select null::varchar as stock_name, null::varchar as index_name where false
        ) as raised
        left join {{ ref('int_index_titles') }} as titles
            on titles.index_name = if(coalesce(stock_name, raised.index_name) is null, null, figures ->> 'name')
        {%- if severities %}
        where code in (select code from {{ ref('doubt_codes') }} where severity in {{ severities }})
        {%- endif %}
    ){% endset %}
    from ({{ worded_doubts(raised, ref('doubt_codes')) }})
{%- endmacro %}

{# The `raised` rows as `doubts` has them, given the table `doubt_codes`. #}
{% macro worded_doubts(raised, codes) -%}
    with given as materialized (
        select
            {%- for name in ['table_name', 'source', 'region', 'species', 'index_name', 'stock_name', 'part'] %}
            null::varchar as {{ name }},
            {%- endfor %}
            null::integer as year,
            null::bigint as n_records
        where false
        union all by name
        select * from {{ raised }}
    ),

    sentences as (
        select
            code,
            figures,
            coalesce(gravity, error('No doubts.toml declares the code ' || code)) as gravity,
            table_name,
            severity,
            {{ filled_in('codes.finding') }} as finding,
            {{ filled_in('codes.remedy') }} as remedy
        from (select distinct code, figures from given)
        left join {{ codes }} as codes using (code)
    ),

    worded as (
        select distinct
            gravity,
            coalesce(given.table_name, sentences.table_name) as table_name,
            source, region, species, year::integer as year, index_name, stock_name, part,
            code, severity, finding, remedy, n_records::bigint as n_records
        from given
        inner join sentences using (code, figures)
    )

    select row_number() over (order by worded)::integer as doubt_order, * exclude (gravity)
    from worded
    order by doubt_order
{%- endmacro %}

{# A sentence of `doubt_codes`, filled in from the row's `figures`. A sorted list gives its range. #}
{% macro filled_in(pieces) -%}
    array_to_string([
        piece.words || case
            when piece.figure is null then ''
            when not json_exists(figures, piece.figure)
                then error('The doubt ' || code || ' is raised without its figure ' || piece.figure)
            when (figures ->> piece.figure) is null then 'unknown'
            when json_type(figures, piece.figure) = 'ARRAY' then concat_ws(
                ' to ',
                nullif({{ end_of_range(0) }}, {{ end_of_range(-1) }}),
                {{ end_of_range(-1) }}
            ) || regexp_replace(coalesce(piece.form, ''), '^{.*}', '')
            when piece.form is null then figures ->> piece.figure
            when piece.if_one is not null and round((figures ->> piece.figure)::double) = 1
                then piece.if_one
            else format(piece.form, piece.scale * (figures ->> piece.figure)::double)
        end
        for piece in {{ pieces }}
    ], '')
{%- endmacro %}

{% macro end_of_range(position) -%}
    format(
        regexp_extract(coalesce(piece.form, '{:g}'), '^{.*}'),
        piece.scale * (figures -> piece.figure ->> {{ position }})::double
    )
{%- endmacro %}
