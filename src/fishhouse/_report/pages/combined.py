"""The page of one combined index."""

from collections.abc import Sequence

from fishhouse._report.document import (
    Column,
    Figures,
    Page,
    Section,
    Table,
    column,
    limits_column,
    with_subject,
)
from fishhouse._report.doubts import alerts, of_year
from fishhouse._report.figures.comparisons import combined_figures
from fishhouse._report.site import Site
from fishhouse._report.tables import Row
from fishhouse._report.wording import DASH, counted, fixed, percent, span, whole

COMBINING = (
    "Each series, divided by its mean, is taken to measure one trend with two errors: its own "
    "sampling error, given by its CV, and a process error, for all else that makes it depart from "
    "abundance. The trend and each series' process error are estimated together (Conn 2010), so a "
    "series that disagrees with the others counts for less. A bias that they all share remains."
)


def combined_page(site: Site, years: Sequence[Row]) -> Page:
    first, tables = years[0], site.tables
    name = first["index_name"]
    members = tables.rows("combined_series", index_name=name)
    residuals = tables.rows("combined_residuals", index_name=name)
    figures = with_subject(combined_figures(years, residuals), tables.common_name(first["species"]))
    doubts = tables.rows("doubts", index_name=name)
    care = alerts("Read with care", of_year(doubts, None))
    sections = [
        Section("Combined index", [care, Figures(figures), combined_table(years, doubts)]),
        Section("Series", [_series_table(site, members)]),
        Section("Methods", [COMBINING]),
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


def combined_table(years: Sequence[Row], doubts: Sequence[Row]) -> Table:
    return Table(
        "The combined index by year, over its mean.",
        [
            column("Year", years, "year", kind="name"),
            column("Series", years, "n_series", whole),
            column("Index", years, "relative_estimate", fixed(3)),
            column("CV", years, "cv", fixed(3)),
            limits_column("95% interval", years, "ci_lower", "ci_upper", fixed(3)),
        ],
        doubts=[of_year(doubts, row["year"]) for row in years],
    )


def _series_table(site: Site, members: Sequence[Row]) -> Table:
    names = [site.link(row["series_name"], "index", row["series_name"]) for row in members]
    spans = [span(r["first_year"], r["last_year"]) if r["first_year"] else DASH for r in members]
    return Table(
        "The series, and how much each counts.",
        [
            Column("Series", names, "name"),
            column("Source", members, "source", kind="name"),
            Column("Years", spans),
            column("Weight", members, "weight", percent),
            column("Mean CV", members, "mean_cv", fixed(2)),
            column("Process SD", members, "process_sd", fixed(2)),
            limits_column(
                "95% interval", members, "process_sd_lower", "process_sd_upper", fixed(2)
            ),
        ],
    )
