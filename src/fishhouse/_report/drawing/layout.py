"""Lays a chart out from the top down: title, legend, plot, notes. The sheet grows to fit them."""

from collections.abc import Iterator
from dataclasses import replace

from fishhouse._report.chart import GREY, INK, WHITE, Axis, Chart, Tag
from fishhouse._report.drawing.lettering import extent, one_line, shortened, width, wrapped
from fishhouse._report.drawing.marks import KEY_WIDTH, Plot, legend_key
from fishhouse._report.drawing.scales import Scale, Ticks, ticks
from fishhouse._report.drawing.scene import (
    SMALL_TEXT_SIZE,
    TEXT_SIZE,
    WIDTH,
    Box,
    Scene,
    Shape,
    Text,
    line,
)

SIMULATED_MARK = "SIMULATED DATA"
_SIMULATED_COLOR = "#a33c00"
_MARGIN, _LEADING, _TICK = 3.0, 9.0, 2.5
_ROOM = WIDTH - 2 * _MARGIN
_MAX_NAME_WIDTH = 112.0
Items = list[Shape | Text]


def lay_out(chart: Chart) -> Scene:
    items: Items = []
    top = _add_legend(items, chart, _add_title(items, chart)) + 7
    y_label = wrapped(chart.y.label, chart.plot_height, TEXT_SIZE, 2)
    plot, y_ticks = _place_plot(chart, top, _MARGIN + _LEADING * len(y_label))
    box = plot.box
    for number, text in enumerate(y_label, start=1):
        x, y = _MARGIN + _LEADING * number - 3, (box.top + box.bottom) / 2
        items.append(Text(text, x, y, "middle", is_upright=True))
    for layer in chart.layers:
        items += plot.draw(layer)
    items += _axes(plot, y_ticks)
    y = box.bottom + 12
    middle = (box.left + box.right) / 2
    for text in wrapped(chart.x.label, 2 * (WIDTH - _MARGIN - middle), TEXT_SIZE, 2):
        items.append(Text(text, middle, y := y + _LEADING, "middle"))
    y += 2 * bool(chart.notes)
    for note in chart.notes:
        for text in wrapped(note, _ROOM, SMALL_TEXT_SIZE, 12):
            items.append(Text(text, _MARGIN, y := y + 7.6, size=SMALL_TEXT_SIZE, color=GREY))
    return Scene(one_line(chart.title), y + 5, box, items)


def _add_title(items: Items, chart: Chart) -> float:
    room, y = _ROOM, _MARGIN
    if chart.is_simulated:
        mark = Text(SIMULATED_MARK, WIDTH - _MARGIN - 2, y + 6.6, "end", 5.8, WHITE, is_bold=True)
        box = extent(mark)
        label = Box(box.left - 2, box.top - 1.8, box.right + 2, box.bottom + 1)
        items += [Shape([label.corners()], fill=_SIMULATED_COLOR), mark]
        room = label.left - 4 - _MARGIN
    for text in wrapped(chart.title, room, TEXT_SIZE, 3, is_bold=True):
        items.append(Text(text, _MARGIN, (y := y + _LEADING) - 2, is_bold=True))
    return max(y, _MARGIN + _LEADING) + 1


def _add_legend(items: Items, chart: Chart, y: float) -> float:
    x = WIDTH
    for layer in chart.layers:
        if isinstance(layer, Tag) or not layer.label:
            continue
        label = shortened(layer.label, _ROOM - KEY_WIDTH - 3, SMALL_TEXT_SIZE)
        length = KEY_WIDTH + 3 + width(label, SMALL_TEXT_SIZE)
        if x + length > WIDTH - _MARGIN:
            x, y = _MARGIN, y + _LEADING
        items += legend_key(layer, x, y - 4)
        items.append(Text(label, x + KEY_WIDTH + 3, y - 1.8, size=SMALL_TEXT_SIZE))
        x += length + 7
    return y


def _place_plot(chart: Chart, top: float, left: float) -> tuple[Plot, Ticks]:
    x, y, bottom, right = chart.x, chart.y, top + chart.plot_height, WIDTH - 8
    if y.scale == "rows":
        names = [shortened(name, _MAX_NAME_WIDTH, SMALL_TEXT_SIZE) for name in y.names]
        left += max(width(name, SMALL_TEXT_SIZE) for name in names) + 5
        right -= max(width(value, SMALL_TEXT_SIZE) for value in y.values)
        box = Box(left, top, right, bottom)
        return Plot(box, Scale(x, left, right), Scale(y, top, bottom)), list(enumerate(names))
    if chart.x_per_y:
        left += 36  # set before the ticks are known, as the ranges depend on the plot's shape
        x, y = _undistorted(x, y, chart.x_per_y * chart.plot_height / (right - left))
    y_ticks = ticks(y, chart.plot_height, is_across=False)
    if not chart.x_per_y:
        left += max([12, *(width(text, TEXT_SIZE) for _, text in y_ticks)]) + 6
    box = Box(left, top, right, bottom)
    return Plot(box, Scale(x, left, right), Scale(y, bottom, top)), y_ticks


def _undistorted(x: Axis, y: Axis, y_span_per_x_span: float) -> tuple[Axis, Axis]:
    def spanning(axis: Axis, span: float) -> Axis:
        middle = (axis.low + axis.high) / 2
        return replace(axis, low=middle - span / 2, high=middle + span / 2)

    x_span = max(x.high - x.low, (y.high - y.low) / y_span_per_x_span)
    return spanning(x, x_span), spanning(y, x_span * y_span_per_x_span)


def _axes(plot: Plot, y_ticks: Ticks) -> Iterator[Shape | Text]:
    box, has_rows = plot.box, plot.y.axis.scale == "rows"
    lines = [box.corners()[[0, 3, 2]]]
    for value, text in ticks(plot.x.axis, box.right - box.left, is_across=True):
        x = plot.x.at(value)
        lines.append(line(x, box.bottom, x, box.bottom + _TICK))
        last_x = WIDTH - 1 - width(text, TEXT_SIZE) / 2
        yield Text(text, min(x, last_x), box.bottom + 10.5, "middle")
    size = SMALL_TEXT_SIZE if has_rows else TEXT_SIZE
    for value, text in y_ticks:
        y = plot.y.at(value)
        lines.append(line(box.left - _TICK, y, box.left, y))
        yield Text(text, box.left - _TICK - 2, y + 0.35 * size, "end", size)
    for row, text in enumerate(plot.y.axis.values):
        yield Text(text, WIDTH - _MARGIN, plot.y.at(row) + 0.35 * size, "end", size)
    yield Shape(lines, INK, 0.6)
