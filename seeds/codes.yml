version: 2

seeds:
  - name: codes
    description: One row per code of a source format. A source's `codes` key overrides these.
    config:
      column_types: {format: varchar, field: varchar, code: varchar, label: varchar}
    columns:
      - {name: format, description: The source format that uses the code.}
      - {name: field, description: "What the code says: a column of `samples`, or `disposition`."}
      - {name: code, description: The code as the files write it.}
      - {name: label, description: The label in the warehouse.}
