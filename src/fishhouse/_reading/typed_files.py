"""Parquet, SAS7BDAT and xlsx. Their values become the text that a clean CSV file would hold."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from fishhouse._errors import FishhouseError, InputError, WorkspaceError, suggestion
from fishhouse._expressions import quote_name
from fishhouse._reading import limits
from fishhouse._reading.batch import Batch, text_columns
from fishhouse._reading.containers import Opener, check_expansion
from fishhouse._reading.header import Header, Layout, NoHeaderError, UnknownColumnError

_BATCH_CELLS = 4_000_000
_SAS_DATE_FORMAT = re.compile(r"(DATE|(MMDDYY|DDMMYY|YYMMDD)[BCDNPS]?|WORDDAT[EX])\d*")


def as_text_sql(sql: str, data_type: str) -> str:
    """Whole numbers lose their `.0`, so that they can be identifiers, and midnight its time."""
    text = f"cast({sql} as varchar)"
    if data_type in ("DOUBLE", "FLOAT"):
        is_whole = f"{sql} = trunc({sql}) and abs({sql}) < 1e18"
        return f"case when {is_whole} then cast(cast({sql} as bigint) as varchar) else {text} end"
    if data_type.startswith("DECIMAL"):
        return rf"regexp_replace({text}, '(\.\d*[1-9])0+$|\.0+$', '\1')"
    if data_type.startswith("TIMESTAMP"):
        return f"regexp_replace({text}, ' 00:00:00$', '')"
    return f"try(decode({sql}))" if data_type == "BLOB" else text


class _ColumnarTable:
    """A file without lines: its first row is called line 2, as under a header."""

    separator: str | None = None

    def __init__(
        self, opener: Opener, label: str, layout: Layout, engine: duckdb.DuckDBPyConnection
    ) -> None:
        self._open, self._label, self._engine = opener, label, engine
        self._encoding = layout.files.encoding
        self.notes: list[str] = []
        with _library_errors(label):
            names, self._n_rows = self._describe()
        self.header = layout.choose_header(label, [Header(tuple(names), line=1)])

    def _describe(self) -> tuple[list[str], int]:
        raise NotImplementedError

    def _typed_batches(self, n_rows: int) -> Iterator[list[pa.Array]]:
        raise NotImplementedError

    def batches(self) -> Iterator[Batch]:
        line = 2
        with _library_errors(self._label), self._engine.cursor() as cursor:
            for columns in self._typed_batches(_BATCH_CELLS // len(self.header.cells)):
                named = {f"c{at}": _at_local_time(column) for at, column in enumerate(columns)}
                typed = cursor.from_arrow(pa.table(named))
                types = zip(typed.columns, typed.types, strict=True)
                casts = ", ".join(as_text_sql(quote_name(n), str(t)) for n, t in types)
                text = [c.combine_chunks() for c in typed.select(casts).to_arrow_table().columns]
                yield Batch.of_consecutive_rows(text, line, len(columns[0]))
                line += len(columns[0])
        if line - 2 != self._n_rows:
            raise InputError(
                f"{self._label} is cut short or damaged: it should hold {self._n_rows:,} rows but "
                f"gives {line - 2:,}. Copy or download it again."
            )


class ParquetTable(_ColumnarTable):
    def _describe(self) -> tuple[list[str], int]:
        with self._open() as file:
            parquet = pq.ParquetFile(file)
            return parquet.schema_arrow.names, parquet.metadata.num_rows

    def _typed_batches(self, n_rows: int) -> Iterator[list[pa.Array]]:
        with self._open() as file:
            for batch in pq.ParquetFile(file).iter_batches(n_rows):
                yield batch.columns


class SasTable(_ColumnarTable):
    def _read(self, **options: Any) -> Any:
        import pyreadstat

        with self._open() as file:
            return pyreadstat.read_sas7bdat(
                file, encoding=self._encoding, output_format="dict", **options
            )

    def _describe(self) -> tuple[list[str], int]:
        _, description = self._read(metadataonly=True)
        # pyreadstat knows only the commonest widths of each date format.
        formats = filter(None, description.original_variable_types.values())
        self._date_formats = list(filter(_SAS_DATE_FORMAT.fullmatch, formats))
        return description.column_names, description.number_rows or 0

    def _typed_batches(self, n_rows: int) -> Iterator[list[pa.Array]]:
        for offset in range(0, self._n_rows, n_rows):
            columns, _ = self._read(
                row_offset=offset, row_limit=n_rows, extra_date_formats=self._date_formats
            )
            yield [pa.array(values, from_pandas=True) for values in columns.values()]


class SheetTable:
    """One sheet of a workbook. Lines are the sheet's row numbers."""

    separator: str | None = None

    def __init__(self, opener: Opener, label: str, layout: Layout) -> None:
        self._open, self._label = opener, label
        self.notes: list[str] = []
        with self._workbook() as workbook:
            heads = {
                sheet.title: list(islice(_rows(sheet), limits.MAX_LINES_ABOVE_HEADER + 1))
                for sheet in workbook.worksheets
            }
        self._sheet, header = self._choose_sheet(heads, layout)
        width = max(len(row) for row in heads[self._sheet][header.line - 1 :])
        self.header = Header((header.cells + ("",) * width)[:width], header.line)
        if not layout.files.sheet and sum(map(any, heads.values())) > 1:
            self.notes.append(f"Only the sheet '{self._sheet}' has the columns, and was read.")

    @contextmanager
    def _workbook(self) -> Iterator[Any]:
        import openpyxl

        with _library_errors(self._label), self._open() as file:
            with zipfile.ZipFile(file) as archive:
                n_bytes = sum(entry.file_size for entry in archive.infolist())
            check_expansion(self._label, file.seek(0, io.SEEK_END), n_bytes)
            with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
                workbook = openpyxl.load_workbook(file, read_only=True, data_only=True)
            yield workbook

    def _choose_sheet(
        self, heads: dict[str, list[list[str]]], layout: Layout
    ) -> tuple[str, Header]:
        names = [name for name, head in heads.items() if any(head)] or list(heads)
        if wanted := layout.files.sheet:
            names = [name for name in heads if name.casefold() == wanted.casefold()]
            if not names:
                hint = suggestion(wanted, heads) or f" It has: {', '.join(heads)}."
                raise WorkspaceError(f"{self._label} has no sheet '{wanted}'.{hint}")
        fitting: dict[str, Header] = {}
        misfits: list[FishhouseError] = []
        for name in names:
            rows = (Header(tuple(row), at + 1) for at, row in enumerate(heads[name]))
            try:
                fitting[name] = layout.choose_header(f"{self._label}, sheet '{name}'", rows)
            except (NoHeaderError, UnknownColumnError) as misfit:
                misfits.append(misfit)
        if len(fitting) == 1:
            return fitting.popitem()
        if fitting:
            raise InputError(
                f"{self._label}: the sheets {', '.join(map(repr, fitting))} all have the columns. "
                "Name one with 'sheet'."
            )
        raise type(misfits[0])(" ".join(map(str, misfits[:5])))

    def batches(self) -> Iterator[Batch]:
        width, line = len(self.header.cells), self.header.line + 1
        with self._workbook() as workbook:
            rows = islice(_rows(workbook[self._sheet]), self.header.line, None)
            while some := list(islice(rows, _BATCH_CELLS // 4 // width)):
                # In a sheet nothing can shift, so a remark beside the table does no harm.
                columns = text_columns([(row + [""] * width)[:width] for row in some], width)
                yield Batch.of_consecutive_rows(columns, line, len(some))
                line += len(some)


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs record a wrong size, which would hide rows
    for values in sheet.iter_rows():
        cells = [_cell_text(cell.value, getattr(cell, "number_format", None)) for cell in values]
        while cells and not cells[-1]:
            cells.pop()
        yield cells


def _cell_text(value: object, number_format: str | None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if value != int(value):
            return f"{value:.15g}"  # Excel's own precision; further digits are noise
        is_zero_padded = number_format is not None and set(number_format) == {"0"}
        return str(int(value)).zfill(len(number_format or "") if is_zero_padded else 0)
    if isinstance(value, dt.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value).replace("\r\n", "\n")


def _at_local_time(column: pa.Array) -> pa.Array:
    """A timestamp keeps the date of its own zone, not that of the machine that reads it."""
    has_zone = pa.types.is_timestamp(column.type) and column.type.tz
    return pc.local_timestamp(column) if has_zone else column


@contextmanager
def _library_errors(label: str) -> Iterator[None]:
    """These libraries raise errors of many kinds for a damaged file."""
    try:
        yield
    except (FishhouseError, MemoryError):
        raise
    except Exception as error:
        raise InputError(
            f"{label} is cut short or damaged ({error}). Copy, download or save it again."
        ) from error
