"""A chart's scales and layers on one Axes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import NullLocator
from matplotlib.transforms import Bbox

from fishhouse._report.axes import Axis, Floats
from fishhouse._report.chart import Band, Boxes, Land, Layer, Rule, Series, Tag
from fishhouse._report.plotting.coast import shores
from fishhouse._report.plotting.lettering import SMALL_TEXT_SIZE, width
from fishhouse._report.plotting.ticks import Labels, locator
from fishhouse._report.styles import WHITE, Style

# matplotlib's code for each marker, and the size that makes them all look alike.
_MARKERS = {
    "circle": ("o", 2.0),
    "square": ("s", 1.7),
    "diamond": ("D", 1.7),
    "triangle": ("^", 2.1),
    "down": ("v", 2.1),
    "cross": ("x", 1.8),
}
_LAND, _SHORE = "#e9e4d8", "#9a9486"
_MAX_VECTOR_SHAPES = 2500  # more go into an SVG as pixels


def size_points(axes: Axes) -> tuple[float, float]:
    points_per_pixel = 72 / axes.figure.dpi
    return axes.bbox.width * points_per_pixel, axes.bbox.height * points_per_pixel


def set_scales(axes: Axes, x: Axis, y: Axis) -> None:
    """Set the scales, with ticks that follow should the caller change the limits."""
    set_limits(axes, x, y)
    for axis, side, length in zip((x, y), (axes.xaxis, axes.yaxis), size_points(axes), strict=True):
        side.set_major_locator(locator(axis, length, is_across=side is axes.xaxis))
        side.set_major_formatter(Labels(axis.scale))


def set_limits(axes: Axes, x: Axis, y: Axis) -> None:
    for axis, side, set_scale in (
        (x, axes.xaxis, axes.set_xscale),
        (y, axes.yaxis, axes.set_yscale),
    ):
        if axis.scale == "log":
            set_scale("log")
            side.set_minor_locator(NullLocator())
    axes.set_xlim(x.low, x.high)
    axes.set_ylim((y.high, y.low) if y.scale == "rows" else (y.low, y.high))


class Painter:
    """Later layers lie on top. `zoom` enlarges lines and markers, for a wider plot."""

    def __init__(self, axes: Axes, x: Axis, y: Axis, zoom: float = 1.0) -> None:
        self._axes, self._x, self._y, self._zoom = axes, x, y, zoom
        self._tagged: list[Bbox] = []

    def paint(self, layers: Sequence[Layer]) -> None:
        for layer in layers:
            match layer:
                case Series():
                    self._series(layer)
                case Band():
                    tint = {"color": layer.color, "alpha": 0.16, "linewidth": 0}
                    self._axes.fill_between(layer.x, layer.lower, layer.upper, **tint)  # type: ignore[arg-type]
                case Rule():
                    add = self._axes.axvline if layer.axis == "x" else self._axes.axhline
                    add(layer.value, **_line_style(layer.style, self._zoom))
                case Boxes():
                    self._boxes(layer)
                case Tag():
                    self._tag(layer)
                case Land():
                    self._land()

    def _line(self, x: Floats, y: Floats, **style: Any) -> None:
        if len(x):
            line = Line2D(x, y, rasterized=len(x) > _MAX_VECTOR_SHAPES, **style)
            self._axes.add_artist(line)

    def _series(self, series: Series) -> None:
        x, y, style = series.x, series.y, _line_style(series.style, self._zoom)
        if series.limits:
            self._limits(series, *series.limits)
        if series.radii is not None:
            sizes = (2 * self._zoom * series.radii) ** 2
            fill, edge = style["markerfacecolor"], series.style.color
            self._axes.scatter(x, y, sizes, fill, edgecolors=edge, linewidths=0.5, zorder=2)
            return
        is_across = (x >= self._x.low) & (x <= self._x.high)
        is_beyond = (y > self._y.high) | (y < self._y.low) | ~(is_across | np.isnan(x))
        if series.style.width or series.style.marker:
            # A marker on the edge of the plot is drawn whole.
            self._line(x, y, clip_on=bool(is_beyond.any()), **style)
        if series.style.marker:
            above = x[is_across & (y > self._y.high)]
            self._ends(above, np.full(len(above), self._y.high), "^", series.style)

    def _limits(self, series: Series, lower: Floats, upper: Floats) -> None:
        is_sideways = series.has_sideways_limits
        axis, at = (self._x, series.y) if is_sideways else (self._y, series.x)
        is_known = ~np.isnan([series.x, series.y, lower, upper]).any(axis=0)
        at, lower, upper = at[is_known], lower[is_known], upper[is_known]
        order = slice(None, None, -1 if is_sideways else 1)
        bars = np.column_stack([lower, upper, np.full(len(at), np.nan)]).clip(axis.low, axis.high)
        is_beyond = np.column_stack([lower < axis.low, upper > axis.high, np.zeros(len(at), bool)])
        self._line(
            *(at.repeat(3), bars.ravel())[order],
            color=series.style.color,
            linewidth=0.55 * self._zoom,
            marker="|" if is_sideways else "_",
            markersize=2.6 * self._zoom,
            markeredgewidth=0.55 * self._zoom,
            markevery=np.flatnonzero(~is_beyond.ravel()).tolist(),
        )
        for end, marker in enumerate("<>" if is_sideways else "v^"):
            arrows = is_beyond[:, end]
            x, y = (at[arrows], bars[arrows, end])[order]
            self._ends(x, y, marker, series.style)

    def _ends(self, x: Floats, y: Floats, marker: str, style: Style) -> None:
        """Arrowheads, where something runs off the scale."""
        look = {"markersize": 3 * self._zoom, "markeredgewidth": 0, "color": style.color}
        self._line(x, y, linestyle="none", marker=marker, clip_on=False, **look)

    def _boxes(self, boxes: Boxes) -> None:
        if not len(edges := np.reshape(boxes.edges, (-1, 4))):
            return
        shapes = PolyCollection(
            edges[:, [[0, 2], [1, 2], [1, 3], [0, 3]]],  # type: ignore[arg-type]
            facecolors=boxes.fill,
            edgecolors=boxes.outline or "none",
            linewidths=0.25 if boxes.is_image else 0.5,
            zorder=2,
            rasterized=boxes.is_image,
        )
        self._axes.add_collection(shapes, autolim=False)

    def _land(self) -> None:
        found = shores(self._x, self._y)
        shapes = PolyCollection(
            [ring for ring, _ in found],
            facecolors=[_LAND if is_land else WHITE for _, is_land in found],
            edgecolors=_SHORE,
            linewidths=0.3,
            zorder=2,
        )
        self._axes.add_collection(shapes, autolim=False)

    def _tag(self, tag: Tag) -> None:
        size = np.array([width(tag.text, SMALL_TEXT_SIZE) + 2, SMALL_TEXT_SIZE + 1])
        half = size / 2 * self._axes.figure.dpi / 72
        plot = self._axes.bbox.frozen()
        middles = self._axes.transData.transform(np.reshape(tag.places, (-1, 2)))
        is_inside = ((middles - half >= plot.min) & (middles + half <= plot.max)).all(axis=1)
        for number in map(int, np.flatnonzero(is_inside)):
            box = Bbox([middles[number] - half, middles[number] + half])
            if not any(map(box.overlaps, self._tagged)):
                self._tagged.append(box)
                backing = {"facecolor": WHITE, "linewidth": 0, "pad": 0.6}
                self._axes.text(
                    *tag.places[number],
                    tag.text,
                    size=SMALL_TEXT_SIZE,
                    color=tag.color,
                    ha="center",
                    va="center",
                    bbox=backing if tag.has_backing else None,
                )
                return


def legend_entries(layers: Sequence[Layer], zoom: float = 1.0) -> dict[str, Artist]:
    """A key for each label, in the order of the layers."""
    entries: dict[str, Artist] = {}
    for layer in layers:
        if isinstance(layer, Band | Tag | Land) or not layer.label or layer.label in entries:
            continue
        if isinstance(layer, Boxes):
            edge = layer.outline or "none"
            entries[layer.label] = Patch(facecolor=layer.fill, edgecolor=edge, linewidth=0.5)
        else:
            entries[layer.label] = Line2D([], [], **_line_style(layer.style, zoom))
    return entries


def _line_style(style: Style, zoom: float) -> dict[str, Any]:
    marker, size = _MARKERS[style.marker] if style.marker else ("none", 0)
    has_edge = style.is_open or style.marker == "cross"
    line = {"linestyle": "-" if style.width else "none"}
    if style.dash and style.width:  # matplotlib counts dashes in widths of the line
        line = {"linestyle": (0, [length / style.width for length in style.dash])}  # type: ignore[dict-item]
    return line | {
        "color": style.color,
        "linewidth": style.width * zoom,
        "alpha": style.opacity,
        "marker": marker,
        "markersize": size * style.radius * zoom,
        "markerfacecolor": WHITE if style.is_open else style.color,
        "markeredgewidth": 0.7 * zoom * has_edge,
    }
