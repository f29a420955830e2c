with counted as (
    select
        file_id,
        sum(n_rows) filter (outcome = 'used') as n_used,
        sum(n_rows) filter (outcome = 'skipped') as n_skipped,
        sum(n_rows) filter (outcome = 'rejected') as n_rejected
    from {{ ref('int_outcomes') }}
    group by all
)

select
    source,
    role,
    file,
    rows_read::bigint as rows_read,
    coalesce(n_used, 0)::bigint as rows_used,
    (coalesce(n_skipped, 0) + rows_skipped)::bigint as rows_skipped,
    coalesce(n_rejected, 0)::bigint as rows_rejected,
    sha256,
    rows_excluded
from {{ ref('landed_files') }}
left join counted using (file_id)
order by source, role, file_order
