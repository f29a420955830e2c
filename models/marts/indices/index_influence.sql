{{ index_rows('influence') }}
