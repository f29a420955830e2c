"""The blocks on landings and recreational totals."""

from collections.abc import Iterator, Sequence

from fishhouse._report import column
from fishhouse._report.document import Alerts, Block, Cell, Column, Figure, Table
from fishhouse._report.doubts import alerts, doubts_of, weighty
from fishhouse._report.figures.catches import landings_figure, totals_figure, yearly_landings
from fishhouse._report.numerals import DASH, figures, whole
from fishhouse._report.pages.places import (
    by_source,
    figures_of,
    in_order,
    most_drawn,
    of_metric,
    regions_and_years,
)
from fishhouse._report.tables import Row, by, grouped

_METRICS = {"harvested": "Harvested", "released": "Released", "harvested_kg": "Harvested (kg)"}
_DRAWN_METRICS = ("harvested", "released")


def landings_blocks(subject: str, landings: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    sources = by_source("landings", yearly_landings(landings))
    yield (drawn := figures_of(landings_figure, subject, sources if is_drawn else []))
    for source in sources:
        yield Table.of(
            f"Landings in {source.label}, added over its regions.",
            source.rows,
            column.YEAR,
            column.name("Sector", "sector"),
            column.number("Landed (kg)", "estimate", whole),
            column.number("Value (US$)", "value_usd", whole),
            is_folded=bool(drawn.figures),
        )


def recreational_blocks(subject: str, totals: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    """Show one species' rows of `recreational_totals`, for all modes together."""
    counts = [row for row in totals if row["metric"] in _DRAWN_METRICS] if is_drawn else []
    drawn = figures_of(_catch_figure, subject, most_drawn("recreational", counts, "estimate"))
    yield from (partial_totals(totals), drawn)
    for source in by_source("", totals):
        if all(row["estimate"] is None for row in source.rows):
            yield alerts(f"There are no totals from {source.label}", source.rows[0]["doubts"])
            continue
        years = grouped(in_order(source.rows), "region", "year").values()
        yield Table.of(
            f"Recreational totals from {source.label}. PSE is the standard error as a percentage.",
            [rows[0] | {"doubts": doubts_of(rows)} for rows in years],
            *regions_and_years(source.rows),
            *(c for m, name in _METRICS.items() for c in total_columns(name, of_metric(years, m))),
            is_folded=bool(drawn.figures),
            is_lookup=True,
        )


def _catch_figure(name: str, title: str, totals: Sequence[Row]) -> Iterator[Figure]:
    series = {_METRICS[metric]: rows for metric, rows in by(totals, "metric").items()}
    caption = "The estimated catch by all modes of fishing, with 95% intervals."
    return totals_figure(name, title, "Number", series, caption)


def partial_totals(totals: Sequence[Row]) -> Alerts:
    """A total of part of a year or of a state looks like a fall in the catch."""
    doubts = weighty(doubts_of(row for row in totals if row["estimate"] is not None))
    examples = [own[-1] for own in grouped(doubts, "source", "code").values()]
    return alerts("Some totals are too low, and are not drawn. For instance:", examples, "source")


def total_columns(heading: str, rows: Sequence[Row]) -> list[Column]:
    errors = [
        DASH if r["pse"] is None else Cell(whole(r["pse"]), is_alert=bool(r["is_imprecise"]))
        for r in rows
    ]
    return [column.number(heading, "estimate", figures)(rows), Column("PSE", errors)]
