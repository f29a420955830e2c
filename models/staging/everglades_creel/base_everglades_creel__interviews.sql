{% set attributes = ['numpeople', 'hoursfished', 'areafished', 'fishingpartycomposition'] %}

with fishing as (
    select * from {{ ref('base_everglades_creel__rows') }}
    where key_fault is null and not is_no_trip
),

interviews as (
    select
        source,
        sample_id,
        {% for name in ['date', 'site'] + attributes %}
            min({{ name }}) as {{ name }},
        {% endfor %}
        max(flags) as n_flags,
        if(min(other_columns) = max(other_columns), min(other_columns), null) as same_columns,
        coalesce(
            min(effort_fault),
            case
                when count(numpeople) = 0 then 'numpeople is missing'
                when count(hoursfished) = 0 then 'hoursfished is missing'
                when count(species_label) = 0 then 'no row of this interview names a catch'
            end,
            {{ check_rows_agree(attributes, 'interview') }}
        ) as rejection
    from fishing
    group by source, sample_id
),

-- Comparing column by column is slow, and nearly every interview's rows are alike.
unlike_rows as (
    select fishing.*
    from fishing
    inner join interviews using (source, sample_id)
    where same_columns is null
),

agreed as (
    {{ agreed_other_columns('unlike_rows', 'source, sample_id') }}
)

select
    interviews.* exclude (n_flags, same_columns),
    json_merge_patch(
        coalesce(same_columns, other_columns, '{}'),
        json_object('flags', try_cast(n_flags as bigint)::varchar)
    ) as other_columns
from interviews
left join agreed using (source, sample_id)
