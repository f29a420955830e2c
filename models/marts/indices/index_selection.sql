{{ index_rows('selection') }}
