"""Writes pages as HTML, and each of their tables as CSV."""

import csv
import io
import re
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fishhouse._report.document import Cell, Page, Section, Table, is_empty
from fishhouse._report.doubts import with_footnotes
from fishhouse._report.numerals import DASH
from fishhouse._report.terms import explanations
from fishhouse._table_files import escaped_for_csv
from fishhouse._version import __version__

FRONT_FILE, STYLESHEET = "index.html", "report.css"
_TEMPLATES = Path(__file__).with_name("templates")
_WHOLE_NUMBER = re.compile(r"\d{1,3}(,\d{3})+")


def write_pages(pages: Sequence[Page], folder: Path, **about: object) -> None:
    """The first page is the front. A link to a page that is not among them is plain text."""
    files = {page.name: f"pages/{page.name}.html" for page in pages} | {pages[0].name: FRONT_FILE}
    template = _environment().get_template("page.html")
    for name in ("pages", "tables"):
        (folder / name).mkdir()
    shutil.copyfile(_TEMPLATES / STYLESHEET, folder / STYLESHEET)
    for page in pages:
        sections = [*_filled(page.sections)]
        tables = [b for section in sections for b in section.blocks if isinstance(b, Table)]
        downloads = {}
        for number, table in enumerate(tables, 1):
            downloads[id(table)] = f"tables/{page.name}--{number}.csv"
            text = as_csv(table, page.simulated_sources)
            # Excel reads UTF-8 only after this mark.
            (folder / downloads[id(table)]).write_bytes(text.encode("utf-8-sig", "replace"))
        html = template.render(
            page=page,
            sections=[*zip(sections, _new_terms(sections), strict=True)],
            root="" if page is pages[0] else "../",
            files=files,
            download=lambda table, downloads=downloads: downloads[id(table)],
            **about,
        )
        (folder / files[page.name]).write_bytes(html.encode(errors="replace"))


def as_csv(table: Table, simulated_sources: Sequence[str] = ()) -> str:
    """Give every row, with unrounded numbers and with its doubts in a column."""
    columns: list[tuple[str, Sequence[object]]] = []
    for column in table.columns:
        texts = [_text(cell) for cell in column.cells]
        if column.kind == "number":
            texts = [t.replace(",", "") if _WHOLE_NUMBER.fullmatch(t) else t for t in texts]
        columns += column.values.items() or [(column.heading, texts)]
    if any(table.doubts):
        columns.append(("Doubts", [" ".join(d["finding"] for d in row) for row in table.doubts]))
    if simulated_sources:
        mark = [", ".join(simulated_sources)] * len(table.columns[0].cells)
        columns.append(("Simulated sources on its page", mark))
    text = io.StringIO()
    rows = zip(*([heading, *values] for heading, values in columns), strict=True)
    csv.writer(text).writerows(
        [escaped_for_csv(value) if isinstance(value, str) else value for value in row]
        for row in rows
    )
    return text.getvalue()


def _text(cell: Cell | str) -> str:
    if isinstance(cell, Cell):
        return cell.text + " (simulated)" * cell.is_simulated
    return "" if cell == DASH else cell


def _filled(sections: Sequence[Section]) -> Iterator[Section]:
    """Drop blank columns and empty blocks, and the sections that they leave empty."""
    for section in sections:
        if blocks := [block for block in section.blocks if not is_empty(block)]:
            shown = [
                with_footnotes(b.without_blank_columns()) if isinstance(b, Table) else b
                for b in blocks
            ]
            yield Section(section.heading, shown)


def _new_terms(sections: Sequence[Section]) -> Iterator[list[str]]:
    said: list[str] = []
    for section in sections:
        new = [words for words in explanations(section) if words not in said]
        said += new
        yield new


def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"version": __version__, "stylesheet": STYLESHEET}
    environment.filters["kind"] = lambda block: type(block).__name__.lower()
    return environment
