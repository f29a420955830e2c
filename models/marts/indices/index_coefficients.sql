{{ index_rows('coefficients') }}
