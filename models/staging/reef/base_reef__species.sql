with checked as (
    select
        file_id,
        line,
        file_order,
        source,
        {{ unpadded('speciesid') }} as species_label,
        -- REEF lists some fish by common name alone.
        coalesce(scientificname, commonname) as scientific_name,
        commonname as common_name,
        coalesce(
            fault,
            {{ check_present(['speciesid']) }},
            if(scientific_name is null, 'the species has no name', null)
        ) as rejection
    from {{ landed('reef', 'species') }}
)

{{ settle_duplicates('checked', ['species_label'], ['scientific_name'], 'species') }}
