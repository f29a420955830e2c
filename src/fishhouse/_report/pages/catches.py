"""The blocks on landings and recreational totals."""

from collections.abc import Iterator, Sequence

from fishhouse._report.document import (
    MOST_ROWS_UNFOLDED,
    Alerts,
    Block,
    Cell,
    Column,
    Figure,
    Figures,
    Table,
    column,
)
from fishhouse._report.doubts import alerts, doubts_of, weighty
from fishhouse._report.figures.catches import landings_figure, totals_figure, yearly_landings
from fishhouse._report.file_names import file_names
from fishhouse._report.pages.places import (
    by_place,
    in_order,
    labelled,
    most_drawn,
    regions_and_years,
    titled,
)
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import DASH, figures, whole

_METRICS = {"harvested": "Harvested", "released": "Released", "harvested_kg": "Harvested (kg)"}
_DRAWN_METRICS = ("harvested", "released")


def landings_blocks(subject: str, landings: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    sources = grouped(landings, "source")
    names = file_names("landings", sources)
    totals = {key: yearly_landings(rows) for key, rows in sources.items()}
    drawn = [
        figure
        for key, rows in totals.items()
        if is_drawn
        for figure in landings_figure(names[key], titled(subject, key[0]), rows)
    ]
    yield Figures(drawn)
    for (source,), rows in totals.items():
        yield Table(
            f"Landings in {labelled(source, rows[0])}, added over its regions.",
            [
                column("Year", rows, "year", kind="name"),
                column("Sector", rows, "sector", kind="name"),
                column("Landed (kg)", rows, "estimate", whole),
                column("Value (US$)", rows, "value_usd", whole),
            ],
            doubts=[row["doubts"] for row in rows],
            is_folded=bool(drawn),
        )


def recreational_blocks(subject: str, totals: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    """Show one species' rows of `recreational_totals`, for all modes together."""
    drawn: list[Figure] = []
    counts = [row for row in totals if row["metric"] in _DRAWN_METRICS] if is_drawn else []
    for place in most_drawn(by_place("recreational", counts), "estimate"):
        series = {_METRICS[key[0]]: rows for key, rows in grouped(place.rows, "metric").items()}
        caption = "The estimated catch by all modes of fishing, with 95% intervals."
        drawn += totals_figure(place.name, titled(subject, place.title), "Number", series, caption)
    yield partial_totals(totals)
    yield Figures(drawn)
    for (source,), of_source in grouped(totals, "source").items():
        years = [*grouped(in_order(of_source), "region", "year").values()]
        columns = regions_and_years([rows[0] for rows in years])
        if all(row["estimate"] is None for row in of_source):
            heading = f"There are no totals from {labelled(source, of_source[0])}"
            yield alerts(heading, of_source[0]["doubts"])
            continue
        for metric, heading in _METRICS.items():
            nothing = {"estimate": None, "pse": None}
            rows = [
                next((r for r in of_year if r["metric"] == metric), nothing) for of_year in years
            ]
            columns += total_columns(heading, rows)
        caption = (
            f"Recreational totals from {labelled(source, of_source[0])}. PSE is the standard error "
            "as a percentage."
        )
        is_folded = bool(drawn) or len(years) > MOST_ROWS_UNFOLDED
        yield Table(caption, columns, doubts=[*map(doubts_of, years)], is_folded=is_folded)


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
    return [column(heading, rows, "estimate", figures), Column("PSE", errors)]
