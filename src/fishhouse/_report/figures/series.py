"""What the figures share."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

import numpy as np

from fishhouse._report.chart import Floats, Series, Style, floats
from fishhouse._report.tables import Row

Item = TypeVar("Item")


def yearly(
    rows: Sequence[Row],
    key: str,
    style: Style,
    label: str = "",
    limits: tuple[str, str] | None = None,
    divisor: float = 1.0,
    shift_years: float = 0.0,
) -> Series:
    """Its line never crosses a year that has no value."""
    years = np.array([row["year"] for row in rows])
    every_year = np.arange(years.min(), years.max() + 1)

    def spread(column: str) -> Floats:
        values = np.full(len(every_year), np.nan)
        values[years - every_year[0]] = floats(row[column] for row in rows) / divisor
        return values

    bounds = (spread(limits[0]), spread(limits[1])) if limits else None
    return Series(every_year + float(shift_years), spread(key), style, label, bounds)


def point(x: float, y: float, style: Style, label: str = "") -> Series:
    return Series(floats([x]), floats([y]), style.as_points(), label)


def chunks(items: Sequence[Item], most: int) -> Iterator[tuple[str, Sequence[Item]]]:
    """As few even parts as hold `most` each, with what each adds to its figure's name."""
    n_parts = -(-len(items) // most)
    for part in range(n_parts):
        start, stop = (-(-len(items) * end // n_parts) for end in (part, part + 1))
        yield (f"-{part + 1}" if part else ""), items[start:stop]
