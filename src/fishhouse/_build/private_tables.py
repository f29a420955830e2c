"""For contributors: lists the columns that dbt gives the private tables of unused subjects."""

import tempfile
import textwrap
from pathlib import Path

from fishhouse._build.dbt_run import run_dbt
from fishhouse._build.empty_tables import PRIVATE_TABLES, models_of
from fishhouse._build.unused import unused_subjects
from fishhouse._warehouse import open_read_only
from fishhouse._workspace.loading import load_workspace
from fishhouse._workspace.paths import SPEC_NAME
from fishhouse._workspace.spec import Spec

_HEADING = "# Written by `python -m fishhouse._build.private_tables`. See empty_tables.py.\n"


def listing(database: Path) -> str:
    """From a warehouse in which plain dbt has run every model."""
    with open_read_only(database) as connection:
        made = dict(
            connection.execute(
                r"""
                select table_name, regexp_extract(sql, '\((.*)\)', 1)
                from duckdb_tables() where schema_name = 'staging'
                """
            ).fetchall()
        )
    models = models_of(unused_subjects(Spec(), has_releases=False)) & made.keys()
    entries = (f"{name} = '''\n{textwrap.fill(made[name], 100)}'''\n" for name in sorted(models))
    return "\n".join([_HEADING, *entries])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / SPEC_NAME).touch()
        workspace = load_workspace(Path(scratch))
        run_dbt(
            workspace, workspace.warehouse_path, ["build", "--exclude-resource-type", "unit_test"]
        )
        PRIVATE_TABLES.write_bytes(listing(workspace.warehouse_path).encode())
    print(PRIVATE_TABLES)
