{{ index_rows('random_effects') }}
