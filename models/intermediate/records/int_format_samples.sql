-- A format fills the core columns that it knows of. A file's own column of a core name fills the
-- rest, and one that is given under `columns` overrules the format.
with named as (
    select
        source,
        name,
        count_if(list_contains(mapped_columns, name)) = any_value(n_files) as is_mapped
    from (
        select
            *,
            unnest(other_column_names) as name,
            count(*) over (partition by source, role) as n_files
        from {{ ref('landed_files') }}
        where role in ('samples', 'catches')
    )
    where name in {{ open_sample_columns() | list }}
    group by source, role, name
),

sources as (
    select
        source,
        list(name) as own,
        list(name) filter (is_mapped) as mapped
    from named
    group by source
),

filled as (
    select
        * exclude (mapped, own) replace (
            {% for name in open_sample_columns() %}
                {% set value = as_sample_column(name, "(other_columns ->> '" ~ name ~ "')") %}
                case
                    when own is null or not list_contains(own, '{{ name }}') then {{ name }}
                    {% if name in ['date', 'year', 'month'] %}
                        when list_contains(mapped, '{{ name }}') or date is null
                            then coalesce({{ value }}, {{ name }})
                        else {{ name }}
                    {% else %}
                        when list_contains(mapped, '{{ name }}') then {{ value }}
                        else coalesce({{ name }}, {{ value }})
                    {% endif %}
                end as {{ name }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from {{ ref('int_given_samples') }}
    left join sources using (source)
)

select
    * replace (
        coalesce(year, year(date))::integer as year,
        coalesce(month, month(date))::integer as month
    )
from filled
