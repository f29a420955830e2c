{{ index_rows('model_comparison') }}
