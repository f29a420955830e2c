{{ index_rows('residuals') }}
