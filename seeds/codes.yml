version: 2

seeds:
  - name: codes
    description: >
      One row per code of a source format. A source's `codes` key overrides these.
      MRIP's are from NOAA's dictionary of variables, but for `zone`, and mode 6 of 1981-1985, which it omits.
      `reef_tep` is from REEF's notes to an export of 2023; we found no label for Florida's habitat 12.
      `rvc_zones` is from the manual of NOAA's R package rvc, which names no higher zone.
      `biscayne` is from Ault et al. (2001), which drops the other areas and gives no skill codes.
      DATRAS's maturity stages go by their names in ICES's vocabulary.
    config:
      column_types: {code_set: varchar, field: varchar, code: varchar, label: varchar}
    columns:
      - {name: code_set, description: "The format that uses the code, or the name that a source gives as its `code_set`."}
      - {name: field, description: "What the code says: a column of `samples`, `disposition` or `maturity`."}
      - {name: code, description: The code as the files write it.}
      - {name: label, description: The label in the warehouse.}
