"""Columns for `Table.of`, each from a key of the rows or from a function that gives a cell."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from fishhouse._report.document import Cell, Column, ColumnMaker, Kind
from fishhouse._report.numerals import DASH, interval, span, whole
from fishhouse._report.tables import Row


def _column(
    kind: Kind,
    heading: str,
    value: str | Callable[[Any], Cell | str],
    write: Callable[[Any], str] = str,
) -> ColumnMaker:
    def make(rows: Sequence[Row]) -> Column:
        if callable(value):
            return Column(heading, [*map(value, rows)], kind)
        values, missing = [row[value] for row in rows], DASH if kind == "number" else ""
        cells = [missing if one is None else write(one) for one in values]
        return Column(heading, cells, kind, {heading: values} if kind == "number" else {})

    return make


number, name = partial(_column, "number"), partial(_column, "name")
prose, remedy = partial(_column, "prose"), partial(_column, "remedy")
YEAR = name("Year", "year")
YEARS = number("Years", lambda row: span(row["first_year"], row["last_year"]))
SAMPLES = number("Samples", "n_samples", whole)


def limits(stem: str, write: Callable[[float], str], unit: str = "") -> ColumnMaker:
    """The rows' keys are `lower` and `upper`, between the stem and the unit."""
    lower, upper = f"{stem}lower{unit}", f"{stem}upper{unit}"
    return lambda rows: Column(
        "95% interval",
        [interval(row[lower], row[upper], write) for row in rows],
        values={key: [row[key] for row in rows] for key in (lower, upper)},
    )
