version: 2

models:
  - name: int_source_stocks
    description: One row per source and species, with the life stages and measures that can be estimated for it.
  - name: int_raising_factors
    description: One row per trawl or creel catch whose lengths are a subsample, with the factor that raises them.
  - name: int_borrowed_sizes
    description: One row per catch without lengths, with the sizes of its species in like samples.
  - name: int_measured_fish
    description: One row per row of `lengths`, converted to the stock's length type, weighed and raised to the catch.
  - name: int_stage_catches
    description: >
      One row per sample, species and life stage that is not known to be zero; a NULL value is unknown.
      A species has rows only for its `life_stages` in `int_source_stocks`.
  - name: int_design_samples
    description: One row per RVC station or trawl tow and frame, with its primary unit.
  - name: int_design_strata
    description: One row per stratum of each frame, with its size and its counts of samples.
  - name: int_stratum_means
    description: One row per stratum, species, life stage and measure, with the mean and its variance.
  - name: int_capture_lengths
    description: One row per species, year and basis, with the length at first capture.
