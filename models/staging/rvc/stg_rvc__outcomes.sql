{{ config(materialized='ephemeral') }}

with visits as (
    select
        visits.file_id,
        visits.sample_id,
        visits.n_rows,
        coalesce(visits.rejection, stations.rejection) as rejection
    from {{ ref('base_rvc__visits') }} as visits
    inner join {{ ref('landed_files') }} using (file_id)
    left join {{ ref('base_rvc__stations') }} as stations using (source, sample_id)
),

bad_stations as (
    select
        file_id,
        sample_id,
        min(rejection) as rejection
    from visits
    where rejection is not null
    group by all
),

bad_fish as (
    select * from {{ ref('base_rvc__sightings') }}
    where is_unreadable or has_station and (rejection is not null or is_skipped)
),

rejected as (
    select
        headings.file_id,
        lines.line,
        bad_stations.rejection
    from {{ raw_table('rvc', 'samples__headings') }} as headings
    inner join bad_stations
        on headings.file_id = bad_stations.file_id
            and {{ rvc_sample_id() }} is not distinct from bad_stations.sample_id
    inner join {{ raw_table('rvc', 'samples__lines') }} as lines
        on headings.file_id = lines.file_id and headings.heading_line = lines.heading_line
    where headings.fault is null
    union all
    select
        file_id,
        line,
        rejection
    from bad_fish
),

-- A good station's rows are used, less those of its fish that are not.
counted as (
    select
        file_id,
        n_rows,
        'used' as outcome
    from visits
    where rejection is null
    union all
    select
        file_id,
        -1 as n_rows,
        'used' as outcome
    from bad_fish
    where not is_unreadable
    union all
    select
        file_id,
        1 as n_rows,
        'skipped' as outcome
    from bad_fish
    where rejection is null
)

select * from counted
union all by name
(
    {{ rejected_outcomes('rejected', 'rvc', 'samples') }}
    union all
    {{ outcomes_of_roles('rvc', ['strata', 'species']) }}
)
