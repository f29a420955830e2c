with found as (
    select * from {{ ref('int_data_warnings') }}
    {% for subject in ['column', 'catch', 'rate', 'result', 'combined', 'release'] %}
        union all by name
        select * from {{ ref('int_' ~ subject ~ '_warnings') }}
    {% endfor %}
)

select
    source,
    warning,
    coalesce(subject, source) as subject,
    n_records::bigint as n_records,
    message
from found
order by all
