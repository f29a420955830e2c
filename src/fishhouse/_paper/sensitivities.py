"""The section on what the results hang on: refits, other inputs, and the analyst's own runs."""

from collections.abc import Iterator, Sequence

from fishhouse._paper.parts import Heading, Part, Passage, sentences
from fishhouse._paper.subject import Subject
from fishhouse._report import column
from fishhouse._report.document import Figures, Table
from fishhouse._report.numerals import hundredths
from fishhouse._report.pages.length_tables import alternatives_table
from fishhouse._report.pages.sensitivities import run_blocks
from fishhouse._report.tables import Row
from fishhouse._report.wording import capitalized, counted


def sensitivities(stock: Subject) -> Iterator[Part]:
    if stock.model:
        yield from _refits(stock, stock.model)
    if stock.measured:
        yield from _alternatives(stock.measured.alternatives)
    yield from _runs(stock)


def _range(rows: Sequence[Row], key: str) -> str:
    values = [row[key] for row in rows]
    return f"from {hundredths(min(values))} to {hundredths(max(values))}"


def _refits(stock: Subject, status: Row) -> Iterator[Part]:
    refits = [
        row
        for row in stock.rows("production_refits")
        if row["year"] == status["year"] and row["check_name"] != "retrospective"
        if row["is_converged"]
    ]
    if not refits:
        return
    rows = [status | {"refit": "as assessed"}, *refits]
    table = Table.of(
        f"The production model's medians for {status['year']}, with one assumption changed.",
        rows,
        column.name("Fit", "refit", capitalized),
        column.number("B/Bmsy", "b_over_bmsy", hundredths),
        column.number("F/Fmsy", "f_over_fmsy", hundredths),
    )
    outcome = "" if status["status"] == "uncertain" else " None overturns the status."
    if status["crossing_refit"]:
        outcome = f" The status is uncertain: {status['crossing_refit']}."
    yield Heading("Production model")
    yield Passage(
        f"Over the model and {counted(len(refits), 'refit')} that converged, B/Bmsy ran "
        f"{_range(rows, 'b_over_bmsy')}, and F/Fmsy {_range(rows, 'f_over_fmsy')}.{outcome}",
        [table],
    )


def _alternatives(rows: Sequence[Row]) -> Iterator[Part]:
    rows = [row for row in rows if row["spr"] is not None]
    if len(rows) < 2:
        return
    n_contrary = sum(bool(row["is_contrary"]) for row in rows)
    yield Heading("Spawning potential")
    across = f"Of these, {n_contrary}" if n_contrary else "None of them"
    yield Passage(
        f"Under {counted(len(rows) - 1, 'alternative')}, SPR ran {_range(rows, 'spr')}. {across} "
        "put it on the other side of the limit.",
        [alternatives_table(rows)],
    )


def _runs(stock: Subject) -> Iterator[Part]:
    rows = [row for row in stock.tables.rows("sensitivity_runs") if _is_about(stock, row)]
    if not (runs := {row["run_name"] for row in rows if row["is_changed"]}):
        return
    blocks = [*run_blocks(stock.title, rows, is_drawn=True)]
    said = [block for block in blocks if isinstance(block, str)]
    tables = [block for block in blocks if isinstance(block, Table)]
    drawn = [figure for block in blocks if isinstance(block, Figures) for figure in block.figures]
    text = f"This stock's results moved in {counted(len(runs), 'run')} of the analyst's choosing."
    yield Heading("Sensitivity runs")
    yield Passage(sentences(text, *said), [*tables, *drawn])


def _is_about(stock: Subject, row: Row) -> bool:
    if row["stock_name"]:
        return bool(row["stock_name"] == stock["stock_name"])
    if row["index_name"]:
        return any(row["index_name"] == index["index_name"] for index in stock.indices)
    status = {"current_stock_status": stock.length_status, "catch_curve_status": stock.catch_curve}
    own = status.get(row["table_name"])
    keys = ("source", "region", "species", "basis")
    return own is not None and all(row[key] == own[key] for key in keys if key in own)
