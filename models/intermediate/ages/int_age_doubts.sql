{{ config(materialized='ephemeral') }}

{% set place = 'source, region, species' %}

select * from {{ ref('int_age_findings') }}
union all by name
select {{ place }}, {{ doubt('no_catch_curve', why="replace(status, '_', ' ')") }}
from {{ ref('catch_curve_status') }}
where z is null
union all by name
select {{ place }}, {{ doubt('catch_curve_without_spr', 'z', 'reason') }}
from {{ ref('catch_curve_status') }}
where z is not null and spr is null
union all by name
select {{ place }}, {{ doubt('catch_curve_below_m', 'z', 'm') }}
from {{ ref('catch_curve_status') }}
where z < m
union all by name
select
    {{ place }},
    {{ doubt(
        'catch_curve_bends', 'z', 'z_older', share='abs(z_older / z - 1)',
        pace="if(z_older > z, 'faster', 'more slowly')", weight="if(z_older > z, 'heavier', 'lighter')"
    ) }}
from {{ ref('catch_curve_status') }}
where is_bent
{% for curve, table, origin in [
    ('growth', 'growth_curves', 'growth_origin'),
    ('maturity', 'maturity_curves', 'lm_origin'),
    ('length-weight curve', 'length_weight_curves', 'wl_origin'),
] %}
    union all by name
    select distinct
        stocks.source,
        stocks.species,
        {{ doubt(
            'life_history_not_fitted',
            curve="'" ~ curve ~ "'",
            specimens='life_history_from',
            why="if(" ~ origin ~ " = 'specimens', 'they have ' || replace(status, '_', ' '), 'they give none')"
        ) }}
    from {{ ref('workspace_stocks') }} as stocks
    left join {{ ref(table) }} as curves
        on life_history_from = curves.source and stocks.species = curves.species and sex = 'all'
    -- Growth is always wanted. Another curve is missed only where the specimens were meant for it.
    where stocks.source is not null and life_history_from is not null
        and {{ origin }} is distinct from 'workspace'
        and coalesce(status != 'ok', {{ curve == 'growth' }})
{% endfor %}
