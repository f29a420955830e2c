"""The frame that every map shares: its extent, its shape and its coastline."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fishhouse._report.axes import Axis, Floats
from fishhouse._report.chart import Chart, Land, Panel

KM_PER_DEGREE = 111.2
_LEAST_SPAN_DEGREES = 0.3
_PLOT_WIDTH, _WIDE_PLOTS_WIDTH = 200.0, 455.0
_CREDIT = "Coastline: GSHHG."


def eastward(longitude: Floats) -> Floats:
    """Count longitudes from 0 to 360 where they lie across the 180th meridian."""
    return longitude % 360 if np.ptp(longitude % 360) < np.ptp(longitude) / 2 else longitude


def map_chart(
    title: str,
    is_simulated: bool,
    longitude: Floats,
    latitude: Floats,
    panels: Sequence[Panel],
    notes: Sequence[str] = (),
) -> Chart:
    x, y = Axis("", *_covering(longitude), "longitude"), Axis("", *_covering(latitude), "latitude")
    x_per_y = max(math.cos(math.radians((y.low + y.high) / 2)), 0.05)
    tallness = (y.high - y.low) / ((x.high - x.low) * x_per_y)
    n_columns = min(len(panels), 4 if tallness > 1.5 else 3 if len(panels) > 4 else 2)
    across = _WIDE_PLOTS_WIDTH / n_columns if n_columns > 1 else _PLOT_WIDTH
    height, credited = float(np.clip(across * tallness, 80, 240)), " ".join([*notes, _CREDIT])
    over_land = [Panel(panel.title, [Land(), *panel.layers]) for panel in panels]
    chart = Chart(title, is_simulated, x, y, [], [credited], height)
    return replace(chart, x_per_y=x_per_y, panels=over_land, n_columns=n_columns)


def _covering(degrees: Floats) -> tuple[float, float]:
    low, high = float(degrees.min()), float(degrees.max())
    margin = max(0.06 * (high - low), (_LEAST_SPAN_DEGREES - (high - low)) / 2)
    return low - margin, high + margin
