{{ config(materialized='ephemeral') }}

{{ accepted_rows(ref('base_tables__species')) }}
