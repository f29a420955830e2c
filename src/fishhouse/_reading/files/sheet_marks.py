"""What the workbook libraries leave out when they give values: merged cells, formulas that were
never worked out, errors, and the zeros before a number."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

_CHUNK_BYTES = 2**20
_PADDED = re.compile(r"0[0-9]{1,14}")
_FORMULA_OR_MERGE = re.compile(rb"[<:](f[ />]|mergeCell )")


@dataclass
class SheetMarks:
    """Each by line, from 1, and then by column, from 0."""

    merged_to: dict[int, dict[int, int]] = field(default_factory=lambda: defaultdict(dict))
    without_value: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    shown: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))


def xlsx_marks(archive: ZipFile, sheet: str) -> SheetMarks:
    from openpyxl.utils import coordinate_to_tuple, range_boundaries

    workbook = fromstring(archive.read("xl/workbook.xml"))
    path, marks = _sheet_path(archive, workbook, sheet), SheetMarks()
    with archive.open(path) as xml:
        if not _has_marks(xml):
            return marks
    formulas: list[tuple[int, int, str | None]] = []
    line = 0
    for name, element in _elements(archive, path, ("row", "mergeCell")):
        if name == "mergeCell":
            left, top, _, bottom = range_boundaries(element.attrib["ref"])
            marks.merged_to[top or 1][(left or 1) - 1] = bottom or 1
            continue
        line, column = int(element.get("r", line + 1)), 0
        for cell in element:
            column = coordinate_to_tuple(place)[1] if (place := cell.get("r")) else column + 1
            if cell.find("{*}f") is not None:
                is_text = cell.get("t") in ("str", "inlineStr")  # which may well be empty
                formulas.append(
                    (line, column - 1, "" if is_text else cell.findtext("{*}v") or None)
                )
    # XlsxWriter saves 0 for every formula, and asks the spreadsheet to work them out.
    asks = any(c.get("fullCalcOnLoad") in ("1", "true") for c in workbook.findall("{*}calcPr"))
    are_placeholders = asks and all(value == "0" for _, _, value in formulas)
    for line, at, value in formulas:
        if value is None or are_placeholders:
            marks.without_value[line].append(at)
    return marks


def _sheet_path(archive: ZipFile, workbook: Element, sheet: str) -> str:
    entry = next(s for s in workbook.findall("{*}sheets/{*}sheet") if s.get("name") == sheet)
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    link = next(link for link in links if link.get("Id") == _attributes(entry)["id"])
    return posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")


def _has_marks(xml: IO[bytes]) -> bool:
    """Search the bytes, which spares most sheets a second parse."""
    tail = b""
    while chunk := xml.read(_CHUNK_BYTES):
        if _FORMULA_OR_MERGE.search(tail + chunk):
            return True
        tail = chunk[-len("<mergeCell ") :]
    return False


def ods_marks(archive: ZipFile, sheet: str) -> SheetMarks:
    marks, line = SheetMarks(), 1
    for name, element in _elements(archive, "content.xml", ("table-row", "table")):
        if name == "table":
            if _attributes(element).get("name") == sheet:
                return marks
            marks, line = SheetMarks(), 1
            continue
        lines = range(line, line + int(_attributes(element).get("number-rows-repeated", 1)))
        line, at = lines.stop, 0
        for cell in element:
            attributes = _attributes(cell)
            columns = range(at, at + int(attributes.get("number-columns-repeated", 1)))
            at = columns.stop
            shown = "".join(text for p in cell.findall("{*}p") for text in p.itertext())
            if attributes.keys() & {"number-rows-spanned", "formula"} or _is_padded(shown, cell):
                _mark_ods_cells(marks, lines, columns, cell, shown)
    return marks


def _is_padded(shown: str, cell: Element) -> bool:
    """Say whether a whole number is shown with zeros before it, as 007."""
    if not _PADDED.fullmatch(shown):
        return False
    return _attributes(cell).get("value", "").removesuffix(".0") == str(int(shown))


def _mark_ods_cells(
    marks: SheetMarks, lines: range, columns: range, cell: Element, shown: str
) -> None:
    attributes = _attributes(cell)
    is_error = "formula" in attributes and shown.startswith(("#", "Err:"))
    for line in lines:
        for at in columns:
            if (n_rows := int(attributes.get("number-rows-spanned", 1))) > 1:
                marks.merged_to[line][at] = line + n_rows - 1
            if is_error or _is_padded(shown, cell):
                marks.shown[line][at] = shown
            elif "formula" in attributes and "value-type" not in attributes and not shown:
                marks.without_value[line].append(at)


def _elements(archive: ZipFile, path: str, names: tuple[str, ...]) -> Iterator[tuple[str, Element]]:
    with archive.open(path) as xml:
        for _, element in iterparse(xml):
            if (name := element.tag.rpartition("}")[2]) in names:
                yield name, element
                element.clear()


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
