"""What a verdict hangs on: other inputs, and the two other methods."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from fishhouse._report.axes import arrays, floats, from_zero, greatest, rows_axis
from fishhouse._report.chart import Band, Boxes, Chart, Layer, Panel, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.doubts import caveats
from fishhouse._report.figures.series import Z_95, trend_chart, yearly
from fishhouse._report.numerals import hundredths
from fishhouse._report.stock import StockSeries
from fishhouse._report.styles import BLUE, DASHED, GUIDE, INK, LIMIT, PALE, SKY, VERMILION, Style
from fishhouse._report.tables import Row, by
from fishhouse._report.wording import left_out

_AGREES = Style(BLUE, 0, marker="circle")
_CONTRARY = Style(VERMILION, 0, marker="diamond", radius=2.3)
_YEARLY = Style(VERMILION, 0.6, DASHED, "triangle", 1.7, is_open=True)
_N_FITTED_YEARS_SHOWN = 3
_TWO_LINES_HEIGHT = 17.0


def sensitivity_figure(stock: StockSeries) -> Iterator[Figure]:
    if not stock.is_well_measured or len(alternatives := stock.alternatives) < 2:
        return
    now, spr = stock.lead, floats(row["spr"] for row in alternatives)
    at, is_contrary = floats(range(len(spr))), arrays(alternatives, "is_contrary")[0] == 1
    stems = np.column_stack([spr, np.full(len(spr), now["spr"]), np.nan * spr])
    layers: list[Layer] = [
        Series(stems.ravel(), at.repeat(3), Style(PALE, 0.6)),
        Rule("x", now["spr"], GUIDE),
        Rule("x", now["overfished_spr"], LIMIT, "Limit"),
        Series(spr[~is_contrary], at[~is_contrary], _AGREES, "Same side of the limit"),
    ]
    if is_contrary.any():
        layers.append(Series(spr[is_contrary], at[is_contrary], _CONTRARY, "Other side"))
    written = [hundredths(row["spr"]) for row in alternatives]
    y = rows_axis([row["description"] for row in alternatives], written)
    x = from_zero("Spawning potential ratio", max(greatest(spr), 1.3 * now["overfished_spr"]))
    notes, height = caveats([now]), _TWO_LINES_HEIGHT * len(spr)
    yield Figure(
        "sensitivity",
        Chart(stock.title, stock.is_simulated, x, y, layers, notes, height),
        f"The current SPR on the {now['basis']} basis, with one input or method changed at a "
        "time. A verdict is firm only if all lie on one side of the limit.",
    )


def mortality_figure(stock: StockSeries) -> Iterator[Figure]:
    """Draw the chosen Gedamke-Hoenig model."""
    chosen = stock.lead_rows("mortality_periods", is_selected=True)
    periods = [row for row in chosen if row["z"] is not None]
    if stock.lead["has_few_fish"] or not periods:
        return
    starts = [periods[0]["start_year"] - 0.5, *(row["start_year"] for row in periods[1:])]
    x = floats([*starts, periods[0]["last_year"] + 0.5]).repeat(2)[1:-1]
    z, se = (floats(row[key] for row in periods).repeat(2) for key in ("z", "se"))
    layers: list[Layer] = [Band(x, z - Z_95 * se, z + Z_95 * se, BLUE)]
    if any(row["z"] is not None for row in stock.years):
        layers.append(yearly(stock.years, "z", _YEARLY, "Each year, as if at equilibrium"))
    layers.append(Series(x, z, Style(BLUE, 1.3), "Gedamke-Hoenig, 95% interval"))
    if stock.lead["m"]:
        layers.append(Rule("y", stock.lead["m"], GUIDE, "M"))
    title = "Total mortality Z (per year)"
    chart = trend_chart(stock.title, stock.is_simulated, title, layers, caveats([stock.lead]))
    # One year whose mean lies near Lc can give a Z of hundreds.
    y = from_zero(
        title, max(min(chart.y.high, 3 * greatest(z)), greatest(z + Z_95 * se.clip(max=z)))
    )
    yield Figure(
        "mortality",
        replace(chart, y=y),
        "Total mortality that changes in steps, fitted to the series of mean lengths (Gedamke "
        "and Hoenig 2006).",
    )


def length_spr_figures(
    name: str, title: str, years: Sequence[Row], bins: Sequence[Row], stock: StockSeries | None
) -> Iterator[Figure]:
    """Draw rows of `length_spr` and `length_spr_bins`. LB-SPR needs no Lc, so nor a `stock`."""
    fitted = [row for row in years if _is_determined(row)]
    if not fitted:
        return
    layers: list[Layer] = []
    if stock:
        layers.append(Rule("y", stock.lead["overfished_spr"], LIMIT, "Limit"))
        if any(row["spr"] is not None for row in stock.years):
            layers.append(yearly(stock.years, "spr", _YEARLY, "From mean length"))
    style, limits = Style(BLUE, marker="circle"), ("spr_lower", "spr_upper")
    layers.append(yearly(fitted, "spr", style, "LB-SPR, 95% interval", limits))
    label, is_simulated = "Spawning potential ratio", years[0]["is_simulated"]
    notes = caveats(fitted)
    n_vague = sum(row["spr"] is not None for row in years) - len(fitted)
    vague = left_out(n_vague, "year", "whose lengths do not determine SPR")
    chart = trend_chart(title, is_simulated, label, layers)
    yield Figure(
        name,
        replace(chart, y=from_zero(label, 1), notes=notes + vague),
        "SPR by year from the whole length composition, with selectivity estimated (LB-SPR; "
        "Hordyk et al. 2016).",
    )
    latest = {row["year"] for row in fitted[-_N_FITTED_YEARS_SHOWN:]}
    if not (shown := [row for row in bins if row["year"] in latest]):
        return
    x = from_zero("Length (mm)", max(row["length_mm"] + row["bin_width_mm"] for row in shown))
    y = from_zero("Share (%)", 100 * greatest(*arrays(shown, "proportion", "fitted_proportion")))
    panels = [Panel(str(year), _fit_layers(rows)) for year, rows in by(shown, "year").items()]
    yield Figure(
        f"{name}-fit",
        Chart(title, is_simulated, x, y, [], notes, 90, panels=panels, n_columns=len(panels)),
        "LB-SPR's fit to the latest years. Too few large animals for the curve suggests that the "
        "gear misses them, and that SPR is too low.",
    )


def _is_determined(year: Row) -> bool:
    codes = {doubt["code"] for doubt in year["doubts"]}
    return year["spr"] is not None and "length_spr_undetermined" not in codes


def _fit_layers(bins: Sequence[Row]) -> list[Layer]:
    left, width = arrays(bins, "length_mm", "bin_width_mm")
    seen, fitted = arrays(bins, "proportion", "fitted_proportion")
    return [
        Boxes(np.column_stack([left, left + width, 0 * seen, 100 * seen]), SKY, None, "Observed"),
        Series(left + width / 2, 100 * fitted, Style(INK, 1.0), "Fitted"),
    ]
