{{ config(materialized='ephemeral') }}

select
    source,
    formid as sample_id,
    date,
    1 as effort,
    geogr as site,
    btime as bottom_time_min,
    {{ label_or_code('dives.source', 'habitat', 'dives.habitat') }} as habitat,
    {{ label_or_code('dives.source', 'experience', 'dives.exp') }} as experience,
    other_columns
from {{ ref('base_reef__dives') }} as dives
where rejection is null
