{{ config(materialized='ephemeral') }}

{{ accepted_rows(ref('base_reef__species')) }}
