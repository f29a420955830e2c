models:
  - name: catch_curve_fits
    config: &ours {materialized: fishhouse_table}  # dbt_project.yml cannot say this for Python.
    description: One row per catch curve. Those of the latest years also have F and SPR.
  - name: advised_projections
    config: *ours
    description: The rows of `production_projections` at the advised catches.
  - name: combined_fits
    config: *ours
    description: One row per entry of `combined_indices`, with a nested list for each of its public tables.
  - name: doubt_codes
    config: *ours
    description: One row per code of a doubt, as the `doubts.toml` files beside the models declare it.
  - name: index_fits
    config: *ours
    description: One row per index, with each of its tables as a nested list. An unchanged fit is reused.
  - name: int_managed_stocks
    config: *ours
    description: One row per entry of `managed_stocks`, with its names looked up and its defaults filled in.
  - name: int_workspace_species
    config: *ours
    description: One row per species name typed in `fishhouse.yml`, with the one species that it means.
  - name: landed_files
    config: *ours
    description: >
      One row per data file. Running it also brings the raw tables, which are this project's sources, in step with the
      workspace's files.
  - name: production_fits
    config: *ours
    description: >
      One row per managed stock that has the key `production`, with a nested list for each of its public tables.
  - name: sensitivity_fits
    config: *ours
    description: One row per sensitivity run, with its rows of `int_run_results` and the models that it ran again.
  - name: specimen_fits
    config: *ours
    description: One row per source, species, sex and kind of curve, with the columns of every kind.
  - name: spread_lengths
    config: *ours
    description: >
      One row per piece of a rounded length, by source, region, species and year. Empty unless the workspace spreads
      rounded lengths, or a source has `length_classes`.
  - name: stock_age_settings
    config: *ours
    description: One row per entry of `stocks` that sets its own length bins or spawning months.
  - name: stock_assessment
    config: *ours
    description: >
      One row per species, which holds a list of rows for each table of stock results. A row is reused while the
      fingerprint of its inputs is the same.
  - name: stock_selectivity
    config: *ours
    description: One row per source, region, species and shape, with the fitted selectivity curve.
  - name: stored_releases
    config: *ours
    description: One row per folder in `releases`, with the index series and models that it froze.
  - name: workspace_settings
    config: *ours
    description: One row, which holds `fishhouse.yml` as data and the versions of the software.
  - name: workspace_stocks
    config: *ours
    description: >
      One row per species in general (no source or region), and per source, region and species with any value, with
      its life history and size limits.
