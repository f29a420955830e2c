{{ config(materialized='fishhouse_view') }}

select * exclude (species_label)
from {{ from_all_formats('catches') }} as catch_rows
inner join {{ ref('int_wanted_labels') }} using (source, species_label)
