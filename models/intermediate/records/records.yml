models:
  - name: int_given_samples
    description: One row per sample, as its format gives it.
  - name: int_format_samples
    config: {meta: {needs: survey}, contract: {enforced: true}}
    description: One row per sample of every format, with the files' own columns of a core name filled in.
    columns: [
      {name: source, data_type: varchar}, {name: sample_id, data_type: varchar}, {name: period, data_type: varchar},
      {name: region, data_type: varchar}, {name: stratum, data_type: varchar}, {name: psu_id, data_type: varchar},
      {name: party_id, data_type: varchar}, {name: site, data_type: varchar}, {name: area, data_type: varchar},
      {name: habitat, data_type: varchar}, {name: zone, data_type: varchar}, {name: subregion, data_type: varchar},
      {name: gear, data_type: varchar}, {name: mode, data_type: varchar}, {name: skill, data_type: varchar},
      {name: experience, data_type: varchar}, {name: observer, data_type: varchar}, {name: latitude, data_type: double},
      {name: longitude, data_type: double}, {name: depth_m, data_type: double}, {name: effort, data_type: double},
      {name: n_anglers, data_type: double}, {name: visibility_m, data_type: double}, {name: bottom_time_min, data_type: double},
      {name: date, data_type: date}, {name: year, data_type: integer}, {name: month, data_type: integer},
      {name: protected, data_type: boolean}, {name: other_columns, data_type: json}, {name: file_id, data_type: bigint},
    ]
  - name: int_sample_covariates
    config: {meta: {needs: role:covariates}, contract: {enforced: true}}
    description: One row per sample and table of covariates; `covariates` is NULL where no row matches.
    columns: [
      {name: source, data_type: varchar}, {name: mapping_order, data_type: integer}, {name: join_keys, data_type: 'varchar[]'},
      {name: first_file, data_type: varchar}, {name: sample_id, data_type: varchar}, {name: join_key, data_type: 'varchar[]'},
      {name: covariates, data_type: json},
    ]
  - name: int_samples
    description: One row per sample, with its covariates.
  - name: int_catch_rows
    description: One row per row that a format gives of a catch, under its species, with its subsample.
  - name: int_length_rows
    description: One row per row that a format gives of lengths, under its species, with its subsample and the sampling weight of each fish. `number` is the fish measured, and `reported_number` that as the format itself raises it.
  - name: int_outcomes
    config: {meta: {needs: sources}, contract: {enforced: true}}
    description: One row per rejected line of any file, and per file and other outcome with its count of lines.
    columns: [
      {name: file_id, data_type: bigint}, {name: line, data_type: bigint}, {name: n_rows, data_type: bigint},
      {name: outcome, data_type: varchar}, {name: reason, data_type: varchar}, {name: record, data_type: varchar},
    ]
