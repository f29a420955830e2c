{% set fixed = ['date', 'stratum', 'protected', 'habitat', 'zone', 'subregion'] %}

select
    source,
    sample_id,
    min(psu_id) as psu_id,
    min(region) as region,
    {% for name in fixed %}
        min({{ name }}) as {{ name }},
    {% endfor %}
    -- Each diver of a pair may note their own; a negative value is a code for none.
    {% for name in ['depth_m', 'visibility_m'] %}
        coalesce(avg(distinct {{ name }}) filter ({{ name }} >= 0), min({{ name }})) as {{ name }},
    {% endfor %}
    avg(distinct latitude) as latitude,
    avg(distinct longitude) as longitude,
    min(other_columns) as other_columns,
    count(distinct diver) as n_divers,
    count(distinct file_id) as n_files,
    coalesce(
        min(rejection),
        case
            {% for name in fixed %}
                when min({{ name }}) != max({{ name }})
                    then 'the rows of this station give more than one {{ name }}'
            {% endfor %}
        end
    ) as rejection
from {{ ref('base_rvc__visits') }}
inner join {{ ref('landed_files') }} using (file_id)
where sample_id is not null
group by all
