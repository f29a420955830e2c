version: 2

models:
  - name: published_corrections
    description: >
      One row per built-in value that cannot be right as printed, with the rule applied to it.
    data_tests:
      - unique_key: {arguments: {key: [species, field, printed]}}
    columns:
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: field, data_type: varchar, description: The column of life_history or size_limits.}
      - {name: printed, data_type: varchar, description: The value as published.}
      - {name: used, data_type: varchar, description: The value that results use; NULL for none.}
      - {name: rule, data_type: varchar, description: "What is wrong, and what is done about it."}
      - {name: citation, data_type: varchar, description: The published table.}
