{{ config(materialized='ephemeral') }}

select
    * exclude (n_divers, n_files, rejection),
    1 as effort
from {{ ref('base_rvc__stations') }}
where rejection is null
