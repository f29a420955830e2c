{{ config(materialized='fishhouse_view') }}

with catches as (
    select
        source,
        sample_id,
        species,
        survey,
        {{ landed_number() }} as n_landed,
        weight_kg
    from {{ ref('catches') }}
    inner join {{ ref('sources') }} using (source)
),

raised_to_catch as (
    select * from {{ ref('int_raised_lengths') }}
    where survey != 'rvc'
)

-- RVC fish of unknown length are the count less the lengths.
select
    source,
    sample_id,
    species,
    raised_number as n_measured,
    raised_number * fish_kg as measured_kg,
    case when survey = 'rvc' then -raised_number end as n_unmeasured,
    n_stood_in_for,
    sampled_number is not null as has_sampling_weights
from {{ ref('int_raised_lengths') }}
union all by name
select
    source,
    sample_id,
    species,
    number as n_measured,
    -number as n_unmeasured
from {{ ref('lengths') }}
inner join {{ ref('sources') }} using (source)
where survey = 'rvc' and source not in (select source from {{ ref('int_raised_lengths') }})
union all by name
select
    source,
    sample_id,
    species,
    n_landed as n_unmeasured,
    case when n_landed is null then weight_kg end as unmeasured_kg
from catches
anti join raised_to_catch using (source, sample_id, species)
