"""One workbook, with a sheet for each table after two that describe them."""

import math
from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection

from fishhouse._catalog import Table, simulated_sources
from fishhouse._export.workbook import MAX_CELL_LENGTH, Workbook

MAX_ROWS = 1_048_575  # Excel's limit, less the header
_MAX_SHEET_NAME_LENGTH = 31


def export_xlsx(
    warehouse: DuckDBPyConnection, tables: list[Table], folder: Path, max_rows: int = MAX_ROWS
) -> list[str]:
    """Returns a note on each thing that Excel's limits forced."""
    sheets = _plan_sheets(warehouse, tables, max_rows)
    notes = [
        f"{table.name} is too long for one sheet, and goes on in '{name}'."
        for name, (table, offset) in sheets.items()
        if offset
    ]
    contents = [(name, table.description) for name, (table, _) in sheets.items()]
    if simulated := simulated_sources(warehouse):
        contents.insert(0, ("", f"These sources are simulated: {', '.join(simulated)}."))
    columns = [
        (table.name, column.name, column.data_type.lower(), column.description)
        for table in tables
        for column in table.columns
    ]
    with Workbook(folder / "fishhouse.xlsx") as book:
        for name, headings, rows in (
            ("contents", ["sheet", "description"], contents),
            ("columns", ["table", "column", "type", "description"], columns),
        ):
            about = pa.table(list(map(list, zip(*rows, strict=True))), names=headings)
            book.add_sheet(name, warehouse.from_arrow(about))
        for name, (table, offset) in sheets.items():
            part = warehouse.sql(f"{table.select()} limit {max_rows} offset {offset}")
            if n_cut := book.add_sheet(name, part):
                notes.append(
                    f"In '{name}', text is cut to Excel's {MAX_CELL_LENGTH:,} characters in "
                    f"{n_cut} of the rows. The other exports hold it whole."
                )
    return notes


def _plan_sheets(
    warehouse: DuckDBPyConnection, tables: list[Table], max_rows: int
) -> dict[str, tuple[Table, int]]:
    """The table and first row of each sheet, by the sheet's name."""
    sheets: dict[str, tuple[Table, int]] = {}
    for table in tables:
        n_rows = len(warehouse.table(table.name))
        for part in range(max(1, math.ceil(n_rows / max_rows))):
            name, number = table.name[:_MAX_SHEET_NAME_LENGTH], 1
            while name in sheets or name in ("contents", "columns"):
                number += 1
                suffix = f" ({number})"
                name = table.name[: _MAX_SHEET_NAME_LENGTH - len(suffix)] + suffix
            sheets[name] = table, part * max_rows
    return sheets
