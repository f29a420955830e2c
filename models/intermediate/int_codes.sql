with own as (
    select unnest(codes, recursive := true) from {{ ref('workspace_settings') }}
),

candidates as (
    select
        *,
        1 as precedence
    from own
    union all by name
    select
        sources.source,
        codes.field,
        codes.code,
        codes.label,
        2 as precedence
    from {{ ref('codes') }} as codes
    inner join {{ ref('sources') }} as sources using (format)
)

select * exclude (precedence)
from candidates
qualify row_number() over (partition by source, field, lower(code) order by precedence, code) = 1
