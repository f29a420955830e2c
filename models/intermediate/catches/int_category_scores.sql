-- The Wolfe scaling (Cooper 2014) is S + F AvgF + M AvgM + A AvgA, of the year's category shares.
-- The constants in AvgF, AvgM and AvgA (`few`, `many`, `abundant`) are those of that paper.
-- A score is its derivative by that category's share. Since the scaling is homogeneous, the mean
-- score over dives is the scaling itself, and the scores' spread gives its delta-method error.

with tallies as (
    select
        source,
        region,
        species,
        year,
        count_if(category = 1) as s,
        count_if(category = 2) as f,
        count_if(category = 3) as m,
        count_if(category = 4) as a
    from {{ ref('catches') }}
    inner join {{ ref('samples') }} using (source, sample_id)
    where category is not null
    group by all
),

-- An empty group has a weight of zero, so any divisor serves for it.
averages as (
    select
        *,
        greatest(s + f + m, 1) as around_few,
        greatest(f + m + a, 1) as around_many,
        greatest(m + a, 1) as around_abundant,
        (2 * s + 4.16 * f + 10 * m) / around_few as few,
        (11 * f + 33.8 * m + 100 * a) / around_many as many,
        (200 * m + 348 * a) / around_abundant as abundant
    from tallies
)

select
    source,
    region,
    species,
    year,
    unnest([1, 2, 3, 4]) as category,
    unnest([
        1 + f * (2 - few) / around_few,
        few + f * (4.16 - few) / around_few + m * (11 - many) / around_many,
        many + f * (10 - few) / around_few + m * (33.8 - many) / around_many
        + a * (200 - abundant) / around_abundant,
        abundant + m * (100 - many) / around_many + a * (348 - abundant) / around_abundant
    ]) as score
from averages
