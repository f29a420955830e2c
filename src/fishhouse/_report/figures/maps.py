"""Maps of presence, richness, residuals and density, over the coastline."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from fishhouse._report.axes import Floats, arrays, floats
from fishhouse._report.chart import Boxes, Layer, Panel, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.map_layout import KM_PER_DEGREE, eastward, map_chart
from fishhouse._report.figures.series import chunks
from fishhouse._report.model_words import unit_of
from fishhouse._report.numerals import DASH, percent, span
from fishhouse._report.styles import BLUE, PALE, VERMILION, Style
from fishhouse._report.tables import Row, by_part
from fishhouse._report.wording import PARTS, STAGES, counted

_PRESENCE_CLASSES = (
    (0.0, "Not found", Style(PALE, 0, marker="cross", radius=1.0)),
    (0.25, "In up to 25%", Style(BLUE, 0, marker="circle", radius=1.0)),
    (0.5, f"25{DASH}50%", Style(BLUE, 0, marker="circle", radius=1.4, is_open=True)),
    (1.0, "Over 50%", Style("#00456b", 0, marker="circle", radius=1.9)),
)
# In standard errors of a cell's mean residual.
_RESIDUAL_CLASSES = (
    (-2.0, "Low", Style(BLUE, 0, marker="down", radius=1.9)),
    (2.0, "Average", Style(PALE, 0, marker="circle", radius=1.0)),
    (math.inf, "High", Style(VERMILION, 0, marker="triangle", radius=1.9)),
)
# After ColorBrewer's YlGnBu: light to dark, in grey and for colour-blind readers too.
_RAMP = ("#fbe98c", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84")
_DOT_COLORS = (_RAMP[1], _RAMP[3], _RAMP[5], "#081d58")
_LEAST_CELL_SHARE = 0.005  # of the map, so that the cells of a narrow reef show
_CELL_OVERLAP = 1.08  # cells are seldom quite square, and would leave lines between them
_MAX_YEARS_PER_FIGURE = 12
_LEAST_SHARE_OF_KNOWN_SPECIES = 0.8


def presence_figure(
    name: str, title: str, is_simulated: bool, sampled: Sequence[Row], stages: Sequence[Row]
) -> Iterator[Figure]:
    """Figures 10 to 18 of Ault et al. (2001). `stages` have the cells that held each stage."""
    cells, x, y, notes = _without_strays(sampled)
    by_stage = {row["life_stage"]: row["cells"] for row in stages}
    if not (cells and by_stage):
        return
    shown = [stage for stage in STAGES if stage in by_stage and stage != "all"] or [*by_stage]
    panels = []
    for stage in shown:
        found = {(east, north): counts for east, north, *counts in by_stage[stage]}
        n_seen, n_unknown = np.array([found.get(at, (0, 0)) for at in zip(x, y, strict=True)]).T
        n_known = floats(cell["n_samples"] for cell in cells) - n_unknown
        share = np.where(n_known > 0, n_seen / np.maximum(n_known, 1), np.nan)
        heading = f"{STAGES[stage]}: in {n_seen.sum():,} of {counted(n_known.sum(), 'sample')}"
        panels.append(Panel(heading, _classed(x, y, share, _PRESENCE_CLASSES)))
    yield Figure(
        name,
        map_chart(title, is_simulated, x, y, panels, notes),
        f"Share of the samples in each cell of a grid that held the species, {_years(cells)}. "
        + "A sample whose catch was not measured is left out." * (shown != ["all"]),
    )


def richness_figure(
    name: str, title: str, sampled: Sequence[Row], is_simulated: bool
) -> Iterator[Figure]:
    """Figure 5 of Ault et al. (2001)."""
    cells, x, y, notes = _without_strays(sampled)
    richness, taxa = arrays(cells, "mean_species", "mean_taxa")
    counts, which = "species", "It counts the known species, and only those in the source's files."
    # A survey that gives bare codes would seem to catch two species a haul.
    if richness.sum() < _LEAST_SHARE_OF_KNOWN_SPECIES * taxa.sum():
        richness, counts = taxa, "taxa"
        which = "It counts every name in the source's files, since many match no known species."
    if not cells or richness.max() <= 1:
        return
    ends = np.unique(np.round(np.quantile(richness, [0.25, 0.5, 0.75]), 1)).tolist()
    classes = [
        (most, label, Style(_DOT_COLORS[number], 0, marker="circle", radius=1.4 + 0.2 * number))
        for number, (most, label) in enumerate(_class_labels(ends).items())
    ]
    panel = Panel("", _classed(x, y, richness, classes))
    yield Figure(
        name,
        map_chart(f"{title}: {counts} per sample", is_simulated, x, y, [panel], notes),
        f"The mean number of {counts} per sample in each cell of a grid, {_years(cells)}. {which}",
    )


def residual_map(index: Row, rows: Sequence[Row]) -> Iterator[Figure]:
    """`rows` say how far each cell's mean residual lies from its component's."""
    cells, x, y, notes = _without_strays(rows)
    if len(cells) < 2:
        return
    panels, parts = [], by_part(cells)
    for part, own in parts:
        east, north, z = arrays(own, "longitude", "latitude", "standard_errors")
        panels.append(
            Panel(PARTS[part] * (len(parts) > 1), _classed(east, north, z, _RESIDUAL_CLASSES))
        )
    yield Figure(
        "residual-map",
        map_chart(f"{index['index_name']}: residuals", index["is_simulated"], x, y, panels, notes),
        "Residuals by place. A triangle marks a cell whose mean residual is over two standard "
        "errors from that of all cells. One in twenty should be, scattered; a patch is a "
        "pattern that the model misses.",
    )


def density_figures(index: Row, years: Sequence[Row]) -> Iterator[Figure]:
    """`years` have each year's cells as lists."""
    density = floats(value for year in years for value in year["density"])
    if not (density > 0).any():
        return
    ends = _powers_of_about_three(density[density > 0])
    labels = _class_labels(ends)
    colors = [_RAMP[round(n * (len(_RAMP) - 1) / len(ends))] for n in range(len(labels))]
    x, y = eastward(floats(years[0]["longitude"])), floats(years[0]["latitude"])
    share = float(np.mean([is_far for year in years for is_far in year["is_extrapolated"]]))
    notes = [f"{percent(share)} of the cells are extrapolated."] if share else []
    title = f"{index['index_name']}: {unit_of(index)}"
    for suffix, chunk in chunks(years, _MAX_YEARS_PER_FIGURE):
        panels = [Panel(str(year["year"]), _filled_cells(year, labels, colors)) for year in chunk]
        yield Figure(
            f"density{suffix}",
            map_chart(title, index["is_simulated"], x, y, panels, notes),
            f"Predicted catch rate in each cell of the grid, in {unit_of(index)}. Every year has "
            "the same colours.",
        )


def _filled_cells(year: Row, labels: Mapping[float, str], colors: Sequence[str]) -> list[Layer]:
    x, y = eastward(floats(year["longitude"])), floats(year["latitude"])
    half_height = _CELL_OVERLAP * np.sqrt(floats(year["area_km2"])) / KM_PER_DEGREE / 2
    half_height = half_height.clip(min=_LEAST_CELL_SHARE * max(np.ptp(x), np.ptp(y)) / 2)
    half_width = half_height / np.cos(np.radians(y))
    edges = np.column_stack([x - half_width, x + half_width, y - half_height, y + half_height])
    classes = np.searchsorted([*labels], floats(year["density"]))
    return [
        Boxes(edges[classes == number], color, color, label, is_image=True)
        for number, (label, color) in enumerate(zip(labels.values(), colors, strict=True))
    ]


def _powers_of_about_three(values: Floats) -> list[float]:
    """Round ends of classes on a log scale, down from the top of the values."""
    low, high = np.quantile(values, [0.02, 0.99])
    top = math.ceil(math.log10(high))
    multiples = (7, 5, 3, 2, 1.5, 1) if high < 10 * low else (3, 1)
    steps = [multiple * 10.0 ** (top - n) for n in range(len(_RAMP)) for multiple in multiples]
    below = [step for step in steps if step <= high]
    return sorted([step for step in below if step >= low][: len(_RAMP) - 1] or below[:1])


def _class_labels(ends: Sequence[float]) -> dict[float, str]:
    """Label each class by its upper end."""
    texts = {end: f"{end:,.6g}" for end in ends}
    between = {high: f"{texts[low]}{DASH}{texts[high]}" for low, high in pairwise(ends)}
    return {ends[0]: f"Up to {texts[ends[0]]}", **between, math.inf: f"Over {texts[ends[-1]]}"}


def _classed(
    x: Floats, y: Floats, values: Floats, classes: Sequence[tuple[float, str, Style]]
) -> list[Layer]:
    """NaN falls in no class."""
    numbers = np.searchsorted([most for most, _, _ in classes], values)
    return [
        Series(x[numbers == number], y[numbers == number], style, label)
        for number, (_, label, style) in enumerate(classes)
    ]


def _without_strays(rows: Sequence[Row]) -> tuple[list[Row], Floats, Floats, list[str]]:
    cells = [cell for cell in rows if not cell["is_stray"]]
    n_strays = sum(cell["n_samples"] for cell in rows if cell["is_stray"])
    notes = [f"Not shown: {counted(n_strays, 'sample')} far from the rest."] if n_strays else []
    x, y = arrays(cells, "longitude", "latitude")
    return cells, x, y, notes


def _years(cells: Sequence[Row]) -> str:
    return span(min(c["first_year"] for c in cells), max(c["last_year"] for c in cells))
