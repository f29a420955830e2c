"""The page of one combined index."""

from collections.abc import Sequence
from functools import partial

from fishhouse._report import column
from fishhouse._report.document import Figures, Page, Section, Table, with_subject
from fishhouse._report.doubts import alerts, of_year
from fishhouse._report.figures.comparisons import combined_figures
from fishhouse._report.numerals import fixed, percent, whole
from fishhouse._report.site import Site
from fishhouse._report.tables import Row
from fishhouse._report.wording import counted

COMBINING = (
    "Each series, divided by its mean, is taken to measure one trend with two errors: its own "
    "sampling error, given by its CV, and a process error, for all else that makes it depart from "
    "abundance. The trend and each series' process error are estimated together (Conn 2010), so a "
    "series that disagrees with the others counts for less. A bias that they all share remains."
)


def combined_page(site: Site, years: Sequence[Row]) -> Page:
    tables, name, species = site.tables, years[0]["index_name"], years[0]["species"]
    rows = partial(tables.rows, index_name=name)
    members, doubts = rows("combined_series"), rows("doubts")
    drawn = with_subject(
        combined_figures(years, rows("combined_residuals")), tables.common_name(species)
    )
    by_year = Table.of(
        "The combined index by year, over its mean.",
        years,
        column.YEAR,
        column.number("Series", "n_series", whole),
        column.number("Index", "relative_estimate", fixed(3)),
        column.number("CV", "cv", fixed(3)),
        column.limits("ci_", fixed(3)),
        doubts=[of_year(doubts, row["year"]) for row in years],
    )
    weights = Table.of(
        "The series, and how much each counts.",
        members,
        column.name("Series", lambda r: site.link(r["series_name"], "index", r["series_name"])),
        column.name("Source", "source"),
        column.YEARS,
        column.number("Weight", "weight", percent),
        column.number("Mean CV", "mean_cv", fixed(2)),
        column.number("Process SD", "process_sd", fixed(2)),
        column.limits("process_sd_", fixed(2)),
    )
    care = alerts("Read with care", of_year(doubts, None))
    sections = [
        Section("Combined index", [care, Figures(drawn), by_year]),
        Section("Series", [weights]),
        Section("Methods", [COMBINING]),
    ]
    about = f"combined from {counted(len(members), 'series', 'series')}"
    subtitle = site.subtitle(species, about, title_names_it=False)
    simulated = sorted({row["source"] for row in members} & {*site.simulated_sources()})
    parents = [site.species_link(species)]
    return Page(site.page("combined", name), name, subtitle, simulated, sections, parents)
