{{ index_rows('excluded_samples || dropped_samples') }}
