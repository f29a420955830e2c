version: 2

models:
  - name: int_built_in_life_history
    description: >
      One row per species of Ault et al. (2001), Table 13, with the values that can be used.
  - name: int_built_in_stocks
    description: One row per species with a built-in life history or size limits, with both.
  - name: int_stock_inputs
    description: >
      One row per species in general, and per source, region and species, with its built-in values and those of
      species files.
  - name: int_south_florida
    description: >
      One row per source and region with lengths, saying whether nine in ten of its samples lie in south Florida.
  - name: int_stock_years
    description: >
      One row per source, region, species, year and basis with a mean length or a given F.
  - name: int_stock_observations
    config: {meta: {needs: model:mean_length}, contract: {enforced: true}}
    description: >
      One row per thing to assess, which is each stock-year, and each series' last years pooled (`is_current`).
    columns: [
      {name: source, data_type: varchar}, {name: region, data_type: varchar}, {name: species, data_type: varchar},
      {name: year, data_type: integer}, {name: basis, data_type: varchar}, {name: lc_mm, data_type: double},
      {name: n_fish, data_type: double}, {name: n_effective_fish, data_type: double}, {name: heaviest_share, data_type: double},
      {name: heaviest_residual_mm, data_type: double}, {name: lbar_mm, data_type: double}, {name: se_mm, data_type: double},
      {name: given_f, data_type: double}, {name: length_types, data_type: 'varchar[]'},
      {name: lc_length_type, data_type: varchar}, {name: unmeasured_share, data_type: double},
      {name: has_unknown_length_type, data_type: boolean}, {name: has_mixed_length_types, data_type: boolean},
      {name: is_limit_extrapolated, data_type: boolean}, {name: has_slot_limit, data_type: boolean},
      {name: is_closed, data_type: boolean}, {name: is_lc_doubtful, data_type: boolean}, {name: years, data_type: 'integer[]'},
      {name: is_current, data_type: boolean}, {name: first_year, data_type: integer}, {name: n_years, data_type: bigint},
      {name: survey, data_type: varchar}, {name: is_simulated, data_type: boolean},
      {name: is_in_south_florida, data_type: boolean}, {name: observation_id, data_type: bigint},
    ]
  - name: int_stock_doubts
    description: One row per doubt about a stock's parameters, its lengths, or a result that rests on them.
