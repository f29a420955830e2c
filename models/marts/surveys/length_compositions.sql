with fish as (
    select
        *,
        if(
            length_type = 'carapace',
            {{ setting('surveys.carapace_bin_mm', 'double') }},
            {{ setting('surveys.length_bin_mm', 'double') }}
        ) as bin_width_mm
    from {{ ref('int_measured_fish') }}
    inner join {{ ref('int_length_samples') }} using (source, sample_id)
),

bins as (
    select
        source,
        region,
        species,
        year,
        design,
        -- The nudge keeps a length on an edge, such as 0.3 in bins of 0.1, out of the bin below.
        round(floor(length_mm / bin_width_mm + 1e-9) * bin_width_mm, 6) as bin_mm,
        max(bin_width_mm) as bin_width_mm,
        sum(number) as n_fish,
        sum(sample_weight * raised_number) as weighted_number,
        {{ shared_length_type('length_type') }} as length_type
    from fish
    group by source, region, species, year, design, bin_mm
),

totals as (
    select
        source,
        region,
        species,
        year,
        sum(weighted_number) as weighted_total,
        {{ shared_length_type('length_type') }} as length_type
    from bins
    group by all
),

measured_samples as (
    select
        source,
        region,
        species,
        year,
        count(distinct sample_id) as n_samples_measured
    from {{ ref('lengths') }}
    inner join {{ ref('int_length_samples') }} using (source, sample_id)
    group by all
)

select
    source,
    region,
    species,
    year,
    bin_mm as length_mm,
    bin_width_mm,
    n_fish,
    weighted_number / weighted_total as proportion,
    cast(n_samples_measured as integer) as n_samples_measured,
    design,
    totals.length_type,
    sources.is_simulated
from bins
inner join totals using (source, region, species, year)
inner join measured_samples using (source, region, species, year)
inner join {{ ref('sources') }} as sources using (source)
