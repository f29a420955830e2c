{% set covariates = [
    'stemp', 'btemp', 'start', 'visibility', 'averagedepth', 'maxdepth', 'current'
] %}
{% set attributes = ['date', 'geogr', 'exp', 'btime', 'habitat'] + covariates %}

with dive_rows as (
    select * from {{ ref('base_reef__rows') }}
    where has_dive and fault is null and formid is not null
),

agreed as (
    {{ agreed_other_columns('dive_rows', 'source, formid') }}
),

dives as (
    select
        source,
        formid,
        {% for name in attributes %}
            min("{{ name }}") as "{{ name }}",
        {% endfor %}
        coalesce(
            min(dive_fault),
            if(count(date) = 0, 'date is missing', null),
            {{ check_rows_agree(attributes, 'dive') }}
        ) as rejection
    from dive_rows
    group by source, formid
)

-- Depth and visibility are codes, so they stay out of depth_m and visibility_m. They go by the
-- names of both the database and the flat export.
select
    dives.*,
    json_merge_patch(
        coalesce(other_columns, '{}'),
        json_object(
            {% for name in covariates %}
                '{{ name }}', "{{ name }}",
            {% endfor %}
            'visib', visibility,
            'avgdepth', averagedepth
        )
    ) as other_columns
from dives
left join agreed using (source, formid)
