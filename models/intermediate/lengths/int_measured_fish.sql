{{ config(materialized='fishhouse_view') }}

with fish as (
    select * exclude (survey) from {{ ref('int_raised_lengths') }}
    union all by name
    select
        lengths.*,
        number as raised_number
    from {{ ref('lengths') }} as lengths
    inner join {{ ref('sources') }} using (source)
    where survey = 'rvc' and source not in (select source from {{ ref('int_raised_lengths') }})
),

covers as (
    select
        species,
        gear_group,
        cover
    from {{ ref('int_length_coverage') }}
    where cover != 1
),

converted as (
    select
        source,
        sample_id,
        species,
        samples.* exclude (source, sample_id),
        fish.length_mm as recorded_mm,
        fish.length_type as recorded_type,
        {{ convert_length('fish.length_mm', 'fish.length_type', 'stocks.length_type') }}
            as converted_mm,
        if(converted_mm is null, fish.length_type, stocks.length_type) as length_type,
        lm_mm,
        lc_mm,
        number,
        raised_number,
        sample_weight * coalesce(sampled_number, raised_number * coalesce(cover, 1))
            as weighted_number,
        -- Without a curve this is in no unit, and serves only to share out a recorded weight.
        coalesce(
            {{ curve_kg('fish.length_mm', 'converted_mm') }},
            coalesce(converted_mm, fish.length_mm) ** 3
        ) as fish_weight
    from fish
    inner join {{ ref('int_length_samples') }} as samples using (source, sample_id)
    left join {{ ref('int_stock_sizes') }} as stocks using (source, region, species)
    left join covers using (species, gear_group)
)

select
    * exclude (converted_mm),
    round(coalesce(converted_mm, recorded_mm), 6) as length_mm
from converted
