{{ config(materialized='ephemeral') }}

{{ outcomes_of_roles('mrip', ['samples', 'catches', 'lengths']) }}
