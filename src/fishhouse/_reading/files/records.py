"""Splits the blocks that are not one row to a line: blank lines, ragged rows, quoted breaks.

Arrow can read past these but cannot say on which line each row then stands.
"""

import csv
import re
from collections.abc import Sequence

import pyarrow as pa

from fishhouse._reading import limits
from fishhouse._reading.batch import Batch, text_columns

csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_LINE_BYTES))


def split_lines(text: bytes) -> list[str]:
    return text.decode().split("\n")[:-1]


def record_at(lines: Sequence[str], at: int, separator: str) -> tuple[list[str], int] | None:
    """Return the cells and line count of the row that starts on a line, or None if misquoted."""
    if '"' not in lines[at] and separator != " ":
        return lines[at].split(separator), 1
    span = range(at, min(at + limits.MAX_LINES_IN_A_ROW, len(lines)))
    as_written = (lines[n] + "\n" for n in span)
    unpadded = (re.sub(f'" +(?=[{separator}]|$)', '"', lines[n]) + "\n" for n in span)
    for spelling in (as_written, unpadded):
        reader = csv.reader(spelling, delimiter=separator, strict=True, skipinitialspace=True)
        try:
            cells = next(reader)
        except csv.Error:
            continue
        # Spaces at the end of a line open no further cell.
        is_padded = separator == " " and lines[at + reader.line_num - 1].endswith(" ")
        return cells[:-1] if is_padded else cells, reader.line_num
    return None


def read_records(
    lines: Sequence[str], first_line: int, separator: str, width: int, is_last: bool
) -> tuple[Batch, int]:
    """Return the rows and the lines that they take. A row may be left for the next block."""
    rows: list[list[str | None]] = []
    row_lines: list[int] = []
    faults: list[str | None] = []
    at = n_continued = n_blank = closing_line = 0
    while at < len(lines):
        record = record_at(lines, at, separator)
        if record is None and not is_last and len(lines) - at < limits.MAX_LINES_IN_A_ROW:
            break
        fault = None
        if record and record[1] > 1 and not _is_one_row(lines, at, record, separator, width):
            closing_line, record = at + record[1] - 1, None
        if record is None or (at and at == closing_line):
            record, fault = (lines[at].split(separator), 1), "a quotation mark is out of place"
        cells, n_lines = record
        if len(cells) != width and not fault and not "".join(cells).strip():
            n_blank += 1
        else:
            if len(cells) != width:
                fault = fault or f"the row has {len(cells)} values where {width} are expected"
            rows.append([*cells, *[None] * (width - len(cells))][:width])
            row_lines.append(first_line + at)
            faults.append(fault)
        at += n_lines
        n_continued += n_lines - 1
    batch = Batch(
        pa.array(row_lines, pa.int64()),
        pa.array(faults, pa.string()),
        text_columns(rows, width),
        n_rows_read=at - n_continued,
        n_rows_skipped=n_blank,
    )
    return batch, at


def _is_one_row(
    lines: Sequence[str], at: int, record: tuple[list[str], int], separator: str, width: int
) -> bool:
    """Two stray quotation marks, such as ditto marks, must not swallow the rows between them."""
    cells, n_lines = record
    ends = (lines[at], lines[at + n_lines - 1])
    are_whole_rows = width > 1 and all(line.count(separator) == width - 1 for line in ends)
    return len(cells) == width and not are_whole_rows
