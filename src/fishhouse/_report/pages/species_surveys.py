"""The blocks of a species' page that come straight from its samples."""

from collections.abc import Iterator, Sequence

from fishhouse._report.document import MOST_ROWS_UNFOLDED, Block, Column, Figures, Table, column
from fishhouse._report.doubts import doubts_of
from fishhouse._report.figures.habitats import habitat_figures
from fishhouse._report.figures.surveys import estimate_figures, nominal_figure
from fishhouse._report.file_names import file_names
from fishhouse._report.pages.places import (
    Place,
    by_place,
    in_order,
    labelled,
    most_drawn,
    regions_and_years,
    titled,
)
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import (
    aligned,
    capitalized,
    figures,
    fixed,
    natural,
    unit_label,
    whole,
)

_METRICS = ("density", "occurrence", "abundance", "biomass_density", "biomass")


def estimate_blocks(subject: str, estimates: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    places = by_place("survey", estimates)
    drawn = [
        figure
        for one in (most_drawn(places, "n_positive") if is_drawn else [])
        for figure in estimate_figures(one.name, titled(subject, one.title), one.rows)
    ]
    yield Figures(drawn)
    yield from (_estimate_table(one, is_folded=bool(drawn)) for one in places)


def _estimate_table(survey: Place, is_folded: bool) -> Table:
    rows = [row for row in survey.rows if row["life_stage"] == "all"] or survey.rows
    periods = sorted(grouped(rows, "period").values(), key=lambda of: natural(of[0]["period"]))
    nothing = dict.fromkeys(["estimate", "cv", "unit"])
    metrics = {
        metric: [next((r for r in of if r["metric"] == metric), nothing) for of in periods]
        for metric in _METRICS
    }
    shown = {m: of for m, of in metrics.items() if any(r["estimate"] is not None for r in of)}
    used = [[row for row in of if row["metric"] in shown] or of for of in periods]
    # Each metric leaves out the samples in which its own kind of catch is unknown.
    sizes = [whole(max(row["n_samples"] or 0 for row in of)) for of in used]
    columns = [
        Column("Survey", [of[0]["period"] for of in periods], "name"),
        Column("Samples", sizes),
    ]
    for metric, of_metric in shown.items():
        unit = unit_label(next(row["unit"] for row in of_metric if row["unit"]))
        is_total = metric in ("abundance", "biomass")
        heading = f"{capitalized(metric)} ({unit})" if is_total else capitalized(unit)
        write = figures if is_total else aligned(row["estimate"] for row in of_metric)
        columns += [
            column(heading, of_metric, "estimate", write),
            column("CV", of_metric, "cv", fixed(2)),
        ]
    caption = f"Design-based estimates for all sizes, from {labelled(survey.title, rows[0])}."
    return Table(caption, columns, doubts=[*map(doubts_of, used)], is_folded=is_folded)


def nominal_blocks(subject: str, rates: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    sources = grouped(in_order(rates), "source")
    names = file_names("nominal", sources)
    drawn = [
        figure
        for key, rows in sources.items()
        if is_drawn
        for figure in nominal_figure(names[key], titled(subject, key[0]), rows)
    ]
    yield Figures(drawn)
    for (source,), rows in sources.items():
        unit = unit_label(f"number per {rows[0]['effort_unit']}")
        rate = aligned(row["cpue"] for row in rows)
        yield Table(
            f"Nominal catch rates from {labelled(source, rows[0])}. They are not standardized.",
            [
                *regions_and_years(rows),
                column("Samples", rows, "n_samples", whole),
                column("With a catch", rows, "n_positive", whole),
                column(capitalized(unit), rows, "cpue", rate),
                column("SE", rows, "se", rate),
                column("Total catch over total effort", rows, "cpue_ratio", rate),
            ],
            doubts=[row["doubts"] for row in rows],
            is_folded=bool(drawn) or len(rows) > MOST_ROWS_UNFOLDED,
        )


def habitat_blocks(subject: str, use: Sequence[Row], n_regions: int) -> Iterator[Block]:
    places = most_drawn(by_place("habitat", use), "n_positive", n_regions)
    yield Figures(
        [
            f
            for one in places
            for f in habitat_figures(one.name, titled(subject, one.title), one.rows)
        ]
    )
