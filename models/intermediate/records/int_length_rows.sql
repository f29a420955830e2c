{{ config(materialized='fishhouse_view') }}

select
    source,
    sample_id,
    species,
    subsample,
    -- A class stands at its middle, and an open one where it starts. DATRAS places its own.
    case
        when round(length_mm, 6) >= sources.plus_from_mm then sources.plus_from_mm
        when sources.class_length_is = 'lower' and sources.format != 'datras'
            then (length_mm + least(length_mm + coalesce(class_width_mm, 0), plus_from_mm)) / 2
        else length_mm
    end as length_mm,
    coalesce(length_rows.length_type, sources.length_type, 'unknown') as length_type,
    number,
    sampling_weight,
    number * coalesce(raising_factor, 1) as reported_number,
    file_id
from {{ from_all_formats('lengths') }} as length_rows
inner join {{ ref('int_wanted_labels') }} using (source, species_label)
inner join {{ ref('stg_sources') }} as sources using (source)
