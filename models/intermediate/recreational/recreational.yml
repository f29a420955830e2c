version: 2

models:
  - name: int_coastal_states
    description: One row per state or coast of Florida, with its FIPS code, and the waves and number of counties that MRIP samples there.
  - name: int_mrip_trips
    description: One row per MRIP trip record, imputed and effort-only ones included, with its weight, stratum and cluster.
  - name: int_mrip_catches
    description: One row per MRIP catch record, with its weight and its trip's region, mode, stratum and cluster.
  - name: int_mrip_coverage
    description: One row per MRIP source, region and year, with the waves and states that its files lack, and any sign that they were cut down.
  - name: int_reported_removals
    description: One row per source, region, species, year and sector with removals, before those that two sources give are settled.
  - name: int_mrip_warnings
    description: One row per warning about how the settings of an MRIP source treat its columns.
