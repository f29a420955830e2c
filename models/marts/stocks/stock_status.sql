select * exclude (is_current, first_year, n_years)
from {{ ref('int_stock_status') }}
where not is_current
