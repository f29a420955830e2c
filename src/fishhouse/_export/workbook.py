"""Writes an xlsx file (ECMA-376) whose rows DuckDB turns into XML.

openpyxl rounds numbers to 16 digits, so they would not read back equal, and it builds a Python
object for each of a warehouse's millions of cells.
"""

import re
from contextlib import AbstractContextManager
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr, unescape
from zipfile import ZIP_DEFLATED, ZipFile

from duckdb import DuckDBPyRelation
from openpyxl.utils import get_column_letter

from fishhouse._expressions import quote_name

MAX_CELL_LENGTH = 32_767
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

# Text that starts like a formula has a quote prefix, so it stays text even when it is edited.
_HEADER_STYLE, _TEXT_STYLE, _DATE_STYLE, _TIME_STYLE = 1, 2, 3, 4
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}">'
    '<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/>'
    '<numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm:ss"/></numFmts>'
    '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border/></borders>'
    '<cellStyleXfs count="1"><xf/></cellStyleXfs>'
    '<cellXfs count="5"><xf/><xf fontId="1" applyFont="1"/><xf quotePrefix="1"/>'
    '<xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="165" applyNumberFormat="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)
_NUMBER_TYPE = re.compile(r"U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?|DOUBLE|FLOAT|DECIMAL.*")
# XML cannot hold these characters, so the format spells them _xHHHH_, and guards that spelling.
_NEEDS_SPELLING = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_TEXT_START = '<t xml:space="preserve">'
_LONG_TEXT = re.compile(f"(?<={_TEXT_START})[^<]{{{MAX_CELL_LENGTH // 2},}}")
_ROWS_AT_ONCE = 5_000


class Workbook(AbstractContextManager["Workbook"]):
    def __init__(self, path: Path) -> None:
        self._zip = ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1)
        self._sheet_names: list[str] = []

    def add_sheet(self, name: str, rows: DuckDBPyRelation) -> int:
        """NULL is no cell at all. Returns the number of rows with a text that had to be cut."""
        self._sheet_names.append(name)
        n_cut = 0
        part = f"xl/worksheets/sheet{len(self._sheet_names)}.xml"
        n_rows = len(rows)
        # The size is not known beforehand, and a full sheet can pass plain zip's limit.
        is_large = n_rows * len(rows.columns) > 10_000_000
        with self._zip.open(part, "w", force_zip64=is_large) as sheet:
            sheet.write(_sheet_start(rows, n_rows).encode())
            for batch in _rows_xml(rows).to_arrow_reader(_ROWS_AT_ONCE):
                texts = []
                for row_xml, is_awkward in zip(*batch.to_pydict().values(), strict=True):
                    if is_awkward:
                        cut_xml = _LONG_TEXT.sub(_cut, row_xml)
                        n_cut += cut_xml != row_xml
                        row_xml = _NEEDS_SPELLING.sub(lambda c: f"_x{ord(c[0]):04X}_", cut_xml)
                    texts.append(row_xml)
                sheet.write("".join(texts).encode())
            sheet.write(b"</sheetData></worksheet>")
        return n_cut

    def __exit__(self, *_: object) -> None:
        with self._zip:
            for name, xml in _package_parts(self._sheet_names).items():
                self._zip.writestr(name, _DECLARATION + xml)


def _rows_xml(rows: DuckDBPyRelation) -> DuckDBPyRelation:
    """Each row as XML, and whether it may hold text that is too long or that XML forbids."""
    cells = [
        f"""'<c r="{get_column_letter(place)}' || sheet_row || '"' || {_cell(name, str(kind))}"""
        for place, (name, kind) in enumerate(zip(rows.columns, rows.types, strict=True), start=1)
    ]
    awkward = r"[\x00-\x08\x0b-\x1f\x{fffe}\x{ffff}]|_x[0-9A-Fa-f]{4}_"
    return (
        rows.project("*, (row_number() over () + 1)::varchar as sheet_row")
        .project(f"""concat('<row r="', sheet_row, '">', {", ".join(cells)}, '</row>') as xml""")
        .project(f"xml, strlen(xml) > {MAX_CELL_LENGTH} or regexp_matches(xml, '{awkward}')")
    )


def _cell(column: str, data_type: str) -> str:
    """SQL for the rest of a cell after its address, or NULL."""
    name = quote_name(column)
    escaped = f"replace(replace(replace({name}::varchar, '&', '&amp;'), '<', '&lt;'), '>', '&gt;')"
    style = f"""if(regexp_matches({name}::varchar, '^[=+@-]'), ' s="{_TEXT_STYLE}"', '')"""
    text = f"""{style} || ' t="inlineStr"><is>{_TEXT_START}' || {escaped} || '</t></is></c>'"""
    if data_type == "BOOLEAN":
        return f"""' t="b"><v>' || {name}::integer || '</v></c>'"""
    if _NUMBER_TYPE.fullmatch(data_type):
        return f"if(isfinite({name}), '><v>' || {name} || '</v></c>', {text})"
    if data_type in ("DATE", "TIMESTAMP"):
        # Excel counts a 29 February 1900 that never was, and has no dates before that year.
        days = f"epoch({name}::timestamp - timestamp '1899-12-30') / 86400"
        number = _DATE_STYLE if data_type == "DATE" else _TIME_STYLE
        serial = f"""' s="{number}"><v>' || ({days}) || '</v></c>'"""
        return f"if({name} between '1900-03-01' and '9999-12-31', {serial}, {text})"
    return text


def _cut(text: re.Match[str]) -> str:
    """Excel counts a cell's length in UTF-16 units."""
    units = unescape(text[0]).encode("utf-16-le")[: 2 * MAX_CELL_LENGTH]
    return escape(units.decode("utf-16-le", errors="ignore"))


def _sheet_start(rows: DuckDBPyRelation, n_rows: int) -> str:
    widths, headings = "", ""
    for place, (name, kind) in enumerate(zip(rows.columns, rows.types, strict=True), start=1):
        width = max(len(name) + 2, 22 if str(kind) in ("VARCHAR", "TIMESTAMP") else 12)
        widths += f'<col min="{place}" max="{place}" width="{width}" customWidth="1"/>'
        headings += (
            f'<c r="{get_column_letter(place)}1" s="{_HEADER_STYLE}" t="inlineStr">'
            f"<is><t>{escape(name)}</t></is></c>"
        )
    return (
        f'{_DECLARATION}<worksheet xmlns="{_MAIN}">'
        f'<dimension ref="A1:{get_column_letter(len(rows.columns))}{n_rows + 1}"/>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        f'</sheetView></sheetViews><cols>{widths}</cols><sheetData><row r="1">{headings}</row>'
    )


def _package_parts(sheet_names: list[str]) -> dict[str, str]:
    parts = [(f"worksheets/sheet{n}.xml", "worksheet") for n in range(1, len(sheet_names) + 1)]
    parts.append(("styles.xml", "styles"))
    sheets = "".join(
        f'<sheet name={quoteattr(name)} sheetId="{n}" r:id="rId{n}"/>'
        for n, name in enumerate(sheet_names, start=1)
    )
    media_types = "".join(
        f'<Override PartName="/xl/{part}" ContentType="{_MEDIA_TYPE}.{kind}+xml"/>'
        for part, kind in [("workbook.xml", "sheet.main"), *parts]
    )
    return {
        "[Content_Types].xml": (
            f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Default Extension="xml" ContentType="application/xml"/>{media_types}</Types>'
        ),
        "_rels/.rels": _relationships([("xl/workbook.xml", "officeDocument")]),
        "xl/_rels/workbook.xml.rels": _relationships(parts),
        "xl/workbook.xml": (
            f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATION}">'
            f"<bookViews><workbookView/></bookViews><sheets>{sheets}</sheets></workbook>"
        ),
        "xl/styles.xml": _STYLES,
    }


def _relationships(parts: list[tuple[str, str]]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{n}" Type="{_RELATION}/{kind}" Target="{part}"/>'
        for n, (part, kind) in enumerate(parts, start=1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{listed}</Relationships>'
