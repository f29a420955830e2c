models:
  - name: index_coefficients
    config: {meta: {needs: indices}}
    description: >
      One row per index, component and coefficient, on the link scale. A factor's first level is its
      baseline and has no row; a slope is per unit of its variable, about its mean.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, component, term, level]}}}]
    columns:
      - &index_name {name: index_name, data_type: varchar, description: The index's name. An entry with a list of species adds each scientific name to its own.}
      - &source {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - &component {name: component, data_type: varchar, description: "The part of the model: presence or positive for a delta model, else single."}
      - {name: term, data_type: varchar, description: "The term, or one of (intercept), (dispersion), (theta) and (power)."}
      - {name: level, data_type: varchar, description: "The factor's level, empty if none. In a multinomial model the category comes first, as in `few: 2004`."}
      - {name: estimate, data_type: double, description: The coefficient.}
      - {name: se, data_type: double, description: Its standard error.}
      - {name: p_value, data_type: double, description: Of the two-sided Wald test against zero.}
      - &is_simulated {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}

  - name: index_effects
    config: {meta: {needs: indices}}
    description: >
      One row per index, component, term and value: what that value adds on the link scale (log, or
      logit in a presence part), centred on zero. Numeric and smooth terms are given along a grid.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, component, term, value]}}}]
    columns:
      - *index_name
      - *source
      - *species
      - *component
      - {name: term, data_type: varchar, description: "A fixed, smooth or random term."}
      - {name: value, data_type: varchar, description: "The factor's level, or the numeric value as text."}
      - {name: numeric_value, data_type: double, description: The value of a numeric or smooth term; NULL for a factor.}
      - {name: effect, data_type: double, description: The effect on the link scale.}
      - {name: se, data_type: double, description: Its standard error.}
      - {name: n_samples, data_type: integer, description: Samples of this component at that value.}
      - *is_simulated

  - name: index_random_effects
    config: {meta: {needs: indices}}
    description: >
      One row per index, component and random term, with its likelihood-ratio test.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, component, term]}}}]
    columns:
      - *index_name
      - *source
      - *species
      - *component
      - {name: term, data_type: varchar, description: The factor or interaction.}
      - {name: sd, data_type: double, description: "Standard deviation of its effects, on the link scale."}
      - {name: chi_square, data_type: double, description: Twice the gain in Laplace or restricted log-likelihood due to the term.}
      - {name: p_value, data_type: double, description: On one degree of freedom.}
      - {name: is_in_model, data_type: boolean, description: False for a candidate that failed this test.}
      - {name: n_levels, data_type: integer, description: Levels of the term that have samples.}
      - {name: aic, data_type: double, description: "Akaike's criterion of the mixed model with this term. Lower is better."}
      - {name: bic, data_type: double, description: "Schwarz's criterion of the same model."}
      - *is_simulated

  - name: index_residuals
    config: {meta: {needs: indices}}
    description: >
      One row per index, component and sample: its randomized quantile residual, standard normal if
      the model is right. A component of more than 2,000 samples has a seeded random 2,000 of them.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, component, residual_number]}}}]
    columns:
      - *index_name
      - *source
      - *species
      - *component
      - {name: residual_number, data_type: integer, description: "Counts the rows of a component, from 1."}
      - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: observed, data_type: double, description: The catch; 0 or 1 in the presence part; the category in a model of categories.}
      - {name: fitted, data_type: double, description: "The expected catch, or the chance of one."}
      - {name: residual, data_type: double, description: "The residual, held within about 8 of zero."}
      - {name: sample_id, data_type: varchar, description: "The sample, as in `samples`."}
      - {name: term_values, data_type: varchar, description: "The sample's value of each variable in this component, as a JSON object."}
      - {name: latitude, data_type: double, description: The sample's latitude; NULL if unknown.}
      - {name: longitude, data_type: double, description: The sample's longitude; NULL if unknown.}
      - *is_simulated

  - name: index_term_levels
    config: {meta: {needs: indices}}
    description: >
      One row per index, component, variable of the model, level and year: its samples and their
      mean residual. A numeric variable is cut into up to 10 bins of about equal size. A factor of
      more than 60 levels is left out.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, component, term, level_order, year]}}}]
    columns:
      - *index_name
      - *source
      - *species
      - *component
      - {name: term, data_type: varchar, description: "A variable of a fixed, smooth or random term, other than year."}
      - {name: level, data_type: varchar, description: "The factor's level, or the bin's least and greatest value."}
      - {name: level_order, data_type: integer, description: "The level's place in order, from 1."}
      - {name: numeric_value, data_type: double, description: The bin's mean over all years; NULL for a factor.}
      - *year
      - {name: n_samples, data_type: integer, description: Samples that this component was fitted to.}
      - {name: n_positive, data_type: integer, description: Those of them with a catch.}
      - {name: mean_residual, data_type: double, description: "Their mean quantile residual. If the model is right it is near 0, with a standard error of at most 1 / sqrt(n_samples)."}
      - *is_simulated

  - name: index_influence
    config: {meta: {needs: indices}}
    description: >
      One row per index, component, term and year: how far the year's sampling of that term moves
      its nominal rate (Bentley et al. 2012). The multinomial model has none.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, component, term, year]}}}]
    columns:
      - *index_name
      - *source
      - *species
      - *component
      - {name: term, data_type: varchar, description: A fixed term other than year.}
      - *year
      - {name: influence, data_type: double, description: "exp of the year's mean of the term's centred effect. Above 1, the year sampled its better levels."}
      - *is_simulated

  - name: index_steps
    config: {meta: {needs: indices}}
    description: >
      One row per index, step and year: the index refitted as its terms are added one at a time.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, step, year]}}}]
    columns:
      - *index_name
      - *source
      - *species
      - {name: step, data_type: integer, description: "1 is year alone, and the last is the final model."}
      - {name: term, data_type: varchar, description: The term added at this step.}
      - *year
      - {name: estimate, data_type: double, description: The estimate at this step.}
      - {name: relative_estimate, data_type: double, description: The same over its mean across years.}
      - *is_simulated

  - name: index_checks
    config: {meta: {needs: indices}}
    description: >
      One row per index, component and check. A failed check calls for a look; it does not withhold
      the index.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, component, check_name]}}}]
    columns:
      - *index_name
      - *source
      - *species
      - {name: component, data_type: varchar, description: "presence, positive or single; `all` for a check of the whole index."}
      - {name: check_name, data_type: varchar, description: "Such as convergence, aliasing, residuals, zeros, influential_samples or clustering. Each raises a doubt if it fails, and the manual lists those."}
      - {name: is_passed, data_type: boolean, description: Whether it passed.}
      - {name: value, data_type: double, description: The figure that was checked.}
      - {name: detail, data_type: varchar, description: "What was found, in words."}
      - *is_simulated

  - name: index_year_comparisons
    config: {meta: {needs: indices}}
    description: >
      One row per index and pair of years with estimates: the Tukey-Kramer test of their difference,
      with the analytic covariance, over clusters if the index has `cluster`.
    data_tests: [{unique_key_and_finite: {arguments: {key: [index_name, year, later_year]}}}]
    columns:
      - *index_name
      - *source
      - *species
      - {name: year, data_type: integer, description: The earlier year.}
      - {name: later_year, data_type: integer, description: The later year.}
      - {name: difference, data_type: double, description: "Log of the later estimate over the earlier; for `lognormal`, the difference of the least-squares means."}
      - {name: se, data_type: double, description: Standard error of the difference.}
      - {name: t_value, data_type: double, description: difference / se.}
      - {name: p_value, data_type: double, description: Adjusted for all the pairs of years.}
      - {name: is_different, data_type: boolean, description: True where p_value is below 0.05.}
      - *is_simulated
