{{ config(materialized='ephemeral') }}

{{ accepted_rows(ref('base_mrip__lengths')) }}
