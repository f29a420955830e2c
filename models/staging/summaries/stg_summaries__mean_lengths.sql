{{ config(materialized='ephemeral') }}

{{ accepted_rows(ref('base_summaries__mean_lengths')) }}
