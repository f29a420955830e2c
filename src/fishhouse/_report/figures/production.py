"""The figures of one stock's production model."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from statistics import fmean

import numpy as np

from fishhouse._report.axes import arrays, from_zero, greatest, log_axis, year_axis
from fishhouse._report.chart import Band, Chart, Layer, Panel, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.series import (
    Z_95,
    past_limits,
    point,
    trend_chart,
    with_limits_in_view,
    yearly,
)
from fishhouse._report.numerals import figures
from fishhouse._report.styles import (
    BLUE,
    DASHED,
    GREY,
    GUIDE,
    INK,
    LIMIT,
    VERMILION,
    Style,
    series_styles,
)
from fishhouse._report.tables import Row, Rows, by, grouped
from fishhouse._report.wording import capitalized

_MEDIAN = Style(INK, 1.3)
_POINTS = Style(BLUE, 0, marker="circle", radius=1.5)
_LINES = series_styles(marker=None)
_PARAMETERS = {
    "r": "Growth rate r, prior median {}",
    "k_t": "K, prior median {} t",
    "initial_depletion": "First B / K, prior median {}",
}
_PANEL_HEIGHT, _ROOM_FOR_BARS = 72.0, 1.5
_YEARS_BEFORE_PROJECTIONS, _YEARS_OF_PEELS = 10, 20


def production_figures(
    rows: Rows, index_title: Callable[[str], str] | None = None, advised_t: Sequence[float] = ()
) -> Iterator[Figure]:
    """A stock without a status has none."""
    (status,), years = rows("production_status"), rows("production_years")
    if not years:
        return
    most_f = Rule("y", status["overfishing_threshold"], LIMIT, "Overfishing above")
    yield Figure(
        "biomass",
        _with_band(status, years, "b_over_bmsy", "B / Bmsy", _biomass_limits(status)),
        "Biomass at the start of each year, over that which gives the greatest lasting catch.",
    )
    yield Figure(
        "fishing",
        _with_band(status, years, "f_over_fmsy", "F / Fmsy", [most_f]),
        "The share of the biomass that was caught, over the share that gives that catch.",
    )
    yield Figure(
        "kobe",
        _kobe(status, years),
        "The stock's path. It is overfished left of the minimum stock size, and there is "
        "overfishing above the dashed line.",
    )
    yield Figure(
        "projections",
        _projections(status, years, rows("production_projections"), advised_t),
        "Biomass if the same catch were taken in each of the next ten years.",
    )
    if peels := [row for row in rows("production_refits") if row["check_name"] == "retrospective"]:
        yield Figure(
            "retrospective",
            _retrospective(status, years, peels),
            "The fit without the indices' latest years. Ends that all lie on one side of the "
            "full fit mean that it keeps being revised one way.",
        )
    yield Figure(
        "priors",
        _priors(status, rows("production_densities")),
        "What was assumed before the fit, and what is believed after it. Where the two curves "
        "are alike, the data add little.",
    )
    yield Figure(
        "indices",
        _indices(status, rows("production_residuals"), index_title),
        "The fit to each index. The bars hold both its sampling error and the further error "
        "that the model finds in it.",
    )


def _biomass_limits(status: Row) -> list[Layer]:
    least = status["msst_over_bmsy"]
    return [Rule("y", 1, GUIDE, "Bmsy"), Rule("y", least, LIMIT, "Minimum stock size")]


def _banded(
    rows: Sequence[Row], key: str, style: Style, label: str, divisor: float = 1.0
) -> list[Layer]:
    """Draw a median over its 95% interval."""
    line = yearly(rows, key, style, label, (f"{key}_lower", f"{key}_upper"), divisor)
    assert line.limits
    has_value = ~np.isnan(line.y)
    x, y, lower, upper = (part[has_value] for part in (line.x, line.y, *line.limits))
    return [Band(x, lower, upper, style.color), Series(x, y, style, label)]


def _trend(status: Row, label: str, layers: Sequence[Layer], notes: Sequence[str] = ()) -> Chart:
    chart = trend_chart(status["stock_name"], status["is_simulated"], label, layers, notes)
    return with_limits_in_view(chart)


def _with_band(
    status: Row, years: Sequence[Row], key: str, label: str, limits: Sequence[Layer]
) -> Chart:
    return _trend(status, label, [*_banded(years, key, _MEDIAN, "Median, 95% interval"), *limits])


def _kobe(status: Row, years: Sequence[Row]) -> Chart:
    b, f = arrays(years, "b_over_bmsy", "f_over_fmsy")
    least_b, most_f = status["msst_over_bmsy"], status["overfishing_threshold"]
    x = from_zero("B / Bmsy", max(greatest(b), status["b_over_bmsy_upper"], 1.5))
    f_reach = min(status["f_over_fmsy_upper"], 2 * greatest(f))
    y = from_zero("F / Fmsy", max(greatest(f), f_reach, 1.5 * most_f))
    now = Series(b[-1:], f[-1:], Style(INK, 0, marker="diamond", radius=2.6))
    b_low, b_high = arrays([status], "b_over_bmsy_lower", "b_over_bmsy_upper")
    f_low, f_high = arrays([status], "f_over_fmsy_lower", "f_over_fmsy_upper")
    layers: list[Layer] = [
        *past_limits(least_b, most_f, x, y),
        Series(b, f, Style(BLUE, 0.5, marker="circle", radius=1.3, is_open=True), "Each year"),
        point(b[0], f[0], Style(VERMILION, marker="square", radius=2.4), str(years[0]["year"])),
        replace(now, limits=(b_low, b_high), has_sideways_limits=True),
        replace(now, limits=(f_low, f_high), label=f"{status['year']}, 95% intervals"),
    ]
    return Chart(status["stock_name"], status["is_simulated"], x, y, layers)


def is_advised(catch_t: float, advice_t: float | None) -> bool:
    return advice_t is not None and figures(catch_t) == figures(advice_t)


def catches_drawn(catches_t: Sequence[float], advised_t: Sequence[float]) -> list[float]:
    """Choose the least and the greatest, the advised, and a spread of the rest."""
    advised = [catch_t for one in advised_t for catch_t in catches_t if is_advised(catch_t, one)]
    spread = [catches_t[round(i)] for i in np.linspace(0, len(catches_t) - 1, len(_LINES))]
    return sorted([*dict.fromkeys([spread[0], spread[-1], *advised, *spread])][: len(_LINES)])


def _projections(
    status: Row, years: Sequence[Row], projected: Sequence[Row], advised_t: Sequence[float]
) -> Chart:
    by_catch = by(projected, "catch_t")
    shown = [by_catch[catch_t] for catch_t in catches_drawn([*by_catch], advised_t)]
    past = [*years[-_YEARS_BEFORE_PROJECTIONS:], projected[0]]
    layers = _banded(past, "b_over_bmsy", _MEDIAN, "")
    for rows, style in zip(shown, _LINES, strict=False):
        label = f"{figures(rows[0]['catch_t'])} t"
        band, line = _banded(rows, "b_over_bmsy", replace(style, width=1.1), label)
        layers += [band, line] if rows in (shown[0], shown[-1]) else [line]
    notes = ["Medians, with 95% intervals for the least and the greatest catch."]
    if len(shown) < len(by_catch):
        notes.append(f"{len(shown)} of the {len(by_catch)} catches are drawn.")
    return _trend(status, "B / Bmsy", [*layers, *_biomass_limits(status)], notes)


def _retrospective(status: Row, years: Sequence[Row], peels: Sequence[Row]) -> Chart:
    latest_first = sorted(grouped(peels, "refit").values(), key=len, reverse=True)
    first = max(len(latest_first[0]) - _YEARS_OF_PEELS, 0)
    layers = _banded(years[first:], "b_over_bmsy", _MEDIAN, "All years, 95% interval")
    for rows, style in zip((peel[first:] for peel in latest_first), _LINES, strict=False):
        line = yearly(rows, "b_over_bmsy", replace(style, width=0.7), f"To {rows[-1]['year']}")
        end = Series(line.x[-1:], line.y[-1:], replace(_POINTS, color=style.color))
        layers += [line, end]
    return _trend(status, "B / Bmsy", layers)


def _priors(status: Row, densities: Sequence[Row]) -> Chart:
    panels, ratios = [], []
    for parameter, name in _PARAMETERS.items():
        own = by(densities, "parameter")[parameter]
        value, prior, posterior = arrays(own, "value", "prior_density", "posterior_density")
        median = value[prior.argmax()]  # the prior's own median is among the values
        x, peak = value / median, greatest(prior, posterior)
        curves: list[Layer] = [
            Band(x, 0 * x, posterior / peak, BLUE),
            Series(x, prior / peak, Style(GREY, 0.9, DASHED), "Prior"),
            Series(x, posterior / peak, Style(BLUE, 1.1), "Posterior"),
        ]
        panels.append(Panel(name.format(f"{float(f'{median:.3g}'):,.12g}"), curves))
        ratios += [x[0], x[-1]]
    x_axis = log_axis("Value over the prior's median", min(ratios), max(ratios))
    y_axis = from_zero("Relative density", 1)
    chart = Chart(status["stock_name"], status["is_simulated"], x_axis, y_axis, [])
    return replace(chart, panels=panels, n_columns=len(panels), plot_height=90)


def _indices(status: Row, residuals: Sequence[Row], title: Callable[[str], str] | None) -> Chart:
    panels, values = [], []
    for name, rows in by(residuals, "index_name").items():
        mean = fmean(row["observed"] for row in rows)
        seen = yearly(rows, "observed", _POINTS, "Observed, 95% interval", divisor=mean)
        spread = np.exp(Z_95 * yearly(rows, "log_sd", _POINTS).y)
        fit = _banded(rows, "fitted", _MEDIAN, "Fitted, 95% interval", mean)
        heading = capitalized(title(name)) if title else name
        panels.append(
            Panel(heading, [*fit, replace(seen, limits=(seen.y / spread, seen.y * spread))])
        )
        values += [row[key] / mean for row in rows for key in ("observed", "fitted")]
    x = year_axis(row["year"] for row in residuals)
    y = log_axis("Index over its mean", min(values) / _ROOM_FOR_BARS, max(values) * _ROOM_FOR_BARS)
    chart = Chart(status["stock_name"], status["is_simulated"], x, y, [], panels=panels)
    if len(panels) == 1:
        return chart
    n_columns = 2 if len(panels) in (2, 4) else 3
    return replace(chart, n_columns=n_columns, plot_height=_PANEL_HEIGHT if panels[3:] else 100)
