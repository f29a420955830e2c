"""Reads the public tables, each at most once, and hands their rows out by key."""

import json
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from fishhouse._catalog import declared_tables
from fishhouse._expressions import quote_name, quote_text
from fishhouse._report.summaries import SUMMARIES

Row = dict[str, Any]
STOCK_KEY = ("source", "region", "species")
_PARTS = ("basis", "period", "life_stage", "metric", "sector")
_SUMMARIZED = {"nominal_rates": "nominal_cpue"}


class Tables:
    def __init__(self, warehouse: DuckDBPyConnection, species: str | None = None) -> None:
        """With `species`, the rows of other species are not read."""
        self._warehouse, self._species = warehouse, species
        self._rows: dict[str, list[Row]] = {}
        self._groups: dict[tuple[str, ...], dict[tuple[Any, ...], list[Row]]] = {}

    def rows(self, table: str, **where: Any) -> list[Row]:
        """Return the rows of a public table, in the order of its key, or of one of the summaries.

        A row that has a source and a region comes with its `doubts`.
        """
        if table not in self._rows:
            result = self._warehouse.sql(SUMMARIES.get(table) or _select(table))
            names = result.columns
            if self._species and "species" in names:
                result = result.filter(f"species is null or species = {quote_text(self._species)}")
            self._rows[table] = [dict(zip(names, row, strict=True)) for row in result.fetchall()]
            if table != "doubts" and {"source", "region"} <= set(names):
                self._add_doubts(_SUMMARIZED.get(table, table), self._rows[table])
        if (table, *where) not in self._groups:
            self._groups[table, *where] = grouped(self._rows[table], *where)
        return self._groups[table, *where].get(tuple(where.values()), [])

    def _add_doubts(self, table: str, rows: list[Row]) -> None:
        """In a doubt, NULL stands for every species, year or part."""
        found = grouped(self.rows("doubts", table_name=table), *STOCK_KEY, "year")
        for row in rows:
            row["doubts"] = [
                doubt
                for species in dict.fromkeys([None, row.get("species")] if found else [])
                for year in dict.fromkeys([None, row.get("year")])
                for doubt in found.get((row["source"], row["region"], species, year), [])
                if doubt["part"] in (None, *map(row.get, _PARTS))
            ]

    def row(self, table: str, **where: Any) -> Row | None:
        return next(iter(self.rows(table, **where)), None)

    def common_name(self, species: str) -> str:
        """The scientific name where there is no other."""
        name = self._common_names.get(species)
        return name[0].upper() + name[1:] if name else species

    def index_title(self, name: str) -> str:
        return str(self.rows("index_titles", index_name=name)[0]["title"])

    @cached_property
    def assessment(self) -> Row:
        """The workspace's section of that name, with its defaults."""
        return dict(json.loads(self.rows("settings")[0]["assessment"]))

    @cached_property
    def _common_names(self) -> dict[str, str | None]:
        return {row["species"]: row["common_name"] for row in self.rows("species")}


def grouped(rows: Iterable[Row], *columns: str) -> dict[tuple[Any, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[column] for column in columns)].append(row)
    return dict(groups)


def _select(name: str) -> str:
    """Names every declared column, so that a warehouse of another version is refused at once."""
    (table,) = (table for table in declared_tables() if table.name == name)
    return table.select([quote_name(column.name) for column in table.columns])
