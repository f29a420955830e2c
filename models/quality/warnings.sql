with found as (
    select * from {{ ref('int_file_warnings') }}
    union all by name
    select * from {{ ref('int_sample_warnings') }}
    union all by name
    select * from {{ ref('int_catch_warnings') }}
    union all by name
    select * from {{ ref('int_result_warnings') }}
    union all by name
    select
        'releases' as source,
        'unusable_release' as warning,
        release_name as subject,
        1 as n_records,
        'The release ''' || release_name || ''' is left out. ' || reason as message
    from {{ ref('releases') }}
    where status != 'ok'
)

select
    source,
    warning,
    coalesce(subject, source) as subject,
    n_records::bigint as n_records,
    message
from found
order by all
