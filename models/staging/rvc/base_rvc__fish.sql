{{ config(materialized='by_file') }}
{% set diver_lengths = ['min_len', 'mean_len', 'max_len'] %}

select
    file_id,
    line,
    {{ rvc_sample_id() }} as sample_id,
    species_cd as species_label,
    -- NOAA's NUM is already the mean of the divers; a diver's own count is not.
    if(num is null, diver, null) as diver,
    {{ to_number('coalesce(num, count)') }} as number,
    {{ to_number('coalesce(len, mean_len)') }} as length_cm,
    {{ to_number('min_len') }} as min_length_cm,
    {{ to_number('max_len') }} as max_length_cm,
    fault is not null as is_unreadable,
    coalesce(
        fault,
        if(number = 0, null, {{ check_present(['species_cd']) }}),
        {{ check_not_negative(['num', 'count']) }},
        {{ check_numbers(['len'] + diver_lengths) }},
        case
            when count is not null and num is null and diver is null then 'diver is missing'
            when length_cm > 0 and max_length_cm > 0
                and length_cm not between min_length_cm and max_length_cm
                then 'the mean length is not between the least and the greatest'
        end
    ) as rejection
from {{ newly_landed('rvc', 'samples') }}
where not {{ rvc_is_plain_zero() }}
