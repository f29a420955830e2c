# Your dbt project. fishhouse's models are its package, in dbt_packages/fishhouse.
name: analyst
profile: fishhouse
query-comment: null  # saves a little time at each step

flags:
  send_anonymous_usage_stats: false
  # With --select, run a test only if every table that it reads is built.
  indirect_selection: buildable
  # A model of yours never stands in for one of fishhouse's that has the same name.
  require_ref_searches_node_package_before_root: true
