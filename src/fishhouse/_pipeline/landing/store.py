"""The raw tables, and the ledger that says which files they hold."""

from collections import deque
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field

import duckdb
import pyarrow as pa

from fishhouse._pipeline.landing.tables import RawTables
from fishhouse._workspace.formats import formats, raw_table_name

_LEDGER = "staging.landing_ledger"
_LEDGER_COLUMNS = """
    file_id bigint, rows_read bigint, rows_skipped bigint,
    found_columns varchar[], other_column_names varchar[], notes varchar[],
    warnings struct(code varchar, n_records bigint, figures varchar)[], rows_excluded bigint"""
# Rows wait until they fill whole row groups, which DuckDB compresses in parallel and writes once.
_ROW_GROUP = 122_880
_ROWS_PER_INSERT = 4 * _ROW_GROUP
_MAX_WAITING_BYTES = 256 * 2**20


@dataclass(frozen=True)
class Reading:
    rows_read: int
    rows_skipped: int
    found_columns: list[str]
    other_column_names: list[str]
    notes: list[str]
    # Older ledgers lack these.
    warnings: list[dict[str, object]] = field(default_factory=list)
    rows_excluded: int = 0


class RawStore:
    """The ledger is written with the rows, so a build that fails later cannot set them apart."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, writer: Executor) -> None:
        """`writer` inserts rows while the next ones are being read."""
        self._connection = connection
        self._writer = writer
        self._writing: Future[None] | None = None
        self._waiting: list[pa.Table] = []
        self._waiting_for = ("", "")
        self._roles = {
            (name, role): RawTables(f"staging.{raw_table_name(name, role)}", layout)
            for name, listed in formats().items()
            for role, layout in listed.roles.items()
        }
        self._tables: dict[str, str] = {}
        self._views: dict[str, str] = {}
        for tables in self._roles.values():
            self._tables |= tables.definitions()
            self._views |= tables.views()

    def keep_only(self, file_ids: set[int]) -> dict[int, Reading]:
        """Remove the rows of all other files, and say which of these are there."""
        held = self._ledger()
        kept = {file_id: reading for file_id, reading in held.items() if file_id in file_ids}
        if not kept:  # as after an upgrade, which may also have changed the columns
            self._create_tables()
        elif stale := ", ".join(str(file_id) for file_id in held.keys() - kept.keys()):
            for table in self._tables:
                self._connection.execute(f"delete from {table} where file_id in ({stale})")
        return kept

    def _ledger(self) -> dict[int, Reading]:
        if not self._present().keys() >= {_LEDGER, *self._tables, *self._views}:
            return {}
        rows = self._connection.execute(f"from {_LEDGER}").fetchall()
        return {row[0]: Reading(*row[1:]) for row in rows}

    def _present(self) -> dict[str, str]:
        """Return each name in the schema, and whether it is a table or a view."""
        query = """
            select 'staging.' || table_name, if(table_type = 'VIEW', 'view', 'table')
            from information_schema.tables
            where table_catalog = current_database() and table_schema = 'staging'"""
        return dict(self._connection.execute(query).fetchall())

    def _create_tables(self) -> None:
        self._connection.execute("create schema if not exists staging")
        for name, kind in self._present().items():
            if name in self._tables | self._views:
                self._connection.execute(f"drop {kind} {name}")
        for table, columns in self._tables.items():
            self._connection.execute(f"create table {table} ({columns})")
        for view, query in self._views.items():
            self._connection.execute(f"create view {view} as {query}")

    def add(self, format_name: str, role: str, file_id: int, rows: pa.Table) -> None:
        if (format_name, role) != self._waiting_for:
            self._insert_waiting()
            self._waiting_for = format_name, role
        self._waiting.append(rows.add_column(0, "file_id", pa.repeat(file_id, rows.num_rows)))
        n_rows = sum(some.num_rows for some in self._waiting)
        if n_rows >= _ROWS_PER_INSERT:
            self._insert_waiting(n_left=n_rows % _ROW_GROUP)
        elif rows.nbytes / rows.num_rows * n_rows >= _MAX_WAITING_BYTES:
            self._insert_waiting()

    def _insert_waiting(self, n_left: int = 0) -> None:
        if not self._waiting:
            return
        rows = pa.concat_tables(self._waiting)
        n_rows = rows.num_rows - n_left
        self._waiting = [rows.slice(n_rows)] if n_left else []
        self._await_writer()
        tables = self._roles[self._waiting_for]
        self._writing = self._writer.submit(self._write, tables, rows.slice(0, n_rows))

    def _write(self, tables: RawTables, rows: pa.Table) -> None:
        for table, its_rows in tables.divide(rows).items():
            self._insert(table, its_rows)

    def _await_writer(self) -> None:
        if self._writing:
            self._writing.result()

    def _insert(self, table: str, rows: pa.Table) -> None:
        # DuckDB gives each batch to one thread.
        groups = (rows.slice(at, _ROW_GROUP) for at in range(0, len(rows), _ROW_GROUP))
        batches = deque(batch for group in groups for batch in group.combine_chunks().to_batches())
        # It holds on to what is registered until the commit. A stream is empty by then.
        stream = (batches.popleft() for _ in range(len(batches)))
        self._connection.register(
            "landing_rows", pa.RecordBatchReader.from_batches(rows.schema, stream)
        )
        self._connection.execute(f"insert into {table} by name from landing_rows")
        self._connection.unregister("landing_rows")

    def finish(self, readings: dict[int, Reading]) -> None:
        self._insert_waiting()
        self._await_writer()
        self._connection.execute(f"create or replace table {_LEDGER} ({_LEDGER_COLUMNS})")
        rows = [{"file_id": file_id, **vars(reading)} for file_id, reading in readings.items()]
        if rows:
            self._insert(_LEDGER, pa.Table.from_pylist(rows))
