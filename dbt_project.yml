name: fishhouse
config-version: 2
profile: fishhouse
require-dbt-version: ">=1.11.0"

model-paths: [models, python_models]
seed-paths: [seeds]
macro-paths: [macros]
test-paths: [tests/dbt]
analysis-paths: [analysis]

flags:
  send_anonymous_usage_stats: false
  # With --select, run a test only if every table that it reads is built.
  indirect_selection: buildable

# Nothing reads the comment, and dbt would make one for every step.
query-comment: null

on-run-start: "{{ fishhouse.log_run_start() }}"
on-run-end: "{{ fishhouse.log_run_end(results) }}"

# Public tables are in schema main, under enforced contracts. All else is private, in staging.
models:
  fishhouse:
    +materialized: fishhouse_table
    +schema: staging
    core: &public
      +schema: main
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
    marts: *public
    quality: *public

seeds:
  fishhouse:
    +schema: staging
    # The fast way reads a path that dbt noted at its last parse, before the folder was moved.
    +fast: false
