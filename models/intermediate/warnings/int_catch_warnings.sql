with measured as (
    select
        source,
        species,
        any_value(linf_mm) as linf_mm,
        sum(number) as n_fish,
        max(length_mm) as longest_mm,
        count(*) filter (length_mm > 1.5 * linf_mm or length_mm > 6000) as n_too_long
    from {{ ref('lengths') }} as lengths
    left join {{ ref('life_history') }} using (species)
    where lengths.length_type != 'carapace'
    group by source, species
),

-- A survey that only weighs its catches has lost no counts.
counted as (
    select source from {{ ref('landed_files') }}
    where role = 'catches' and list_has_any(found_columns, ['number', 'number_kept'])
    union
    select source from {{ ref('catches') }}
    where number is not null
),

unweighed as (
    select * from {{ ref('int_catch_rows') }}
    where {{ is_unweighed() }}
),

caught as (
    select
        source,
        species,
        count(*) filter (
            number is null and category is null
            and (weight_kg is null or source in (select source from counted))
        ) as n_unknown,
        -- DATRAS's numbers are sums of raised lengths, which fall on any value by chance.
        count(*) filter (number in (999, 9999) and format != 'datras') as n_nines,
        count(*) filter (
            weight_kg / number > coalesce(5 * alpha_wl * pow(linf_mm, beta_wl) / 1000, 1000)
        ) as n_too_heavy
    from {{ ref('catches') }}
    inner join {{ ref('sources') }} using (source)
    left join {{ ref('life_history') }} using (species)
    group by all
),

-- RVC's lengths come from the same rows as its counts, so they cannot exceed them. MRIP's counts
-- are scaled to the anglers interviewed, while all the fish of their group are measured.
overmeasured as (
    select
        source,
        sample_id,
        species
    from {{ ref('lengths') }} as lengths
    left join {{ ref('catches') }} as catches using (source, sample_id, species)
    where source in (
            select source from {{ ref('sources') }}
            where format not in ('rvc', 'mrip')
        )
    group by all
    having count(catches.species) = 0 or sum(lengths.number) > any_value(catches.number) + 1e-6
)

select
    source,
    'lengths_too_short' as warning,
    species as subject,
    n_fish as n_records,
    format('the longest {} is only {:g} mm. Are lengths in cm, not mm?', species, longest_mm)
        as message
from measured
inner join {{ ref('sources') }} using (source)
where n_fish >= 3 and longest_mm < coalesce(0.125 * linf_mm, if(survey = 'creel', 100, 0))
union all
select
    source,
    'lengths_too_long' as warning,
    species as subject,
    n_too_long as n_records,
    format(
        'lengths of {} far above its L-infinity: {:,}, up to {:g} mm. Check the unit and species.',
        species, n_too_long, longest_mm
    ) as message
from measured
where n_too_long > 0
{% for warning, count, words in [
    ('unknown_count', 'n_unknown', 'of unknown number: {:,}. They are left out of counts, not made zero.'),
    ('count_like_a_code', 'n_nines', 'of exactly 999 or 9999: {:,}. Is that a code for missing?'),
    ('weight_too_high', 'n_too_heavy', 'too heavy for their number: {:,}. Are they in grams?')
] %}
    union all
    select
        source,
        '{{ warning }}' as warning,
        null as subject,
        sum({{ count }}) as n_records,
        format('catches {{ words }}', sum({{ count }})::bigint) as message
    from caught
    group by source
    having n_records > 0
{% endfor %}
union all
select
    source,
    'more_measured_than_caught' as warning,
    null as subject,
    count(*) as n_records,
    format(
        'catches with more fish measured than counted: {:,}, such as {}.',
        count(*), min(species || ' in ' || sample_id)
    ) as message
from overmeasured
group by source
union all
select
    source,
    'zero_weight' as warning,
    null as subject,
    count(*) as n_records,
    format(
        'rows with fish and a weight of 0: {:,}, such as {}. A catch whose rows add up to 0 has an'
        || ' unknown weight.',
        count(*), min(species || ' in ' || sample_id)
    ) as message
from unweighed
group by source
