version: 2

models:
  - name: int_stock_removals
    config: {meta: {needs: managed_stocks}, contract: {enforced: true}}
    description: One row per managed stock, fleet and year, even where the fleet has no row and is taken to have caught nothing.
    columns: [
      {name: stock_name, data_type: varchar}, {name: source, data_type: varchar}, {name: region, data_type: varchar},
      {name: sector, data_type: varchar}, {name: year, data_type: integer}, {name: landed_t, data_type: double},
      {name: landed_cv, data_type: double}, {name: known_t, data_type: double}, {name: landed_number, data_type: double},
      {name: released_number, data_type: double}, {name: dead_discards_number, data_type: double},
      {name: dead_discards_t, data_type: double}, {name: is_complete, data_type: boolean}, {name: status, data_type: varchar},
      {name: is_simulated, data_type: boolean}, {name: lacks_releases, data_type: boolean},
    ]
  - name: int_length_places
    config: {meta: {needs: "model:current_stock_status"}, contract: {enforced: true}}
    description: One row per source, region and species with a mean length, ranked within the species from the best sampled.
    columns: [
      {name: source, data_type: varchar}, {name: region, data_type: varchar}, {name: species, data_type: varchar},
      {name: basis, data_type: varchar}, {name: is_simulated, data_type: boolean}, {name: place_rank, data_type: bigint},
    ]
  - name: int_index_series
    config: {materialized: ephemeral}
    description: One row per year with an estimate of every index, whether fitted here, combined, or worked out elsewhere.
  - name: int_stock_indices
    config: {contract: {enforced: true}, meta: {needs: managed_stocks}}
    description: One row per managed stock, index and year with an estimate. A year without a catch has the estimate 0.
    columns:
      - {name: stock_name, data_type: varchar}
      - {name: index_name, data_type: varchar}
      - {name: index_order, data_type: integer}
      - {name: year, data_type: integer}
      - {name: estimate, data_type: double}
      - {name: cv, data_type: double}
      - {name: is_biomass, data_type: boolean}
      - {name: life_stage, data_type: varchar}
      - {name: is_simulated, data_type: boolean}
  - name: int_advice_entries
    config: {materialized: ephemeral}
    description: One row per entry of a managed stock's `advice`.
  - name: int_ices_advice
    config: {materialized: ephemeral}
    description: One row per entry of `advice` whose rule is rfb, rb or chr.
  - name: int_buffered_advice
    config: {materialized: ephemeral}
    description: One row per entry of `advice` whose rule is p_star or survey_biomass.
  - name: int_managed_doubts
    config: {meta: {needs: managed_stocks}}
    description: One row per doubt about a managed stock's catch, indices or advice.
  - name: int_summary_stocks
    config: {materialized: fishhouse_view}
    description: One row per managed stock, and per other species with an index, a mean length or a catch curve.
  - name: int_spawning_results
    config: {materialized: fishhouse_view}
    description: One row per source, region and species with a mean length, and another where it has a catch curve.
  - name: int_stock_findings
    config: {materialized: ephemeral}
    description: One row per stock, method and place that has tried for a status, with its result in words.
  - name: int_index_trends
    config: {materialized: fishhouse_view}
    description: One row per index, with its yearly change over its last ten years and whether that is clear.
  - name: int_stock_trends
    config: {materialized: ephemeral}
    description: One row per stock that has an index long enough for a trend.
  - name: int_index_titles
    config: {materialized: fishhouse_view}
    description: >
      One row per index, with what a manager calls it: after its source, unless that gives the species more than one.
      Its `qualifier` is what follows the word "index".
  - name: int_stock_answers
    config: {meta: {needs: "model:stock_summary"}}
    description: One row per stock, with the result, trend and advice that speak for it.
  - name: int_stock_cautions
    config: {materialized: ephemeral}
    description: One row per stock with doubts for its headline, which are the gravest about its advice and about its status.
