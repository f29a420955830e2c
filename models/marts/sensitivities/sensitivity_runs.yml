models:
  - name: sensitivity_runs
    config: {meta: {needs: sensitivities}}
    description: >
      One row per sensitivity run and result: an index's year, a status or a catch advice, as a build with the run's
      change would give it, beside the base. A result that only one of the two has is NULL in the other.
    data_tests: [{unique_key_and_finite: {arguments: {key: [result_order]}}}]
    columns:
      - {name: result_order, data_type: integer, description: "The row's place, with the runs in the order of fishhouse.yml."}
      - {name: run_name, data_type: varchar, description: The run's name under `sensitivities`.}
      - {name: table_name, data_type: varchar, description: The table that holds the base's result.}
      - {name: quantity, data_type: varchar, description: "`index`, `spr`, `f_over_fmsy`, `b_over_bmsy`, `catch_t`, `advice_t`, or `status` for that of stock_summary."}
      - {name: subject, data_type: varchar, description: "What the result is of, as one label made from the columns below."}
      - {name: index_name, data_type: varchar, description: "The index, for the quantity `index`."}
      - {name: stock_name, data_type: varchar, description: "The stock, for its catch, production model, advice or summary."}
      - {name: advice_name, data_type: varchar, description: "The advice, for the quantity `advice_t`."}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: basis, data_type: varchar, description: "Of a mean length: whether Lc is `actual` or `legal`."}
      - {name: year, data_type: integer, description: "The result's year. For a status or advice it is the run's, which may not be the base's."}
      - {name: estimate, data_type: double, description: The value in the run.}
      - {name: base_estimate, data_type: double, description: The value in the base.}
      - {name: change, data_type: double, description: "estimate / base_estimate - 1."}
      - {name: scaled_change, data_type: double, description: "For an index, the same after each is divided by its mean over the years that both have."}
      - {name: status, data_type: varchar, description: "The status in the run; for current_stock_status, the verdict where the status is `ok`."}
      - {name: base_status, data_type: varchar, description: The same in the base.}
      - {name: is_changed, data_type: boolean, description: "True where the value, its limits or the status differ."}
      - {name: ci_lower, data_type: double, description: "Lower 95% limit in the run, where the table has one."}
      - {name: ci_upper, data_type: double, description: "Upper 95% limit in the run."}
      - {name: base_ci_lower, data_type: double, description: "Lower 95% limit in the base."}
      - {name: base_ci_upper, data_type: double, description: "Upper 95% limit in the base."}
      - {name: settings, data_type: varchar, description: "What the run changes, as JSON."}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
      - {name: blocked_because, data_type: varchar, description: "The findings of the run's own doubts that block this result, such as a fit that did not converge."}
