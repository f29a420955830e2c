"""Frozen results, each a folder of Parquet files and `release.json` under `DIR/releases`."""
