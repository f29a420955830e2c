{{ config(materialized='fishhouse_view') }}

{% set heap = 'source, region, species, year, recorded_type, recorded_mm' %}

with pieces as (
    select
        {{ heap }},
        sum(share) as piece_share,
        sum(share * length_mm) / piece_share as piece_mm
    from {{ ref('spread_lengths') }}
    group by {{ heap }}, span
)

select
    fish.* replace (
        coalesce(round(piece_mm, 6), length_mm) as length_mm,
        {% for name in ['number', 'raised_number', 'weighted_number'] %}
            {{ name }} * coalesce(piece_share, 1) as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    ),
    fish.length_mm as unspread_mm
from {{ ref('int_measured_fish') }} as fish
left join pieces using ({{ heap }})
