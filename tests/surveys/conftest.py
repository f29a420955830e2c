from pathlib import Path

import duckdb
import pytest
from survey_cases import FILES
from survey_populations import PATCHY, SCHOOLING, as_files, ragged_surveys, repeated_surveys

from support import build, warehouse


@pytest.fixture(scope="session")
def surveys(tmp_path_factory):
    """One warehouse with every source of these tests."""
    fixtures = Path(__file__).with_name("fixtures").glob("*.csv")
    files = {path.name: path.read_bytes() for path in fixtures} | FILES | repeated_surveys()
    files |= as_files("ragged", *ragged_surveys(), [PATCHY, SCHOOLING])
    root = build(tmp_path_factory.mktemp("surveys"), files)
    with duckdb.connect(str(warehouse(root)), read_only=True) as connection:
        yield connection


@pytest.fixture
def find(surveys):
    """find(table, columns, **equal): the matching rows, sorted."""

    def rows(table, columns, **equal):
        where = " and ".join(f"{name} = ?" for name in equal) or "true"
        sql = f"select {columns} from {table} where {where} order by all"
        return surveys.execute(sql, list(equal.values())).fetchall()

    return rows


@pytest.fixture
def one(find):
    """As find, for exactly one row."""

    def row(table, columns, **equal):
        (only,) = find(table, columns, **equal)
        return only

    return row
