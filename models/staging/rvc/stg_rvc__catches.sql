{{ config(materialized='ephemeral') }}

-- A diver who lists no such fish saw none, so counts are averaged over all the station's divers.
select
    source,
    sample_id,
    species_label,
    if(rejection is null, number / if(diver is null, 1, n_divers), null) as number
from {{ ref('base_rvc__sightings') }}
where has_station and not is_skipped and species_label is not null
