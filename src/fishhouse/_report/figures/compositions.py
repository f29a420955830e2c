"""Length compositions, by year or pooled. Each year comes as a row with its bins as lists."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from fishhouse._report.axes import floats, from_zero, greatest, year_axis
from fishhouse._report.chart import Chart, Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.numerals import span, whole
from fishhouse._report.styles import BLUE, Style
from fishhouse._report.tables import Row
from fishhouse._report.wording import left_out, length_label

_MAX_BINS, _MAX_BUBBLE_ROWS = 50, 26
_LARGEST_BUBBLE_RADIUS, _PLOT_WIDTH = 3.4, 210.0
LEAST_MEASURED = 30  # the composition of fewer is a few spikes, which flatten the others


def bin_width(years: Sequence[Row], most_bins: int = _MAX_BINS) -> float:
    longest = max(row["length_mm"][-1] for row in years)
    widths = [years[0]["bin_width_mm"] * multiple for multiple in (1, 2, 5, 10, 20, 50)]
    return float(next((width for width in widths if longest / width <= most_bins), widths[-1]))


def pooled(years: Sequence[Row], width: float) -> tuple[dict[float, float], str]:
    """Percentages by lower edge, and their label. A year weighs as its number measured."""
    n_measured = [sum(row["n_fish"]) for row in years]
    totals: dict[float, float] = defaultdict(float)
    for row, weight in zip(years, n_measured, strict=True):
        for length, proportion in zip(row["length_mm"], row["proportion"], strict=True):
            totals[(length + 1e-6) // width * width] += 100 * proportion * weight / sum(n_measured)
    label = f"{span(years[0]['year'], years[-1]['year'])}, {whole(sum(n_measured))} measured"
    return dict(sorted(totals.items())), label


def yearly_composition_figure(
    name: str, title: str, years: Sequence[Row], rules: Sequence[Rule] = ()
) -> Iterator[Figure]:
    shown = [row for row in years if sum(row["n_fish"]) >= LEAST_MEASURED]
    if not shown:
        return
    width = bin_width(shown, _MAX_BUBBLE_ROWS)
    cells = [
        (row["year"], length + width / 2, share)
        for row in shown
        for length, share in pooled([row], width)[0].items()
    ]
    year, length_mm, share = map(floats, zip(*cells, strict=True))
    x = year_axis(row["year"] for row in shown)
    radius = min(_LARGEST_BUBBLE_RADIUS, 0.7 * _PLOT_WIDTH / (x.high - x.low))
    style = Style(BLUE, 0, marker="circle", is_open=True)
    layers: list[Layer] = [
        Series(year, length_mm, style, radii=radius * np.sqrt(share / share.max())),
        *rules,
    ]
    y = from_zero(
        length_name(shown), max([greatest(length_mm) + width, *(rule.value for rule in rules)])
    )
    notes = [f"The largest circle is {share.max():.0f}% of its year."]
    notes += left_out(len(years) - len(shown), "year", f"of under {LEAST_MEASURED} measured")
    yield Figure(
        name,
        Chart(title, shown[0]["is_simulated"], x, y, layers, notes),
        f"The sizes of each year. A circle's area is the share in a class {width:g} mm wide.",
    )


def outline(shares: Mapping[float, float], width: float, style: Style, label: str) -> Series:
    corners: list[tuple[float, float]] = []
    for length, share in shares.items():
        if corners and abs(corners[-1][0] - length) < width / 2:
            corners.pop()
        else:
            corners.append((length, 0))
        corners += [(length, share), (length + width, share), (length + width, 0)]
    x, y = np.array(corners, dtype=float).T
    return Series(x, y, style, label)


def length_name(years: Sequence[Row]) -> str:
    return f"{length_label(row['length_type'] for row in years).capitalize()} (mm)"
