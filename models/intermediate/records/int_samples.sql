{{ config(materialized='fishhouse_view') }}

-- Covariates fill what a sample lacks. Its own value comes first, and then the earlier table's.
with joined as (
    select
        source,
        sample_id,
        list_reduce(  -- noqa: PRS
            list(covariates order by mapping_order desc),
            lambda later, earlier: json_merge_patch(later, earlier)
        ) as covariates
    from {{ ref('int_sample_covariates') }}
    where covariates is not null
    group by all
),

given as (
    select
        *,
        json_extract_string(covariates, {{ open_sample_columns() | list }}) as joined_values
    from {{ ref('int_format_samples') }}
    left join joined using (source, sample_id)
)

select
    * exclude (covariates, joined_values) replace (
        {% for name in open_sample_columns() %}
            coalesce(
                {{ name }}, {{ as_sample_column(name, 'joined_values[' ~ loop.index ~ ']') }}
            ) as {{ name }},
        {% endfor %}
        if(
            covariates is null,
            other_columns,
            json_merge_patch(covariates, coalesce(other_columns, '{}'))
        ) as other_columns
    )
from given
