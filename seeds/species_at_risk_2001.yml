version: 2

seeds:
  - name: species_at_risk_2001
    description: >
      One row per species in Ault et al. (2001), Table 3: a draft list of the fishes at risk in Biscayne
      National Park, from Tom Schmidt of the National Park Service. Names are as printed, except that
      the rainbow parrotfish's two names, which the table swaps, are in their right columns.
    config:
      column_types:
        {family: varchar, common_name: varchar, scientific_name: varchar, protection_criteria: varchar, listed_year: integer}
