"""Which values an axis labels, and how they are written."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.ticker import Formatter, Locator, LogLocator, MaxNLocator

from fishhouse._report.axes import Axis
from fishhouse._report.plotting.lettering import TEXT_SIZE, width

_HEMISPHERES = {"latitude": "SN", "longitude": "WE"}
_MOST_INTERVALS = 6
_GAP_POINTS = 6.0
_LEAST_RATIO_FOR_POWERS = 6


class Labels(Formatter):
    """Plain numbers, all with the same decimals, in place of an offset or a power of ten."""

    def __init__(self, scale: str) -> None:
        self._scale = scale

    def __call__(self, x: float, pos: int | None = None) -> str:
        return f"{x:,g}"

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        if self._scale == "year":
            return [f"{value:.0f}" for value in values]
        largest = max(map(abs, values), default=1)
        if self._scale == "log" or len(values) < 2 or largest >= 1e10 or largest < 1e-5:
            return [f"{value:z,.10g}".replace("-", "\N{MINUS SIGN}") for value in values]
        decimals = max(0, -math.floor(math.log10(values[1] - values[0]) + 1e-6))
        if sides := _HEMISPHERES.get(self._scale):
            values = [value - 360 * (value > 180) for value in values]
            letters = [sides[int(value > 0)] * bool(round(value, decimals)) for value in values]
            return [f"{abs(v):.{decimals}f}°{at}" for v, at in zip(values, letters, strict=True)]
        return [f"{value:z,.{decimals}f}".replace("-", "\N{MINUS SIGN}") for value in values]


def locator(axis: Axis, length_points: float, is_across: bool) -> Locator:
    """Gives as many round values as leave their labels clear of each other."""
    for n_intervals in range(_MOST_INTERVALS, 0, -1):
        found = _locator(axis, n_intervals)
        shown = labelled(axis, found)
        sizes = [width(text, TEXT_SIZE) if is_across else TEXT_SIZE for text in shown.values()]
        places = np.array([axis.low, *shown, axis.high])
        places = np.log(places) if axis.scale == "log" else places
        gaps = np.diff(places[1:-1]) / (places[-1] - places[0]) * length_points
        if (gaps >= max(sizes, default=0) + _GAP_POINTS).all():
            break
    return found


def labelled(axis: Axis, found: Locator) -> dict[float, str]:
    values = [float(value) for value in found.tick_values(axis.low, axis.high)]
    texts = Labels(axis.scale).format_ticks(values)
    return {v: text for v, text in zip(values, texts, strict=True) if axis.low <= v <= axis.high}


def ticks_within(axis: Axis, length_points: float, overhang_points: float) -> dict[float, str]:
    """Choose the ticks across a panel whose labels keep clear of the next panel's."""
    points_per_unit = length_points / (axis.high - axis.low)
    return {
        value: text
        for value, text in labelled(axis, locator(axis, length_points, is_across=True)).items()
        if min(value - axis.low, axis.high - value) * points_per_unit + overhang_points
        >= width(text, TEXT_SIZE) / 2
    }


def _locator(axis: Axis, n_intervals: int) -> Locator:
    if axis.scale == "log" and axis.high / axis.low > _LEAST_RATIO_FOR_POWERS:
        n_decades = math.log10(axis.high / axis.low)
        per_decade = (n_intervals + 1) / n_decades
        multiples = (1, 2, 5) if per_decade >= 3 else (1, 3) if per_decade >= 2 else (1,)
        return LogLocator(subs=multiples, numticks=n_intervals + 3)
    is_year = axis.scale == "year"
    return MaxNLocator(n_intervals + 1, steps=[1, 2, 5, 10], integer=is_year, min_n_ticks=1)
