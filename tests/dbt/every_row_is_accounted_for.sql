select
    format(
        '{}: {} rows were read, but {} used, {} skipped and {} rejected. This is a bug.',
        file, rows_read, rows_used, rows_skipped, rows_rejected
    ) as message
from {{ ref('record_flow') }}
where rows_read != rows_used + rows_skipped + rows_rejected
