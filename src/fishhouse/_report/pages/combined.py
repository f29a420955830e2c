"""The page of one combined index."""

from collections.abc import Sequence
from dataclasses import replace

from fishhouse._report.document import Alerts, Column, Figures, Page, Section, Table, column
from fishhouse._report.doubts import footnoted
from fishhouse._report.figures.comparisons import combined_figures
from fishhouse._report.site import Site
from fishhouse._report.tables import Row
from fishhouse._report.wording import (
    DASH,
    counted,
    fixed,
    interval,
    percent,
    sentences,
    span,
    whole,
)

_METHODS = (
    "Each series, divided by its mean, is taken to measure one trend with two errors: its own "
    "sampling error, given by its CV, and a process error, for all else that makes it depart from "
    "abundance. The trend and each series' process error are estimated together (Conn 2010), so a "
    "series that disagrees with the others counts for less. A bias that they all share remains."
)


def combined_page(site: Site, years: Sequence[Row]) -> Page:
    first, tables = years[0], site.tables
    name = first["index_name"]
    members = tables.rows("combined_series", index_name=name)
    figures = combined_figures(years, tables.rows("combined_residuals", index_name=name))
    alerts = Alerts("Read with care", combined_doubts(years))
    sections = [
        Section("Combined index", [alerts, Figures([*figures]), _years_table(years)]),
        Section("Series", [_series_table(site, members)]),
        Section("Methods", [_METHODS]),
    ]
    species = first["species"]
    about = f"combined from {counted(len(members), 'series', 'series')}"
    simulated = {row["source"] for row in site.sources if row["is_simulated"]}
    return Page(
        site.page("combined", name),
        name,
        site.subtitle(species, about, title_names_it=False),
        sorted({row["source"] for row in members} & simulated),
        sections,
        [site.species_link(species)],
    )


def combined_doubts(years: Sequence[Row]) -> list[str]:
    """What holds for the whole index, and how many years have doubts of their own."""
    shared, own = _shared_and_own_doubts(years)
    # A gap between the series is no doubt about the years that have an estimate.
    n_own = sum(
        bool(text) and r["status"] != "no_series" for r, text in zip(years, own, strict=True)
    )
    count = f"The table of the index notes doubts in {counted(n_own, 'year')}."
    return [shared] * bool(shared) + [count] * bool(n_own)


def _shared_and_own_doubts(years: Sequence[Row]) -> tuple[str, list[str]]:
    """A reason repeats the doubts of the whole index in every year, so those are split off."""
    reasons = [sentences(row["reason"] or "") for row in years]
    covered = [s for row, s in zip(years, reasons, strict=True) if row["status"] != "no_series"]
    shared = [text for text in next(iter(covered), []) if all(text in s for s in covered)]
    return " ".join(shared), [" ".join(t for t in s if t not in shared) for s in reasons]


def _years_table(years: Sequence[Row]) -> Table:
    _, own = _shared_and_own_doubts(years)
    labels, notes = footnoted((row["year"] for row in years), ([text] for text in own))
    return Table(
        "The combined index by year, over its mean.",
        [
            Column("Year", labels, "name"),
            column("Series", years, "n_series", whole),
            column("Index", years, "relative_estimate", fixed(3)),
            column("CV", years, "cv", fixed(3)),
            Column(
                "95% interval", [interval(r["ci_lower"], r["ci_upper"], fixed(3)) for r in years]
            ),
        ],
        notes,
    )


def _series_table(site: Site, members: Sequence[Row]) -> Table:
    cells, notes = footnoted((r["series_name"] for r in members), ([r["reason"]] for r in members))
    names = [replace(site.link(cell.text, "index", cell.text), marks=cell.marks) for cell in cells]
    spans = [span(r["first_year"], r["last_year"]) if r["first_year"] else DASH for r in members]
    limits = [interval(r["process_sd_lower"], r["process_sd_upper"], fixed(2)) for r in members]
    return Table(
        "The series, and how much each counts.",
        [
            Column("Series", names, "name"),
            column("Source", members, "source", kind="name"),
            Column("Years", spans),
            column("Weight", members, "weight", percent),
            column("Mean CV", members, "mean_cv", fixed(2)),
            column("Process SD", members, "process_sd", fixed(2)),
            Column("95% interval", limits),
        ],
        notes,
    )
