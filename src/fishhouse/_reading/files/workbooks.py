"""Workbooks as rows of text: xlsx by openpyxl, xls by xlrd and ods by calamine.

calamine reads all three, but cannot tell 007 from 7, and blanks a cell that shows an error.
"""

import datetime as dt
import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any, Protocol

from fishhouse._errors import InputError
from fishhouse._reading.cells.values import TYPED
from fishhouse._reading.files.containers import Opener, check_expansion, library_errors
from fishhouse._reading.files.sheet_marks import SheetMarks, ods_marks, xlsx_marks

_N_EXACT_DIGITS = 15
_LAST_DAY = 2_957_003  # the end of 9999, in days from 1904


class Workbook(Protocol):
    label: str

    def heads(self, n_rows: int) -> dict[str, list[list[str]]]:
        """Return the first rows of each sheet."""

    def rows(self, sheet: str) -> Iterator[list[str]]: ...

    def marks(self, sheet: str) -> SheetMarks: ...


def open_workbook(opener: Opener, label: str) -> Workbook:
    with library_errors(label), opener() as file:
        if file.read(2) != b"PK":
            return _XlsWorkbook(file, label)
        with zipfile.ZipFile(file) as archive:
            sizes = {entry.filename: entry.file_size for entry in archive.infolist()}
        check_expansion(label, file.seek(0, io.SEEK_END), sum(sizes.values()))
    if "content.xml" in sizes:
        return _OdsWorkbook(opener, label)
    if "xl/workbook.xml" not in sizes:
        raise InputError(f"{label} is an archive inside an archive. Unpack it first.")
    return _XlsxWorkbook(opener, label)


class _XlsxWorkbook:
    def __init__(self, opener: Opener, label: str) -> None:
        self._open, self.label = opener, label

    @contextmanager
    def _workbook(self) -> Iterator[Any]:
        import openpyxl

        with library_errors(self.label), self._open() as file:
            with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
                workbook = openpyxl.load_workbook(file, read_only=True, data_only=True)
            yield workbook

    def heads(self, n_rows: int) -> dict[str, list[list[str]]]:
        with self._workbook() as workbook:
            return {s.title: list(islice(self._rows_of(s), n_rows)) for s in workbook.worksheets}

    def rows(self, sheet: str) -> Iterator[list[str]]:
        with self._workbook() as workbook:
            yield from self._rows_of(workbook[sheet])

    def marks(self, sheet: str) -> SheetMarks:
        with library_errors(self.label), self._open() as file, zipfile.ZipFile(file) as archive:
            return xlsx_marks(archive, sheet)

    @staticmethod
    def _rows_of(sheet: Any) -> Iterator[list[str]]:
        sheet.reset_dimensions()  # some programs record a wrong size, which would hide rows
        for row in sheet.iter_rows():
            yield _trimmed([_text(c.value, getattr(c, "number_format", None)) for c in row])


class _XlsWorkbook:
    def __init__(self, file: IO[bytes], label: str) -> None:
        import xlrd

        self.label = label
        file.seek(0)
        try:
            self._book = xlrd.open_workbook(
                file_contents=file.read(), formatting_info=True, logfile=io.StringIO()
            )
        except (xlrd.XLRDError, xlrd.compdoc.CompDocError) as error:
            raise _unreadable(label, error) from error

    def heads(self, n_rows: int) -> dict[str, list[list[str]]]:
        return {name: list(islice(self.rows(name), n_rows)) for name in self._book.sheet_names()}

    def rows(self, sheet: str) -> Iterator[list[str]]:
        with library_errors(self.label):
            for row in self._book.sheet_by_name(sheet).get_rows():
                yield _trimmed([self._cell_text(cell) for cell in row])

    def _cell_text(self, cell: Any) -> str:
        import xlrd

        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return _text(bool(cell.value), None)
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value <= _LAST_DAY:
            moment = xlrd.xldate_as_datetime(cell.value, self._book.datemode)
            return _text(moment.time() if cell.value < 1 else moment, None)
        style = self._book.format_map.get(self._book.xf_list[cell.xf_index].format_key)
        return _text(cell.value, style.format_str if style else None)

    def marks(self, sheet: str) -> SheetMarks:
        marks = SheetMarks()
        for top, below, left, _ in self._book.sheet_by_name(sheet).merged_cells:
            marks.merged_to[top + 1][left] = below
        return marks


class _OdsWorkbook:
    def __init__(self, opener: Opener, label: str) -> None:
        import python_calamine as calamine

        self._open, self.label = opener, label
        with library_errors(label), opener() as file:
            try:
                workbook = calamine.CalamineWorkbook.from_filelike(file)
            except calamine.CalamineError as error:
                raise _unreadable(label, error) from error
            self._sheets = {name: workbook.get_sheet_by_name(name) for name in workbook.sheet_names}

    def heads(self, n_rows: int) -> dict[str, list[list[str]]]:
        return {name: list(self.rows(name, n_rows)) for name in self._sheets}

    def rows(self, sheet: str, n_rows: int | None = None) -> Iterator[list[str]]:
        with library_errors(self.label):
            for row in self._sheets[sheet].to_python(skip_empty_area=False, nrows=n_rows):
                yield _trimmed([_text(value, None) for value in row])

    def marks(self, sheet: str) -> SheetMarks:
        with library_errors(self.label), self._open() as file, zipfile.ZipFile(file) as archive:
            return ods_marks(archive, sheet)


def _unreadable(label: str, error: Exception) -> InputError:
    return InputError(
        f"{label} cannot be read as a workbook ({error}). It may have a password, or be cut short "
        "or damaged. Save the table again as xlsx or CSV."
    )


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _text(value: object, number_format: str | None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if value != int(value):
            return f"{TYPED}{value:.{_N_EXACT_DIGITS}g}"  # further digits are noise
        if abs(value) >= 10**_N_EXACT_DIGITS:
            return f"{TYPED}{int(value)}"
        is_zero_padded = number_format is not None and set(number_format) == {"0"}
        return str(int(value)).zfill(len(number_format or "") if is_zero_padded else 0)
    if isinstance(value, dt.date):
        return TYPED + str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value).replace("\r\n", "\n")
