-- One row per row of the trip files: an angler's interview, and what became of the party.
{% set codes = ['mode_fx', 'area_x', 'area', 'gear', 'intsite'] %}

with typed as (
    select
        file_id,
        line,
        file_order,
        source,
        {{ to_code('id_code') }} as id_code,
        {{ to_code('coalesce(leader, id_code)') }} as sample_id,
        try_strptime(substr(landed.id_code, 6, 8), '%Y%m%d')::date as date,
        {{ to_number('hrsf') }} as hours_fished,
        {{ to_number('cntrbtrs') }} as n_contributors,
        {% for name in codes %}
            {{ unpadded(name) }} as {{ name }},
        {% endfor %}
        {{ mrip_is_stand_in() }} as is_stand_in,
        coalesce(
            fault,
            {{ check_present(['id_code']) }},
            case
                when (year(date) between 1800 and 2199 and length(landed.id_code) >= 13) is not true
                    then 'characters 6 to 13 of id_code must be a date, as YYYYMMDD'
            end,
            {{ check_present(['hrsf']) }},
            {{ check_positive(['hrsf']) }},
            {{ check_numbers(['hrsf'], '<= 24', '24 hours or less') }},
            {{ check_not_negative(['cntrbtrs']) }}
        ) as rejection
    from {{ landed('mrip', 'samples') }} as landed
),

interviews as (
    {{ settle_duplicates(
        '(select * from typed where not is_stand_in)',
        ['id_code'],
        ['sample_id', 'hours_fished', 'n_contributors'] + codes,
        'interview'
    ) }}
),

listed as (
    select distinct
        source,
        {{ to_code('id_code') }} as id_code,
        true as is_listed
    from {{ landed('mrip', 'catches') }}
),

-- NOAA's catch files list every interview, if only by a placeholder. Where they do, a trip file
-- with no catch rows at all lacks its catch file, and must not be read as a run of zeros.
uncovered_files as (
    select interviews.file_id
    from interviews
    left join listed using (source, id_code)
    where source in (
            select source from {{ landed('mrip', 'catches') }}
            where coalesce(common, sp_code, fault) is null
        )
    group by all
    having count(listed.is_listed) = 0
),

parties as (
    select
        source,
        sample_id,
        count(*) filter (not is_skipped) as n_interviews,
        min(rejection) as party_rejection,
        bool_and(file_id in (select file_id from uncovered_files)) as has_no_catch_file
    from interviews
    group by all
)

select
    interviews.* exclude (n_contributors, rejection),
    -- A group catch is on one form, and also covers contributors who were not interviewed.
    if(n_contributors not in (0, 88), least(1, n_interviews / n_contributors), 1) as claim_share,
    coalesce(
        rejection,
        'another interview of this party was rejected: ' || party_rejection,
        if(has_no_catch_file, 'no catch file covers this trip file; add it under catches', null)
    ) as rejection
from interviews
left join parties using (source, sample_id)
union all by name
select
    file_id,
    line,
    source,
    id_code,
    is_stand_in,
    true as is_skipped
from typed
where is_stand_in
