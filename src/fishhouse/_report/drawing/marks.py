"""The shapes of a chart's layers, in the plot and in the legend."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from fishhouse._report.chart import WHITE, Boxes, Floats, Layer, Marker, Rule, Series, Style, Tag
from fishhouse._report.drawing.lettering import extent
from fishhouse._report.drawing.scales import Scale
from fishhouse._report.drawing.scene import SMALL_TEXT_SIZE, Box, Shape, Text, line

KEY_WIDTH = 15.0
_CAP = 1.3


def _polygon(n_corners: int, radius: float, turn_degrees: float) -> list[Floats]:
    angles = np.radians(turn_degrees + np.arange(n_corners) * 360 / n_corners)
    return [radius * np.column_stack([np.sin(angles), -np.cos(angles)])]


_MARKERS: dict[Marker, list[Floats]] = {
    "circle": _polygon(24, 1, 0),
    "square": _polygon(4, 1.2, 45),
    "diamond": _polygon(4, 1.25, 0),
    "triangle": _polygon(3, 1.3, 0),
    "down": _polygon(3, 1.3, 180),
    "right": _polygon(3, 1.3, 90),
    "cross": [line(-0.9, -0.9, 0.9, 0.9), line(-0.9, 0.9, 0.9, -0.9)],
}


@dataclass(frozen=True)
class Plot:
    box: Box
    x: Scale
    y: Scale
    tagged: list[Box] = field(default_factory=list)

    def draw(self, layer: Layer) -> Iterator[Shape | Text]:
        match layer:
            case Series():
                yield from self._series(layer)
            case Rule(axis="x"):
                x = self.x.at(layer.value)
                yield _stroke([line(x, self.box.top, x, self.box.bottom)], layer.style)
            case Rule():
                y = self.y.at(layer.value)
                yield _stroke([line(self.box.left, y, self.box.right, y)], layer.style)
            case Boxes():
                corners = [
                    Box(self.x.at(left), self.y.at(top), self.x.at(right), self.y.at(low)).corners()
                    for left, right, low, top in layer.edges
                ]
                yield Shape(corners, layer.outline, 0.5, layer.fill, is_clipped=True)
            case Tag():
                yield from self._tag(layer)

    def _series(self, series: Series) -> Iterator[Shape]:
        points, style = np.column_stack([self.x(series.x), self.y(series.y)]), series.style
        if series.limits:
            yield from self._limits(series, points, series.limits)
        if style.width:
            yield _stroke(_unbroken_runs(points), style)
        if style.marker:
            x, y = points.T
            is_across = (x >= self.box.left - 0.01) & (x <= self.box.right + 0.01)
            is_above = y < self.box.top - 0.01
            yield _markers(points[is_across & ~is_above & (y <= self.box.bottom + 0.01)], style)
            yield self._arrowheads(points[is_across & is_above], style, is_sideways=False)

    def _limits(
        self, series: Series, points: Floats, limits: tuple[Floats, Floats]
    ) -> Iterator[Shape]:
        is_sideways = series.has_sideways_limits
        scale, along = (self.x, 0) if is_sideways else (self.y, 1)
        is_known = np.isfinite(points).all(axis=1) & ~np.isnan(limits).any(axis=0)
        low, high = points[is_known], points[is_known]
        is_beyond = limits[1][is_known] > scale.axis.high
        for ends, values in ((low, limits[0]), (high, limits[1])):
            ends[:, along] = scale(np.minimum(values[is_known], scale.axis.high))
        cap = np.array([0, _CAP] if is_sideways else [_CAP, 0])
        capped = np.concatenate([low, high[~is_beyond]])
        pieces = [*np.stack([low, high], axis=1), *np.stack([capped - cap, capped + cap], axis=1)]
        yield Shape(pieces, series.style.color, 0.55, is_clipped=True)
        yield self._arrowheads(high[is_beyond], series.style, is_sideways)

    def _arrowheads(self, points: Floats, style: Style, is_sideways: bool) -> Shape:
        edge = points.copy()
        edge[:, 0 if is_sideways else 1] = self.box.right if is_sideways else self.box.top
        marker: Marker = "right" if is_sideways else "triangle"
        return _markers(edge, Style(style.color, marker=marker, radius=1.4))

    def _tag(self, tag: Tag) -> Iterator[Shape | Text]:
        for place in tag.places:
            x, y = self.x.at(place[0]), self.y.at(place[1]) + 0.3 * SMALL_TEXT_SIZE
            text = Text(tag.text, x, y, "middle", SMALL_TEXT_SIZE, tag.color)
            box = extent(text)
            box = Box(box.left - 0.8, box.top - 0.3, box.right + 0.8, box.bottom)
            if self.box.holds(box) and not any(map(box.overlaps, self.tagged)):
                self.tagged.append(box)
                if tag.has_backing:
                    yield Shape([box.corners()], fill=WHITE)
                yield text
                return


def legend_key(layer: Series | Rule | Boxes, x: float, y: float) -> Iterator[Shape]:
    if isinstance(layer, Boxes):
        corners = Box(x + 3, y - 2.5, x + KEY_WIDTH - 3, y + 2.5).corners()
        yield Shape([corners], layer.outline, 0.5, layer.fill)
        return
    if layer.style.width:
        yield replace(_stroke([line(x, y, x + KEY_WIDTH, y)], layer.style), is_clipped=False)
    if layer.style.marker:
        yield _markers(np.array([[x + KEY_WIDTH / 2, y]]), layer.style)


def _stroke(pieces: list[Floats], style: Style) -> Shape:
    return Shape(pieces, style.color, style.width, None, style.dash, style.opacity, is_clipped=True)


def _markers(points: Floats, style: Style) -> Shape:
    assert style.marker
    pieces = [piece * style.radius for piece in _MARKERS[style.marker]]
    fill = None if style.marker == "cross" else WHITE if style.is_open else style.color
    stroke = None if fill == style.color else style.color
    return Shape(pieces, stroke, 0.7, fill, opacity=style.opacity, at=points)


def _unbroken_runs(points: Floats) -> list[Floats]:
    is_known = np.isfinite(points).all(axis=1)
    ends = np.flatnonzero(np.diff(is_known, prepend=False, append=False)).reshape(-1, 2)
    return [points[start:stop] for start, stop in ends if stop - start > 1]
