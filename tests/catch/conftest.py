import pytest
from catch_cases import FILES, SOURCES

import shared
from support import query

catch_workspace = shared.part(__file__, FILES | {"fishhouse.yml": {"sources": SOURCES}})


@pytest.fixture
def select(catch_workspace):
    """select("columns from table", **equal): the matching rows of this folder's sources, sorted."""

    def rows(sql, **equal):
        where = " and ".join(["source in ?", *(f"{name} = ?" for name in equal)])
        values = [source["name"] for source in SOURCES], *equal.values()
        return query(catch_workspace, f"select {sql} where {where} order by all", *values)

    return rows
