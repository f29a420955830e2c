version: 2

models:
  - name: stock_summary
    config:
      meta: {needs: [managed_stocks, indices, "format:summaries", "model:current_stock_status", "model:catch_curve_status"]}
    description: >
      One row per managed stock, and per other species with an index, a mean length or a catch curve: its status,
      trend and advice, and a headline that says them in words. Start here.
    data_tests:
      - unique_key_and_finite: {arguments: {key: [stock_name]}}
    columns:
      - {name: priority, data_type: integer, description: "1 for the stock that most needs attention: by status, and then by how bad and how sure the result is."}
      - {name: stock_name, data_type: varchar, description: "The stock's name under `managed_stocks`, or else its species."}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: common_name, data_type: varchar, description: "The species' common name, where one is known."}
      - {name: is_managed, data_type: boolean, description: "True for an entry of `managed_stocks`."}
      - {name: status, data_type: varchar, description: "overfished, overfishing, within_limits, few_large_fish (SPR is low, but the samples may miss the adults), uncertain or too_little_data."}
      - {name: basis, data_type: varchar, description: "The first with a result of production_model, catch_curve, mean_length and index_trend. NULL if none has one."}
      - {name: status_text, data_type: varchar, description: "The part of `headline` on the status and what disagrees with it."}
      - {name: trend_text, data_type: varchar, description: "The part of `headline` on the trend. NULL without a trend."}
      - {name: headline, data_type: varchar, description: "The status, any result that disagrees with it, the trend, the advice or why there is none, and the main caution about each of advice and status, in plain sentences."}
      - {name: year, data_type: integer, description: "The last year of the data behind the status."}
      - {name: source, data_type: varchar, description: "The source of the lengths, ages or index behind the status. NULL for a production model."}
      - {name: region, data_type: varchar, description: "The region of those lengths or ages."}
      - {name: b_over_bmsy, data_type: double, description: "Biomass over that which gives the greatest sustainable yield. Only a production model gives it."}
      - {name: f_over_fmsy, data_type: double, description: "Fishing mortality over Fmsy, or over its proxy for lengths and ages."}
      - {name: spr, data_type: double, description: "Spawning potential ratio, where the status is from lengths or ages."}
      - {name: n_fish, data_type: double, description: "Fish measured or aged, unless the status is from a production model."}
      - {name: trend, data_type: varchar, description: "Over an index's last ten years: rising or falling (at 95%), stable (surely under 3% a year), unclear, or mixed where indices disagree. NULL without four years."}
      - {name: trend_per_year, data_type: double, description: "The leading index's yearly change: -0.05 is a fall of 5% a year."}
      - {name: trend_first_year, data_type: integer, description: "First year of that trend."}
      - {name: trend_last_year, data_type: integer, description: "Last year of that trend."}
      - {name: trend_index_name, data_type: varchar, description: "The leading index: the most precise of those with a clear trend, or else of all."}
      - {name: catch_year, data_type: integer, description: "The last year whose catch is complete."}
      - {name: catch_t, data_type: double, description: "That year's catch in tonnes, from `stock_catch`."}
      - {name: advice_name, data_type: varchar, description: "The first entry of the stock's `advice` that has a result."}
      - {name: advice_year, data_type: integer, description: "The year advised on."}
      - {name: advice_t, data_type: double, description: "The advised catch in tonnes."}
      - {name: official_year, data_type: integer, description: "The year of the stock's `official` result."}
      - {name: official_b_over_bmsy, data_type: double, description: "Its B / Bmsy, as given."}
      - {name: official_f_over_fmsy, data_type: double, description: "Its F / Fmsy, as given."}
      - {name: official_citation, data_type: varchar, description: "Where it comes from."}
      - {name: is_disputed, data_type: boolean, description: "True where another method or place puts the stock on the other side of its limit."}
      - {name: is_simulated, data_type: boolean, description: "True where any of the stock's data is simulated."}
