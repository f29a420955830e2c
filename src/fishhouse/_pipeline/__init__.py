"""What the dbt Python models call: a DuckDB session in, an Arrow table out."""
