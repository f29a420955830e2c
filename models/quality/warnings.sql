with found as (
    select * from {{ ref('int_file_warnings') }}
    union all by name
    select * from {{ ref('int_sample_warnings') }}
)

select
    source,
    warning,
    coalesce(subject, source) as subject,
    n_records::bigint as n_records,
    message
from found
order by all
