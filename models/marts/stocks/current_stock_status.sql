select
    * exclude (is_current, year),
    year as last_year,
    year <= max(year) over (partition by source, region)
    - {{ setting('assessment.pool_years', 'integer') }} as is_outdated
from ({{ assessed('status') }})
where is_current
