version: 2

seeds:
  - name: published_life_history
    description: >
      One row per species of Ault et al. (2001), Table 13, with its numbers as printed, the impossible ones too.
      `life_history` describes the columns, and `published_corrections` lists what is not used as printed.
    config:
      column_types:
        printed_name: varchar
        m: double
        max_age_years: double
        linf_mm: double
        k: double
        t0_years: double
        lm_mm: double
        lc_mm: varchar
        llambda_mm: double
        alpha_wl: double
        beta_wl: double
        confidence: integer
        citation: varchar

  - name: published_size_limits
    description: >
      One row per species and change of its size limit in south Florida up to 2000: Ault et al. (2001), Table 9.
      Where section 4.3 gives another year than `printed_year`, `from_year` follows it and `correction` says so.
      Its southern sea bass is left out, having no name of its own in the species list.
      The table gives no length types. Those here are from Florida's rule 68B-14.00355 (2019) and the South Atlantic
      council's summaries of Snapper Grouper Amendment 4 and Regulatory Amendment 6.
    config:
      column_types:
        printed_name: varchar
        from_year: integer
        min_inches: double
        max_inches: double
        is_closed: boolean
        length_type: varchar
        printed_year: integer
        correction: varchar
