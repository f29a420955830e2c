{{ config(materialized='ephemeral') }}

select distinct
    source,
    species_label
from {{ ref('stg_summaries__mean_lengths') }}
