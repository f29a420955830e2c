"""What the figures share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from fishhouse._report.axes import Axis, Floats, floats, from_zero, greatest, year_axis
from fishhouse._report.chart import Band, Boxes, Chart, Layer, Rule, Series
from fishhouse._report.styles import GUIDE, LIMIT, SERIES_STYLES, Style
from fishhouse._report.tables import Row
from fishhouse._report.wording import capitalized

Item = TypeVar("Item")
Key = TypeVar("Key")
LIMITS = ("ci_lower", "ci_upper")
Z_95 = 1.96
_MAX_LIMIT_OVER_VALUE = 3
_KG_PER_TONNE = 1000.0
_LEAST_KG_IN_TONNES = 10_000


def yearly(
    rows: Sequence[Row],
    key: str,
    style: Style,
    label: str = "",
    limits: tuple[str, str] | None = None,
    divisor: float = 1.0,
    shift_years: float = 0.0,
) -> Series:
    """Its line never crosses a year that has no value. Rows of one year share it, in order."""
    years = np.array([row["year"] for row in rows], dtype=int)
    missing = np.setdiff1d(np.arange(years.min(), years.max() + 1), years)
    order = np.argsort(np.append(years, missing), kind="stable")
    x = np.append(years, missing)[order]
    _, first, year_number, n_rows = np.unique(x, True, True, True)
    within_year = (np.arange(len(x)) - first[year_number] + 0.5) / n_rows[year_number] - 0.5

    def spread(column: str) -> Floats:
        values = floats(row[column] for row in rows) / divisor
        return np.append(values, np.full(len(missing), np.nan))[order]

    bounds = (spread(limits[0]), spread(limits[1])) if limits else None
    return Series(x + within_year + shift_years, spread(key), style, label, bounds)


def hollow(series: Series, is_marked: Iterable[bool], label: str) -> list[Series]:
    """Open markers over some of a series' points. `is_marked` is for each that has a value."""
    places = np.flatnonzero(~np.isnan(series.y))[np.array([*is_marked], dtype=bool)]
    style = replace(series.style, width=0, is_open=True)
    return [Series(series.x[places], series.y[places], style, label)] if len(places) else []


def with_limits(rows: Iterable[Row], key: str = "estimate", se: str = "se") -> list[Row]:
    """Adds 95% limits of the estimate plus or minus 1.96 standard errors, not below zero."""
    return [
        row | dict.fromkeys(LIMITS)
        if row[key] is None or row[se] is None
        else row
        | {"ci_lower": max(row[key] - Z_95 * row[se], 0), "ci_upper": row[key] + Z_95 * row[se]}
        for row in rows
    ]


def in_tonnes(greatest_kg: float) -> tuple[float, str]:
    """The divisor and unit of an axis of weight, which stays in kg if it is small."""
    return (_KG_PER_TONNE, "tonnes") if greatest_kg >= _LEAST_KG_IN_TONNES else (1.0, "kg")


def apart(number: int, n_series: int, width: float = 0.4) -> float:
    """A shift that keeps the intervals of several series from hiding each other."""
    return width * ((number + 0.5) / n_series - 0.5)


def trend_chart(
    title: str, is_simulated: bool, label: str, layers: Sequence[Layer], notes: Sequence[str] = ()
) -> Chart:
    """Series over the years, on a scale from zero that one wide interval cannot flatten."""
    series = [layer for layer in layers if isinstance(layer, Series)]
    highest_value = greatest(*(one.y for one in series))
    bands = [layer.upper for layer in layers if isinstance(layer, Band)]
    highest_limit = greatest(*bands, *(one.limits[1] for one in series if one.limits))
    high = max(highest_value, min(highest_limit, _MAX_LIMIT_OVER_VALUE * highest_value))
    lowest = -greatest(*(-one.y for one in series))  # a lognormal index can fall below zero
    y = replace(from_zero(capitalized(label), high), low=1.2 * lowest)
    if highest_limit > y.high:
        mark = "The shaded interval" if bands else "An arrowhead marks an interval that"
        notes = [*notes, f"{mark} runs off the scale."]
    x = year_axis(round(year) for one in series for year in one.x.tolist())
    return Chart(title, is_simulated, x, y, layers, notes)


def with_limits_in_view(chart: Chart) -> Chart:
    """Make the scale reach every limit, however far the stock is from it."""
    limits = [1.1 * layer.value for layer in chart.layers if isinstance(layer, Rule)]
    return replace(chart, y=replace(chart.y, high=max([chart.y.high, *limits])))


def point(x: float, y: float, style: Style, label: str = "") -> Series:
    return Series(floats([x]), floats([y]), style.as_points(), label)


def chunks(items: Sequence[Item], most: int) -> Iterator[tuple[str, Sequence[Item]]]:
    """Split into few even parts of at most `most`, with what each adds to its figure's name."""
    n_parts = -(-len(items) // most)
    for part in range(n_parts):
        start, stop = (-(-len(items) * end // n_parts) for end in (part, part + 1))
        yield (f"-{part + 1}" if part else ""), items[start:stop]


def styled(
    series: Mapping[Key, Item], styles: Sequence[Style] = SERIES_STYLES
) -> Iterator[tuple[str, list[tuple[Key, Item, Style]]]]:
    """Give each series a style, in as many figures as it takes for no two to share one."""
    for suffix, keys in chunks([*series], len(styles)):
        yield suffix, [(key, series[key], style) for key, style in zip(keys, styles, strict=False)]


def past_limits(least_b: float, most_f: float, x: Axis, y: Axis) -> list[Layer]:
    """Tint a plot of F / Fmsy against B / Bmsy where both limits are passed, or one."""
    return [
        Boxes([(0, least_b, most_f, y.high)], "#f3cdb3"),
        Boxes([(0, least_b, y.low, most_f), (least_b, x.high, most_f, y.high)], "#fcf0cd"),
        Rule("y", most_f, LIMIT, "Overfishing above"),
        Rule("x", least_b, GUIDE, "Minimum stock size"),
    ]
