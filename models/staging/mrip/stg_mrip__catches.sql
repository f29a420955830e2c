{{ config(materialized='ephemeral') }}

select * exclude (file_id, line, is_catch, rejection, is_skipped)
from {{ ref('base_mrip__catches') }}
where is_catch
