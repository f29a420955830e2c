"""An index's figure on the caller's own Axes, for the Python API."""

import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes

from fishhouse._errors import FishhouseError
from fishhouse._report.figures.index_trends import trend_figures
from fishhouse._report.plotting.layers import Painter, legend_entries, set_scales, size_points
from fishhouse._report.plotting.sheet import COLUMN_WIDTH, SIMULATED_MARK, SIMULATED_STYLE
from fishhouse._report.styles import GREY
from fishhouse._report.tables import Row

_NOTE_CHARACTERS_PER_POINT = 0.22


def plot_index(axes: Axes, rows: Sequence[Row], failed_checks: Sequence[str] = ()) -> Axes:
    """Draws the estimate, its limits and the nominal series, as the report does.

    `rows` are one index's of `abundance_index`.
    """
    if not any(row["estimate"] is not None or row["nominal"] is not None for row in rows):
        raise FishhouseError(
            "The index has no year with a catch rate, so there is nothing to plot."
        )
    is_fitted = any(row["estimate"] is not None for row in rows)
    index = rows[0] | {"status": "ok" if is_fitted else rows[0]["status"]}
    chart = next(trend_figures(index, rows, failed_checks)).chart
    across, _ = size_points(axes)
    zoom = max(1.0, across / COLUMN_WIDTH)
    set_scales(axes, chart.x, chart.y)
    Painter(axes, chart.x, chart.y, zoom).paint(chart.layers)
    axes.set_title(chart.title, loc="left", parse_math=False)
    axes.set_xlabel(chart.x.label)
    axes.set_ylabel(chart.y.label, parse_math=False)
    entries = legend_entries(chart.layers, zoom)
    axes.legend(entries.values(), entries.keys(), frameon=False)
    if chart.is_simulated:
        axes.set_title(SIMULATED_MARK, loc="right", size="small", **SIMULATED_STYLE)
    if chart.notes:
        notes = textwrap.fill(
            " ".join(chart.notes), max(20, int(across * _NOTE_CHARACTERS_PER_POINT))
        )
        below = {"xycoords": (axes, axes.xaxis.label), "textcoords": "offset points", "va": "top"}
        axes.annotate(notes, (0, 0), (0, -4), size="x-small", color=GREY, **below)  # type: ignore[arg-type]
    return axes
