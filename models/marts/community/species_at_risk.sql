with listed as (
    select
        list.*,
        coalesce(by_name.species, by_common_name.species, list.scientific_name) as species
    from {{ ref('species_at_risk_2001') }} as list
    left join {{ ref('int_species_names') }} as by_name
        on by_name.name_key = {{ name_key('list.scientific_name') }}
    left join {{ ref('int_species_names') }} as by_common_name
        on by_common_name.name_key = {{ name_key('list.common_name') }}
),

-- Simulated sightings are no evidence that a species at risk is there, so they have their own rows.
kinds as (
    select distinct is_simulated from {{ ref('samples') }}
)

select
    species,
    listed.scientific_name as printed_name,
    listed.common_name,
    listed.family,
    listed.protection_criteria,
    listed.listed_year,
    coalesce(inventory.n_positive, 0) as n_positive,
    inventory.first_year,
    inventory.last_year,
    is_simulated
from listed
cross join kinds
left join {{ ref('species_inventory') }} as inventory using (species, is_simulated)
