{{ config(materialized='ephemeral') }}

select
    source,
    sample_id,
    species_label,
    category
from {{ ref('base_reef__sightings') }}
where is_catch
