"""The lengths of one species in all its sources."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from fishhouse._report.axes import Floats, around, floats, from_zero, greatest, year_axis
from fishhouse._report.chart import Boxes, Chart, Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.doubts import caveats
from fishhouse._report.figures.compositions import bin_width, length_name, outline, pooled
from fishhouse._report.figures.series import styled, yearly
from fishhouse._report.numerals import whole
from fishhouse._report.styles import DASHED, GUIDE, INK, SKY, VERMILION, Style, series_styles
from fishhouse._report.tables import Row
from fishhouse._report.wording import length_label

_N_CURVE_POINTS = 120
_FITS = {
    "Dome-shaped": "The dome is fitted to the length composition, which is scaled to it.",
    "Flat-topped": "The flat-topped curve is fitted to the composition's running total.",
}


def mean_length_figures(
    name: str, title: str, places: Mapping[str, Sequence[Row]]
) -> Iterator[Figure]:
    """Figure 27 of Ault et al. (2001). `places` have rows of `mean_length`."""
    for suffix, some in styled(places, series_styles(radius=1.6)):
        rows = [row for _, own, _ in some for row in own]
        cuts = {row["lc_mm"] for row in rows}
        layers: list[Layer] = []
        for label, own, style in some:
            cut = f", Lc {whole(own[-1]['lc_mm'])}" if len(cuts) > 1 else ""
            layers.append(yearly(own, "lbar_mm", style, label + cut))
        notes = caveats(rows)
        if len(cuts) > 1:
            notes.append("The means start from different Lc, so compare trends and not levels.")
        elif None not in cuts:
            layers.append(Rule("y", min(cuts), GUIDE, f"Lc, {whole(min(cuts))} mm"))
        values = floats([*cuts, *(row["lbar_mm"] for row in rows)])
        y = around(f"Mean {length_label(row['length_type'] for row in rows)} (mm)", values)
        x = year_axis(row["year"] for row in rows)
        yield Figure(
            f"{name}{suffix}",
            Chart(title, rows[0]["is_simulated"], x, y, layers, notes),
            "Mean length from Lc up, in each source and region.",
        )


def composition_figures(
    name: str, title: str, places: Mapping[str, Sequence[Row]], lm_mm: float | None
) -> Iterator[Figure]:
    """Figure 19 of Ault et al. (2001). `places` have each year's bins as lists."""
    for suffix, some in styled(places, series_styles(marker=None)):
        years = [row for _, own, _ in some for row in own]
        width, lines = bin_width(years), []
        for label, own, style in some:
            shares, counts = pooled(own, width)
            lines.append(outline(shares, width, style, f"{label}: {counts}"))
        rules = [Rule("x", lm_mm, GUIDE, f"Maturity, {whole(lm_mm)} mm")] if lm_mm else []
        longest = max(greatest(*(line.x for line in lines)), lm_mm or 0)
        x = from_zero(length_name(years), longest)
        y = from_zero("Share (%)", greatest(*(line.y for line in lines)))
        yield Figure(
            f"{name}{suffix}",
            Chart(title, years[0]["is_simulated"], x, y, [*lines, *rules]),
            f"The sizes that each source sees, over all years, in bins of {width:g} mm.",
        )


def selectivity_figure(
    name: str, title: str, curves: Sequence[Row], years: Sequence[Row]
) -> Iterator[Figure]:
    """Figure 8 of Muller (2022), from one stock's rows of `selectivity_curves`."""
    fitted = [row for row in curves if row["status"] == "ok" and not row["has_few_fish"]]
    if not (fitted and years):
        return
    width = bin_width(years)
    shares, label = pooled(years, width)
    lengths, heights = floats(shares), floats(shares.values()) / max(shares.values())
    along = np.linspace(0, lengths.max() + width, _N_CURVE_POINTS)
    lines = []
    for curve in fitted:
        if curve["upper_inflection_mm"] is None:
            flat = Style(VERMILION, 1.0, DASHED)
            lines.append(Series(along, _selectivity(curve, along), flat, "Flat-topped"))
        else:
            lines.append(Series(along, _selectivity(curve, along), Style(INK, 1.1), "Dome-shaped"))
            heights *= _selectivity(curve, lengths + width / 2) @ heights / (heights @ heights)
    edges = np.column_stack([lengths, lengths + width, 0 * lengths, heights])
    x = from_zero(length_name(years), float(along[-1]))
    y = from_zero("Selectivity", max(1, greatest(heights)))
    layers: list[Layer] = [Boxes(edges, SKY, None, label), *lines]
    drawn = [line.label for line in lines]
    missing = [
        f"No {shape.lower()} curve could be fitted." for shape in _FITS if shape not in drawn
    ]
    yield Figure(
        name,
        Chart(title, years[0]["is_simulated"], x, y, layers, missing),
        f"Selectivity. {' '.join(_FITS[shape] for shape in drawn)} Growth and mortality shape "
        "the lengths, as well as the gear.",
    )


def _selectivity(curve: Row, length_mm: Floats) -> Floats:
    def limb(distance: Floats) -> Floats:
        return 0.5 + 0.5 * np.tanh(distance / 2)  # the logistic, in a form that cannot overflow

    rising = limb((length_mm - curve["inflection_mm"]) / curve["slope_mm"])
    if curve["upper_inflection_mm"] is None:
        return rising
    falling = limb((curve["upper_inflection_mm"] - length_mm) / curve["upper_slope_mm"])
    return rising * falling * float(curve["scalar"])
