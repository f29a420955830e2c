with unmatched as (
    select species from {{ ref('species') }}
    where not is_matched
),

judged as (
    select
        kept.*,
        calibration,
        {{ said('headboats_left_out', years='year', states='states_without_headboats') }}
            as headboat_caution,
        {{ said('states_left_out', states_left_out='states_left_out') }} as state_caution,
        {{ said('catch_under_two_names', other_names='other_names') }} as name_caution,
        other_names is null and species in (select species from unmatched)
        and (select count(distinct source) from {{ ref('int_reported_removals') }}) > 1
            as has_unknown_name,
        case
            when may_be_a_total
                then 'This row may be the total of the source''s other regions or sectors. '
                    || 'If so, leave it out with `where`.'
            when doubled_by is not null
                then 'Source ' || doubled_by || ' may hold some of this catch too. '
                    || 'Before adding them, leave the common part out of one with `where`.'
            when not covers_the_others
                then 'Source ' || also_given_by || ' is left out as the same catch, but may cover '
                    || 'more. Give both sources the same regions, such as states.'
        end as overlap_caution
    from {{ ref('int_removal_overlaps') }} as kept
    left join {{ ref('int_removal_gaps') }} using (source, region, species, year, sector)
    left join {{ ref('int_mrip_coverage') }} using (source, region, year)
)

select
    source,
    region,
    species,
    year,
    sector,
    removed_kg,
    se_kg,
    known_kg,
    removed_number,
    se_number,
    released_number,
    is_confidential,
    is_complete,
    case
        when is_complete and overlap_caution is not null then 'overlap_unsure'
        when status = 'ok' and has_unknown_name then 'unmatched_species'
        else status
    end as status,
    nullif(concat_ws(
        ' ', overlap_caution, caution, headboat_caution, state_caution, name_caution,
        if(has_unknown_name, {{ said('catch_under_unknown_name') }}, null)
    ), '') as caution,
    also_given_by,
    is_simulated,
    calibration
from judged
