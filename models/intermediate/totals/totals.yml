models:
  - name: int_catch_doubts
    config: {meta: {needs: model:removals}, contract: {enforced: true}}
    description: One row per doubt about landings, recreational totals and removals.
    columns: [
      {name: table_name, data_type: varchar}, {name: source, data_type: varchar}, {name: region, data_type: varchar},
      {name: species, data_type: varchar}, {name: year, data_type: integer}, {name: part, data_type: varchar},
      {name: code, data_type: varchar}, {name: figures, data_type: varchar},
    ]
