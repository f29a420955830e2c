"""Several indices of one species side by side, and their combination."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import fmean

import numpy as np

from fishhouse._report.axes import around, floats, year_axis
from fishhouse._report.chart import Band, Chart, Layer, Rule
from fishhouse._report.document import Figure
from fishhouse._report.figures.series import LIMITS, styled, trend_chart, yearly
from fishhouse._report.numerals import span
from fishhouse._report.styles import GUIDE, INK, Style, series_styles
from fishhouse._report.tables import Row, by
from fishhouse._report.wording import counted

_COMBINED = Style(INK, 1.3, marker="circle", radius=1.0)
_LEAST_SHARED_YEARS = 2


def comparison_figures(
    name: str, title: str, series: Mapping[str, Sequence[Row]]
) -> Iterator[Figure]:
    """Figure 7 of Porch and Eklund (2004). `series` are the years of each index, by its title."""
    for suffix, some in styled(series, series_styles(radius=1.6)):
        values = [{r["year"]: r["estimate"] for r in rows if r["estimate"]} for _, rows, _ in some]
        shared = set.intersection(*map(set, values))
        is_shared = len(shared) >= _LEAST_SHARED_YEARS
        layers: list[Layer] = [Rule("y", 1, GUIDE)]
        for (label, rows, style), of_index in zip(some, values, strict=True):
            mean = fmean(of_index[year] for year in (sorted(shared) if is_shared else of_index))
            layers.append(yearly(rows, "estimate", style, label, divisor=mean))
        scaling = "They share too few years, so each is over its own mean: compare trends only."
        if is_shared:
            scaling = (
                f"Each is over its mean in the {counted(len(shared), 'year')} that all share, "
                f"{span(min(shared), max(shared))}."
            )
        is_simulated, notes = some[0][1][0]["is_simulated"], [scaling] * (len(some) > 1)
        chart = trend_chart(title, is_simulated, "Index over its mean", layers, notes)
        yield Figure(name + suffix, chart, "Catch rates, which rise and fall with the stock.")


def combined_figures(years: Sequence[Row], residuals: Sequence[Row]) -> Iterator[Figure]:
    """Draw one index's rows of `combined_index` and `combined_residuals`."""
    if all(row["relative_estimate"] is None for row in years):
        return
    title, is_simulated = years[0]["index_name"], years[0]["is_simulated"]
    trend = yearly(years, "relative_estimate", _COMBINED, "Combined, 95% interval", LIMITS)
    assert trend.limits
    band = Band(trend.x, *trend.limits, INK)
    # A band has no width at a year that stands alone, so that gets a bar.
    is_gap = np.pad(np.isnan(trend.y), 1, constant_values=True)
    lower, upper = np.where(is_gap[:-2] & is_gap[2:], trend.limits, np.nan)
    line = replace(trend, limits=(lower, upper))
    for suffix, some in styled(by(residuals, "series_name"), series_styles(width=0.5, radius=1.4)):
        scaled = [yearly(rows, "scaled_estimate", style, n) for n, rows, style in some]
        yield Figure(
            f"combined{suffix}",
            trend_chart(title, is_simulated, "Index over its mean", [band, *scaled, line]),
            "The combined index, and the series behind it on its scale.",
        )
        lines = [yearly(rows, "residual", style, n) for n, rows, style in some]
        x = year_axis(row["year"] for row in years)
        y = around("Standardized residual", floats([-2, 2, *(r["residual"] for r in residuals)]))
        yield Figure(
            f"residuals{suffix}",
            Chart(title, is_simulated, x, y, [Rule("y", 0, GUIDE), *lines]),
            "How far each series lies from the combined index. A long run on one side means that "
            "it follows another trend.",
        )
