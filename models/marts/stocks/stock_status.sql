select
    * exclude (
        is_current, first_year, n_years, verdict, verdict_reason, spr_least, spr_greatest,
        is_z_lower_elsewhere
    )
from ({{ assessed('status') }})
where not is_current
