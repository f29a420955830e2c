select
    source,
    region,
    year,
    period,
    coalesce(gear, 'unknown') as gear,
    -- An RVC zone is a reef zone, which has nothing to do with where anglers fished.
    if(survey = 'creel', coalesce(zone, 'unknown'), 'all') as zone,
    survey,
    cast(count(*) as integer) as n_samples,
    cast(count(distinct psu_id) as integer) as n_psus,
    sum(effort) as effort,
    effort_unit,
    is_simulated
from {{ ref('samples') }}
group by all
