{{ config(materialized='ephemeral') }}

{{ accepted_rows(ref('base_rvc__strata')) }}
