"""The blocks of a species' page that come straight from its samples."""

from collections.abc import Iterator, Sequence

from fishhouse._report import column
from fishhouse._report.document import Block, Column, Table
from fishhouse._report.doubts import doubts_of
from fishhouse._report.figures.surveys import estimate_figures, nominal_figure
from fishhouse._report.numerals import aligned, figures, fixed, whole
from fishhouse._report.pages.places import (
    Place,
    by_place,
    by_source,
    figures_of,
    in_order,
    most_drawn,
    of_metric,
    regions_and_years,
)
from fishhouse._report.tables import Row, by
from fishhouse._report.wording import capitalized, natural, unit_label

_METRICS = ("density", "occurrence", "abundance", "biomass_density", "biomass")


def estimate_blocks(subject: str, estimates: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    places = most_drawn("survey", estimates, "n_positive") if is_drawn else []
    yield (drawn := figures_of(estimate_figures, subject, places))
    yield from (_estimate_table(one, bool(drawn.figures)) for one in by_place("", estimates))


def _estimate_table(survey: Place, is_folded: bool) -> Table:
    rows = [row for row in survey.rows if row["life_stage"] == "all"] or survey.rows
    periods = sorted(by(rows, "period").values(), key=lambda of: natural(of[0]["period"]))
    shown = [
        m for m in _METRICS if any(r["metric"] == m and r["estimate"] is not None for r in rows)
    ]
    used = [[row for row in of if row["metric"] in shown] or of for of in periods]
    # Each metric leaves out the samples in which its own kind of catch is unknown.
    sizes = [whole(max(row["n_samples"] or 0 for row in of)) for of in used]
    columns = [
        Column("Survey", [of[0]["period"] for of in periods], "name"),
        Column("Samples", sizes),
    ]
    for metric in shown:
        own = of_metric(periods, metric)
        unit = unit_label(next(row["unit"] for row in own if row["unit"]))
        is_total = metric in ("abundance", "biomass")
        heading = f"{capitalized(metric)} ({unit})" if is_total else capitalized(unit)
        write = figures if is_total else aligned(row["estimate"] for row in own)
        columns.append(column.number(heading, "estimate", write)(own))
        columns.append(column.number("CV", "cv", fixed(2))(own))
    caption = f"Design-based estimates for all sizes, from {survey.label}."
    return Table(caption, columns, doubts=[*map(doubts_of, used)], is_folded=is_folded)


def nominal_blocks(subject: str, rates: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    sources = by_source("nominal", in_order(rates))
    yield (drawn := figures_of(nominal_figure, subject, sources if is_drawn else []))
    for source in sources:
        unit = unit_label(f"number per {source.rows[0]['effort_unit']}")
        rate = aligned(row["cpue"] for row in source.rows)
        yield Table.of(
            f"Nominal catch rates from {source.label}. They are not standardized.",
            source.rows,
            *regions_and_years(source.rows),
            column.SAMPLES,
            column.number("With a catch", "n_positive", whole),
            column.number(capitalized(unit), "cpue", rate),
            column.number("SE", "se", rate),
            column.number("Total catch over total effort", "cpue_ratio", rate),
            is_folded=bool(drawn.figures),
            is_lookup=True,
        )
