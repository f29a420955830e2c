"""Reads one table of any kind into the columns that its role lists."""

import json
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._errors import WorkspaceError
from fishhouse._reading.batch import Batch, RawTable
from fishhouse._reading.cleaning import Cleaned, Cleaner
from fishhouse._reading.containers import Part
from fishhouse._reading.conventions import Kind
from fishhouse._reading.delimited import DelimitedTable
from fishhouse._reading.header import Layout
from fishhouse._reading.idle_rows import without_idle_rows
from fishhouse._reading.mapping import MappedColumn
from fishhouse._reading.typed_files import ParquetTable, SasTable, SheetTable

SCRATCH_PREFIX = "reading-"


@dataclass(frozen=True)
class Workbench:
    """Where reading is done. A block that fails to parse here cannot undo a warehouse's work."""

    engine: duckdb.DuckDBPyConnection
    scratch: Path | None  # None for a small table, which is read without writing anything


@contextmanager
def workbench(folder: Path) -> Iterator[Workbench]:
    """Scratch files go in a new folder inside `folder`, which is removed afterwards."""
    with tempfile.TemporaryDirectory(prefix=SCRATCH_PREFIX, dir=folder) as scratch:
        settings = {"temp_directory": scratch, "autoinstall_known_extensions": "false"}
        with duckdb.connect(config={**settings}) as engine:
            yield Workbench(engine, Path(scratch))


def open_table(part: Part, layout: Layout, bench: Workbench) -> RawTable:
    kind = part.kind()
    if kind == "text":
        return DelimitedTable(part, layout, bench.engine, bench.scratch)
    opener = part.seekable(bench.scratch)
    if kind == "xlsx":
        return SheetTable(opener, part.label, layout)
    columnar = ParquetTable if kind == "parquet" else SasTable
    return columnar(opener, part.label, layout, bench.engine)


class TableReader:
    """`tables()` gives line, fault, the listed columns and other_columns. The counts, names and
    notes are complete once it is exhausted."""

    def __init__(self, part: Part, layout: Layout, bench: Workbench) -> None:
        self._label, self._role, self._bench = part.label, layout.role, bench
        self._table = open_table(part, layout, bench)
        self._placed = layout.place_columns(part.label, self._table.header)
        listed = {name: column.kind for name, column in self._role.columns.items()}
        self._mapped = [MappedColumn(n, text, listed.get(n)) for n, text in layout.mapped.items()]
        self._others = self._placed.others if self._role.keep_other_columns else {}
        kinds: dict[int, Kind | None] = dict.fromkeys(self._others.values())
        kinds |= {at: listed[name] for name, at in self._placed.listed.items()}
        for mapped in self._mapped:
            for key, kind in mapped.input_kinds.items():
                if kinds.get(at := self._placed.inputs[key]) in (None, "text"):
                    kinds[at] = kind if kind != "text" or at not in kinds else None
        self._measured = [at for at, kind in kinds.items() if kind in ("number", "date")]
        self._cleaner = Cleaner(part.label, self._table, self._batches, kinds, layout.files)
        self._only_batch: Batch | None = None
        self.n_rows_read = self.n_rows_skipped = 0
        self.notes = self._table.notes
        self.found_columns = [n for n in listed if n in self._placed.listed or n in layout.mapped]
        cells = self._table.header.cells
        self.other_column_names = {n for n, at in self._placed.others.items() if cells[at].strip()}
        self.other_column_names |= layout.mapped.keys() - listed.keys()

    def _batches(self) -> Iterator[Batch]:
        if self._only_batch:
            yield self._only_batch
            return
        is_first = True
        for batch in self._table.batches():
            yield without_idle_rows(batch, self._table.header, self._measured, is_first)
            is_first = is_first and not len(batch.lines)

    def tables(self) -> Iterator[pa.Table]:
        batches = self._batches()
        ahead = list(islice(batches, 2))
        if len(ahead) == 1:
            self._only_batch = ahead[0]
            self._cleaner.conventions.is_in_memory = True
        while batch := ahead.pop(0) if ahead else next(batches, None):
            self.n_rows_read += batch.n_rows_read
            self.n_rows_skipped += batch.n_rows_skipped
            if len(batch.lines):
                if self.n_rows_read - self.n_rows_skipped == len(batch.lines):
                    self._cleaner.look_at_first(batch)
                yield self._canonical(self._without_private_cells(batch))

    def _without_private_cells(self, batch: Batch) -> Batch:
        """In a ragged row, a value that is never to be loaded may stand in another column."""
        first, width = self._placed.first_private, len(batch.columns)
        if first is None or batch.faults.null_count == len(batch.faults):
            return batch
        is_sound = batch.faults.is_null()
        columns = []
        for at, column in enumerate(batch.columns):
            # It moves right by any distance, but left only as far as the row is short.
            is_out_of_reach = at < first and batch.columns[width - first + at].is_valid()
            columns.append(pc.if_else(pc.or_(is_sound, is_out_of_reach), column, None))
        return replace(batch, columns=columns)

    def _canonical(self, batch: Batch) -> pa.Table:
        cleaned: dict[str, Cleaned] = {
            name: self._cleaner.clean(batch, at, self._role.columns[name].kind)
            for name, at in self._placed.listed.items()
        }
        for mapped in self._mapped:
            try:
                cleaned[mapped.name] = mapped.evaluate(
                    batch, self._placed.inputs, self._cleaner, self._bench.engine
                )
            except WorkspaceError as error:
                raise WorkspaceError(f"{self._label}: {error}") from error
        faults = [column.faults for column in cleaned.values() if column.faults is not None]
        others = {
            name: self._cleaner.clean(batch, at, None, is_needed=False).values
            for name, at in self._others.items()
        }
        others |= {n: column.values for n, column in cleaned.items() if n not in self._role.columns}
        others = {n: column for n, column in others.items() if column.null_count < len(column)}
        self.other_column_names |= others.keys()
        nulls = pa.nulls(len(batch.lines), pa.string())
        return pa.table(
            {"line": batch.lines, "fault": pc.coalesce(batch.faults, *faults)}
            | {n: cleaned[n].values if n in cleaned else nulls for n in self._role.columns}
            | {"other_columns": _as_json(others) if others else nulls}
        )


def _as_json(columns: Mapping[str, pa.Array]) -> pa.Array:
    """An object for each row, with its keys sorted and without its missing values."""
    members = []
    for name, column in sorted(columns.items()):
        if re.search(rb'["\\\x00-\x1f]', column.buffers()[2] or b""):
            distinct = pc.unique(column).drop_null()
            escaped = [json.dumps(v, ensure_ascii=False)[1:-1] for v in distinct.to_pylist()]
            column = pa.array(escaped, pa.string()).take(pc.index_in(column, distinct))
        members.append(pc.binary_join_element_wise(f',"{name}":"', column, '"', ""))
    joined = pc.binary_join_element_wise(*members, "}", "", null_handling="replace")
    return pc.if_else(pc.equal(joined, "}"), None, pc.binary_replace_slice(joined, 0, 1, "{"))
