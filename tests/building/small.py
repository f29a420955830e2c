"""A small invented workspace, for tests of building rather than of numbers."""

import hashlib

from support import warehouse

SPEC = """\
sources:
  - {name: ramp, format: tables, survey: creel, samples: trips.csv, catches: "catches*"}
indices:
  - {name: snapper, source: ramp, species: gray snapper, model: poisson}
"""
FILES = {
    "fishhouse.yml": SPEC,
    "trips.csv": "sample_id,date,effort\n"
    + "".join(f"t{n},{2001 + n % 2}-06-15,2\n" for n in range(8)),
    "catches.csv": "sample_id,species,number\n"
    + "".join(f"t{n},gray snapper,{n}\n" for n in range(8)),
}
COLUMNS = """
    select schema_name, table_name, column_name, data_type from duckdb_columns()
    where database_name = current_database() order by schema_name, table_name, column_index
"""


def stored_bytes(root):
    """Hashes of the warehouse and of every release."""
    paths = [warehouse(root), *sorted((root / "releases").rglob("*"))]
    return [hashlib.sha256(path.read_bytes()).hexdigest() for path in paths if path.is_file()]
