models:
  - name: production_status
    config: &config {meta: {needs: managed_stocks.production}}
    description: >
      One row per managed stock that has the key `production`: its status in the last year of its
      catch, and the next year's overfishing limit. Estimates are posterior medians.
    data_tests: [{unique_key_and_finite: {arguments: {key: [stock_name]}}}]
    columns:
      - &stock_name {name: stock_name, data_type: varchar, description: The stock's name under `managed_stocks`.}
      - {name: status, data_type: varchar, description: "overfished, overfishing or within_limits, each with a probability of 0.8 or more; else uncertain, as also where a refit crosses a limit. NULL if there is a `reason`."}
      - {name: reason, data_type: varchar, description: Why the model gives no result; NULL if it gives one.}
      - {name: is_converged, data_type: boolean, description: Whether every R-hat is under 1.05; NULL if the stock was not fitted.}
      - {name: year, data_type: integer, description: The last year of the catch.}
      - &b {name: b_over_bmsy, data_type: double, description: Biomass at the start of the year over Bmsy.}
      - &b_lower {name: b_over_bmsy_lower, data_type: double, description: &lower Lower limit of its 95% credible interval.}
      - &b_upper {name: b_over_bmsy_upper, data_type: double, description: &upper Upper limit of its 95% credible interval.}
      - &f {name: f_over_fmsy, data_type: double, description: "The year's harvest rate, catch / biomass, over Fmsy."}
      - &f_lower {name: f_over_fmsy_lower, data_type: double, description: *lower}
      - &f_upper {name: f_over_fmsy_upper, data_type: double, description: *upper}
      - {name: msst_over_bmsy, data_type: double, description: "The minimum stock size, as a share of Bmsy."}
      - {name: overfishing_threshold, data_type: double, description: The F / Fmsy above which there is overfishing.}
      - &p_below_msst {name: p_below_msst, data_type: double, description: The probability that biomass is below the minimum stock size.}
      - {name: p_above_f_limit, data_type: double, description: The probability that F / Fmsy is above overfishing_threshold.}
      - {name: crossing_refit, data_type: varchar, description: "The result of the refit that goes furthest across a limit that the status rests on, in plain words; NULL if none crosses."}
      - {name: ofl_year, data_type: integer, description: The year after the last catch.}
      - {name: ofl_t, data_type: double, description: "That year's overfishing limit in tonnes: Fmsy × its biomass."}
      - {name: ofl_log_sd, data_type: double, description: The posterior standard deviation of the log of that limit.}
      - &is_simulated {name: is_simulated, data_type: boolean, description: True where any of the stock's data is simulated.}

  - name: production_parameters
    config: *config
    description: >
      One row per managed stock and parameter of its production model. A fit that did not converge
      has rows too, to show where it failed: read `r_hat` first.
    data_tests: [{unique_key_and_finite: {arguments: {key: [stock_name, parameter]}}}]
    columns:
      - *stock_name
      - {name: parameter, data_type: varchar, description: "r, k_t, initial_depletion, msy_t, bmsy_t, fmsy or process_sd; and for each index, `q:` (the index per tonne) and `index_sd:` (its error beyond its CV and added_sd) before its name."}
      - {name: index_name, data_type: varchar, description: The index that the parameter belongs to; NULL for the stock's own.}
      - {name: estimate, data_type: double, description: The posterior median.}
      - {name: lower, data_type: double, description: *lower}
      - {name: upper, data_type: double, description: *upper}
      - {name: r_hat, data_type: double, description: "Split R-hat of its logarithm: 1 where the chains agree, and under 1.05 in a fit that can be used."}
      - *is_simulated

  - name: production_years
    config: *config
    description: >
      One row per managed stock and year of its catch: the production model's biomass and harvest
      rate, as posterior medians. A fit that did not converge has none.
    data_tests: [{unique_key_and_finite: {arguments: {key: [stock_name, year]}}}]
    columns:
      - *stock_name
      - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: catch_t, data_type: double, description: The reported catch in tonnes.}
      - &biomass {name: biomass_t, data_type: double, description: Biomass in tonnes at the start of the year.}
      - &biomass_lower {name: biomass_t_lower, data_type: double, description: *lower}
      - &biomass_upper {name: biomass_t_upper, data_type: double, description: *upper}
      - *b
      - *b_lower
      - *b_upper
      - *f
      - *f_lower
      - *f_upper
      - &p_below_bmsy {name: p_below_bmsy, data_type: double, description: The probability that biomass is below Bmsy.}
      - *p_below_msst
      - &p_above_fmsy {name: p_above_fmsy, data_type: double, description: The probability that the harvest rate is above Fmsy.}
      - *is_simulated

  - name: production_projections
    config: *config
    description: >
      One row per managed stock, constant catch and year of the ten after its last catch. The catch
      starts in the first of them, so it first changes the biomass of the second.
    data_tests: [{unique_key_and_finite: {arguments: {key: [stock_name, catch_t, year]}}}]
    columns:
      - *stock_name
      - {name: catch_t, data_type: double, description: "The catch in tonnes that is taken in every year: one of `projected_catch_t`, or an advised catch to three figures."}
      - *year
      - *biomass
      - *biomass_lower
      - *biomass_upper
      - *b
      - *b_lower
      - *b_upper
      - *f
      - *f_lower
      - *f_upper
      - *p_below_bmsy
      - *p_below_msst
      - *p_above_fmsy
      - *is_simulated

  - name: production_checks
    config: *config
    description: >
      One row per managed stock and check of its production model, and per index for a check of
      one index.
    data_tests: [{unique_key_and_finite: {arguments: {key: [stock_name, check_order]}}}]
    columns:
      - *stock_name
      - {name: check_order, data_type: integer, description: "The check's place among the stock's, from 1."}
      - {name: check_name, data_type: varchar, description: "convergence, learned_r, runs, retrospective, hindcast, priors, shape or each_index."}
      - {name: index_name, data_type: varchar, description: "The index that was checked, or left out; NULL for a check of the whole fit."}
      - {name: value, data_type: double, description: "In that order: the largest R-hat, posterior over prior SD, a p-value, Mohn's rho, MASE, and for the last three the B / Bmsy or F / Fmsy of the least favourable refit."}
      - {name: is_passed, data_type: boolean, description: NULL where the check could not be made.}
      - {name: finding, data_type: varchar, description: "What the check found, or why it could not be made."}
      - *is_simulated

  - name: production_residuals
    config: *config
    description: One row per managed stock, index and year that its production model was fitted to.
    data_tests: [{unique_key_and_finite: {arguments: {key: [stock_name, index_name, year]}}}]
    columns:
      - *stock_name
      - {name: index_name, data_type: varchar, description: The index's name under the stock's `indices`.}
      - *year
      - {name: observed, data_type: double, description: "The index, in its own unit."}
      - {name: log_sd, data_type: double, description: "The standard deviation of its logarithm, from its CV, added_sd and the index's fitted error together."}
      - {name: fitted, data_type: double, description: The posterior median of catchability × biomass.}
      - {name: fitted_lower, data_type: double, description: *lower}
      - {name: fitted_upper, data_type: double, description: *upper}
      - {name: residual, data_type: double, description: ln(observed / fitted).}
      - *is_simulated

  - name: production_refits
    config: *config
    description: >
      One row per managed stock, refit of its production model and year: the posterior medians
      behind the checks. A retrospective peel ends in the last year of its indices.
    data_tests: [{unique_key_and_finite: {arguments: {key: [stock_name, check_name, refit, year]}}}]
    columns:
      - *stock_name
      - {name: check_name, data_type: varchar, description: "retrospective, priors, shape or each_index."}
      - {name: refit, data_type: varchar, description: "What was changed, in words."}
      - {name: is_converged, data_type: boolean, description: "Whether every R-hat is under 1.05. If not, the ratios are NULL."}
      - *year
      - *b
      - *f
      - *is_simulated

  - name: production_densities
    config: *config
    description: >
      One row per managed stock, parameter with a lognormal prior, and value of it: the prior and
      the posterior as curves, both as densities of the parameter's logarithm.
    data_tests: [{unique_key_and_finite: {arguments: {key: [stock_name, parameter, value]}}}]
    columns:
      - *stock_name
      - {name: parameter, data_type: varchar, description: "r, k_t or initial_depletion."}
      - {name: value, data_type: double, description: A value of the parameter.}
      - {name: prior_density, data_type: double, description: The prior's density there.}
      - {name: posterior_density, data_type: double, description: "The posterior's, smoothed from its draws."}
      - *is_simulated
