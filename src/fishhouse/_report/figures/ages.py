"""Curves over the specimens that they were fitted to, and numbers at age."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fishhouse._report.axes import (
    Axis,
    Floats,
    arrays,
    floats,
    from_zero,
    greatest,
    log_axis,
    year_axis,
)
from fishhouse._report.chart import Chart, Layer, Series
from fishhouse._report.document import Figure
from fishhouse._report.numerals import figures, hundredths, whole
from fishhouse._report.stock import pooled_years
from fishhouse._report.styles import BLUE, DASHED, DOTTED, GREY, GUIDE, INK, PALE, VERMILION, Style
from fishhouse._report.tables import Row, Tables, grouped, stock_key
from fishhouse._report.wording import length_label
from fishhouse._stocks.parameters import LifeHistory

_N_CURVE_POINTS = 100
_SEXES = {
    "all": Style(INK, 1.1),
    "female": Style(VERMILION, 1.0, DASHED),
    "male": Style(BLUE, 1.0, DOTTED),
}
_FISH = Style(PALE, 0, marker="circle")
_YEARS_BETWEEN_COHORT_LINES = 5


@dataclass(frozen=True)
class Curve:
    """How to draw one table of curves. `needs` is the column that is NULL where none was fitted."""

    table: str
    needs: str
    x_label: str
    y_label: str
    value: Callable[[Row, Floats], Floats]
    words: Callable[[Row], str]
    caption: str


def _life(row: Row, *keys: str) -> LifeHistory:
    return LifeHistory(**{key: row[key] for key in keys})


CURVES = {
    "growth": Curve(
        *("growth_curves", "linf_mm", "Age (years)", "{length} (mm)"),
        lambda row, ages: _life(row, "linf_mm", "k", "t0_years").length_mm(ages),
        lambda row: f"L∞ {whole(row['linf_mm'])} mm, K {figures(row['k'])}",
        "Growth.",
    ),
    "weight": Curve(
        *("length_weight_curves", "alpha_wl", "{length} (mm)", "Weight (kg)"),
        lambda row, mm: np.asarray(row["alpha_wl"] * mm ** row["beta_wl"] / 1000),
        lambda row: f"exponent {hundredths(row['beta_wl'])}",
        "Weight at length.",
    ),
    "maturity": Curve(
        *("maturity_curves", "lm_mm", "{length} (mm)", "Share mature"),
        lambda row, mm: _life(row, "lm_mm", "lm95_mm").maturity(mm),
        lambda row: f"half at {whole(row['lm_mm'])} mm",
        "Maturity at length, in the spawning months.",
    ),
}


def curve_figure(name: str, title: str, curve: Curve, fits: Sequence[Row], points: Row) -> Figure:
    """Draw the rows of one source's curves over its fish, even where no curve could be fitted."""
    x, y, n_fish = (floats(points[key]) for key in ("x", "y", "n_fish"))
    radii = 0.7 + 2.5 * np.sqrt(n_fish / n_fish.max())
    layers: list[Layer] = [Series(x, y, _FISH, radii=radii)]
    along = np.linspace(x.min(), x.max(), _N_CURVE_POINTS)
    for fit in fits:
        if fit[curve.needs] is not None:
            label = f"{fit['sex'].capitalize()}: {curve.words(fit)}"
            layers.append(Series(along, curve.value(fit, along), _SEXES[fit["sex"]], label))
    notes = [
        f"{status.replace('_', ' ').capitalize()} ({', '.join(fit['sex'] for fit in alike)})."
        for (status,), alike in grouped(fits, "status").items()
        if status != "ok"
    ]
    length = length_label([fits[0]["length_type"]]).capitalize()
    x_axis = _around_zero(curve.x_label.format(length=length), x)
    y_axis = _around_zero(curve.y_label.format(length=length), y)
    caption = f"{curve.caption} Larger dots hold more of the {whole(fits[0]['n_fish'])} fish."
    return Figure(
        name, Chart(title, fits[0]["is_simulated"], x_axis, y_axis, layers, notes), caption
    )


def _around_zero(label: str, values: Floats) -> Axis:
    """Leave room for whole dots at zero."""
    return Axis(label, -0.03 * greatest(values), from_zero(label, greatest(values)).high)


def age_composition_figure(name: str, title: str, rows: Sequence[Row]) -> Figure:
    """Draw one place's rows of `age_compositions`. A year's periods stand side by side."""
    periods = sorted({(row["year"], row["period"]) for row in rows})
    places = {}
    for year, period in periods:
        of_year = [other for other_year, other in periods if other_year == year]
        places[year, period] = year + (of_year.index(period) + 0.5) / len(of_year) - 0.5
    x = floats(places[row["year"], row["period"]] for row in rows)
    ages, shares = arrays(rows, "age_years", "proportion")
    years = year_axis(row["year"] for row in rows)
    # The last hundredth of the fish can span as many ages as the rest.
    order = np.argsort(ages)
    oldest = ages[order][np.searchsorted(np.cumsum(shares[order]), 0.99 * shares.sum())] + 1
    shown = ages <= oldest
    largest = min(7.0, 100 / len(periods), max(2.5, 85 / oldest))
    radii = largest * np.sqrt(shares / shares.max())
    layers: list[Layer] = [*_cohort_lines(years, oldest)] if np.ptp(x) >= 1 else []
    layers.append(Series(x[shown], ages[shown], replace(_FISH, color=BLUE), radii=radii[shown]))
    age_axis = Axis("Age (years)", -0.8, oldest + 0.8, "year")
    return Figure(
        name,
        Chart(title, rows[0]["is_simulated"], years, age_axis, layers, plot_height=170),
        f"Ages by year. A dot's area is its share of that survey's fish, up to {shares.max():.0%}. "
        "A year class rises by one age a year.",
    )


def _cohort_lines(years: Axis, oldest: float) -> Iterator[Series]:
    ends = np.array([years.low, years.high])
    for born in range(int(years.low - oldest), int(years.high) + 1):
        if born % _YEARS_BETWEEN_COHORT_LINES == 0:
            within = np.clip(ends, born - 0.5, born + oldest + 0.5)
            yield Series(within, within - born, replace(GUIDE, color=PALE))


def catch_curve_figure(name: str, title: str, tables: Tables, status: Row) -> Figure:
    """Draw a row of `catch_curve_status` over the ages that it was fitted to."""
    rows = tables.rows("catch_curve_ages", **stock_key(status))
    ages, shares, fitted = arrays(rows, "age_years", "proportion", "fitted_proportion")
    shares, fitted = 100 * shares, 100 * fitted
    seen, young = ~np.isnan(fitted) & (shares > 0), np.isnan(fitted) & (shares > 0)
    y = log_axis("Share of the fish (%)", shares[shares > 0].min(), shares.max())
    label = f"Z {hundredths(status['z'])} (standard error {hundredths(status['z_se'])})"
    layers: list[Layer] = [
        Series(ages[young], shares[young], replace(_FISH, color=GREY, is_open=True), "Not used"),
        Series(ages[seen], shares[seen], replace(_FISH, color=BLUE)),
        Series(ages, np.where(fitted > y.low, fitted, np.nan), Style(INK, 1.1), label),
    ]
    chart = Chart(title, status["is_simulated"], _around_zero("Age (years)", ages), y, layers)
    return Figure(name, chart, f"The catch curve of {pooled_years(status)}.")
