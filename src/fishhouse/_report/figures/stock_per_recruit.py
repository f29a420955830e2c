"""What the per-recruit model gives: yield, SPR, mean length, cohorts and the control rule."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from contourpy import LineType, contour_generator

from fishhouse._report.axes import Axis, Floats, around, arrays, floats, from_zero, greatest
from fishhouse._report.chart import Boxes, Chart, Layer, Rule, Series, Tag
from fishhouse._report.document import Figure
from fishhouse._report.doubts import caveats
from fishhouse._report.figures.series import past_limits, point
from fishhouse._report.numerals import figures, whole
from fishhouse._report.stock import FMSY_PROXIES, StockSeries, pooled_years
from fishhouse._report.styles import (
    BLUE,
    DASH_DOT,
    DASHED,
    GREEN,
    GUIDE,
    INK,
    LIMIT,
    VERMILION,
    Style,
)
from fishhouse._report.tables import Row
from fishhouse._report.wording import counted, in_words

_F_LABEL = "Fishing mortality F (per year)"
_CURRENT = Style(VERMILION, 0, marker="diamond", radius=2.8)
_CONTOUR = Style(BLUE, 0.6)
_MAX_F_OVER_FMSY = 10
_MONTHS_PER_YEAR = 12
_FISHING = {
    "unfished": ("Unfished", Style(BLUE, 1.2)),
    "fmsy": ("At Fmsy", Style(GREEN, 1.0, DASHED)),
    "current": ("Current", Style(VERMILION, 1.2, DASH_DOT)),
}


def per_recruit_figures(stock: StockSeries, is_asked: bool) -> Iterator[Figure]:
    """Those that only illustrate the method are drawn on request."""
    for curve in stock.lead_rows("curve_lists"):
        yield from _yield_figure(stock, curve)
        if is_asked and stock.is_well_measured:
            yield from _mean_length_curve(stock, curve)
            yield from _cohort_figures(stock)
    if is_asked:
        for surface in stock.rows("surface_lists"):
            yield from _isopleth_figure(stock, surface)
        yield from _control_rule_figure(stock)


def _yield_figure(stock: StockSeries, curve: Row) -> Iterator[Figure]:
    """Figure 31 of Ault et al. (2001). `curve` has the lists of `stock_curves`."""
    now, (f, spr, ypr_g) = stock.lead, (floats(curve[key]) for key in ("f", "spr", "ypr_g"))
    x = Axis(_F_LABEL, 0, min(greatest(f), max(1.5 * (now["f"] or 0), 5 * (now["fmsy"] or 0), 1)))
    layers: list[Layer] = []
    if greatest(spr):
        layers.append(Series(f, spr, Style(BLUE, 1.2), "SPR"))
        layers.append(Rule("y", now["overfished_spr"], LIMIT, "Limit"))
    if most_g := greatest(ypr_g[f <= x.high]):
        label = f"Yield per recruit / {figures(most_g)} g"
        layers.append(Series(f, ypr_g / most_g, Style(GREEN, 1.2, DASH_DOT), label))
    if not layers:
        return
    if now["fmsy"] is not None:
        layers.append(Rule("x", now["fmsy"], GUIDE, f"Fmsy ({FMSY_PROXIES[now['fmsy_proxy']]})"))
    relative_yield = now["ypr_g"] / most_g if most_g and now["ypr_g"] is not None else None
    current, notes = _current_point(now, relative_yield if now["spr"] is None else now["spr"], x)
    y = from_zero("SPR, and relative yield", 1)
    yield Figure(
        "spr",
        stock.chart(x, y, layers + current, notes),
        "Spawning potential ratio and yield per recruit at equilibrium, with Lc at "
        f"{whole(now['lc_mm'])} mm. Yield is shown as a share of its greatest value here, and "
        "the bar is the 95% interval of F.",
    )


def _mean_length_curve(stock: StockSeries, curve: Row) -> Iterator[Figure]:
    """Figures 26 and 30 of Ault et al. (2001)."""
    now, f, lbar_mm = stock.lead, floats(curve["f"]), floats(curve["lbar_mm"])
    if np.isnan(lbar_mm).all():
        return
    decade = [
        r["f"] for r in stock.years if r["f"] is not None and r["year"] > now["last_year"] - 10
    ]
    x = Axis(_F_LABEL, 0, min(greatest(f), max(2 * now["f"], 5 * (now["fmsy"] or 0), 1)))
    y = around("Mean length from Lc up (mm)", lbar_mm, floats([now["lc_mm"], now["lbar_mm"]]))
    layers: list[Layer] = [
        Series(f, lbar_mm, Style(BLUE, 1.2), "Expected"),
        Rule("y", now["lc_mm"], LIMIT, "Lc"),
    ]
    if len(decade) > 1:
        edges = [(min(decade), max(decade), y.low, y.high)]
        layers.insert(0, Boxes(edges, "#ececec", None, "F in the last ten years"))
    mean_mm = now["lbar_mm"] or float(np.interp(now["f"], f, lbar_mm))
    current, notes = _current_point(now, mean_mm, x)
    yield Figure(
        "mean-length-curve",
        stock.chart(x, y, layers + current, notes),
        "The mean length that each F would leave. Where the curve is flat, a small error in the "
        "mean is a large one in F.",
    )


def _cohort_figures(stock: StockSeries) -> Iterator[Figure]:
    """Figure 32 of Ault et al. (2001)."""
    if not (cohorts := sorted(stock.lead_rows("cohort_lists"), key=lambda row: row["f"])):
        return

    def chart(key: str, divisor: float, label: str) -> Chart:
        lines = []
        for row in cohorts:
            name, style = _FISHING.get(row["fishing"], (in_words(row["fishing"]), GUIDE))
            name += f", F {row['f']:.2f}" if row["f"] else ""
            lines.append(Series(floats(row[key]) / divisor, floats(row["biomass_g"]), style, name))
        x = Axis(label, 0, greatest(*(line.x for line in lines)) or 1)
        y = from_zero("Biomass per recruit (g)", greatest(*(line.y for line in lines)))
        return stock.chart(x, y, lines, caveats([stock.lead]))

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


def _isopleth_figure(stock: StockSeries, surface: Row) -> Iterator[Figure]:
    """`surface` has the lists of `stock_surfaces`, ordered by F and then Lc."""
    now, f, lc_mm = stock.lead, np.unique(surface["f"]), np.unique(surface["lc_mm"])
    ypr_g, spr = (floats(surface[key]).reshape(len(f), -1).T for key in ("ypr_g", "spr"))
    layers: list[Layer] = []
    tags: list[Layer] = []
    for level in _levels(greatest(ypr_g)):
        line = _contour(f, lc_mm, ypr_g, level)
        layers.append(Series(line[:, 0], line[:, 1], _CONTOUR, "" if layers else "Yield (g)"))
        tags.append(Tag(figures(level), _label_places(line, f[-1]), BLUE))
    if len(line := _contour(f, lc_mm, spr, now["overfished_spr"])):
        style, label = Style(INK, 1.0, DASHED), f"SPR {now['overfished_spr']:g}"
        layers.append(Series(line[:, 0], line[:, 1], style, label))
    is_best = np.array(surface["is_eumetric"], dtype=bool) & (floats(surface["f"]) > 0)
    if is_best.any():
        best_f, best_lc = (floats(surface[key])[is_best] for key in ("f", "lc_mm"))
        dots = Style(GREEN, 0, marker="circle", radius=1.1)
        layers.append(Series(best_f, best_lc, dots, "Best Lc"))
    if not layers:
        return
    x = Axis(_F_LABEL, 0, float(f[-1]))
    lengths = np.append(lc_mm, now["lc_mm"] or lc_mm[0])
    y = Axis("Length at first capture Lc (mm)", float(lengths.min()), float(lengths.max()))
    current, notes = _current_point(now, now["lc_mm"], x)
    yield Figure(
        "isopleth",
        stock.chart(x, y, layers + tags + current, notes),
        "Isopleths of yield per recruit. Where an SPR line is drawn, spawning is too low below "
        "and to the right of it. Dots mark the Lc that gives the most yield at each F.",
    )


def _control_rule_figure(stock: StockSeries) -> Iterator[Figure]:
    """Figure 34 of Ault et al. (2001)."""
    now = stock.lead
    years = [row for row in stock.years if row["control_rule_region"]]
    shown = [*years, now] if now["control_rule_region"] else years
    if not shown:
        return
    b, f = arrays(shown, "b_over_bmsy", "f_over_fmsy")
    least_b, most_f = shown[0]["msst_over_bmsy"], now["overfishing_threshold"]
    x = from_zero("B / Bmsy", max(greatest(b), 2 * least_b, 1.5))
    cap = np.clip(1.1 * (now["f_over_fmsy"] or 0), _MAX_F_OVER_FMSY, 2 * _MAX_F_OVER_FMSY)
    y = from_zero("F / Fmsy", max(min(greatest(f), cap), 2 * most_f))
    y = replace(y, low=-0.04 * y.high)
    layers = past_limits(least_b, most_f, x, y)
    if years:
        style = Style(BLUE, 0, marker="circle", radius=1.7, is_open=True)
        layers.append(Series(b[: len(years)], f[: len(years)], style, "Each year"))
    if now["control_rule_region"]:
        layers.append(point(b[-1], f[-1], _CURRENT, _current_label(now)))
    left, right = 0.85 * least_b, 0.97 * x.high
    low, high = (y.low + most_f) / 2 + 0.2 * most_f, 0.94 * y.high
    corners = {"A": (right, low), "B": (right, high), "C": (left, high), "D": (0.03 * x.high, low)}
    layers += [Tag(region, [place], INK, has_backing=False) for region, place in corners.items()]
    notes = caveats([now])
    if n_left_out := len(stock.years) - len(years):
        notes.insert(0, f"Not shown: {counted(n_left_out, 'year')} without a result.")
    if greatest(f) > y.high:
        notes.insert(0, f"Arrowheads lie above the scale, at up to {figures(greatest(f))}.")
    yield Figure(
        "control-rule",
        stock.chart(x, y, layers, notes),
        "The limit control rule. A: within both limits. B: overfishing. C: overfishing, and below "
        "the minimum stock size. D: below it, without overfishing.",
    )


def _current_label(now: Row) -> str:
    return pooled_years(now) + (f", {whole(now['n_fish'])} measured" if now["n_fish"] else "")


def _current_point(now: Row, value: float | None, x: Axis) -> tuple[list[Layer], list[str]]:
    years, notes = pooled_years(now), caveats([now])
    if now["f"] is None or value is None:
        return [], [f"There is no result for {years}.", *notes]
    if now["f"] > x.high:
        return [], [f"F for {years} is {now['f']:.2f}, beyond the scale.", *notes]
    current = point(now["f"], value, _CURRENT, _current_label(now))
    if now["f_lower"] is not None:
        upper = math.inf if now["f_upper"] is None else now["f_upper"]
        limits = floats([now["f_lower"]]), floats([upper])
        current = replace(current, limits=limits, has_sideways_limits=True)
    return [current], notes


def _levels(highest: float) -> list[float]:
    if highest <= 0:
        return []
    power = 10.0 ** math.floor(math.log10(highest / 7))
    step = next(power * size for size in (1, 2, 2.5, 5, 10) if highest / (power * size) <= 7)
    return [step * number for number in range(1, math.ceil(highest / step))]


def _contour(f: Floats, lc_mm: Floats, values: Floats, level: float) -> Floats:
    """Return the contour's pieces, with NaN between them."""
    generator = contour_generator(f, lc_mm, values, line_type=LineType.ChunkCombinedNan)
    points = generator.lines(level)[0][0]
    return np.empty((0, 2)) if points is None else np.asarray(points, dtype=float)


def _label_places(line: Floats, greatest_f: float) -> list[tuple[float, float]]:
    """Try the right first, where the lines are furthest apart, and the lower branch first."""
    known = line[np.isfinite(line).all(axis=1)]
    if not len(known):
        return []
    is_upper = known[:, 1] > (known[:, 1].min() + known[:, 1].max()) / 2
    order = np.lexsort((np.abs(known[:, 0] - 0.8 * greatest_f), is_upper))
    return [(x, y) for x, y in known[order].tolist()]
