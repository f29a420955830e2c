"""Delimited text. Arrow parses each block that has one row to a line, and `records` any other."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from fishhouse._reading import limits
from fishhouse._reading.batch import Batch
from fishhouse._reading.files.containers import Part
from fishhouse._reading.files.decoding import Block, TextFile, end_of_lines
from fishhouse._reading.files.records import read_records, record_at, split_lines
from fishhouse._reading.headings.header import Header, choose_header
from fishhouse._reading.layout import Layout, match_key

_SEPARATORS = (",", "\t", ";", "|", " ")
_HEAD_LINES = limits.MAX_LINES_ABOVE_HEADER + 100
_ROW_NAMES_NOTE = (
    "The rows have one value more than the header, so the first was taken as R's row name. "
    "If that is wrong, give every column a header."
)


class DelimitedTable:
    name = ""

    def __init__(self, part: Part, layout: Layout) -> None:
        self._text = TextFile(part, layout.files.encoding)
        self.notes = self._text.notes
        head, top_line = self._head(), part.lines.start if part.lines else 1
        separators: dict[Header, str] = {}
        header = choose_header(layout, part.label, _candidates(head, top_line, separators))
        self.separator: str | None = separators[header]
        self._separator = separators[header]
        self._first_line = header.line + header.n_lines
        rows = head[self._first_line - top_line :]
        starts = (record_at(rows, at, self._separator) for at in range(len(rows)))
        records = [record[0] for record in starts if record and any(record[0])]
        header = _without_unfilled(header, records, layout)
        if _has_row_names(header, rows, records, self._separator):
            header = Header(("", *header.cells), header.line)
            if not rows[0].startswith('"'):
                self.notes.append(_ROW_NAMES_NOTE)
        self._n_named, self._width = _widths(header, records)
        self.header = Header((header.cells + ("",) * self._width)[: self._n_named], header.line)

    def _head(self) -> list[str]:
        head: list[str] = []
        for block in self._text.blocks(block_bytes=1):
            head += split_lines(block.text[: end_of_lines(block.text, _HEAD_LINES)])
            if len(head) >= _HEAD_LINES:
                break
        return head[:_HEAD_LINES]

    def batches(self) -> Iterator[Batch]:
        unfinished, line = b"", self._first_line
        blocks: Iterator[Block | None] = chain(self._text.blocks(), [None])
        for block, following in pairwise(blocks):
            assert block is not None
            n_above = max(self._first_line - block.first_line, 0)
            text = unfinished + block.text[end_of_lines(block.text, n_above) :]
            batch, n_lines, unfinished = self._parse(text, line, is_last=following is None)
            line += n_lines
            yield self._without_overhang(batch)

    def _parse(self, text: bytes, line: int, is_last: bool) -> tuple[Batch, int, bytes]:
        if batch := self._parse_regular(text, line):
            return batch, batch.n_rows_read, b""
        lines = split_lines(text)
        batch, n_lines = read_records(lines, line, self._separator, self._width, is_last)
        return batch, n_lines, "".join(f"{rest}\n" for rest in lines[n_lines:]).encode()

    def _parse_regular(self, text: bytes, line: int) -> Batch | None:
        """Return the block, if each of its lines is one row of the right width."""
        rows = text.rstrip(b"\n") + b"\n" if text.endswith(b"\n\n") else text
        if len(rows) <= 1 or self._separator == " ":
            return None
        codes = np.frombuffer(rows, np.uint8)
        line_ends = _places_of("\n", codes)
        if b'"' in rows and not _is_well_quoted(codes, line_ends, self._separator):
            return None
        n_rows, n_blank_at_end = len(line_ends), len(text) - len(rows)
        types = {str(position): pa.string() for position in range(self._width)}
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(rows),
                pyarrow.csv.ReadOptions(use_threads=False, column_names=list(types)),
                pyarrow.csv.ParseOptions(delimiter=self._separator),
                pyarrow.csv.ConvertOptions(
                    check_utf8=False, column_types=types, null_values=[""], strings_can_be_null=True
                ),
            )
        except pa.ArrowInvalid:  # a row of another width
            return None
        if table.num_rows != n_rows:  # a blank line
            return None
        columns = [c.chunk(0) if c.num_chunks == 1 else c.combine_chunks() for c in table.columns]
        batch = Batch.of_consecutive_rows(columns, line, n_rows)
        return replace(batch, n_rows_read=n_rows + n_blank_at_end, n_rows_skipped=n_blank_at_end)

    def _without_overhang(self, batch: Batch) -> Batch:
        """Drop the empty cells that a trailing separator adds; one with a value is a fault."""
        faults = batch.faults
        for column in batch.columns[self._n_named :]:
            has_value = pc.not_equal(pc.utf8_trim_whitespace(column), "")
            fault = pc.if_else(has_value, "the row has more values than the header", None)
            faults = pc.coalesce(faults, fault)
        return replace(batch, faults=faults, columns=batch.columns[: self._n_named])


def _candidates(head: list[str], top_line: int, separators: dict[Header, str]) -> Iterator[Header]:
    """Split each of the first lines by each separator that it holds, the most frequent first."""
    lines = list(enumerate(head[: limits.MAX_LINES_ABOVE_HEADER + 1]))
    # Spaces come last, or a title that names the columns would pass for the header.
    for choices in (_SEPARATORS[:-1], _SEPARATORS[-1:]):
        for at, line in lines:
            held = sorted((s for s in choices if s in line), key=line.count, reverse=True)
            for separator in held or _SEPARATORS[:1]:
                if record := record_at(head, at, separator):
                    header = Header(tuple(record[0]), top_line + at, record[1])
                    separators.setdefault(header, separator)
                    yield header


def _without_unfilled(header: Header, records: list[list[str]], layout: Layout) -> Header:
    """Drop the names that the format's publisher is known to give no values, if the rows agree."""
    cells = tuple(cell for cell in header.cells if match_key(cell) not in layout.role.unfilled)
    is_short = sum(len(row) == len(cells) for row in records) > len(records) / 2
    return replace(header, cells=cells) if is_short else header


def _has_row_names(
    header: Header, lines: list[str], records: list[list[str]], separator: str
) -> bool:
    """R's write.table starts each row with its name, and gives that column no header."""
    rows = [row for row in records if len(row) > 1 or row[0].strip()]
    names = [row[0] for row in rows if len(row) == len(header.cells) + 1 and row[-1].strip()]
    if not rows or len(names) <= len(rows) / 2 or len(set(names)) < len(names):
        return False
    # Between commas, a bare number may be an id, and the extra cell the half of a decimal comma.
    is_quoted = lines[0].startswith('"')
    are_numbers = all(name.isdigit() for name in names)
    is_spaced = separator in " \t"
    return (is_quoted and are_numbers) or (is_spaced and (is_quoted or are_numbers))


def _widths(header: Header, records: list[list[str]]) -> tuple[int, int]:
    """Count the header's columns and a row's cells. A trailing separator adds to either."""
    n_cells = len(header.cells)
    n_named = max(at + 1 for at, cell in enumerate(header.cells) if cell.strip())
    widths = Counter({n_cells: 0})
    for cells in records:
        if len(cells) >= n_named and not "".join(cells[n_cells:]).strip():
            widths[len(cells)] += 1
    width = widths.most_common(1)[0][0]
    return min(width, n_cells), width


def _is_well_quoted(codes: np.ndarray, line_ends: np.ndarray, separator: str) -> bool:
    """Say whether quotation marks only enclose whole cells of one line. Arrow does not check."""
    quotes = _places_of('"', codes)
    if (np.searchsorted(quotes, line_ends) % 2).any():
        return False
    # A doubled mark closes the quotation and opens it again. The text ends in a line feed.
    may_adjoin = np.isin(np.arange(256), list(f'"\n{separator}'.encode()))
    before, after = codes[quotes[::2] - 1], codes[quotes[1::2] + 1]
    return bool(may_adjoin[before].all() and may_adjoin[after].all())


def _places_of(character: str, codes: np.ndarray) -> np.ndarray:
    """Search a slice at a time, which is several times as fast since it stays in the cache."""
    step, code = 2**18, ord(character)
    starts = range(0, len(codes), step)
    return np.concatenate([at + np.flatnonzero(codes[at : at + step] == code) for at in starts])
