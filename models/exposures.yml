exposures:
  - name: report
    label: Report
    type: dashboard
    description: The pages and figures that `fishhouse report` writes.
    owner: &owner {name: fishhouse}
    depends_on:
      - ref('abundance_index')
      - ref('current_stock_status')
      - ref('index_checks')
      - ref('index_dropped_samples')
      - ref('index_influence')
      - ref('index_model_comparison')
      - ref('index_random_effects')
      - ref('index_residuals')
      - ref('index_selection')
      - ref('index_steps')
      - ref('indices')
      - ref('length_compositions')
      - ref('life_history')
      - ref('management_options')
      - ref('mean_length')
      - ref('per_recruit_curves')
      - ref('per_recruit_surface')
      - ref('record_flow')
      - ref('rejected_records')
      - ref('release_comparisons')
      - ref('releases')
      - ref('samples')
      - ref('sources')
      - ref('species')
      - ref('species_presence')
      - ref('stock_status')
      - ref('unmatched_species')
      - ref('warnings')

  - name: stock_synthesis
    label: Stock Synthesis data blocks
    type: application
    description: The index and length blocks that `fishhouse export ss3` writes.
    owner: *owner
    depends_on:
      - ref('abundance_index')
      - ref('indices')
      - ref('length_compositions')
      - ref('samples')
      - ref('sources')

  - name: jabba
    label: JABBA tables
    type: application
    description: The cpue and se tables that `fishhouse export jabba` writes.
    owner: *owner
    depends_on:
      - ref('abundance_index')
      - ref('indices')
