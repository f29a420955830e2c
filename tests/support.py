"""Builds workspaces and reads their tables as a user would."""

import sys
import textwrap
from pathlib import Path

import duckdb
from processes import Running

from fishhouse import cli
from fishhouse._build.parses import shared_parse

COMMAND = [sys.executable, "-m", "fishhouse"]
PROJECT = Path(__file__).resolve().parents[1]


def before_dbt():
    """`pytest --quick` replaces this with a skip."""


def fishhouse(*arguments, **options):
    if arguments[0] == "build":
        before_dbt()
    return Running("fishhouse", arguments, **options).wait()


def write_files(root, files):
    """Writes {relative path: text or bytes}. Text is dedented, and starts at its first line."""
    for name, content in files.items():
        path = root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, str):
            content = textwrap.dedent(content).lstrip("\n").encode()
        path.write_bytes(content)
    return root


def build(root, files=None, *flags):
    """Writes the files, builds the workspace in this process, and returns its root."""
    before_dbt()
    assert cli.main(["build", str(write_files(root, files or {})), *flags]) == 0
    return root


def dbt(root, scratch, *arguments, project=PROJECT, **options):
    """Runs plain dbt on a workspace, with dbt's own files kept in `scratch`."""
    before_dbt()
    env = dict.fromkeys(["DBT_TARGET_PATH", "DBT_LOG_PATH"], str(scratch))
    env["FISHHOUSE_WORKSPACE"] = str(root)
    with shared_parse(project, scratch):
        done = Running("dbt", arguments, cwd=project, env=env, **options).wait()
    assert done.returncode == 0, done.stdout + done.stderr


def warehouse(root):
    return root / "warehouse" / "fishhouse.duckdb"


def query(root, sql, *parameters):
    """The rows, as tuples."""
    with duckdb.connect(str(warehouse(root)), read_only=True) as connection:
        return connection.execute(sql, parameters).fetchall()


def records(root, sql, *parameters):
    """The rows, as dictionaries."""
    with duckdb.connect(str(warehouse(root)), read_only=True) as connection:
        result = connection.execute(sql, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def public_tables(root):
    """Every public table, sorted, with floats cut to digits that no order of sums changes."""
    with duckdb.connect(warehouse(root), read_only=True) as connection:
        names = connection.sql("select table_name from duckdb_tables() where schema_name = 'main'")
        return {
            name: sorted(
                repr([f"{round(v, 9) + 0:.7g}" if isinstance(v, float) else v for v in row])
                for row in connection.table(name).fetchall()
            )
            for (name,) in names.fetchall()
        }
