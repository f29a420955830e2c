with labelled as (
    select
        catch_rows.*,
        {{ label_or_code('catch_rows.source', 'disposition', "coalesce(disposition, '')") }} as fate
    from {{ ref('base_everglades_creel__rows') }} as catch_rows
),

repeated as (
    {{ keys_in_several_files(
        'labelled', 'source, sample_id, species_label, fate', 'individualcount'
    ) }}
),

checked as (
    select
        labelled.*,
        is_no_trip and is_readable or coalesce(file_order > first_file_order, false) as is_skipped,
        interviews.sample_id is not null and interviews.rejection is null as has_sample,
        coalesce(
            key_fault,
            interviews.rejection,
            case
                when species_label is null then 'the species is missing'
                when is_no_catch and individualcount > 0
                    then 'fish are counted on a "No fish caught" row'
                when has_conflict then 'another file gives a different count for this catch'
            end,
            if(is_no_catch, null, count_fault)
        ) as row_rejection
    from labelled
    left join repeated using (source, sample_id, species_label, fate)
    left join {{ ref('base_everglades_creel__interviews') }} as interviews using (source, sample_id)
)

-- A blank or rejected count leaves a catch of unknown size, not a zero. Fish of an unknown
-- disposition were still caught.
select
    file_id,
    line,
    source,
    sample_id,
    species_label,
    if(row_rejection is null, individualcount, null) as number,
    case fate when 'kept' then number when 'released' then 0 end as number_kept,
    case fate when 'released' then number when 'kept' then 0 end as number_released,
    has_sample and species_label is not null and not (is_no_catch or is_skipped) as is_catch,
    is_skipped,
    if(is_no_trip and is_readable, null, row_rejection) as rejection
from checked
