"""Reads the public tables, each at most once, and hands their rows out by key."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from duckdb import BinderException, CatalogException, DuckDBPyConnection

from fishhouse._catalog import declared_tables
from fishhouse._errors import FishhouseError
from fishhouse._expressions import quote_name, quote_text
from fishhouse._releases.provenance import staleness
from fishhouse._report.summaries import SUMMARIES
from fishhouse._warehouse import open_warehouse
from fishhouse._workspace.paths import warehouse_path

Row = dict[str, Any]
Rows = Callable[..., list[Row]]
"""Gives the rows of a table that belong to one subject, such as a stock."""
STOCK_KEY = ("source", "region", "species")
_PARTS = ("basis", "period", "life_stage", "metric", "sector")
_SUMMARIZED = {"nominal_rates": "nominal_cpue"}


class Tables:
    def __init__(self, warehouse: DuckDBPyConnection, species: str | None = None) -> None:
        """With `species`, the rows of other species are not read."""
        self._warehouse, self._species = warehouse, species
        self._rows: dict[str, list[Row]] = {}
        self._groups: dict[tuple[str, ...], dict[tuple[Any, ...], list[Row]]] = {}

    def rows(self, table: str, /, **where: Any) -> list[Row]:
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
        name = (self.row("species", species=species) or {}).get("common_name")
        return name[0].upper() + name[1:] if name else species

    def index_title(self, name: str) -> str:
        return str(self.rows("index_list", index_name=name)[0]["title"])

    @cached_property
    def assessment(self) -> Row:
        """The workspace's section of that name, with its defaults."""
        return dict(json.loads(self.rows("settings")[0]["assessment"]))


@contextmanager
def reading(root: Path, reader: str) -> Iterator[tuple[DuckDBPyConnection, date, str | None]]:
    """Open the warehouse, with the day that it was built and any note that it is out of date."""
    with open_warehouse(root) as warehouse:
        built = date.fromtimestamp(warehouse_path(root).stat().st_mtime)
        try:
            yield warehouse, built, staleness(root, warehouse)
        except (CatalogException, BinderException) as error:
            raise FishhouseError(
                f"The warehouse lacks a table or column that the {reader} reads, so another "
                f"version may have built it. Run `fishhouse build {root}`. "
                f"({str(error).splitlines()[0]})"
            ) from error


def grouped(rows: Iterable[Row], *columns: str) -> dict[tuple[Any, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[column] for column in columns)].append(row)
    return dict(groups)


def by(rows: Iterable[Row], column: str) -> dict[Any, list[Row]]:
    return {value: alike for (value,), alike in grouped(rows, column).items()}


def by_part(rows: Iterable[Row]) -> list[tuple[str, list[Row]]]:
    """Group an index's rows by the part of its model, with presence first."""
    return sorted(by(rows, "component").items(), reverse=True)


def stock_key(row: Row) -> Row:
    return {name: row[name] for name in STOCK_KEY}


def _select(name: str) -> str:
    """Names every declared column, so that a warehouse of another version is refused at once."""
    (table,) = (table for table in declared_tables() if table.name == name)
    return table.select([quote_name(column.name) for column in table.columns])
