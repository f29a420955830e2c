"""From a chart to its pixels."""

import io
from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image, ImageColor
from report_cases import NAMES

from fishhouse._errors import FishhouseError
from fishhouse._report.axes import Axis, floats, from_zero, log_axis, year_axis
from fishhouse._report.chart import Boxes, Chart, Land, Panel, Series
from fishhouse._report.figures.series import yearly
from fishhouse._report.index_plot import plot_index
from fishhouse._report.plotting.sheet import DPI, as_svg_and_png, house_style, lay_out
from fishhouse._report.plotting.ticks import labelled, locator
from fishhouse._report.styles import BLUE, SERIES_STYLES, Style

UNIT = Axis("", 0, 10)


def plot_of(chart):
    with house_style():
        return lay_out(chart).axes[0]


def colors_at(chart, *places):
    """Of the PNG, at places given in the chart's own units."""
    pixels = np.array(Image.open(io.BytesIO(as_svg_and_png(chart)[1])).convert("RGB"))
    found = plot_of(chart).transData.transform(places) * DPI / 72
    return [tuple(pixels[-round(y), round(x)]) for x, y in found]


def test_a_line_breaks_at_years_without_a_value():
    values = {2000: 5, 2001: 5, 2003: 5, 2004: 5, 2005: None, 2006: 5}
    series = yearly([{"year": y, "v": v} for y, v in values.items()], "v", Style(BLUE, 3))
    chart = Chart("", False, year_axis(values), UNIT, [series])
    colors = colors_at(chart, *((year + 0.5, 5) for year in range(2000, 2006)))
    assert [color == ImageColor.getrgb(BLUE) for color in colors] == [1, 0, 0, 1, 0, 0]


def test_a_limit_beyond_the_scale_ends_in_an_arrowhead():
    limits = floats([-3, 1]), floats([9, np.inf])
    series = Series(floats([2, 7]), floats([5, 5]), Style(BLUE, 0), limits=limits)
    lines = plot_of(Chart("", False, UNIT, UNIT, [series])).lines
    ends = {line.get_marker(): line.get_xydata().tolist() for line in lines}
    assert (ends["v"], ends["^"]) == ([[2, 0]], [[7, 10]])


@settings(max_examples=20)
@given(NAMES, st.lists(NAMES, max_size=4), st.floats(1e-9, 1e12), st.integers(0, 120))
def test_text_stays_on_the_sheet_and_apart(title, labels, high, n_years):
    series = [Series(floats([2000]), floats([high]), SERIES_STYLES[0], label) for label in labels]
    x, y = year_axis([2000, 2000 + n_years]), from_zero(title, high)
    with house_style():
        figure = lay_out(Chart(title, True, x, y, series, labels))
        renderer = FigureCanvasAgg(figure).get_renderer()
        parts = [*figure.texts, *figure.legends]
        boxes = [part.get_window_extent(renderer) for part in parts]
        boxes += [side.get_tightbbox(renderer) for side in (figure.axes[0].xaxis,)]
        whole = figure.get_tightbbox(renderer)
    assert min(whole.min) >= 0 and (whole.max <= figure.get_size_inches()).all()
    assert not any(one.overlaps(other) for one, other in combinations(filter(None, boxes), 2))


def test_names_are_neither_formulas_nor_markup_nor_hidden():
    names = ["$\\frac{$ $x$", "</text><script>", "_first"]
    series = [Series(floats([1]), floats([1]), SERIES_STYLES[0], name) for name in names]
    svg = ElementTree.fromstring(as_svg_and_png(Chart("", False, UNIT, UNIT, series))[0])
    assert set(names) <= {node.text for node in svg.iterfind(".//{*}text")}


def test_a_chart_gives_the_same_files_whatever_the_users_style():
    chart = Chart("A", True, UNIT, UNIT, [Boxes([(2, 4, 6, 8)], BLUE, None, "Box")])
    plain = as_svg_and_png(chart)
    with matplotlib.rc_context({"font.size": 30, "axes.grid": True, "savefig.bbox": "tight"}):
        assert as_svg_and_png(chart) == plain


@given(st.floats(1e-9, 1e9), st.floats(1.01, 1e9))
def test_tick_labels_state_their_values(low, ratio):
    high = low * ratio
    for axis in (Axis("", -low, high), Axis("", low, high), log_axis("", low, high)):
        found = labelled(axis, locator(axis, 200, is_across=True))
        read = [float(t.replace(",", "").replace("\N{MINUS SIGN}", "-")) for t in found.values()]
        assert found and read == pytest.approx([*found], rel=1e-6, abs=1e-9 * low)


def test_a_map_keeps_distances():
    x, y = Axis("", -81.1, -79.9, "longitude"), Axis("", 59.9, 61.1, "latitude")
    plot = plot_of(Chart("", False, x, y, [], x_per_y=0.5))
    across, up = np.ptp(plot.transData.transform([(-81, 60), (-80, 61)]), axis=0)
    assert across / up == pytest.approx(0.5)


def test_the_coastline_tells_the_keys_from_the_sea():
    x, y = Axis("", -82.2, -80, "longitude"), Axis("", 24.3, 27.3, "latitude")
    chart = Chart("", False, x, y, [Land()], plot_height=280, x_per_y=0.9)
    everglades, key_largo, florida_bay, straits, okeechobee = colors_at(
        chart, (-80.8, 25.6), (-80.305, 25.265), (-81.3, 24.95), (-80.3, 24.5), (-80.8, 26.95)
    )
    assert florida_bay == straits == okeechobee == (255, 255, 255)
    assert (255, 255, 255) not in (everglades, key_largo)


def test_panels_share_their_scales_and_one_legend():
    dots = Series(floats([1]), floats([1]), SERIES_STYLES[0], "Seen")
    panels = [Panel(title, [dots]) for title in "abc"]
    with house_style():
        figure = lay_out(Chart("", False, UNIT, UNIT, [], panels=panels, n_columns=2))
    assert [axes.get_xlim() for axes in figure.axes] == [(0, 10)] * 3
    assert not any(a.bbox.overlaps(b.bbox) for a, b in combinations(figure.axes, 2))
    assert [text.get_text() for text in figure.legends[0].texts] == ["Seen"]


def index_years(**changes):
    shared = {"index_name": "$hog", "unit": "fish per km2", "status": "ok", "is_simulated": True}
    return [
        shared
        | {"year": 2001, "nominal": 1, "estimate": 2, "ci_lower": 1, "ci_upper": 4}
        | changes,
        shared
        | {"year": 2002, "nominal": 0, "status": "no_positives"}
        | dict.fromkeys(["estimate", "ci_lower", "ci_upper"])
        | changes,
    ]


def test_an_index_is_drawn_on_the_callers_axes():
    axes = plot_index(Figure().subplots(), index_years(), ["second fitter"])
    axes.figure.savefig(io.BytesIO())
    assert [line.get_ydata()[0] for line in axes.lines] == [1, 1, 2]  # nominal, limit, estimate
    assert (axes.get_title("right"), axes.get_ylabel()) == ("SIMULATED DATA", "Number per km²")
    notes = axes.texts[0].get_text().replace("\n", " ")
    assert "(no positives): 2002" in notes and "second fitter" in notes
    assert not plot_index(Figure().subplots(), index_years(is_simulated=False)).get_title("right")


def test_an_index_without_a_catch_rate_is_refused():
    with pytest.raises(FishhouseError, match="nothing to plot"):
        plot_index(Figure().subplots(), index_years(nominal=None, estimate=None))
