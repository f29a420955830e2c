{{ config(materialized='ephemeral') }}

{{ outcomes_of_roles('tables', ['samples', 'catches', 'lengths', 'strata', 'species']) }}
