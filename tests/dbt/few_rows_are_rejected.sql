with shares as (
    select
        source,
        role,
        max_rejected_share,
        sum(rows_read) as n_read,
        sum(rows_rejected) as n_rejected
    from {{ ref('record_flow') }}
    inner join {{ ref('sources') }} using (source)
    group by all
    having n_rejected > max_rejected_share * n_read
),

examples as (
    select
        source,
        role,
        min(format('{}, line {}: {}', file, line, reason), 5) as lines
    from {{ ref('rejected_records') }}
    group by all
)

select
    format(
        'Source {} has {} of its {} {} rows rejected ({:.1f}%), above its max_rejected_share of {}.'
        || ' Mend them, or raise that key and see the table rejected_records. For example:{}',
        source, n_rejected, n_read, role, 100 * n_rejected / n_read, max_rejected_share,
        chr(10) || '  ' || array_to_string(lines, chr(10) || '  ')
    ) as message
from shares
inner join examples using (source, role)
