select
    files.source,
    files.role,
    files.file,
    outcomes.line,
    outcomes.reason,
    outcomes.record
from {{ ref('int_outcomes') }} as outcomes
inner join {{ ref('landed_files') }} as files using (file_id)
where outcomes.outcome = 'rejected'
order by all
