"""The front page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from fishhouse._report.document import Block, Cell, Column, Figures, Page, Section, Table, column
from fishhouse._report.file_names import Key
from fishhouse._report.flags import letters
from fishhouse._report.methods import model_name
from fishhouse._report.pages.index import failed_checks
from fishhouse._report.pages.quality import quality_blocks
from fishhouse._report.tables import Row, Tables, grouped
from fishhouse._report.wording import DASH, counted, in_words, place, span, whole

OVERVIEW = "index"
_MAX_TRENDS = 6


def overview_page(
    tables: Tables, title: str, index_pages: Mapping[Key, Page], group_pages: Mapping[Key, str]
) -> Page:
    sources = sorted(tables.rows("sources"), key=lambda row: row["source_order"])
    indices = sorted(tables.rows("indices"), key=lambda row: row["index_order"])
    trends = [
        replace(figure, page=page.name)
        for page in (index_pages[index["index_name"],] for index in indices[:_MAX_TRENDS])
        for figure in islice(page.figures(), 1)
    ]
    sections = [
        Section("Abundance indices", [_indices(tables, indices, index_pages), Figures(trends)]),
        Section("Stock status", [_stocks(tables, group_pages)]),
        Section("Sources", [_sources(tables, sources)]),
        Section("Data quality", [*quality_blocks(tables)]),
        Section("Releases", [_releases(tables.rows("releases"))]),
    ]
    counts = f"{counted(len(indices), 'index', 'indices')} from {counted(len(sources), 'source')}"
    simulated = [row["source"] for row in sources if row["is_simulated"]]
    return Page(OVERVIEW, title, Cell(f"Stock status and {counts}"), simulated, sections)


def _indices(tables: Tables, indices: Sequence[Row], pages: Mapping[Key, Page]) -> Block:
    if not indices:
        return "The workspace lists no indices."
    names, results, spans = [], [], []
    for index in indices:
        name = index["index_name"]
        years = tables.rows("abundance_index", index_name=name)
        estimated = [row["year"] for row in years if row["estimate"] is not None]
        names.append(Cell(name, pages[name,].name, is_simulated=index["is_simulated"]))
        spans.append(span(estimated[0], estimated[-1]) if estimated else DASH)
        faults = [f"Not fitted: {in_words(index['status'])}"]
        if index["status"] == "ok":
            failed = failed_checks(tables.rows("index_checks", index_name=name))
            n_missing = len(years) - len(estimated)
            faults = [f"No estimate in {counted(n_missing, 'year')}"] if n_missing else []
            faults += [f"Not passed: {', '.join(failed)}"] if failed else []
        results.append(Cell(". ".join(faults) or "Checks passed", is_alert=bool(faults)))
    return Table(
        "The indices of the workspace.",
        [
            Column("Index", names, "name"),
            Column("Result", results, "name"),
            column("Species", indices, "species", tables.common_name, "name"),
            column("Model", indices, "model", model_name, "name"),
            Column("Years", spans),
            column("Samples", indices, "n_samples", whole),
        ],
    )


def _stocks(tables: Tables, pages: Mapping[Key, str]) -> Block:
    groups = sorted(
        grouped(tables.rows("current_stock_status"), "source", "region", "basis").items()
    )
    if not groups:
        return "No source has lengths of a species with a life history, so no stock is assessed."

    def count(heading: str, is_counted: Callable[[Row], object]) -> Column:
        return Column(
            heading, [whole(sum(bool(is_counted(r)) for r in rows)) for _, rows in groups]
        )

    names = [
        Cell(place(*key[:2]), pages[key[:2]], is_simulated=rows[0]["is_simulated"])
        for key, rows in groups
    ]
    return Table(
        "Stocks by their current status. Each link leads to the multispecies figures, and on to "
        "each stock.",
        [
            Column("Source and region", names, "name"),
            Column("Basis", [key[2] for key, _ in groups], "name"),
            count("Stocks", lambda row: True),
            count("With an SPR", lambda row: row["spr"] is not None),
            count("Overfished", lambda row: row["is_overfished"]),
            count("Overfishing", lambda row: row["is_overfishing"]),
            count("SPR from few fish", lambda row: row["spr"] is not None and row["has_few_fish"]),
            count("SPR with any caveat", lambda row: row["spr"] is not None and letters(row)),
        ],
    )


def _sources(tables: Tables, sources: Sequence[Row]) -> Block:
    if not sources:
        return "The workspace lists no sources."
    nothing: Row = {"n_samples": None, "first_year": None}
    spans = [tables.row("source_spans", source=row["source"]) or nothing for row in sources]
    years = [
        span(row["first_year"], row["last_year"]) if row["first_year"] else DASH for row in spans
    ]
    return Table(
        "The sources of the workspace.",
        [
            Column(
                "Source",
                [Cell(r["source"], is_simulated=r["is_simulated"]) for r in sources],
                "name",
            ),
            column("Format", sources, "format", kind="name"),
            Column("Years", years),
            column("Samples", spans, "n_samples", whole),
            column("Effort", sources, "effort_unit", kind="name"),
            column("Lengths", sources, "length_type", kind="name"),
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
