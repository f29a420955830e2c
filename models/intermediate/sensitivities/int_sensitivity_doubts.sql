{{ config(materialized='ephemeral') }}

select
    run_name as part,
    {{ doubt('run_changes_nothing', 'run_name') }}
from {{ ref('sensitivity_fits') }}
where run_name not in (
        select run_name from {{ ref('sensitivity_runs') }}
        where is_changed
    )
union all by name
select
    stock_name,
    species,
    run_name as part,
    {{ doubt('run_changes_status', 'run_name', status="replace(status, '_', ' ')") }}
from {{ ref('sensitivity_runs') }}
where quantity = 'status' and status != base_status
union all by name
select distinct
    index_name,
    stock_name,
    run_name as part,
    {{ doubt('run_blocked', 'run_name', 'blocked_because') }}
from {{ ref('sensitivity_runs') }}
where blocked_because is not null and is_changed
