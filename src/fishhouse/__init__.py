"""A fisheries data warehouse on dbt and DuckDB.

The public surface is the command line, `fishhouse.yml` and the tables in schema `main`.
Every module whose name starts with an underscore is private.
"""

__version__ = "0.1.0"
