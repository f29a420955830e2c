"""The account of every row that was read, for the page on the data and for a source's page."""

import json
from collections.abc import Iterator, Sequence

from fishhouse._report.document import (
    MOST_ROWS_UNFOLDED,
    Alerts,
    Block,
    Column,
    Table,
    column,
)
from fishhouse._report.doubts import alerts
from fishhouse._report.tables import Row, Tables
from fishhouse._report.wording import counted, in_words, listed, whole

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

    def listing(caption: str, rows: Sequence[Row], *columns: Column) -> Table:
        sources = [] if where else [column("Source", rows, "source", kind="name")]
        is_long = len(rows) > MOST_ROWS_UNFOLDED
        return Table(caption, [*sources, *columns], is_folded=is_long, most_shown=_MAX_ROWS)

    yield listing(
        "The conditions that leave rows out.",
        conditions,
        column("Role", conditions, "role", in_words, "name"),
        column("Only these rows are read", conditions, "where", kind="remedy"),
        column("Files", conditions, "files", ", ".join, "prose"),
    )
    rows = [] if where else warnings
    yield listing(
        "Plausible mistakes. The data were used as given.",
        rows,
        column("Severity", rows, "severity", kind="name"),
        column("Finding", rows, "finding", kind="prose"),
        column("For the analyst", rows, "remedy", kind="remedy"),
    )
    yield listing(
        "Why rows were rejected. Each kind of reason is worded as for its first row.",
        rejections,
        column("Rows", rejections, "n_rows", whole),
        column("Reason", rejections, "reason", kind="prose"),
        column("File", rejections, "file", kind="prose"),
        column("First at line", rejections, "first_line"),
    )
    rows = tables.rows("rejected_rows", **where)
    yield listing(
        "Every rejected row.",
        rows,
        column("Role", rows, "role", in_words, "name"),
        column("File", rows, "file", kind="name"),
        column("Line", rows, "line"),
        column("Reason", rows, "reason", kind="prose"),
        column("Record", rows, "record", kind="prose"),
    )
    rows = sorted(unmatched, key=lambda row: -row["n_samples"])
    yield listing(
        "Names that match no known species. Their rows are kept under the name as written.",
        rows,
        column("Name", rows, "species", kind="name"),
        column("Samples", rows, "n_samples", whole),
        column("Number", rows, "number", whole),
    )
    rows = sorted(flow, key=lambda row: -row["rows_rejected"])
    yield listing(
        "What became of each file's rows.",
        rows,
        column("Role", rows, "role", in_words, "name"),
        column("Read", rows, "rows_read", whole),
        column("Used", rows, "rows_used", whole),
        column("Left out by a condition", rows, "rows_excluded", whole),
        Column("Skipped", [whole(row["rows_skipped"] - row["rows_excluded"]) for row in rows]),
        column("Rejected", rows, "rows_rejected", whole),
        column("File", rows, "file", kind="prose"),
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
