{{ config(materialized='fishhouse_view') }}

{% set makers = '(country|nation|ship|vessel|boat|platform)(_?(name|id|code|no|number))?' %}
-- A column with more values than this names the trips of a fishery, not the ships of a survey.
{% set most_makers = 40 %}

with named as (
    select distinct
        source,
        name
    from (
        select
            source,
            unnest(found_columns || other_column_names) as name
        from {{ ref('landed_files') }}
        where role in ('samples', 'covariates')
    )
    where regexp_full_match(name, '{{ makers }}')
),

made_by as (
    select
        source,
        sample_id,
        year,
        name,
        other_columns ->> name as label
    from {{ ref('samples') }}
    inner join named using (source)
    union all
    -- Anglers choose their gear for the fish, so there it is no part of the sampling.
    select
        source,
        sample_id,
        year,
        'gear' as name,
        gear as label
    from {{ ref('samples') }}
    where survey != 'creel'
),

makers as (
    select
        *,
        format('{} = ''{}''', name, replace(label, '''', '''''')) as picked_by
    from made_by
    where label is not null
    qualify count(distinct label) over (partition by source, name) between 2 and {{ most_makers }}
)

select
    source,
    sample_id,
    'year' as kind,
    {{ year_and_region() }} as part,
    year,
    'year = ' || year as picked_by
from {{ ref('samples') }}
union all
select
    source,
    sample_id,
    name as kind,
    name || ' ' || label as part,
    null as year,
    picked_by
from makers
union all
select
    source,
    sample_id,
    name || ' and year' as kind,
    name || ' ' || label || ' in ' || year as part,
    year,
    picked_by || ' and year = ' || year as picked_by
from makers
qualify min(year) over (partition by source) < max(year) over (partition by source)
