{{ config(materialized='ephemeral') }}

select * exclude (file_id, line, is_catch, rejection, is_skipped)
from {{ ref('base_everglades_creel__catches') }}
where is_catch
