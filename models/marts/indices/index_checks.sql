{{ index_rows('checks') }}
