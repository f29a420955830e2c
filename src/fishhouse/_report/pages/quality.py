"""The account of every row that was read, for the page on the data and for a source's page."""

import json
from collections.abc import Iterator, Sequence

from fishhouse._report import column
from fishhouse._report.document import Alerts, Block, ColumnMaker, Table
from fishhouse._report.doubts import alerts
from fishhouse._report.numerals import whole
from fishhouse._report.tables import Row, Tables
from fishhouse._report.wording import counted, in_words, listed

_MAX_ROWS = 50


def quality_blocks(tables: Tables, **where: str) -> Iterator[Block]:
    """Show the quality of all sources, or of one, whose page lists its warnings by itself."""
    flow, rejections, doubts, unmatched = (
        tables.rows(table, **where)
        for table in ("record_flow", "rejection_counts", "doubts", "unmatched_species")
    )
    warnings = _warnings(doubts)
    read, used, skipped, excluded, rejected = (
        sum(row[f"rows_{fate}"] for row in flow)
        for fate in ("read", "used", "skipped", "excluded", "rejected")
    )
    conditions = [
        row for row in _conditions(tables) if where.get("source") in (None, row["source"])
    ]
    fates = [f"{whole(used)} were used", f"{whole(rejected)} rejected"]
    fates += [f"{whole(excluded)} left out on purpose by a condition"] * bool(excluded)
    fates.append(f"{whole(skipped - excluded)} skipped as adding nothing, like blanks and repeats")
    yield (
        f"Of {counted(read, 'row')} read from {counted(len(flow), 'file')}, {listed(fates)}. "
        "The build found "
        f"{counted(len(warnings), 'warning')} and "
        f"{counted(len(unmatched), 'unmatched species name')}."
    )

    def listing(caption: str, rows: Sequence[Row], *columns: ColumnMaker) -> Table:
        sources = [] if where else [column.name("Source", "source")]
        return Table.of(caption, rows, *sources, *columns, is_lookup=True, most_shown=_MAX_ROWS)

    role, reason = column.name("Role", "role", in_words), column.prose("Reason", "reason")
    yield listing(
        "The conditions that leave rows out.",
        conditions,
        role,
        column.remedy("Only these rows are read", "where"),
        column.prose("Files", "files", ", ".join),
    )
    yield listing(
        "Plausible mistakes. The data were used as given.",
        [] if where else warnings,
        column.name("Severity", "severity"),
        column.prose("Finding", "finding"),
        column.remedy("For the analyst", "remedy"),
    )
    yield listing(
        "Why rows were rejected. Each kind of reason is worded as for its first row.",
        rejections,
        column.number("Rows", "n_rows", whole),
        reason,
        column.prose("File", "file"),
        column.number("First at line", "first_line"),
    )
    yield listing(
        "Every rejected row.",
        tables.rows("rejected_rows", **where),
        role,
        column.name("File", "file"),
        column.number("Line", "line"),
        reason,
        column.prose("Record", "record"),
    )
    yield listing(
        "Names that match no known species. Their rows are kept under the name as written.",
        sorted(unmatched, key=lambda row: -row["n_samples"]),
        column.name("Name", "species"),
        column.SAMPLES,
        column.number("Number", "number", whole),
    )
    yield listing(
        "What became of each file's rows.",
        sorted(flow, key=lambda row: -row["rows_rejected"]),
        role,
        column.number("Read", "rows_read", whole),
        column.number("Used", "rows_used", whole),
        column.number("Left out by a condition", "rows_excluded", whole),
        column.number("Skipped", lambda row: whole(row["rows_skipped"] - row["rows_excluded"])),
        column.number("Rejected", "rows_rejected", whole),
        column.prose("File", "file"),
    )


def _warnings(doubts: Sequence[Row]) -> list[Row]:
    """Doubts that count records are about the data. The others stand beside their numbers."""
    return [doubt for doubt in doubts if doubt["n_records"] is not None and not doubt["index_name"]]


def warning_alerts(doubts: Sequence[Row]) -> Alerts:
    """Make alerts for the page of the species or source that they are about."""
    return alerts("Warnings of the build", _warnings(doubts), "source")


def _conditions(tables: Tables) -> Iterator[Row]:
    """Yield each set of files that has a `where`. A role has one set, or a list of them."""
    for source in json.loads(tables.rows("settings")[0]["sources"]):
        for role, given in source.items():
            for files in given if isinstance(given, list) else [given]:
                if isinstance(files, dict) and files.get("files") and files.get("where"):
                    yield files | {"source": source["name"], "role": role}
