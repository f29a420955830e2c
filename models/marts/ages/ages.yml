models:
  - name: age_length_keys
    config: {meta: {needs: role:specimens}}
    description: >
      One row per source, species, year, period, length bin and age that has an aged fish. Sexes and regions are
      pooled.
    data_tests: [{unique_key_and_finite: {arguments: {key: [source, species, year, period, length_mm, age_years]}}}]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: period, data_type: varchar, description: '{{ doc("period") }}'}
      - {name: length_mm, data_type: double, description: Lower edge of the bin.}
      - {name: bin_width_mm, data_type: double, description: Width of the bin.}
      - {name: age_years, data_type: integer, description: Age in whole years.}
      - {name: n_fish, data_type: double, description: Fish of this bin and age.}
      - {name: proportion, data_type: double, description: "Their share of the bin's aged fish."}
      - {name: length_type, data_type: varchar, description: '{{ doc("length_type") }}'}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}

  - name: age_compositions
    config: {meta: {needs: role:specimens}}
    description: >
      One row per source, region, species, year, period and age that has fish: the raised lengths, through that
      period's key.
    data_tests: [{unique_key_and_finite: {arguments: {key: [source, region, species, year, period, age_years]}}}]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: period, data_type: varchar, description: '{{ doc("period") }}'}
      - {name: age_years, data_type: integer, description: Age in whole years.}
      - {name: proportion, data_type: double, description: "Share of the period's fish at this age."}
      - {name: is_plus_group, data_type: boolean, description: True where most of them were recorded as this age or older.}
      - {name: n_aged, data_type: double, description: "Fish in the key, of all ages and regions."}
      - {name: n_samples_aged, data_type: integer, description: "Samples with an aged fish, in all regions. NULL where the specimens name none."}
      - {name: borrowed_share, data_type: double, description: "Share of the period's fish whose bin had no aged fish, and took the nearest bin's ages."}
      - {name: design, data_type: varchar, description: "stratified or count_weighted, as in length_compositions; or unraised, where the specimens stand for themselves."}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}

  - name: catch_curves
    config: {meta: {needs: role:specimens}}
    description: >
      One row per source, region, species and period with an age composition, and one for each period's years
      pooled.
    data_tests: [{unique_key_and_finite: {arguments: {key: [source, region, species, period, first_year, last_year]}}}]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: period, data_type: varchar, description: "The survey occasion. For pooled years it is the name without the year, such as Q1, or `all`."}
      - {name: first_year, data_type: integer, description: The first year whose fish are used.}
      - {name: last_year, data_type: integer, description: The last.}
      - {name: n_aged, data_type: double, description: "Fish aged in those years. Where regions share a key, at most those measured in this one."}
      - {name: n_fish, data_type: double, description: "Those of them, by the composition, that are of the ages used."}
      - {name: first_age_years, data_type: integer, description: "The youngest age used: the one after the fullest."}
      - {name: last_age_years, data_type: integer, description: "The oldest, or the plus group."}
      - {name: status, data_type: varchar, description: "ok, too_few_fish (under 30) or too_few_ages (under 3), after the fullest age."}
      - {name: z, data_type: double, description: "Total mortality per year, by Chapman and Robson's estimator."}
      - {name: z_se, data_type: double, description: "Its standard error, widened where the ages stray from the curve by more than chance."}
      - {name: z_regression, data_type: double, description: "Total mortality as the slope of a line through the log numbers, for comparison."}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}

  - name: catch_curve_ages
    config: {meta: {needs: role:specimens}}
    description: >
      One row per catch curve of catch_curve_status that has a Z, and age up to its oldest.
    data_tests: [{unique_key_and_finite: {arguments: {key: [source, region, species, age_years]}}}]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: age_years, data_type: integer, description: Age in whole years.}
      - {name: proportion, data_type: double, description: "Share of the pooled years' fish at this age."}
      - {name: fitted_proportion, data_type: double, description: "The share on the curve. NULL up to the fullest age, where it is not fitted."}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}

  - name: catch_curve_status
    config: {meta: {needs: role:specimens}}
    description: >
      One row per source, region and species with an age composition: F and SPR from the catch curve of the last
      `pool_years`. Limits allow for the errors of Z, M and growth.
    data_tests: [{unique_key_and_finite: {arguments: {key: [source, region, species]}}}]
    columns:
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: period, data_type: varchar, description: "The survey occasion. For pooled years it is the name without the year, such as Q1, or `all`."}
      - {name: first_year, data_type: integer, description: The first year whose fish are used.}
      - {name: last_year, data_type: integer, description: The last.}
      - {name: n_aged, data_type: double, description: "Fish aged in those years. Where regions share a key, at most those measured in this one."}
      - {name: first_age_years, data_type: integer, description: "The youngest age used: the one after the fullest."}
      - {name: status, data_type: varchar, description: "ok; why there is no Z, as in catch_curves; why there is no SPR, as in stock_status; z_below_m (F is taken as 0); or m_from_same_ages (no F)."}
      - {name: reason, data_type: varchar, description: "Why there is no SPR, in words."}
      - {name: z, data_type: double, description: "Total mortality per year, by Chapman and Robson's estimator."}
      - {name: z_se, data_type: double, description: "Its standard error, widened where the ages stray from the curve by more than chance."}
      - {name: z_older, data_type: double, description: The Z of the fish above the mean age of those used. A straight curve leaves it the same.}
      - {name: z_older_se, data_type: double, description: Its standard error.}
      - {name: is_bent, data_type: boolean, description: "True if `z_older` is off by over 30%, and by over three standard errors."}
      - {name: m, data_type: double, description: "The stock's natural mortality."}
      - {name: f, data_type: double, description: "Z less M, and at least 0."}
      - {name: f_lower, data_type: double, description: Lower 95% limit of F.}
      - {name: f_upper, data_type: double, description: Upper 95% limit of F.}
      - {name: f_over_fmsy, data_type: double, description: F over the proxy for Fmsy.}
      - {name: spr, data_type: double, description: "Spawning potential ratio at that F, from the stock's lc_mm."}
      - {name: spr_lower, data_type: double, description: Lower 95% limit of SPR.}
      - {name: spr_upper, data_type: double, description: Upper 95% limit of SPR.}
      - {name: spr_older, data_type: double, description: "The SPR at `z_older`. If the curve is bent, a stock's status is firm only where this agrees."}
      - {name: p_overfishing, data_type: double, description: The chance that F is above its limit.}
      - {name: p_overfished, data_type: double, description: "The chance that SPR is below `overfished_spr`."}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
