{# Adds `is_skipped` to checked rows that should be unique by `key`. Exact repeats are skipped,
   and rows that disagree in `values` are all rejected, since none can be preferred. #}
{% macro settle_duplicates(checked, key, values, noun) -%}
    select
        * replace (
            coalesce(
                rejection,
                case
                    when count(distinct row({{ values | join(', ') }}, rejection)) over same_key > 1
                        then 'this {{ noun }} is given more than once, with different values'
                            || coalesce(', and another row of it was rejected: ' || min(rejection) over same_key, '')
                end
            ) as rejection
        ),
        row_number() over (same_key order by file_order, line) > 1 as is_skipped
    from {{ checked }}
    window same_key as (partition by source, {{ key | join(', ') }})
{%- endmacro %}

{# For each key, those of its rows' other columns that have one value in all of them.
   Comparing column by column is slow, so it is done only where the rows are not all alike. #}
{% macro agreed_other_columns(rows, key) -%}
    with spellings as (
        select *, count(*) over (partition by {{ key }}) = 1 as is_alike
        from (select distinct {{ key }}, other_columns from {{ rows }} where other_columns is not null)
    )

    select {{ key }}, other_columns from spellings where is_alike
    union all
    select {{ key }}, to_json(map(list(name order by name), list(value order by name))) as other_columns
    from (
        select {{ key }}, entry.key as name, min(entry.value) as value
        from (
            select {{ key }}, unnest(map_entries(other_columns::map(varchar, varchar))) as entry
            from spellings
            where not is_alike
        )
        group by all
        having min(entry.value) = max(entry.value)
    )
    group by all
{%- endmacro %}
