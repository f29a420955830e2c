"""The scales of charts, and the columns of numbers that are drawn on them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_ROW_HEIGHT = 8.6


@dataclass(frozen=True)
class Axis:
    """A scale of rows has one name and one value for each whole number from 0, top down."""

    label: str
    low: float
    high: float
    scale: Literal["linear", "year", "log", "latitude", "longitude", "rows"] = "linear"
    names: Sequence[str] = ()
    values: Sequence[str] = ()


def floats(values: Iterable[float | None]) -> Floats:
    """NULL becomes NaN."""
    return np.array(list(values), dtype=float)


def arrays(rows: Sequence[Mapping[str, Any]], *keys: str) -> list[Floats]:
    return [floats(row[key] for row in rows) for key in keys]


def greatest(*series: Floats) -> float:
    return max((float(s[np.isfinite(s)].max(initial=0)) for s in series), default=0.0)


def from_zero(label: str, high: float) -> Axis:
    return Axis(label, 0, high * 1.06 if high > 0 else 1)


def around(label: str, *series: Floats) -> Axis:
    values = np.concatenate(series)
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    margin = max(0.06 * (high - low), 1e-3 * abs(high)) or 1.0
    return Axis(label, low - margin, high + margin)


def log_axis(label: str, low: float, high: float) -> Axis:
    margin = max((high / low) ** 0.05, 1.02)
    return Axis(label, low / margin, high * margin, "log")


def year_axis(years: Iterable[int]) -> Axis:
    first, *_, last = sorted([*years] * 2)
    margin = max(0.6, 0.025 * (last - first))
    return Axis("Year", first - margin, last + margin, "year")


def rows_axis(names: Sequence[str], values: Sequence[str] = ()) -> Axis:
    return Axis("", -0.7, len(names) - 0.3, "rows", names, values)


def rows_height(n_rows: int, n_series: int = 1) -> float:
    return max(_ROW_HEIGHT * (n_rows + 0.4) * (1 + 0.3 * (n_series - 1)), 16 * min(n_rows, 5), 40)
