"""The pages to look things up in: every stock, every species, and the data."""

from collections.abc import Sequence

from fishhouse._report.document import Cell, Column, Links, Page, Section, Table, column
from fishhouse._report.doubts import alerts, weighty
from fishhouse._report.pages.index_list import index_list
from fishhouse._report.pages.managed import status_cell
from fishhouse._report.pages.quality import quality_blocks
from fishhouse._report.pages.sensitivities import runs_table
from fishhouse._report.site import Site, has_status
from fishhouse._report.tables import Row
from fishhouse._report.wording import DASH, counted, place, span, unit_label, whole

ALL_STOCKS, ALL_SPECIES, DATA = "all-stocks", "all-species", "data"


def all_stocks_page(site: Site) -> Page:
    sections = []
    for heading, is_judged in (("With a status", True), ("With too little data", False)):
        rows = [row for row in site.summaries if has_status(row) == is_judged]
        columns = [
            Column("Stock", [*map(site.stock_link, rows)], "name"),
            Column("Status", [*map(status_cell, rows)] if is_judged else [""] * len(rows), "name"),
            column("Finding", rows, "headline", kind="prose"),
        ]
        table = Table("Those that most need attention come first.", columns, is_ranking=True)
        sections.append(Section(heading, [table]))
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
    outside = tables.rows("outside_indices")
    indices = index_list(site, site.indices, [*site.combined.values()], outside, has_species=True)
    of_runs = weighty(tables.rows("doubts", table_name="sensitivity_runs"))
    sections = [
        Section("Abundance indices", [indices]),
        Section("Sources", [_sources(site)]),
        Section("Data quality", [*quality_blocks(tables)]),
        Section(
            "Sensitivity runs",
            [runs_table(tables.rows("sensitivity_runs")), alerts("Read with care", of_runs)],
        ),
        Section("Releases", [_releases(tables.rows("releases"))]),
    ]
    about = Cell("For the analyst and the data manager")
    return Page(DATA, "Indices and data", about, site.simulated_sources(), sections)


def _sources(site: Site) -> Table:
    sources = site.sources
    nothing: Row = {"n_samples": None, "first_year": None}
    spans = [site.tables.row("source_spans", source=row["source"]) or nothing for row in sources]
    years = [span(r["first_year"], r["last_year"]) if r["first_year"] else DASH for r in spans]
    return Table(
        "The sources of the workspace.",
        [
            Column("Source", [*map(site.source_link, sources)], "name"),
            column("Format", sources, "format", kind="name"),
            Column("Years", years),
            column("Samples", spans, "n_samples", whole),
            column("Effort", sources, "effort_unit", unit_label, "name"),
            column("Length type", sources, "length_type", kind="name"),
        ],
    )


def _releases(releases: Sequence[Row]) -> Table:
    names = [Cell(row["release_name"], is_simulated=bool(row["is_simulated"])) for row in releases]
    notes = [
        Cell(f"Cannot be used: {row['reason']}", is_alert=True)
        if row["reason"]
        else row["note"] or ""
        for row in releases
    ]
    return Table(
        "Frozen releases. Each index's page compares it with them.",
        [
            Column("Release", names, "name"),
            column("Frozen (UTC)", releases, "created_at_utc", lambda time: f"{time:%Y-%m-%d}"),
            column("Indices", releases, "n_indices", whole),
            Column("Note", notes, "prose"),
        ],
    )
