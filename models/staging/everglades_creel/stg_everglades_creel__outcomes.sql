{{ config(materialized='ephemeral') }}

{{ outcomes_of_roles('everglades_creel', ['catches']) }}
