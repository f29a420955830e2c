"""Builds workspaces and reads their tables as a user would."""

import io
import shutil
import sys
import tempfile
import textwrap
from functools import lru_cache
from pathlib import Path

import duckdb
import openpyxl
from processes import Running

from fishhouse import cli
from fishhouse._build.draft import warehouse_state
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


def as_xlsx(sheets: dict[str, list[list]]) -> bytes:
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    workbook.save(saved)
    return saved.getvalue()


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


def compact(root):
    """Rewrite a warehouse that many tests copy. In small blocks it is a tenth of the size."""
    old = warehouse(root).rename(warehouse(root).with_name("old.duckdb"))
    with duckdb.connect() as session:
        session.execute(
            f"""
            attach '{old}' as fishhouse (read_only);
            attach '{warehouse(root)}' as new (block_size 16384);
            copy from database fishhouse to new
            """
        )
    old.unlink()
    return root


def copied(root, copy):
    """A copy of a workspace that a test may change, without dbt's own files."""
    return shutil.copytree(root, copy, ignore=shutil.ignore_patterns(".build"))


def reading(root):
    """A connection to the warehouse as it is now.

    Opening one takes longer than most queries, so it is kept. It is to a copy, to hold no lock.
    """
    return _open_copy(warehouse(root), warehouse_state(warehouse(root)))[0].cursor()


@lru_cache(4)
def _open_copy(path, _state):
    folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    for file in path.parent.glob(f"{path.name}*"):
        shutil.copy(file, folder.name)
    return duckdb.connect(Path(folder.name, path.name), read_only=True), folder


def query(root, sql, *parameters):
    """The rows, as tuples."""
    return reading(root).execute(sql, parameters).fetchall()


def records(root, sql, *parameters):
    """The rows, as dictionaries."""
    result = reading(root).execute(sql, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def public_tables(root):
    """Every public table, sorted, with floats cut to digits that no order of sums changes."""
    names = query(root, "select table_name from duckdb_tables() where schema_name = 'main'")
    return {
        name: sorted(
            repr([f"{round(v, 9) + 0:.7g}" if isinstance(v, float) else v for v in row])
            for row in query(root, f"from {name}")
        )
        for (name,) in names
    }
