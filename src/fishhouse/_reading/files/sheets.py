"""One sheet of a workbook as a table. Lines are the sheet's row numbers."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

from fishhouse._errors import FishhouseError, InputError, WorkspaceError, suggestion
from fishhouse._expressions import column_names
from fishhouse._reading import limits
from fishhouse._reading.batch import BATCH_CELLS, Batch, text_columns
from fishhouse._reading.cells import values
from fishhouse._reading.files.containers import Part
from fishhouse._reading.files.workbooks import Workbook
from fishhouse._reading.headings.header import (
    Header,
    NoHeaderError,
    UnknownColumnError,
    choose_header,
    place_columns,
)
from fishhouse._reading.layout import Layout

_NO_VALUE = values.unreadable(
    "is a formula with no saved value; open the workbook in a spreadsheet and save it"
)
_MERGED_AMOUNT = values.unreadable(
    "is merged over several rows; give each row its own, or set 'repeated_totals'"
)


class SeveralTablesError(InputError):
    def __init__(self, label: str, noun: str, names: list[str]) -> None:
        super().__init__(
            f"{label}: the {noun}s {', '.join(map(repr, names))} all have the columns. "
            "Name one with 'sheet', or several in a list of mappings."
        )
        self.names = names


class SheetTable:
    separator: str | None = None

    def __init__(self, workbook: Workbook, layout: Layout, part: Part) -> None:
        self._workbook = workbook
        self.notes: list[str] = []
        top = part.lines[0] if part.lines else 1
        self._last_line = part.lines[-1] if part.lines else None
        n_head = limits.MAX_LINES_ABOVE_HEADER + 1
        if part.sheet and part.lines:
            rows = islice(workbook.rows(part.sheet), top - 1, self._last_line)
            heads = {part.sheet: list(islice(rows, n_head))}
        else:
            heads = workbook.heads(n_head)
        headers = {
            name: [Header(tuple(map(values.untyped, row)), top + at) for at, row in enumerate(head)]
            for name, head in heads.items()
        }
        self.name, header = choose_table(layout, workbook.label, headers, "sheet")
        width = max(len(row) for row in heads[self.name][header.line - top :])
        self.header = Header((header.cells + ("",) * width)[:width], header.line)
        if not layout.files.sheet and sum(any(map(any, head)) for head in heads.values()) > 1:
            self.notes.append(f"Only the sheet '{self.name}' has the columns, and was read.")
        self._amounts = _amount_positions(layout, workbook.label, self.header)

    def batches(self) -> Iterator[Batch]:
        width, line = len(self.header.cells), self.header.line + 1
        rows = self._rows(width)
        while some := list(islice(rows, BATCH_CELLS // 4 // width)):
            yield Batch.of_consecutive_rows(text_columns(some, width), line, len(some))
            line += len(some)

    def _rows(self, width: int) -> Iterator[list[str]]:
        """A cell that is merged downward holds for each of its rows."""
        marks = self._workbook.marks(self.name)
        carried: dict[int, tuple[int, str]] = {}  # by column: the last line, and the value
        rows = enumerate(self._workbook.rows(self.name), start=1)
        for line, cells in islice(rows, self.header.line, self._last_line):
            # In a sheet nothing can shift, so a remark beside the table does no harm.
            row = (cells + [""] * width)[:width]
            for at in (at for at in marks.without_value.get(line, ()) if at < width):
                row[at] = _NO_VALUE
            for at, text in marks.shown.get(line, {}).items():
                if at < width:
                    row[at] = text
            for at, (last_line, value) in carried.items():
                row[at] = value if line <= last_line else row[at]
            for at, last_line in marks.merged_to.get(line, {}).items():
                if at < width and row[at]:
                    carried[at] = last_line, _MERGED_AMOUNT if at in self._amounts else row[at]
            yield row


def _amount_positions(layout: Layout, label: str, header: Header) -> set[int]:
    """Find the columns that add up over rows, so that a value copied downward would count twice."""
    placed = place_columns(layout, label, header)
    amounts = set(layout.role.amounts) - set(layout.files.repeated_totals)
    inputs = [key for n in amounts & layout.mapped.keys() for key in column_names(layout.mapped[n])]
    places = [placed.inputs.get(key) for key in inputs]
    places += [placed.listed.get(name) for name in amounts]
    return {at for at in (*places, *placed.species) if at is not None}


def choose_table(
    layout: Layout, label: str, headers: Mapping[str, Iterable[Header]], noun: str
) -> tuple[str, Header]:
    """Choose the sheet or data frame that is named, or else that has the role's columns."""
    names = [name for name, rows in headers.items() if any(row.cells for row in rows)] or [*headers]
    if wanted := layout.files.sheet:
        names = [name for name in headers if name.casefold() == wanted.casefold()]
        if not names:
            hint = suggestion(wanted, headers) or f" It has: {', '.join(headers)}."
            raise WorkspaceError(f"{label} has no {noun} '{wanted}'.{hint}")
    fitting: dict[str, Header] = {}
    misfits: list[FishhouseError] = []
    for name in names:
        try:
            place = f"{label}, {noun} '{name}'" if name else label
            fitting[name] = choose_header(layout, place, headers[name])
        except (NoHeaderError, UnknownColumnError) as misfit:
            misfits.append(misfit)
    if len(fitting) == 1:
        return fitting.popitem()
    if fitting:
        raise SeveralTablesError(label, noun, list(fitting))
    if not misfits:
        raise NoHeaderError(f"{label} holds no {noun}.")
    raise type(misfits[0])(" ".join(map(str, misfits[:5])))
