{{ config(materialized='ephemeral') }}

with used as (
    select
        file_id,
        line,
        sample_id,
        species_label,
        subsample,
        null as length_mm
    from {{ ref('base_tables__catches') }}
    where is_catch and rejection is null
    union all
    select
        file_id,
        line,
        sample_id,
        species_label,
        subsample,
        length_mm
    from {{ ref('base_tables__lengths') }}
    where rejection is null and not is_skipped
),

files as (
    select * from {{ ref('landed_files') }}
    where format = 'tables' and role in ('catches', 'lengths') and repeats is distinct from 'add'
    qualify count(*) over (partition by source, role) > 1
),

-- The columns of one table are meant to add up, unless two mappings read one line alike.
added as (
    select
        source,
        role,
        format('{} in {} ({} and {})', species_label, sample_id, min(file), max(file)) as example
    from used
    inner join files using (file_id)
    group by source, role, sample_id, species_label, subsample, length_mm
    having min(place) != max(place) or count(distinct row(line, mapping)) < count(*)
),

dated as (
    {% for role in ['catches', 'lengths', 'specimens'] %}
        select
            source,
            sample_id,
            {{ to_integer('year') }} as row_year
        from {{ landed('tables', role) }}
        where row_year between 1800 and 2199 and fault is null
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

samples as (
    select distinct
        source,
        sample_id,
        coalesce(year, year(date)) as survey_year,
        coalesce(year(date), year) as date_year
    from {{ ref('base_tables__samples') }}
    where rejection is null
),

amounts as (
    select
        *,
        coalesce({{ to_number('number') }}, {{ to_number('weight_kg') }}) as amount
    from {{ landed('tables', 'catches') }}
    where fault is null
),

sums as (
    {{ sums_of_others('amounts', ['sample_id'], ['species', 'sex', 'size_class', 'subsample']) }}
),

totals as (
    select
        sums.*,
        source,
        false as is_skipped
    from sums
    inner join {{ ref('landed_files') }} using (file_id)
)

{{ sum_warnings('totals', 'catches') }}
union all by name
select
    source,
    count(*) as n_records,
    if(role = 'catches', 'catch_in_two_files', 'lengths_in_two_files') as code,
    {{ figures_of([], {'n': 'count(*)', 'example': 'min(example)'}) }} as figures
from added
group by source, role
union all by name
select
    source,
    {{ warning(
        'fish_of_another_year', 'count(*)',
        example="min(format('{} for sample {} of {}', row_year, sample_id, survey_year))"
    ) }}
from dated
inner join samples using (source, sample_id)
where row_year not in (survey_year, date_year)
group by source
union all by name
select
    source,
    field as part,
    {{ warning('codes_unused', 'count(*)', 'field') }}
from (select unnest(codes, recursive := true) from {{ ref('settings_sources') }})
inner join {{ ref('stg_sources') }} as given using (source)
anti join {{ ref('landed_files') }} as files
    on given.source = files.source and list_contains(found_columns, field)
where format = 'tables'
group by source, field
