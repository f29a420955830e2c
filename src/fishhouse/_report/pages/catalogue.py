"""The pages to look things up in: every stock, every species, and the data."""

from collections.abc import Sequence

from fishhouse._report import column
from fishhouse._report.document import Cell, Links, Page, Section, Table
from fishhouse._report.doubts import alerts, weighty
from fishhouse._report.numerals import whole
from fishhouse._report.pages.index_list import index_list
from fishhouse._report.pages.managed import status_cell
from fishhouse._report.pages.quality import quality_blocks
from fishhouse._report.pages.sensitivities import runs_table
from fishhouse._report.site import Site, has_status
from fishhouse._report.tables import Row
from fishhouse._report.wording import counted, place, unit_label

ALL_STOCKS, ALL_SPECIES, DATA = "all-stocks", "all-species", "data"


def all_stocks_page(site: Site) -> Page:
    sections = []
    for heading, is_judged in (("With a status", True), ("With too little data", False)):
        rows = [row for row in site.summaries if has_status(row) == is_judged]
        columns = [column.name("Stock", site.stock_link)]
        columns += [column.name("Status", status_cell)] * is_judged
        columns.append(column.prose("Finding", "headline"))
        caption = "Those that most need attention come first."
        sections.append(
            Section(heading, [Table.of(caption, rows, *columns, doubts=(), is_ranking=True)])
        )
    places = [
        site.link(place(*where), "stocks", *where, is_simulated=is_simulated)
        for where, is_simulated in {s.place: s.is_simulated for s in site.stocks}.items()
    ]
    sections.append(Section("Lengths", [Links("Side by side, for each source and region", places)]))
    about = Cell(counted(len(site.summaries), "stock"))
    return Page(ALL_STOCKS, "All stocks", about, site.simulated_sources(), sections)


def all_species_page(site: Site) -> Page:
    common = [site.species_link(s) for s in site.species if site.tables.common_name(s) != s]
    scientific = [site.link(name, "species", name) for name in sorted(site.species)]
    sections = [
        Section("By common name", [Links("Species", common, is_open=True)]),
        Section("By scientific name", [Links("Species and other names", scientific, is_open=True)]),
    ]
    about = Cell("Your browser's Find (Ctrl+F) searches both lists")
    return Page(ALL_SPECIES, "Find a species", about, site.simulated_sources(), sections)


def data_page(site: Site) -> Page:
    tables = site.tables
    runs = runs_table(tables.rows("sensitivity_runs"))
    of_runs = weighty(tables.rows("doubts", table_name="sensitivity_runs"))
    sections = [
        Section("Abundance indices", [index_list(site)]),
        Section("Sources", [_sources(site)]),
        Section("Data quality", [*quality_blocks(tables)]),
        Section("Sensitivity runs", [runs, alerts("Read with care", of_runs)]),
        Section("Releases", [_releases(tables.rows("releases"))]),
    ]
    about = Cell("For the analyst and the data manager")
    return Page(DATA, "Indices and data", about, site.simulated_sources(), sections)


def _sources(site: Site) -> Table:
    return Table.of(
        "The sources of the workspace.",
        site.sources,
        column.name("Source", site.source_link),
        column.name("Format", "format"),
        column.YEARS,
        column.SAMPLES,
        column.name("Effort", "effort_unit", unit_label),
        column.name("Length type", "length_type"),
    )


def _releases(releases: Sequence[Row]) -> Table:
    def note(row: Row) -> Cell | str:
        why = row["reason"]
        return Cell(f"Cannot be used: {why}", is_alert=True) if why else row["note"] or ""

    return Table.of(
        "Frozen releases. Each index's page compares it with them.",
        releases,
        column.name(
            "Release", lambda r: Cell(r["release_name"], is_simulated=bool(r["is_simulated"]))
        ),
        column.number("Frozen (UTC)", "created_at_utc", lambda time: f"{time:%Y-%m-%d}"),
        column.number("Indices", "n_indices", whole),
        column.prose("Note", note),
    )
