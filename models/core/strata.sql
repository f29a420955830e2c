with occasions as (
    select
        source,
        region,
        period,
        min(year) as year,
        count(distinct region) over (partition by source) as n_regions
    from {{ ref('samples') }}
    group by source, region, period
),

sampled as (
    select distinct
        source,
        region,
        stratum
    from {{ ref('samples') }}
)

-- A stratum given without a year holds in every survey. One given without a region belongs to
-- the only region, or else to those where it was ever sampled. The most exact entry wins.
select
    given.source,
    occasions.region,
    occasions.period,
    occasions.year,
    given.stratum,
    area_km2,
    n_units,
    stations_per_unit,
    stage_level,
    protected,
    habitat,
    other_columns
from {{ from_all_formats('strata') }} as given
inner join occasions
    on given.source = occasions.source
        and coalesce(given.region = occasions.region, true)
        and coalesce(given.year = occasions.year, true)
        and coalesce(
            occasions.period in (given.period, occasions.year || ' ' || given.period), true
        )
left join sampled
    on occasions.source = sampled.source
        and occasions.region = sampled.region
        and given.stratum = sampled.stratum
where given.region is not null or n_regions = 1 or sampled.stratum is not null
qualify row_number() over (
        partition by given.source, occasions.region, occasions.period, given.stratum
        order by given.period is null, given.year is null, given.region is null, given.year
    ) = 1
