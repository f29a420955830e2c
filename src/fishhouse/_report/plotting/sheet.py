"""A chart as a whole figure: title, legend, plots and notes, from the top down.

Lengths are in points. The plots have the size that the chart asks for and the sheet grows around
them, so that figures of one kind line up on a page however long their titles and notes are.
"""

import io
import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.axis import Axis as Side
from matplotlib.figure import Figure
from matplotlib.ticker import FixedFormatter, FixedLocator
from matplotlib.transforms import Affine2D

from fishhouse._report.axes import Axis
from fishhouse._report.chart import Chart, Panel
from fishhouse._report.plotting.layers import Painter, legend_entries, set_limits
from fishhouse._report.plotting.lettering import (
    FONT,
    SMALL_TEXT_SIZE,
    TEXT_SIZE,
    one_line,
    shortened,
    width,
    wrapped,
)
from fishhouse._report.plotting.ticks import labelled, locator, ticks_within
from fishhouse._report.styles import GREY, INK, WHITE

DPI, _SCREEN_DPI = 300, 170
COLUMN_WIDTH = 252.0  # 3.5 inches: one column of a journal
SIMULATED_MARK = "SIMULATED DATA"
SIMULATED_STYLE: dict[str, Any] = {
    "color": WHITE,
    "weight": "bold",
    "bbox": {"facecolor": "#a33c00", "linewidth": 0, "pad": 1.8},
}
_MARGIN, _LEADING, _SMALL_LEADING, _TICK_ROOM = 3.0, 9.0, 7.8, 5.0
_KEY_WIDTH, _KEY_GAP, _LEGEND_GAP = 14.0, 3.0, 7.0
_PANEL_GAP, _PANEL_TITLE_HEIGHT = 8.0, 11.0
_MAX_NAME_WIDTH, _MAP_LABEL_WIDTH, _MARK_WIDTH = 112.0, 34.0, 68.0
_STYLE = {
    "font.family": [FONT],
    "font.size": TEXT_SIZE,
    "text.parse_math": False,  # a name with two dollar signs is not a formula
    "text.hinting": "none",
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "fishhouse",  # the same chart gives the same file
    "axes.linewidth": 0.6,
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    **dict.fromkeys(["text.color", "axes.edgecolor", "xtick.color", "ytick.color"], INK),
    **{f"{side}tick.major.{key}": v for side in "xy" for key, v in (("size", 2.5), ("pad", 2))},
    **{f"{side}tick.major.width": 0.6 for side in "xy"},
}


@contextmanager
def house_style() -> Iterator[None]:
    """Use our own style, whatever the user's matplotlibrc says."""
    with matplotlib.style.context(_STYLE, after_reset=True), warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+ .* missing|Matplotlib currently does not")
        yield


def as_svg_and_png(chart: Chart) -> tuple[bytes, bytes]:
    svg, png = io.BytesIO(), io.BytesIO()
    with house_style():
        figure = lay_out(chart)
        about = {"Title": one_line(chart.title), "Date": None, "Creator": None}
        figure.savefig(svg, format="svg", metadata=about, dpi=DPI)
        figure.savefig(png, format="png", dpi=DPI, pil_kwargs={"compress_level": 2})
    # Few readers have the font. Verdana has its proportions, by which the text was placed.
    fonts = f"'{FONT}', Verdana, sans-serif"
    return svg.getvalue().replace(f"'{FONT}'".encode(), fonts.encode()), png.getvalue()


def as_pyplot_figure(chart: Chart) -> Figure:
    """Hand the figure to pyplot, so that a notebook shows it."""
    from matplotlib import pyplot

    with house_style():
        figure = lay_out(chart, _SCREEN_DPI)
        figure.draw_without_rendering()  # Ticks take their style when they are first drawn.
    return pyplot.figure(figure)


def lay_out(chart: Chart, dpi: float = 72) -> Figure:
    """Call it within `house_style`."""
    return _Sheet(chart, dpi).figure


class _Sheet:
    def __init__(self, chart: Chart, dpi: float) -> None:
        self._chart, self._width = chart, COLUMN_WIDTH * (2 if chart.is_wide else 1)
        self._panels = chart.panels or [Panel("", [])]
        self._room = self._width - 2 * _MARGIN
        self.figure = Figure(figsize=(self._width / 72, 1), dpi=dpi)
        # Its shift is set once the height is known.
        self._from_top = Affine2D().scale(1 / 72, -1 / 72)
        self._points = self._from_top + self.figure.dpi_scale_trans

        top = self._add_legend(self._add_title()) + 6
        y_label = wrapped(chart.y.label, chart.plot_height, TEXT_SIZE, 2)
        x, y, places = self._place_plots(top, _MARGIN + _LEADING * len(y_label))
        left, bottom = places[0][0], places[-1][1] + chart.plot_height
        right = max(place[0] + place[2] for place in places)
        self._write(y_label, _MARGIN, (top + bottom) / 2, rotation=90, va="center", ma="center")
        middle = (left + right) / 2
        x_label = wrapped(chart.x.label, 2 * (self._width - _MARGIN - middle), TEXT_SIZE, 2)
        self._write(x_label, middle, bottom + 15, ha="center")
        height = self._add_notes(bottom + 15 + _LEADING * len(x_label)) + _MARGIN
        self.figure.set_figheight(math.ceil(height) / 72)
        self._from_top.translate(0, math.ceil(height) / 72)
        for number, (panel, place) in enumerate(zip(self._panels, places, strict=True)):
            self._add_plot(number, panel, place, x, y)

    def _write(self, lines: Sequence[str], x: float, y: float, **style: Any) -> None:
        if lines:
            style = {"va": "top", "linespacing": 1.25, **style}
            self.figure.text(x, y, "\n".join(lines), transform=self._points, **style)

    def _add_title(self) -> float:
        room = self._room - _MARK_WIDTH * self._chart.is_simulated
        if self._chart.is_simulated:
            x, y = self._width - _MARGIN - 2, _MARGIN + 1
            self._write([SIMULATED_MARK], x, y, ha="right", size=5.8, **SIMULATED_STYLE)
        lines = wrapped(self._chart.title, room, TEXT_SIZE, 3, is_bold=True)
        self._write(lines, _MARGIN, _MARGIN, weight="bold")
        return _MARGIN + _LEADING * max(len(lines), 1) + 2

    def _add_legend(self, top: float) -> float:
        layers = [*self._chart.layers, *(one for panel in self._panels for one in panel.layers)]
        if not (entries := legend_entries(layers)):
            return top
        key = _KEY_WIDTH + _KEY_GAP
        labels = [shortened(label, self._room - key, SMALL_TEXT_SIZE) for label in entries]
        widths = [key + width(label, SMALL_TEXT_SIZE) + _LEGEND_GAP for label in labels]
        n_columns = next(
            n
            for n in range(len(labels), 0, -1)
            if n == 1 or sum(max(widths[i::n]) for i in range(n)) <= self._room + _LEGEND_GAP
        )
        # matplotlib fills columns, and people read rows.
        order = [i for column in range(n_columns) for i in range(column, len(labels), n_columns)]
        keys = list(entries.values())
        self.figure.legend(
            [keys[i] for i in order],
            [labels[i] for i in order],
            ncols=n_columns,
            loc="upper left",
            bbox_to_anchor=(_MARGIN, top),
            bbox_transform=self._points,
            frameon=False,
            fontsize=SMALL_TEXT_SIZE,
            borderpad=0,
            borderaxespad=0,
            labelspacing=0.35,
            handlelength=_KEY_WIDTH / SMALL_TEXT_SIZE,
            handletextpad=_KEY_GAP / SMALL_TEXT_SIZE,
            columnspacing=_LEGEND_GAP / SMALL_TEXT_SIZE,
        )
        return top + 8.6 * math.ceil(len(labels) / n_columns)

    def _add_notes(self, top: float) -> float:
        notes = self._chart.notes
        lines = [line for note in notes for line in wrapped(note, self._room, SMALL_TEXT_SIZE, 12)]
        self._write(lines, _MARGIN, top + 2, size=SMALL_TEXT_SIZE, color=GREY)
        return top + _SMALL_LEADING * len(lines) + 2 * bool(lines)

    def _place_plots(
        self, top: float, left: float
    ) -> tuple[Axis, Axis, list[tuple[float, float, float]]]:
        """The axes as they will be drawn, and the left, top and width of each plot."""
        chart = self._chart
        x, y, n_columns = chart.x, chart.y, chart.n_columns
        last_label = max(
            labelled(x, locator(x, self._room / 2, True)).values(), key=len, default=""
        )
        overhang = max(5.0, width(last_label, TEXT_SIZE) / 2)
        if y.scale == "rows":
            n_lines = 2 if chart.plot_height / len(y.names) >= 2 * _SMALL_LEADING - 1 else 1
            names = [wrapped(name, _MAX_NAME_WIDTH, SMALL_TEXT_SIZE, n_lines) for name in y.names]
            y = replace(y, names=["\n".join(lines) for lines in names])
            left += max([0, *(width(line, SMALL_TEXT_SIZE) for lines in names for line in lines)])
            overhang = max([overhang, *(width(text, SMALL_TEXT_SIZE) + 5 for text in y.values)])
        elif chart.x_per_y:
            left += _MAP_LABEL_WIDTH  # a map's ticks are known only once it has its shape
        else:
            labels = labelled(y, locator(y, chart.plot_height, False)).values()
            left += max([12, *(width(text, TEXT_SIZE) for text in labels)]) + 1
        left += _TICK_ROOM
        step = (self._width - _MARGIN - overhang - left + _PANEL_GAP) / n_columns
        across = step - _PANEL_GAP
        if chart.x_per_y:
            x, y = _undistorted(x, y, chart.x_per_y * chart.plot_height / across)
        heading = _PANEL_TITLE_HEIGHT * any(panel.title for panel in chart.panels)
        down = chart.plot_height + heading + 4
        cells = (divmod(number, n_columns) for number in range(len(self._panels)))
        return x, y, [(left + i * step, top + heading + j * down, across) for j, i in cells]

    def _add_plot(
        self, number: int, panel: Panel, place: tuple[float, float, float], x: Axis, y: Axis
    ) -> None:
        chart, height = self._chart, self.figure.get_figheight() * 72
        left, top, across = place
        bottom = 1 - (top + chart.plot_height) / height
        axes = self.figure.add_axes(
            (left / self._width, bottom, across / self._width, chart.plot_height / height)
        )
        set_limits(axes, x, y)
        # Placing labels and titles by hand spares matplotlib from measuring every tick again.
        for side in (axes.xaxis, axes.yaxis):
            side.set_label_coords(0, 0)
        if number % chart.n_columns:
            axes.set_yticks([])
        elif y.scale == "rows":
            axes.set_yticks(range(len(y.names)), y.names, size=SMALL_TEXT_SIZE, linespacing=1.0)
        else:
            _label(axes.yaxis, labelled(y, locator(y, chart.plot_height, is_across=False)))
        if number + chart.n_columns < len(self._panels):
            axes.set_xticks([])
        elif chart.is_wide:
            _label(axes.xaxis, ticks_within(x, across, _PANEL_GAP / 2 - 1))
        else:
            _label(axes.xaxis, labelled(x, locator(x, across, is_across=True)))
        if chart.x_per_y:
            axes.spines[:].set_visible(True)
        if panel.title:
            self._write([shortened(panel.title, across, TEXT_SIZE)], left, top - _LEADING)
        self._add_row_values(axes, y)
        Painter(axes, x, y).paint([*panel.layers, *chart.layers])

    def _add_row_values(self, axes: Axes, y: Axis) -> None:
        right = (self._width - _MARGIN) / self._width
        for row, text in enumerate(y.values):
            shown = axes.transData.transform((1, row))[1] / self.figure.bbox.height
            self.figure.text(right, shown, text, size=SMALL_TEXT_SIZE, ha="right", va="center")


def _label(side: Side, ticks: Mapping[float, str]) -> None:
    """Fixed ticks. A locator would run again for each file, and make ticks beyond the ends."""
    side.set_major_locator(FixedLocator([*ticks]))
    side.set_major_formatter(FixedFormatter([*ticks.values()]))


def _undistorted(x: Axis, y: Axis, y_span_per_x_span: float) -> tuple[Axis, Axis]:
    def spanning(axis: Axis, span: float) -> Axis:
        middle = (axis.low + axis.high) / 2
        return replace(axis, low=middle - span / 2, high=middle + span / 2)

    x_span = max(x.high - x.low, (y.high - y.low) / y_span_per_x_span)
    return spanning(x, x_span), spanning(y, x_span * y_span_per_x_span)
