-- Divers size every fish they can, so an RVC source is here only where it names subsamples, and its
-- lengths are raised to those alone.
{% set catch = 'source, sample_id, species' %}

with measured as (
    select
        {{ catch }},
        subsample,
        length_mm,
        length_type,
        sampling_weight,
        {{ exact_sum('number') }} as number
    from {{ ref('int_length_rows') }}
    where source in (
            select source from {{ ref('sources') }}
            where survey != 'rvc'
            union all
            select source from {{ ref('int_length_rows') }}
            where subsample is not null
        )
    group by all
),

weighed as (
    select
        measured.*,
        region,
        year,
        survey,
        {{ convert_length('length_mm', 'measured.length_type', 'stocks.length_type') }}
            as converted_mm,
        {{ curve_kg('length_mm', 'converted_mm') }} as fish_kg
    from measured
    inner join {{ ref('int_length_samples') }} using (source, sample_id)
    left join {{ ref('int_stock_sizes') }} as stocks using (source, region, species)
),

subsampled as (
    select * from measured
    where subsample is not null
),

subsamples as (
    select
        {{ catch }},
        subsample,
        case when count({{ landed_number() }}) = count(*) then sum({{ landed_number() }}) end
            as n_landed,
        sum(weight_kg) as weight_kg
    from {{ ref('int_catch_rows') }}
    semi join subsampled using ({{ catch }})
    inner join {{ ref('sources') }} using (source)
    group by all
),

to_subsample as (
    select
        weighed.*,
        parts.source is not null as has_own_count,
        {{ raised('weighed.number', 'parts.n_landed', 'parts.weight_kg') }} as n_in_subsample
    from weighed
    left join subsamples as parts
        on weighed.source = parts.source
            and weighed.sample_id = parts.sample_id
            and weighed.species = parts.species
            and weighed.subsample is not distinct from parts.subsample
    window whole as (
        partition by weighed.source, weighed.sample_id, weighed.species, weighed.subsample
    )
),

catches as (
    select
        {{ catch }},
        {{ landed_number() }} as n_landed,
        weight_kg
    from {{ ref('catches') }}
    inner join {{ ref('sources') }} using (source)
)

select
    {{ catch }},
    survey,
    length_mm,
    length_type,
    number,
    fish_kg,
    if(survey = 'rvc', n_in_subsample, {{ raised('n_in_subsample', 'n_landed', 'weight_kg') }})
        as raised_number,
    -- A fish that lacks the sampling weight which the others of its year have gets their mean.
    case
        when max(sampling_weight) over stock_year > 0
            then number * coalesce(sampling_weight, avg(sampling_weight) over stock_year)
    end as sampled_number,
    -- The fish of subsamples that have no lengths, for which the other subsamples stand in.
    if(has_own_count and subsample is not null, greatest(raised_number - n_in_subsample, 0), 0)
        as n_stood_in_for,
    survey != 'rvc' and catches.source is not null and sampled_number is null
    and coalesce(n_landed, weight_kg * fish_kg) is null as is_unraised
from to_subsample
left join catches using ({{ catch }})
window
    whole as (partition by {{ catch }}),
    stock_year as (partition by source, region, year, species)
