version: 2

models:
  - name: catch_advice
    config: {meta: {needs: managed_stocks.advice}}
    description: >
      One row per managed stock and entry of its `advice`: next year's catch by that rule, with its working.
    data_tests:
      - unique_key_and_finite: {arguments: {key: [stock_name, advice_name]}}
    columns:
      - {name: stock_name, data_type: varchar, description: "The stock's name under `managed_stocks`."}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: advice_name, data_type: varchar, description: "The entry's `name`, which by default is its rule."}
      - {name: advice_order, data_type: integer, description: "Its place in the stock's `advice`, from 1."}
      - {name: rule, data_type: varchar, description: "p_star, survey_biomass, rfb, rb or chr."}
      - {name: year, data_type: integer, description: "The year advised on: that after the last known catch, or after the rule's index or survey if that is later."}
      - {name: ofl_t, data_type: double, description: "The overfishing limit in tonnes. ICES's rules have none."}
      - {name: uncapped_t, data_type: double, description: "The rule's catch before any limit on its change from the previous advice."}
      - {name: advice_t, data_type: double, description: "The advised catch in tonnes, dead discards included."}
      - {name: status, data_type: varchar, description: "`ok`, or `lacks_input`, with no figures."}
      - {name: working, data_type: varchar, description: "The sum in words and figures, or the inputs that are lacking."}
      - {name: index_name, data_type: varchar, description: "The index that an ICES rule follows."}
      - {name: source, data_type: varchar, description: "The source of the rule's mean lengths or survey total."}
      - {name: region, data_type: varchar, description: "Their region."}
      - {name: data_year, data_type: integer, description: "The last year of whichever of the rule's inputs ends first."}
      - {name: is_simulated, data_type: boolean, description: "True where any of the stock's data is simulated."}
      - {name: lacking_keys, data_type: varchar, description: "What to give in fishhouse.yml for the inputs that are lacking."}
