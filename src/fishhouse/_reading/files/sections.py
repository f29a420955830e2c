"""Files in which several tables are stacked, each under its own header, as ICES DATRAS has them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from fishhouse._reading.files.containers import Part
from fishhouse._reading.files.decoding import TextFile
from fishhouse._reading.files.workbooks import open_workbook
from fishhouse._reading.layout import Layout

# R's write.csv puts a column of row names first.
_LINE_START = rb'^(?:"\d*"[,;\t])?[ "]*'
_FIRST_CELL = re.compile(_LINE_START + rb"([A-Za-z]\w*)", re.MULTILINE)

_Headers = tuple[dict[int, str | None], int]
"""The line of each header with the record type of the row below it, and the line after the last."""


def sections_of(part: Part, layout: Layout) -> list[Part]:
    """List this role's tables in a file, which may be none. One that is not stacked is whole."""
    role = layout.role
    if not role.stacked_under or (kind := part.kind()) not in ("text", "workbook"):
        return [part]
    found: dict[str | None, _Headers] = {}
    if kind == "text":
        blocks = TextFile(part, layout.files.encoding).blocks()
        found[None] = _headers((block.text for block in blocks), role.stacked_under)
    else:
        wanted = (layout.files.sheet or "").casefold()
        sheets = _sheet_headers(part, part.path.stat().st_mtime_ns, role.stacked_under)
        found |= {name: own for name, own in sheets.items() if wanted in ("", name.casefold())}
    if not any(headers for headers, _ in found.values()):
        return [part]
    sections = [
        replace(part, lines=range(line, below), sheet=sheet)
        for sheet, (headers, end) in found.items()
        for line, below in pairwise([*headers, end])
        if headers[line] == role.record_type
    ]
    if len(sections) > 1:
        return [replace(s, label=f"{s.label} (table {n})") for n, s in enumerate(sections, 1)]
    return sections


@lru_cache(maxsize=16)
def _sheet_headers(part: Part, modified_ns: int, first_cells: Sequence[str]) -> dict[str, _Headers]:
    """Going through a workbook is slow, so it is done once for all roles until the file changes."""
    workbook = open_workbook(part.seekable(None), part.label)

    def as_text(sheet: str) -> bytes:
        """Write each row's first word as a line. A row name may stand before it."""
        words = (re.search(r"[A-Za-z].*", "\n".join(row[:2])) for row in workbook.rows(sheet))
        return "".join(f"{word[0] if word else ''}\n" for word in words).encode()

    return {sheet: _headers([as_text(sheet)], first_cells) for sheet in workbook.heads(0)}


def _headers(blocks: Iterable[bytes], first_cells: Sequence[str]) -> _Headers:
    words = (re.findall("[A-Z][a-z]*", name) for name in first_cells)
    names = "|".join(map("[ _.]?".join, words)).encode()
    header = re.compile(_LINE_START + rb"(?:" + names + rb")\b.*\n", re.IGNORECASE | re.MULTILINE)
    headers: dict[int, str | None] = {}
    line, untyped = 1, None
    for text in blocks:
        at = 0
        for found in [*header.finditer(text), None]:
            end = found.start() if found else len(text)
            if untyped and (row := _FIRST_CELL.search(text, at, end)):
                headers[untyped], untyped = row[1].decode().upper(), None
            line += text.count(b"\n", at, end)
            if found:
                headers[line], untyped = None, line
                line, at = line + 1, found.end()
    return headers, line
