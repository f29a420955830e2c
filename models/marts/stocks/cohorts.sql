{{ assessed_by_series('cohorts') }}
