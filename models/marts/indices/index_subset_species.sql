{{ index_rows('subset_species') }}
