with samples as (
    select
        samples.source,
        samples.sample_id,
        samples.psu_key,
        samples.psu_samples,
        strata.stratum_key
    from {{ ref('int_design_samples') }} as samples
    inner join {{ ref('int_design_strata') }} as strata using (frame_key, stratum)
    where strata.is_whole_survey
),

observations as (
    select
        samples.*,
        'richness' as measure,
        n_species as y
    from samples
    inner join {{ ref('sample_richness') }} using (source, sample_id)
),

cells as (
    select distinct
        measure,
        stratum_key
    from observations
),

means as (
    {{ stratum_means('observations', 'cells', ['measure']) }}
),

seen as (
    select
        stratum_key,
        count(distinct species) as n_species
    from {{ ref('catches') }}
    inner join samples using (source, sample_id)
    inner join {{ ref('species') }} using (species)
    where taxon_rank = 'species'
    group by all
)

select
    source,
    region,
    period,
    stratum,
    year,
    means.n_samples,
    cast(coalesce(seen.n_species, 0) as integer) as n_species,
    means.mean as mean_species,
    sqrt(means.variance) as se,
    is_simulated
from means
inner join {{ ref('int_design_strata') }} using (stratum_key)
left join seen using (stratum_key)
