{{ config(materialized='ephemeral') }}

select
    source,
    species_label
from {{ ref('base_rvc__codes') }}
inner join {{ ref('landed_files') }} using (file_id)
