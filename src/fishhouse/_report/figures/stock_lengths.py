"""Mean length against Lc, and the length composition of each year."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fishhouse._report.axes import around, floats, year_axis
from fishhouse._report.chart import Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.doubts import caveats
from fishhouse._report.figures.compositions import yearly_composition_figure
from fishhouse._report.figures.series import hollow, yearly
from fishhouse._report.numerals import whole
from fishhouse._report.stock import StockSeries
from fishhouse._report.styles import BLUE, GREEN, GUIDE, LIMIT, Style
from fishhouse._report.wording import length_label

_MEAN = Style(BLUE, marker="circle")
_MAX_OVERSHOOT = 0.5
_FITTED = Style(GREEN, 1.2)


def mean_length_figure(stock: StockSeries, with_fit: bool = False) -> Iterator[Figure]:
    """Draw the means on the leading basis. The fit is the chosen Gedamke-Hoenig model's."""
    if not (means := stock.lead_rows("mean_length")):
        return
    few = {row["year"] for row in stock.years if row["has_few_fish"]}
    mean = yearly(means, "lbar_mm", _MEAN, "Mean", ("ci_lower_mm", "ci_upper_mm"))
    is_weak = (row["year"] in few for row in means if row["lbar_mm"] is not None)
    x = floats(row["year"] + side for row in means for side in (-0.5, 0.5))
    layers: list[Layer] = [
        mean,
        *hollow(mean, is_weak, "Few measured"),
        Series(x, floats(row["lc_mm"] for row in means).repeat(2), LIMIT, "Lc"),
    ]
    if with_fit and (fitted := stock.lead_rows("mortality_fitted_means", is_selected=True)):
        line = yearly(fitted, "fitted_mm", _FITTED, "Gedamke-Hoenig fit")
        is_known = ~np.isnan(line.y)  # the model runs on through years without data
        layers.append(replace(line, x=line.x[is_known], y=line.y[is_known]))
    values = floats(row[key] for row in means for key in ("lbar_mm", "lc_mm"))
    # A mean of two fish can have limits of metres, which would flatten every other year.
    low, high = np.nanmin(values), np.nanmax(values)
    bounds = floats(row[key] for row in means for key in ("ci_lower_mm", "ci_upper_mm"))
    bounds = bounds.clip(low, high + _MAX_OVERSHOOT * (high - low))
    label = f"Mean {length_label(row['length_type'] for row in means)} (mm)"
    x_axis, y_axis = year_axis(row["year"] for row in means), around(label, values, bounds)
    yield Figure(
        "mean-length",
        stock.chart(x_axis, y_axis, layers, caveats(means)),
        "Mean length from Lc up, with 95% intervals where they are known. The "
        "nearer the mean lies to Lc, the higher the mortality.",
    )


def composition_figure(stock: StockSeries, with_maturity: bool = True) -> Iterator[Figure]:
    years, lives = stock.rows("composition_lists"), stock.rows("stock_parameters")
    lm_mm = lives[0]["lm_mm"] if lives and with_maturity else None
    marks = [("Lc", stock.lead["lc_mm"], LIMIT), ("Maturity", lm_mm, GUIDE)]
    rules = [Rule("y", mm, style, f"{name}, {whole(mm)} mm") for name, mm, style in marks if mm]
    yield from yearly_composition_figure("length-composition", stock.title, years, rules)
