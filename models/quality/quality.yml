models:
  - name: rejected_records
    config: {meta: {needs: sources}}
    description: One row per row of a file that could not be used as written.
    data_tests: [{unique_key: {arguments: {key: [source, role, file, line]}}}]
    columns:
      - &source {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - &role {name: role, data_type: varchar, description: '{{ doc("role") }}'}
      - &file {name: file, data_type: varchar, description: '{{ doc("file") }}'}
      - {name: line, data_type: bigint, description: Line of the file; the header of a plain file is line 1.}
      - {name: reason, data_type: varchar, description: What is wrong with the row.}
      - {name: record, data_type: varchar, description: "The row's values, as JSON."}

  - name: record_flow
    config: {meta: {needs: sources}}
    description: One row per file and role. Rows read equal rows used, skipped and rejected.
    data_tests: [{unique_key: {arguments: {key: [source, role, file]}}}]
    columns:
      - *source
      - *role
      - *file
      - {name: rows_read, data_type: bigint, description: Rows below the header.}
      - {name: rows_used, data_type: bigint, description: Rows that passed every check.}
      - {name: rows_skipped, data_type: bigint, description: "Rows left out on purpose: placeholders, blank or imputed lengths, exact repeats, and those that fail `where`."}
      - {name: rows_rejected, data_type: bigint, description: Rows listed in rejected_records.}
      - {name: sha256, data_type: varchar, description: Hash of the file as it was read.}
      - {name: rows_excluded, data_type: bigint, description: "Those of the skipped rows that fail `where`, or belong to a sample that does."}

  - name: unmatched_species
    config: {meta: {needs: sources}}
    description: >
      One row per source and name that is unknown or ambiguous. Its rows are kept under that name;
      an entry under `aliases` in fishhouse.yml joins them to a species.
    data_tests: [{unique_key: {arguments: {key: [source, species]}}}]
    columns:
      - *source
      - {name: species, data_type: varchar, description: The name as written.}
      - {name: n_samples, data_type: bigint, description: Samples that caught it.}
      - {name: number, data_type: double, description: Fish counted under this name.}

  - name: warnings
    description: One row per source, kind of plausible mistake and subject. `doubts` has these too, with their severity.
    data_tests: [{unique_key: {arguments: {key: [source, warning, subject]}}}]
    columns:
      - *source
      - {name: warning, data_type: varchar, description: "The kind of mistake, such as lengths_too_short."}
      - {name: subject, data_type: varchar, description: "The species or file concerned, else the source."}
      - {name: n_records, data_type: bigint, description: "Rows, samples or fish concerned."}
      - {name: message, data_type: varchar, description: "What was seen, and what to check."}

  - name: doubts
    description: >
      One row per warning, failed check, flag and status that a reader should know of, gravest first.
      The columns from `source` to `part` say which rows it concerns, and are NULL where it holds for all.
    data_tests: [{unique_key: {arguments: {key: [doubt_order]}}}]
    columns:
      - {name: doubt_order, data_type: integer, description: "The row's place, gravest first. It may change with each build."}
      - {name: table_name, data_type: varchar, description: The public table whose numbers it concerns.}
      - *source
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: species, data_type: varchar, description: '{{ doc("species") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: index_name, data_type: varchar, description: "The name of an index, fitted or combined."}
      - {name: stock_name, data_type: varchar, description: The name of a managed stock.}
      - {name: part, data_type: varchar, description: "What else narrows it, such as a basis, period, sector, ship or file."}
      - {name: code, data_type: varchar, description: "A stable name for the kind of doubt. The manual lists them."}
      - {name: severity, data_type: varchar, description: "`blocks` (do not use the number), `caution` (it may be off by enough to matter) or `note`."}
      - {name: finding, data_type: varchar, description: "What was found, in one sentence."}
      - {name: remedy, data_type: varchar, description: What the analyst can do.}
      - {name: n_records, data_type: bigint, description: "Rows, samples or fish concerned, where the doubt is also a row of `warnings`."}
