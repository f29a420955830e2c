with checked as (
    select
        file_id,
        line,
        file_order,
        source,
        region,
        {{ to_integer('year') }} as year,
        period,
        stratum,
        {% for name in ['area_km2', 'n_units', 'stations_per_unit'] %}
            {{ to_number(name) }} as {{ name }},
        {% endfor %}
        if(landed.stations_per_unit is null, 1, 2) as stage_level,
        {{ to_boolean('protected') }} as protected,
        habitat,
        other_columns,
        coalesce(
            fault,
            {{ check_present(['stratum', 'area_km2']) }},
            {{ check_positive(['area_km2', 'n_units', 'stations_per_unit']) }},
            {{ check_year('year') }},
            {{ check_boolean('protected') }}
        ) as rejection
    from {{ landed('tables', 'strata') }} as landed
)

{{ settle_duplicates(
    'checked',
    ['region', 'year', 'period', 'stratum'],
    ['area_km2', 'n_units', 'stations_per_unit', 'protected', 'habitat'],
    'stratum'
) }}
