{% set key = ['source', 'region', 'species', 'year'] %}

with trips as (
    select
        source,
        sample_id,
        region,
        year,
        effort,
        coalesce(gear, 'unknown') as gear,
        coalesce(zone, 'unknown') as zone
    from {{ ref('samples') }}
    where survey = 'creel'
),

fisheries as (
    select
        fisheries.*,
        taxa.family,
        string_agg(zone, ', ' order by zone) over (partition by source, region, species) as zones
    from {{ ref('species_fisheries') }} as fisheries
    inner join {{ ref('species') }} as taxa using (species)
    where is_directed and (taxa.taxon_rank = 'species' or not taxa.is_matched)
),

-- Unidentified snappers may include the snapper in question, so such a trip tells nothing of it.
vague_trips as (
    select distinct
        source,
        sample_id,
        region,
        year,
        fisheries.species
    from {{ ref('catches') }}
    inner join {{ ref('species') }} as taxa using (species)
    inner join trips using (source, sample_id)
    inner join fisheries using (source, region, gear, zone, family)
    where
        taxa.taxon_rank = 'family'
        or (
            taxa.taxon_rank = 'genus'
            and split_part(taxa.species, ' ', 1) = split_part(fisheries.species, ' ', 1)
        )
),

vague_counts as (
    select
        {{ key | join(', ') }},
        count(*) as n_vague
    from vague_trips
    group by all
),

trip_counts as (
    select
        source,
        region,
        year,
        gear,
        zone,
        count(*) as n_trips
    from trips
    group by all
),

cells as (
    select
        {{ key | join(', ') }},
        gear,
        zones,
        is_simulated,
        cast(coalesce(n_vague, 0) as integer) as n_family_only_trips,
        sum(n_trips) - coalesce(any_value(n_vague), 0) as n_sampled
    from fisheries
    inner join trip_counts using (source, region, gear, zone)
    left join vague_counts using ({{ key | join(', ') }})
    group by all
),

rates as (
    select
        {{ key | join(', ') }},
        number / effort as rate,
        number_kept / effort as kept_rate,
        number > 0 as is_positive
    from {{ ref('catches') }}
    inner join trips using (source, sample_id)
    semi join fisheries using (source, region, species, gear, zone)
    anti join vague_trips using (source, sample_id, species)
),

means as (
    {{ mean_catch_rates('rates', 'cells', key) }}
),

judged as (
    select
        *,
        n_samples > 0
        and source in (select source from {{ ref('catches') }} where number_kept is not null)
            as has_kept
    from means
)

select
    {{ key | join(', ') }},
    gear,
    zones,
    n_samples,
    n_positive,
    n_unknown,
    n_family_only_trips,
    case when n_samples > 0 then cpue end as cpue,
    se,
    case when has_kept then cpue_kept end as cpue_kept,
    case when has_kept then se_kept end as se_kept,
    case when has_kept then 1 / (4 * nullif(cpue_kept, 0)) end as hours_to_land_one,
    case
        when cpue is null or n_samples = 0 then 'no_counts'
        when not has_kept or cpue_kept is null then 'kept_not_recorded'
        when cpue_kept = 0 then 'none_landed'
        when se is null then 'one_unit'
        else 'ok'
    end as status,
    is_simulated
from judged
