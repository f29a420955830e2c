models:
  - name: int_model_graph
    config: &with_runs {meta: {needs: sensitivities}, contract: {enforced: true}}
    description: One row, with what dbt knows of fishhouse's models as JSON, by which a run finds those that its change reaches.
    columns: [{name: nodes, data_type: varchar}]
  - name: int_run_results
    config: *with_runs
    description: One row per result of the base that a sensitivity run is compared with.
    data_tests: [{unique_key: {arguments: {key: [table_name, quantity, subject, series_year]}}}]
    columns: [
      {name: table_name, data_type: varchar}, {name: quantity, data_type: varchar}, {name: index_name, data_type: varchar},
      {name: source, data_type: varchar}, {name: species, data_type: varchar}, {name: year, data_type: integer},
      {name: estimate, data_type: double}, {name: ci_lower, data_type: double}, {name: ci_upper, data_type: double},
      {name: status, data_type: varchar}, {name: is_simulated, data_type: boolean}, {name: region, data_type: varchar},
      {name: basis, data_type: varchar}, {name: stock_name, data_type: varchar}, {name: advice_name, data_type: varchar},
      {name: subject, data_type: varchar}, {name: series_year, data_type: integer}, {name: blocked_because, data_type: varchar},
    ]
  - name: int_sensitivity_doubts
    config: {meta: {needs: sensitivities}}
    description: One row per doubt that a sensitivity run raises.
