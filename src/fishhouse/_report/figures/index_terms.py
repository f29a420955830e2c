"""For each term of an index: its effect, and its residuals year by year."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from fishhouse._report.axes import (
    Axis,
    Floats,
    around,
    arrays,
    floats,
    log_axis,
    rows_axis,
    rows_height,
    year_axis,
)
from fishhouse._report.chart import Band, Chart, Layer, Panel, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.series import Z_95, apart
from fishhouse._report.file_names import file_names
from fishhouse._report.model_words import term_words
from fishhouse._report.numerals import figures, whole
from fishhouse._report.styles import BLUE, GUIDE, PALE, SERIES_STYLES, VERMILION, Style
from fishhouse._report.tables import Row, by_part, grouped
from fishhouse._report.wording import PARTS, Words, capitalized, counted, natural

_MAX_LEVELS = 40
_MAX_LOG_EFFECT, _MAX_LOG_OVERSHOOT = 12.0, 1.5
_LEAST_BUBBLE_RADIUS, _LARGEST_BUBBLE_RADIUS = 0.8, 4.2
_EFFECT_OF = Words(presence="Odds of a catch", positive="Positive catch rate", single="Catch rate")


def term_figures(
    index: Row, effects: Sequence[Row], levels: Sequence[Row], residuals: Sequence[Row] = ()
) -> Iterator[Figure]:
    """Draw the index's rows of `index_effects` and `index_term_levels`.

    `residuals` have each part's as a list, and give their spread. It is otherwise taken as 1.
    """
    spreads = {row["component"]: float(np.std(row["residual"])) or 1.0 for row in residuals}
    effects_of, levels_of = grouped(effects, "term"), grouped(levels, "term")
    names = file_names("term", {*effects_of, *levels_of} - {("year",)})
    for (term,), name in sorted(names.items()):
        title = f"{index['index_name']}: {term_words(term)}"
        yield from _effect_figure(f"{name}-effect", title, index, effects_of.get((term,), []))
        if own := levels_of.get((term,)):
            yield from _residual_figure(f"{name}-residuals", title, index, own, spreads)


def _effect_figure(name: str, title: str, index: Row, rows: Sequence[Row]) -> Iterator[Figure]:
    points = [row | {"level": row["value"]} for row in rows if row["effect"] is not None]
    if not points:
        return
    low, high = np.exp(np.clip(_extent(points), -_MAX_LOG_EFFECT, _MAX_LOG_EFFECT))
    axis = log_axis("Effect, as a multiple (log scale)", low, high)
    yield Figure(
        name,
        _by_level(title, index, points, axis),
        f"The effect of {term_words(rows[0]['term'])}, other things being equal, with 95% "
        "intervals. An effect of 2 is twice the average.",
    )


def _residual_figure(
    name: str, title: str, index: Row, rows: Sequence[Row], spreads: Mapping[str, float]
) -> Iterator[Figure]:
    """Draw year within level. Over all years, the fit itself makes a level's mean about zero."""
    parts = by_part(rows)
    widest = max((own for _, own in parts), key=_n_samples)
    names, notes = _levels(widest)
    cells = [row for row in rows if row["level"] in names and row["mean_residual"] is not None]
    if not cells:
        return
    most = max(row["n_samples"] for row in cells)
    panels = [
        Panel(PARTS[part] * (len(parts) > 1), _bubbles(own, names, most, spreads.get(part, 1)))
        for part, own in by_part(cells)
    ]
    notes = [f"The largest circle is {counted(most, 'sample')}.", *notes]
    x = year_axis(row["year"] for row in cells)
    y = rows_axis([*map(_rounded, names)] if widest[0]["numeric_value"] is not None else names)
    chart = Chart(title, index["is_simulated"], x, y, [], notes, rows_height(len(names)))
    yield Figure(
        name,
        replace(chart, panels=panels),
        f"Residuals by year within {term_words(rows[0]['term'])}; a circle's area is its samples. "
        "One in twenty should lie over two standard errors from the mean, scattered. A run in one "
        "row means that this level has a trend of its own, which the index misses.",
    )


def _bubbles(
    cells: Sequence[Row], names: Sequence[str], most_samples: int, spread: float
) -> list[Layer]:
    year, n, mean = arrays(cells, "year", "n_samples", "mean_residual")
    places = floats(names.index(row["level"]) for row in cells)
    radii = (_LARGEST_BUBBLE_RADIUS * np.sqrt(n / most_samples)).clip(min=_LEAST_BUBBLE_RADIUS)
    # Overdispersed residuals are shifted and wide as a whole, which the QQ plot already shows.
    z = (mean - np.average(mean, weights=n)) * np.sqrt(n) / spread
    kinds = (
        (abs(z) <= Z_95, Style(PALE, 0, marker="circle"), "As fitted"),
        (z > Z_95, Style(VERMILION, 0, marker="circle"), "Above the fit"),
        (z < -Z_95, Style(BLUE, 0, marker="circle", is_open=True), "Below the fit"),
    )
    return [
        Series(year[kept], places[kept], style, label, radii=radii[kept])
        for kept, style, label in kinds
    ]


def _rounded(level: str) -> str:
    return re.sub(r"\d+\.\d{4,}", lambda number: figures(float(number[0])), level)


def _n_samples(rows: Sequence[Row]) -> int:
    return sum(row["n_samples"] or 0 for row in rows)


def _extent(points: Sequence[Row]) -> tuple[float, float]:
    """Covers 0 and every value, and their limits unless those would flatten the rest."""
    middle, lower, upper = _with_limits(points)
    low, high = min(middle.min(), 0), max(middle.max(), 0)
    return (
        max(np.nanmin([low, *lower]), low - _MAX_LOG_OVERSHOOT),
        min(np.nanmax([high, *upper]), high + _MAX_LOG_OVERSHOOT),
    )


def _with_limits(points: Sequence[Row]) -> tuple[Floats, Floats, Floats]:
    middle, se = arrays(points, "effect", "se")
    return middle, middle - Z_95 * se, middle + Z_95 * se


def _levels(rows: Sequence[Row]) -> tuple[list[str], list[str]]:
    """Put the levels in order, with a note if only the most sampled fit."""
    levels = sorted(grouped(rows, "level").values(), key=_n_samples, reverse=True)
    kept = sorted(
        (of_level[0] for of_level in levels[:_MAX_LEVELS]),
        key=lambda row: (row["numeric_value"] or 0, natural(row["level"])),
    )
    note = f"The {_MAX_LEVELS} levels with the most samples are shown, of {whole(len(levels))}."
    return [row["level"] for row in kept], [note] * (len(levels) > _MAX_LEVELS)


def _by_level(title: str, index: Row, points: Sequence[Row], axis: Axis) -> Chart:
    """A row for each level of a factor, or a curve over a numeric term. Each part is a series."""
    is_numeric = all(row["numeric_value"] is not None for row in points)
    names, notes = ([], []) if is_numeric else _levels(points)
    parts = by_part(points)
    layers: list[Layer] = [Rule("y" if is_numeric else "x", 1, GUIDE)]
    for number, (component, rows) in enumerate(parts):
        # A part keeps its colour where a term is in that part alone.
        style, label = SERIES_STYLES[int(component == "positive")], _EFFECT_OF[component]
        if is_numeric:
            rows = sorted(rows, key=lambda row: row["numeric_value"])
        else:
            rows = [row for row in rows if row["level"] in names]
        values = np.array(_with_limits(rows))
        middle, lower, upper = np.exp(values.clip(max=100))
        if not is_numeric:
            at = floats(names.index(row["level"]) for row in rows) + apart(number, len(parts), 0.7)
            layers.append(Series(middle, at, style.as_points(), label, (lower, upper), True))
            continue
        at = floats(row["numeric_value"] for row in rows)
        layers.append(Band(at, lower, upper, style.color))
        layers.append(Series(at, middle, replace(style, marker=None, width=1.1), label))
    if is_numeric:
        x = around(capitalized(term_words(points[0]["term"])), *arrays(points, "numeric_value"))
        return Chart(title, index["is_simulated"], x, axis, layers)
    height = rows_height(len(names), len(parts))
    return Chart(title, index["is_simulated"], axis, rows_axis(names), layers, notes, height)
