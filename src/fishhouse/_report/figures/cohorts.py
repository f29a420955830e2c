"""A cohort's biomass, fished and unfished: Figure 32 of Ault et al. (2001)."""

from collections.abc import Iterator, Sequence

from fishhouse._report.chart import (
    BLUE,
    DASH_DOT,
    DASHED,
    GREEN,
    GUIDE,
    VERMILION,
    Axis,
    Chart,
    Series,
    Style,
    floats,
    from_zero,
    greatest,
)
from fishhouse._report.document import Figure
from fishhouse._report.doubts import caveats
from fishhouse._report.stock import StockSeries
from fishhouse._report.tables import Row
from fishhouse._report.wording import Words

_MONTHS_PER_YEAR = 12
_FISHING = Words(unfished="Unfished", fmsy="At Fmsy", current="Current")
_STYLES = {
    "unfished": Style(BLUE, 1.2),
    "fmsy": Style(GREEN, 1.0, DASHED),
    "current": Style(VERMILION, 1.2, DASH_DOT),
}


def cohort_figures(stock: StockSeries, cohorts: Sequence[Row]) -> Iterator[Figure]:
    """`cohorts` have each level of fishing's ages as lists."""
    if not cohorts:
        return

    def chart(key: str, divisor: float, label: str) -> Chart:
        lines = [
            Series(
                floats(row[key]) / divisor,
                floats(row["biomass_g"]),
                _STYLES.get(row["fishing"], GUIDE),
                _FISHING[row["fishing"]] + (f", F {row['f']:.2f}" if row["f"] else ""),
            )
            for row in sorted(cohorts, key=lambda row: row["f"])
        ]
        x = Axis(label, 0, greatest(*(line.x for line in lines)) or 1)
        y = from_zero("Biomass per recruit (g)", greatest(*(line.y for line in lines)))
        return Chart(stock.title, stock.is_simulated, x, y, lines, caveats([stock.lead]))

    yield Figure(
        "cohort",
        chart("age_months", _MONTHS_PER_YEAR, "Age (years)"),
        "The weight of a cohort at each age. Fishing removes the older ages first.",
    )
    yield Figure(
        "cohort-by-length",
        chart("length_mm", 1, "Mean length at age (mm)"),
        "The weight of the same cohort as it grows through each length.",
    )
