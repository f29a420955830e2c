{% set spr_limit = setting('assessment.overfished_spr', 'double') %}

select
    'mean_length' as basis,
    results.basis as lc_basis,
    source,
    region,
    species,
    first_year,
    last_year,
    spr,
    f_over_fmsy,
    is_simulated,
    place_rank,
    n_fish,
    n_effective_fish,
    p_overfished,
    has_few_fish,
    is_outdated or last_year < max(last_year) over () - 10 as is_outdated,
    verdict = 'overfished' as is_firmly_low,
    verdict = 'not_overfished' as is_firmly_high,
    spr_least,
    spr_greatest,
    is_z_lower_elsewhere,
    is_spr_implausible,
    confidence <= 1 as is_life_history_guessed,
    status as failure
from {{ ref('current_stock_status') }} as results
inner join {{ ref('int_length_places') }} using (source, region, species, basis, is_simulated)
union all by name
select
    'catch_curve' as basis,
    source,
    region,
    species,
    first_year,
    last_year,
    spr,
    f_over_fmsy,
    is_simulated,
    row_number() over (partition by species order by n_aged desc, source asc, region asc)
        as place_rank,
    n_aged as n_fish,
    p_overfished,
    n_aged < {{ setting('assessment.min_fish', 'integer') }} as has_few_fish,
    least(spr_lower, if(is_bent, spr_older, null)) as spr_least,
    greatest(spr_upper, if(is_bent, spr_older, null)) as spr_greatest,
    spr_upper is not null and spr_greatest < {{ spr_limit }} as is_firmly_low,
    spr_lower is not null and spr_least > {{ spr_limit }} as is_firmly_high
from {{ ref('catch_curve_status') }}
where status = 'ok' and spr is not null
