"""An index against its nominal series, and against its releases."""

from collections.abc import Iterator, Sequence
from statistics import fmean

import numpy as np

from fishhouse._report.axes import around, arrays, year_axis
from fishhouse._report.chart import Chart, Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.map_layout import KM_PER_DEGREE
from fishhouse._report.figures.series import LIMITS, hollow, trend_chart, yearly
from fishhouse._report.model_words import unit_of
from fishhouse._report.styles import BLUE, DASHED, DOTTED, GREEN, GREY, GUIDE, VERMILION, Style
from fishhouse._report.tables import Row
from fishhouse._report.wording import counted, in_words, listed

_STANDARDIZED = Style(BLUE, 1.1, marker="circle")
_OTHER = Style(VERMILION, 0.8, DASHED, "triangle", is_open=True)
_DESIGN = Style(GREEN, 0.8, DOTTED, "square", is_open=True)
_DESIGN_LIMITS = ("design_ci_lower", "design_ci_upper")
_NO_CATCH = Style(GREY, 0, marker="cross")


def trend_figures(
    index: Row, years: Sequence[Row], failed_checks: Sequence[str]
) -> Iterator[Figure]:
    estimated = [row for row in years if row["estimate"] is not None]
    notes = [*_caveats(index, years, failed_checks)]
    if not estimated:
        if any(row["nominal"] is not None for row in years):
            chart = _chart(
                index, unit_of(index), [yearly(years, "nominal", _OTHER, "Nominal")], notes
            )
            yield Figure("index", chart, "The nominal catch rate. It is not standardized.")
        return

    kind = "Design-based" if index.get("model") == "design" else "Standardized"

    def both(estimate_mean: float, nominal_mean: float) -> list[Series]:
        label = f"{kind}, 95% interval"
        line = yearly(years, "estimate", _STANDARDIZED, label, LIMITS, estimate_mean)
        is_bridged = (row["status"] == "bridged" for row in estimated)
        series = [yearly(years, "nominal", _OTHER, "Nominal", divisor=nominal_mean), line]
        series += hollow(line, is_bridged, "Not sampled")
        series += hollow(line, (row["status"] == "other_area" for row in estimated), "Another area")
        if bounded := [r | {"zero": 0} for r in years if r["estimate"] is None and r["ci_upper"]]:
            label = "No catch: upper limit"
            series.append(yearly(bounded, "zero", _NO_CATCH, label, LIMITS, estimate_mean))
        return series

    yield Figure(
        "index",
        _chart(index, unit_of(index), both(1, 1), notes),
        f"{kind} and nominal catch rates, in {unit_of(index)}. Lines break at years "
        "without a value.",
    )
    nominal = [row["nominal"] for row in estimated if row["nominal"] is not None]
    means = [fmean(row["estimate"] for row in estimated), fmean(nominal or [0])]
    if min(means) > 0:
        yield Figure(
            "relative",
            _chart(index, "Catch rate over its mean", both(*means), notes, has_mean=True),
            "The same series, each divided by its own mean over the years with an estimate.",
        )
    yield from _design_figures(index, years)


def _design_figures(index: Row, years: Sequence[Row]) -> Iterator[Figure]:
    shared = [row for row in years if row["estimate"] and row.get("design_estimate")]
    if len(shared) < 2:
        return
    series = [
        yearly(years, key, style, label, limits, fmean(row[key] for row in shared), shift)
        for key, style, label, limits, shift in (
            ("design_estimate", _DESIGN, "Design-based", _DESIGN_LIMITS, -0.12),
            ("estimate", _STANDARDIZED, "Standardized", LIMITS, 0.12),
        )
    ]
    yield Figure(
        "design",
        _chart(index, "Catch rate over its mean", series, [], has_mean=True),
        "The index over the survey's design-based estimate from the same samples and catch, with "
        "95% intervals. Each is divided by its own mean over the years that they share.",
    )


def distribution_figures(index: Row, years: Sequence[Row]) -> Iterator[Figure]:
    """Draw a spatial index's rows of `index_distribution`."""
    known = [row for row in years if None not in (row["latitude"], row["longitude"])]
    if len(known) < 2:
        return
    latitude, longitude = arrays(known, "latitude", "longitude")
    north = KM_PER_DEGREE * (latitude - latitude.mean())
    east = KM_PER_DEGREE * np.cos(np.radians(latitude.mean())) * np.unwrap(longitude, period=360)
    rows = [
        row | {"north": n, "east": e}
        for row, n, e in zip(known, north, east - east.mean(), strict=True)
    ]
    lines = [yearly(rows, "north", _STANDARDIZED, "North"), yearly(rows, "east", _OTHER, "East")]
    x = year_axis(row["year"] for row in known)
    y = around("From its mean position (km)", *(line.y for line in lines))
    title = f"{index['index_name']}: centre of gravity"
    yield Figure(
        "centre",
        Chart(title, index["is_simulated"], x, y, [Rule("y", 0, GUIDE), *lines]),
        "How the centre of the predicted density moves.",
    )
    area = yearly(years, "effective_area_km2", _STANDARDIZED)
    yield Figure(
        "area",
        _chart(index, "Effective area (km²)", [area], []),
        "The area that the stock would cover at the density that its average member lives in.",
    )


def release_figure(
    index: Row, rows: Sequence[Row], name: str, failed_checks: Sequence[str]
) -> Figure:
    """Figure 6 of Muller (2022). `rows` are those of `release_comparisons` for one release."""
    first = rows[0]
    release = first["release_name"]
    notes = [*_caveats(index, [], failed_checks)]
    if first["release_species"] != first["species"]:
        notes.append(f"The release's index is of {first['release_species']}.")

    def line(side: str, style: Style, label: str, shift_years: float) -> Series:
        limits = f"{side}scaled_ci_lower", f"{side}scaled_ci_upper"
        return yearly(rows, f"{side}scaled_estimate", style, label, limits, 1, shift_years)

    series = [line("release_", _OTHER, f"Release {release}", -0.12)]
    series.append(line("", _STANDARDIZED, "Present", 0.12))
    about = index | {"is_simulated": first["is_simulated"]}
    return Figure(
        name,
        _chart(about, "Index over its shared-year mean", series, notes, has_mean=True),
        f"The present index and that of release {release}, with 95% intervals. Each is divided "
        f"by its own mean over the {counted(first['n_shared_years'], 'year')} that they share.",
    )


def _caveats(index: Row, years: Sequence[Row], failed_checks: Sequence[str]) -> Iterator[str]:
    if index["status"] != "ok":
        yield f"The index could not be fitted: {in_words(index['status'])}."
        return
    for status in sorted({row["status"] for row in years if row["estimate"] is None}):
        missing = [str(row["year"]) for row in years if row["status"] == status]
        yield f"No estimate ({in_words(status)}): {', '.join(missing)}."
    if failed_checks:
        yield f"Checks not passed: {listed(failed_checks)}."


def _chart(
    index: Row, label: str, series: list[Series], notes: list[str], has_mean: bool = False
) -> Chart:
    rules: list[Layer] = [Rule("y", 1, GUIDE)] if has_mean else []
    return trend_chart(index["index_name"], index["is_simulated"], label, [*rules, *series], notes)
