{{ config(materialized='ephemeral') }}

-- Rows add up, so downloads that overlap would count the same fish twice.
with overlapping as (
    select
        source,
        sample_id,
        species_label,
        diver,
        file_id,
        file_order,
        sum(hash(length_cm, number)) as content
    from {{ ref('base_rvc__fish') }}
    inner join {{ ref('landed_files') }} using (file_id)
    inner join {{ ref('base_rvc__stations') }} using (source, sample_id)
    where n_files > 1
    group by all
),

repeats as (
    select
        file_id,
        sample_id,
        species_label,
        diver,
        count(distinct content) over same_fish > 1 as is_conflict,
        file_order > min(file_order) over same_fish as is_repeat
    from overlapping
    window same_fish as (partition by source, sample_id, species_label, diver)
)

select
    fish.* exclude (rejection),
    files.source,
    stations.n_divers,
    stations.sample_id is not null and stations.rejection is null as has_station,
    coalesce(
        fish.rejection,
        if(is_conflict, 'another file gives other counts of this species at this station', null)
    ) as rejection,
    coalesce(is_repeat and not is_conflict, false) as is_skipped
from {{ ref('base_rvc__fish') }} as fish
inner join {{ ref('landed_files') }} as files using (file_id)
left join {{ ref('base_rvc__stations') }} as stations
    on files.source = stations.source and fish.sample_id = stations.sample_id
left join repeats
    on fish.file_id = repeats.file_id
        and fish.sample_id = repeats.sample_id
        and fish.species_label = repeats.species_label
        and fish.diver is not distinct from repeats.diver
