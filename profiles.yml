fishhouse:
  target: workspace
  outputs:
    workspace:
      type: duckdb
      # `fishhouse build` sets the private _FISHHOUSE_DATABASE to the copy that it builds.
      path: "{{ env_var('_FISHHOUSE_DATABASE', env_var('FISHHOUSE_WORKSPACE', 'demo') ~ '/warehouse/fishhouse.duckdb') }}"
      threads: 2
      config_options:
        autoinstall_known_extensions: false
        # BI tools ship older drivers, which cannot open the newest file format.
        storage_compatibility_version: v1.0.0
      plugins:
        - module: fishhouse._pipeline.dbt_plugin
