"""The tables in a file and what their columns hold, read with no format in mind."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pyarrow.compute as pc

from fishhouse._errors import InputError
from fishhouse._reading.batch import RawTable
from fishhouse._reading.cells import values
from fishhouse._reading.cells.conventions import Conventions, Kind
from fishhouse._reading.files.containers import Part, archive_members
from fishhouse._reading.files.opening import Workbench, open_table
from fishhouse._reading.files.sections import sections_of
from fishhouse._reading.files.sheets import SeveralTablesError
from fishhouse._reading.headings.header import Header
from fishhouse._reading.layout import Layout, match_key
from fishhouse._reading.lines.rows import Rows
from fishhouse._workspace.file_sets import FileSet
from fishhouse._workspace.formats import FormatRole, formats

_N_EXAMPLES = 3


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind | None  # None if it is empty
    n_missing: int
    examples: list[str]
    spelling: str  # such as "decimal commas", or nothing


@dataclass(frozen=True)
class Profile:
    part: Part
    sheet: str | None  # only where the file has several
    separator: str | None
    header: Header
    n_rows: int
    columns: list[Column]
    notes: list[str]

    @property
    def label(self) -> str:
        return f"{self.part.label}, sheet '{self.sheet}'" if self.sheet else self.part.label

    @property
    def keys(self) -> set[str]:
        return {match_key(cell) for cell in self.header.cells}


def profiles_of(path: Path, encoding: str | None, bench: Workbench) -> Iterator[Profile | str]:
    """A member of an archive that is no table gives the reason instead."""
    label = path.as_posix()
    files = FileSet(files=(label,), encoding=encoding)
    members = archive_members(path, label)
    if members is None:
        yield from _of_part(Part(path, label), files, bench)
    elif not members:
        raise InputError(f"{label} is an empty archive.")
    for member in members or []:
        try:
            yield from _of_part(Part(path, f"{label}/{member}", member), files, bench)
        except InputError as error:
            yield str(error)


def _of_part(part: Part, files: FileSet, bench: Workbench) -> Iterator[Profile]:
    stacked = [r for f in formats().values() for r in f.roles.values() if r.stacked_under]
    cut = (s for role in stacked for s in sections_of(part, Layout(role, files)) if s.lines)
    for section in list(cut) or [part]:
        try:
            yield _profile(section, None, open_table(section, _exploring(files), bench), files)
        except SeveralTablesError as several:
            for name in several.names:
                layout = _exploring(files.model_copy(update={"sheet": name}))
                yield _profile(section, name, open_table(section, layout, bench), files)


def _exploring(files: FileSet) -> Layout:
    layout = Layout(FormatRole(), files)
    roles = (role for listed in formats().values() for role in listed.roles.values())
    known = {key for role in roles for key in Layout(role, FileSet(files=files.files)).listed}
    layout.choose_header = partial(_likeliest_header, known)
    return layout


def _likeliest_header(known: set[str], candidates: Iterable[Header]) -> Header | None:
    """Find the row with most names that a format knows, else the first full row of words."""
    rows = [row for row in candidates if any(cell.strip() for cell in row.cells)]
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    usual_width = max(widths, key=lambda width: widths[width], default=1)

    def rank(row: Header) -> tuple[int, bool]:
        n_known = len({match_key(cell) for cell in row.cells} & known)
        n_words = sum(bool(re.match(r"\s*[^\W\d]", cell)) for cell in row.cells)
        return n_known if n_known > 1 else 0, usual_width / 2 < n_words <= usual_width

    return max(rows, key=rank, default=None)


def _profile(part: Part, sheet: str | None, table: RawTable, files: FileSet) -> Profile:
    rows = Rows(table, measured=())
    names = [cell.strip() for cell in table.header.cells]
    conventions = Conventions(rows, dict.fromkeys(range(len(names))), files)
    n_rows, examples = 0, [dict[str, None]() for _ in names]
    for batch in rows.batches():
        n_rows += batch.faults.null_count
        for found, column in zip(examples, batch.columns, strict=True):
            cells = pc.unique(column).drop_null().slice(0, 10 * _N_EXAMPLES).to_pylist()
            texts = (values.untyped(c).strip() for c in cells if not values.why_unreadable(c))
            found |= dict.fromkeys(text for text in texts if text.lower() not in values.MISSING)
    columns = [
        Column(
            name,
            conventions.kind(at) if (seen := conventions.evidence(at)).n_values else None,
            n_rows - seen.n_values,
            list(examples[at])[:_N_EXAMPLES],
            _spelling(conventions, at),
        )
        for at, name in enumerate(names)
    ]
    return Profile(part, sheet, table.separator, table.header, n_rows, columns, table.notes)


def _spelling(conventions: Conventions, at: int) -> str:
    seen, kind = conventions.evidence(at), conventions.kind(at)
    if kind == "date" and (seen.orders or seen.n_either_order):
        return (conventions.date_order(at) or "order unclear").replace("_", " ")
    return "decimal commas" if kind == "number" and seen.marks[","] else ""
