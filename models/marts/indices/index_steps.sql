{{ index_rows('steps') }}
