"""Residual, QQ, influence and step plots."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from statistics import NormalDist

import numpy as np

from fishhouse._indices.review.residuals import MAX_RESIDUALS
from fishhouse._report.axes import (
    Axis,
    Floats,
    around,
    arrays,
    floats,
    from_zero,
    greatest,
    log_axis,
    year_axis,
)
from fishhouse._report.chart import Chart, Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.series import styled, yearly
from fishhouse._report.model_words import of_part, term_words
from fishhouse._report.styles import BLUE, GUIDE, INK, LIMIT, VERMILION, Style, series_styles
from fishhouse._report.tables import Row, by, by_part, grouped
from fishhouse._report.wording import PARTS, counted

_DOTS = Style(BLUE, 0, marker="circle", radius=0.9, opacity=0.45)
_FINAL = Style(INK, 1.1, marker="circle", radius=1.5)
_N_BINS, _LEAST_PER_BIN = 10, 10
_HELD_FROM = 7.9
_RESIDUAL = "Quantile residual"


def residual_figures(index: Row, part: Row) -> Iterator[Figure]:
    """`part` has one component's `fitted` and `residual` as lists."""
    component, (fitted, residual) = (
        part["component"],
        map(floats, (part["fitted"], part["residual"])),
    )
    title = _title(index, component)
    reach = max(3.0, float(np.abs(residual).max())) * 1.06
    y = Axis(_RESIDUAL, -reach, reach)
    label = "Fitted chance of a catch" if component == "presence" else "Fitted catch"
    x = around(label, fitted)
    if component != "presence" and 0 < 20 * fitted.min() < fitted.max():
        x = log_axis(f"{label} (log scale)", float(fitted.min()), float(fitted.max()))
    layers: list[Layer] = [Series(fitted, residual, _DOTS, "Sample"), Rule("y", 0, LIMIT)]
    if len(fitted) >= _N_BINS * _LEAST_PER_BIN:
        layers.append(_binned_means(fitted, residual))
    notes = [*_residual_notes(index, component, residual)]
    drawn = counted(len(fitted), "sample") + " drawn at random" * (len(fitted) == MAX_RESIDUALS)
    yield Figure(
        f"residuals-{component}",
        Chart(title, index["is_simulated"], x, y, layers, notes),
        f"Randomized quantile residuals{of_part(component)} against fitted values, for "
        f"{drawn}. They should show no trend.",
    )
    expected = _normal_quantiles(len(residual))
    ends = floats([-reach, reach])
    layers = [Series(expected, np.sort(residual), _DOTS, "Sample")]
    layers.append(Series(ends, ends, LIMIT, "Expected if the model is right"))
    yield Figure(
        f"qq-{component}",
        Chart(title, index["is_simulated"], around("Normal quantile", expected), y, layers, notes),
        f"Normal QQ plot of the residuals{of_part(component)}.",
    )


def influence_figures(index: Row, rows: Sequence[Row]) -> Iterator[Figure]:
    # A term has the same style in each part.
    every_term = dict.fromkeys(sorted({row["term"] for row in rows}))
    for component, own in by_part(rows):
        terms, x = by(own, "term"), year_axis(row["year"] for row in own)
        y = around("Influence", *arrays(own, "influence"), floats([0.95, 1.05]))
        effect = "odds of a catch" if component == "presence" else "catch rate"
        for suffix, some in styled(every_term):
            lines = [
                yearly(terms[t], "influence", s, term_words(t)) for t, _, s in some if t in terms
            ]
            if not lines:
                continue
            layers: list[Layer] = [Rule("y", 1, GUIDE), *lines]
            yield Figure(
                f"influence-{component}{suffix}",
                Chart(_title(index, component), index["is_simulated"], x, y, layers),
                f"Influence of each term{of_part(component)} (Bentley et al. 2012). Above 1, "
                f"that year's sampling raised the nominal {effect}.",
            )


def step_figures(index: Row, rows: Sequence[Row]) -> Iterator[Figure]:
    steps = grouped(rows, "step", "term")
    if len(steps) < 2:
        return
    (_, last_term), final = steps.popitem()
    x = year_axis(row["year"] for row in rows)
    y = from_zero("Index over its mean", greatest(*arrays(rows, "relative_estimate")))
    line = partial(yearly, key="relative_estimate")
    last = line(final, style=_FINAL, label=f"+ {term_words(last_term)} (final)")
    for suffix, some in styled(steps, series_styles(radius=1.7)[1:]):
        lines = [
            line(own, style=style, label="+ " * (step > 1) + term_words(term))
            for (step, term), own, style in some
        ]
        yield Figure(
            f"steps{suffix}",
            Chart(f"{index['index_name']}: steps", index["is_simulated"], x, y, [*lines, last]),
            "Step plot: the index refitted as its terms are added one at a time.",
        )


def _residual_notes(index: Row, component: str, residual: Floats) -> Iterator[str]:
    is_poisson = component != "presence" and index["model"] in ("poisson", "delta_poisson")
    if is_poisson and json.loads(index["specification"])["dispersion"] == "estimated":
        yield "Poisson residuals take the dispersion as 1; the index's errors use its estimate."
    if np.abs(residual).max() > _HELD_FROM:
        yield "Residuals beyond about ±8 are held there."


def _title(index: Row, component: str) -> str:
    part = "" if component == "single" else f": {PARTS[component].lower()}"
    return f"{index['index_name']}{part}"


def _binned_means(fitted: Floats, residual: Floats) -> Series:
    """Equal fitted values stay in one bin: split, they would be sorted by year and not by fit."""
    edges = np.quantile(fitted, np.arange(1, _N_BINS) / _N_BINS)
    _, bins, sizes = np.unique(np.digitize(fitted, edges), return_inverse=True, return_counts=True)
    x, y = (np.bincount(bins, values) / sizes for values in (fitted, residual))
    style = Style(VERMILION, 1.0, marker="diamond", radius=1.6)
    return Series(x, y, style, "Mean of similar samples")


@lru_cache(maxsize=8)
def _normal_quantiles(n: int) -> Floats:
    return floats(map(NormalDist().inv_cdf, ((np.arange(n) + 0.5) / n).tolist()))
