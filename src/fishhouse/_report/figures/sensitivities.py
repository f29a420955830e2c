"""One result in the base and in each run that changes it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from fishhouse._report.axes import floats, from_zero, greatest, rows_axis, rows_height
from fishhouse._report.chart import Chart, Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.series import styled, trend_chart, yearly
from fishhouse._report.numerals import DASH, figures
from fishhouse._report.styles import GUIDE, INK, SERIES_STYLES, Style
from fishhouse._report.tables import Row, by

QUANTITIES = {
    "status": "Status",
    "advice_t": "Advised catch (t)",
    "b_over_bmsy": "B / Bmsy",
    "f_over_fmsy": "F / Fmsy",
    "spr": "Spawning potential ratio",
    "catch_t": "Catch (t)",
    "index": "Index over the base's mean",
}
_BASE = Style(INK, 1.4, marker="square", radius=2.4)
_BASE_LIMITS = ("base_ci_lower", "base_ci_upper")


def series_figures(name: str, rows: Sequence[Row]) -> Iterator[Figure]:
    """Draw a yearly result. An index is scaled to the base over the years that they share."""
    runs, first = by(rows, "run_name"), rows[0]
    base = runs[first["run_name"]]
    is_index = first["quantity"] == "index"
    known = [row["base_estimate"] for row in base if row["base_estimate"]]
    level = fmean(known) if is_index and known else 1
    guides = [] if first["quantity"] == "catch_t" else [Rule("y", 1, GUIDE)]
    for suffix, some in styled(runs):
        lines = [
            yearly(own, "estimate", style, run, divisor=level * (_scale(own) if is_index else 1))
            for run, own, style in some
        ]
        limits = _BASE_LIMITS if is_index else None
        layers = [yearly(base, "base_estimate", _BASE, "Base", limits, level), *lines]
        label = QUANTITIES[first["quantity"]]
        chart = trend_chart(first["subject"], first["is_simulated"], label, [*guides, *layers])
        scaled = " Each is scaled to the base over the years that they share." if is_index else ""
        yield Figure(name + suffix, chart, f"The base and the runs that change it.{scaled}")


def value_figure(name: str, rows: Sequence[Row]) -> Figure:
    """Draw a single value, with the base in the first row."""
    first = rows[0]
    value, lower, upper = (
        floats([first[f"base_{key}"], *(row[key] for row in rows)])
        for key in ("estimate", "ci_lower", "ci_upper")
    )
    style = replace(SERIES_STYLES[0], width=0)
    points = Series(value, floats(range(len(value))), style, "", (lower, upper), True)
    written = [figures(v) if v == v else DASH for v in value.tolist()]
    x = from_zero(QUANTITIES[first["quantity"]], min(greatest(value, upper), 3 * greatest(value)))
    y = rows_axis(["Base", *(row["run_name"] for row in rows)], written)
    layers: list[Layer] = [Rule("x", first["base_estimate"] or 0, GUIDE), points]
    chart = Chart(
        first["subject"], first["is_simulated"], x, y, layers, (), rows_height(len(value))
    )
    return Figure(name, chart, "The base and the runs that change it, with any 95% intervals.")


def _scale(rows: Sequence[Row]) -> float:
    shared = [row for row in rows if row["scaled_change"] is not None]
    return float((1 + shared[0]["change"]) / (1 + shared[0]["scaled_change"])) if shared else 1.0
