{{ assessed_by_series('transitions') }}
