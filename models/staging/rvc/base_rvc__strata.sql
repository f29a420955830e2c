{% set station_radius_m = 7.5 %}

with checked as (
    select
        file_id,
        line,
        file_order,
        source,
        region,
        {{ to_integer('year') }} as year,
        {{ rvc_stratum() }} as stratum,
        {{ to_number('ntot') }} as n_units,
        n_units * pow({{ to_number('grid_size') }} / 1000, 2) as area_km2,
        pow({{ to_number('grid_size') }} / {{ station_radius_m }}, 2) / pi() as stations_per_unit,
        coalesce({{ to_integer('stage_level') }}, 2) as stage_level,
        {{ to_number('prot') }} > 0 as protected,
        coalesce(habitat, strat) as habitat,
        json_merge_patch(
            coalesce(other_columns, '{}'),
            json_object('strat', strat, 'prot', {{ to_code('prot') }})
        ) as other_columns,
        coalesce(
            fault,
            {{ check_present(['year', 'strat', 'prot', 'ntot', 'grid_size']) }},
            {{ check_year('year') }},
            {{ check_positive(['grid_size']) }},
            {{ check_not_negative(['prot', 'ntot']) }},
            {{ check_numbers(['stage_level'], 'in (1, 2)', '1 or 2') }}
        ) as rejection
    from {{ landed('rvc', 'strata') }}
),

settled as (
    {{ settle_duplicates(
        'checked', ['region', 'year', 'stratum'], ['n_units', 'area_km2', 'stage_level'], 'stratum'
    ) }}
)

select * replace (is_skipped or n_units = 0 as is_skipped) from settled
