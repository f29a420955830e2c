"""Design-based estimates and nominal catch rates."""

from collections.abc import Iterator, Sequence

from fishhouse._report.chart import Series
from fishhouse._report.document import Figure
from fishhouse._report.doubts import caveats
from fishhouse._report.figures.series import (
    LIMITS,
    apart,
    in_tonnes,
    trend_chart,
    with_limits,
    yearly,
)
from fishhouse._report.styles import SERIES_STYLES, series_styles
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import STAGES, natural, unit_label

_DRAWN_STAGES = ("all", "juvenile", "adult", "exploited")
_STYLES = series_styles(radius=1.6)


def estimate_figures(name: str, title: str, estimates: Sequence[Row]) -> Iterator[Figure]:
    """Draw one source, region and species: its density by life stage, and its biomass."""
    in_order = sorted(estimates, key=lambda row: (row["year"], natural(row["period"])))
    known = {row["metric"] for row in estimates if row["estimate"] is not None}
    weight = next((metric for metric in ("biomass", "biomass_density") if metric in known), None)
    metrics = [*filter(None, ["density" if "density" in known else None, weight])]
    for number, metric in enumerate(metrics or ["occurrence"]):
        stages = ("all",) if number else _DRAWN_STAGES
        rows = [r for r in in_order if r["metric"] == metric and r["life_stage"] in stages]
        yield from _estimate_figure(name + "-biomass" * number, title, rows)


def _estimate_figure(name: str, title: str, rows: Sequence[Row]) -> Iterator[Figure]:
    known = [row for row in rows if row["estimate"] is not None]
    if len({row["period"] for row in known}) < 2:
        return
    divisor, label = 1.0, unit_label(known[0]["unit"])
    if known[0]["metric"] == "biomass":
        divisor, unit = in_tonnes(max(row["estimate"] for row in known))
        label = f"biomass ({unit})"
    stages = [stage for stage in _DRAWN_STAGES if any(r["life_stage"] == stage for r in known)]
    by_stage = grouped(rows, "life_stage")
    caption = f"Design-based estimates of {label}, with 95% intervals."
    layers: list[Series] = []
    if seasons := _seasons(by_stage[stages[0],]):
        stages = stages[:1]
        for number, (season, of_season) in enumerate(seasons.items()):
            style, shift = _STYLES[number], apart(number, len(seasons))
            layers.append(yearly(of_season, "estimate", style, season, LIMITS, divisor, shift))
        caption += f" {STAGES[stages[0]]}, with a series for each survey of the year."
    else:
        for stage, style in zip(stages, _STYLES, strict=False):
            limits = None if layers else LIMITS
            key = STAGES[stage] + ", 95% interval" * bool(limits)
            layers.append(yearly(by_stage[stage,], "estimate", style, key, limits, divisor))
        if len({row["period"] for row in rows}) > len({row["year"] for row in rows}):
            caption += " A year's surveys are spread over it, in the order of their names."
    shown = [row for row in known if row["life_stage"] in stages]
    notes = caveats(shown)
    yield Figure(name, trend_chart(title, rows[0]["is_simulated"], label, layers, notes), caption)


def _seasons(rows: Sequence[Row]) -> dict[str, list[Row]]:
    """Part the seasons where a year has a few surveys.

    One line through them would pass off a season as a trend.
    """
    seasons: dict[str, list[Row]] = {}
    for row in rows:
        season = row["period"].replace(str(row["year"]), "").strip(" -_/")
        seasons.setdefault(f"Survey {season or 'of the year'}", []).append(row)
    is_seasonal = len(rows) > len({row["year"] for row in rows})
    return seasons if is_seasonal and len(seasons) <= len(_STYLES) else {}


def nominal_figure(name: str, title: str, rates: Sequence[Row]) -> Iterator[Figure]:
    """Draw one source and species, with a series for each of the regions that saw it most."""
    regions = grouped(rates, "region").values()
    ranked = sorted(regions, key=lambda rows: -sum(row["n_positive"] for row in rows))
    shown = [rows for rows in ranked if any(r["cpue"] for r in rows)][: len(SERIES_STYLES)]
    if len({row["year"] for rows in shown for row in rows if row["cpue"] is not None}) < 2:
        return
    layers = [
        yearly(rows, "cpue", style, f"Region {rows[0]['region']}")
        if len(regions) > 1
        else yearly(with_limits(rows, "cpue"), "cpue", style, "Mean, 95% interval", LIMITS)
        for rows, style in zip(shown, SERIES_STYLES, strict=False)
    ]
    notes = ["Not standardized: it also follows changes in who sampled where."]
    notes += caveats(row for rows in shown for row in rows if row["cpue"] is not None)
    if len(regions) > len(shown):
        notes.append(f"The {len(shown)} regions with the most records, of {len(regions)}.")
    unit = unit_label(f"number per {rates[0]['effort_unit']}")
    yield Figure(
        name,
        trend_chart(title, rates[0]["is_simulated"], unit, layers, notes),
        f"Nominal catch rate: the plain mean over samples, in {unit}.",
    )
