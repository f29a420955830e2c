exposures:
  - name: report
    label: Report
    type: dashboard
    description: The pages and figures that `fishhouse report` writes. These are the main tables that it reads.
    owner: &owner {name: fishhouse}
    depends_on:
      - ref('abundance_index')
      - ref('index_checks')
      - ref('index_influence')
      - ref('index_residuals')
      - ref('index_selection')
      - ref('index_steps')
      - ref('indices')
      - ref('current_stock_status')
      - ref('length_compositions')
      - ref('per_recruit_curves')
      - ref('per_recruit_surface')
      - ref('record_flow')
      - ref('release_comparisons')
      - ref('species_presence')
      - ref('stock_status')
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
