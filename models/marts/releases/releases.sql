select * exclude (index_years)
from {{ ref('stored_releases') }}
order by created_at_utc, release_name
