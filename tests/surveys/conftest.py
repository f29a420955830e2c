from pathlib import Path

import pytest
from survey_cases import FILES
from survey_populations import PATCHY, SCHOOLING, as_files, ragged_surveys, repeated_surveys

import shared
from support import query

FIXTURES = {path.name: path.read_bytes() for path in Path(__file__).parent.glob("fixtures/*.csv")}
RAGGED = as_files("ragged", *ragged_surveys(), [PATCHY, SCHOOLING])
surveys = shared.part(__file__, FILES, FIXTURES, RAGGED, repeated_surveys)


@pytest.fixture
def find(surveys):
    """find(table, columns, **equal): the matching rows, sorted."""

    def rows(table, columns, **equal):
        where = " and ".join(f"{name} = ?" for name in equal) or "true"
        sql = f"select {columns} from {table} where {where} order by all"
        return query(surveys, sql, *equal.values())

    return rows


@pytest.fixture
def one(find):
    """As find, for exactly one row."""

    def row(table, columns, **equal):
        (only,) = find(table, columns, **equal)
        return only

    return row
