"""Density and share of the population in each habitat."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fishhouse._report.axes import arrays, floats, from_zero, greatest, rows_axis, rows_height
from fishhouse._report.chart import Boxes, Chart, Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.series import LIMITS, apart, with_limits
from fishhouse._report.styles import DASHED, SERIES_STYLES
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import STAGES, capitalized, natural, unit_label

_MAX_HABITATS = 40
_AREA_COLOR = "#d9d9d9"
_SELECTION_SIGNS = {"positive": "+", "negative": "\N{MINUS SIGN}"}


def habitat_figures(name: str, title: str, use: Sequence[Row]) -> Iterator[Figure]:
    """Figures 21 and 22 of Ault et al. (2001), from one survey's rows of `habitat_use`."""
    by_stage = grouped((row for row in use if row["population_share"] is not None), "life_stage")
    stages = [stage for stage in ("juvenile", "adult") if (stage,) in by_stage] or ["all"]
    areas = {row["habitat"]: row["area_share"] for row in use}
    names = sorted(areas, key=natural)
    if (stages[0],) not in by_stage or not 1 < len(names) <= _MAX_HABITATS:
        return
    first = use[0]
    title, height = f"{title}, {first['period']}", rows_height(len(names), len(stages))
    boxes = [(0, areas[n] or 0, at - 0.42, at + 0.42) for at, n in enumerate(names)]
    densities: list[Layer] = []
    shares: list[Layer] = [Boxes(boxes, _AREA_COLOR, None, "Share of the area")]
    signs = dict.fromkeys(names, "")
    for number, (stage, style) in enumerate(zip(stages, SERIES_STYLES, strict=False)):
        rows = by_stage[stage,]
        at = floats(names.index(row["habitat"]) for row in rows) + apart(number, len(stages), 0.7)
        for layers, key in ((densities, "density"), (shares, "population_share")):
            bounded = with_limits(rows, key, f"{key}_se")
            value, lower, upper = arrays(bounded, key, *LIMITS)
            layers.append(Series(value, at, style.as_points(), STAGES[stage], (lower, upper), True))
        mean = sum((row["density"] or 0) * (row["area_share"] or 0) for row in rows)
        densities.insert(0, Rule("x", mean, replace(style, width=0.6, marker=None, dash=DASHED)))
        for row in rows:
            if sign := _SELECTION_SIGNS.get(row["selection"]):
                signs[row["habitat"]] += f" {stage[0].upper() * (stage != 'all')}{sign}"
    unit = capitalized(unit_label(f"number per {first['effort_unit']}"))
    x = from_zero(unit, _reach(densities))
    yield Figure(
        f"{name}-density",
        Chart(title, first["is_simulated"], x, rows_axis(names), densities, (), height),
        f"Density by {first['attribute']} in the latest survey, with 95% intervals. A dashed "
        "line is the mean over the whole area.",
    )
    high = max(min(_reach(shares), 1), *(box[1] for box in boxes))
    x, y = from_zero("Share of the population", high), rows_axis(names, [*signs.values()])
    note = "+ and \N{MINUS SIGN}: more, or less, than its share of the area (p < 0.05)."
    note += " J: juveniles. A: adults." * (stages != ["all"])
    yield Figure(
        f"{name}-share",
        Chart(title, first["is_simulated"], x, y, shares, [note] * any(signs.values()), height),
        f"Each {first['attribute']}'s share of the population, with 95% intervals, against its "
        "share of the area.",
    )


def _reach(layers: Sequence[Layer]) -> float:
    series = [layer for layer in layers if isinstance(layer, Series) and layer.limits]
    return greatest(*(one.x for one in series), *(one.limits[1] for one in series if one.limits))
