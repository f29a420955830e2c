version: 2

models:
  - name: int_stock_sizes
    description: One row per source, region and species with any value, with the lengths and curves that divide and weigh its catches.
  - name: int_source_stocks
    description: One row per source and species, with the life stages and measures that can be estimated for it.
  - name: int_stage_catches
    description: >
      One row per sample, species and life stage that is not known to be zero; a NULL value is unknown.
      A species has rows only for its `life_stages` in `int_source_stocks`.
