{{ config(materialized='ephemeral') }}

with files as (
    select * from {{ ref('landed_files') }}
)

select
    source,
    'same_file_twice' as warning,
    role || ': ' || file as subject,
    rows_read as n_records,
    format('{} is a copy of {}, so it was left out.', file, duplicate_of) as message
from files
where duplicate_of is not null
union all
select
    source,
    'reading' as warning,
    role || ': ' || file as subject,
    rows_read as n_records,
    file || ': ' || array_to_string(notes, ' ') as message
from files
where len(notes) > 0
union all
select
    source,
    doubt.warning,
    role || ': ' || file as subject,
    doubt.n_records,
    file || ': ' || doubt.message as message
from (
    select
        *,
        unnest(warnings) as doubt
    from files
)
union all
select
    source,
    'empty_file' as warning,
    role || ': ' || file as subject,
    0 as n_records,
    file || ' has a header and no rows.' as message
from files
where rows_read = 0
