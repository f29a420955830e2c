"""Where an axis puts a value, and which values it labels."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.ticker import MaxNLocator

from fishhouse._report.chart import Axis, Floats
from fishhouse._report.drawing.lettering import width
from fishhouse._report.drawing.scene import TEXT_SIZE

Ticks = list[tuple[float, str]]
_HEMISPHERES = {"latitude": "SN", "longitude": "WE"}


@dataclass(frozen=True)
class Scale:
    axis: Axis
    start: float
    end: float

    def __call__(self, values: Floats) -> Floats:
        low, high = self.axis.low, self.axis.high
        if self.axis.scale == "log":
            values, low, high = np.log(np.maximum(values, 1e-300)), math.log(low), math.log(high)
        return self.start + (values - low) / (high - low) * (self.end - self.start)

    def at(self, value: float) -> float:
        return float(self(np.array(value, dtype=float)))


def ticks(axis: Axis, length: float, is_across: bool) -> Ticks:
    """As many round values as leave their labels clear of each other."""
    scale = Scale(axis, 0, length)
    found: Ticks = []
    for count in range(7, 0, -1):
        found = _labelled(axis, _round_values(axis, count))
        sizes = [width(text, TEXT_SIZE) if is_across else TEXT_SIZE for _, text in found]
        gaps = np.diff(scale(np.array([value for value, _ in found])))
        if (gaps >= max(sizes, default=0) + 6).all():
            break
    return found


def _round_values(axis: Axis, count: int) -> list[float]:
    if axis.scale == "log" and axis.high / axis.low > 6:
        first, last = math.floor(math.log10(axis.low)), math.ceil(math.log10(axis.high))
        multiples = (1, 2, 5) if count > 6 else (1, 3) if count > 5 else (1,)
        powers = range(first, last + 1, math.ceil((last - first) / (count + 1)))
        values = [multiple * 10.0**power for power in powers for multiple in multiples]
    else:
        locator = MaxNLocator(
            count, steps=[1, 2, 5, 10], integer=axis.scale == "year", min_n_ticks=1
        )
        values = [float(value) for value in locator.tick_values(axis.low, axis.high)]
    return [value for value in values if axis.low <= value <= axis.high]


def _labelled(axis: Axis, values: list[float]) -> Ticks:
    if axis.scale == "year":
        return [(value, f"{value:.0f}") for value in values]
    largest = max(map(abs, values), default=1)
    if axis.scale == "log" or largest >= 1e8 or 0 < largest < 1e-5:
        return [(value, f"{value:,g}".replace("-", "\N{MINUS SIGN}")) for value in values]
    step = values[1] - values[0] if len(values) > 1 else (axis.high - axis.low) / 2
    decimals = max(0, -math.floor(math.log10(step) + 1e-6))
    if sides := _HEMISPHERES.get(axis.scale):
        return [(value, f"{abs(value):.{decimals}f}°{sides[value >= 0]}") for value in values]
    return [(value, f"{value:z,.{decimals}f}".replace("-", "\N{MINUS SIGN}")) for value in values]
