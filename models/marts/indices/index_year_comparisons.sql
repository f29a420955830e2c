{{ index_rows('year_comparisons') }}
