{{ config(materialized='ephemeral') }}

-- One row per species and trip of its fishery that named a catch only by its family or genus.
-- Unidentified snappers may include the snapper in question, so such a trip tells nothing of it.

with vague_catches as (
    select
        source,
        sample_id,
        region,
        year,
        coalesce(gear, 'unknown') as gear,
        coalesce(zone, 'unknown') as zone,
        family,
        case when taxon_rank = 'genus' then split_part(species, ' ', 1) end as genus
    from {{ ref('catches') }}
    inner join {{ ref('species') }} using (species)
    inner join {{ ref('samples') }} using (source, sample_id)
    where survey = 'creel' and taxon_rank in ('family', 'genus')
)

select distinct
    source,
    sample_id,
    region,
    year,
    species
from {{ ref('species_fisheries') }}
inner join {{ ref('species') }} using (species)
inner join vague_catches using (source, region, gear, zone, family)
where is_directed and (genus is null or genus = split_part(species, ' ', 1))
