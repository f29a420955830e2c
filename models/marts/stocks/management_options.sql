{{ assessed_by_series('options') }}
