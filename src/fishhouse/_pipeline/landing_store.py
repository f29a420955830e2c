"""The raw tables, and the ledger that says which files they hold."""

from collections import deque
from concurrent.futures import Executor, Future
from dataclasses import asdict, dataclass

import duckdb
import pyarrow as pa

from fishhouse._expressions import quote_name
from fishhouse._workspace.formats import formats

_LEDGER = "staging.landing_ledger"
_LEDGER_COLUMNS = """
    file_id bigint, rows_read bigint, rows_skipped bigint,
    found_columns varchar[], other_column_names varchar[], notes varchar[]"""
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


class RawStore:
    """The ledger is written with the rows, so a build that fails later cannot set them apart."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, writer: Executor) -> None:
        """`writer` inserts rows while the next ones are being read."""
        self._connection = connection
        self._writer = writer
        self._writing: Future[None] | None = None
        self._waiting: list[pa.Table] = []
        self._waiting_for = ""
        self._tables = {
            _table_name(name, role): list(layout.columns)
            for name, listed in formats().items()
            for role, layout in listed.roles.items()
        }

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
        query = """
            select 'staging.' || table_name from duckdb_tables()
            where database_name = current_database() and schema_name = 'staging'"""
        present = {name for (name,) in self._connection.execute(query).fetchall()}
        if not present >= {_LEDGER, *self._tables}:
            return {}
        rows = self._connection.execute(f"from {_LEDGER}").fetchall()
        return {row[0]: Reading(*row[1:]) for row in rows}

    def _create_tables(self) -> None:
        self._connection.execute("create schema if not exists staging")
        for table, columns in self._tables.items():
            listed = "".join(f"{quote_name(column)} varchar, " for column in columns)
            self._connection.execute(f"""
                create or replace table {table} (
                    file_id bigint, line bigint, fault varchar, {listed} other_columns json
                )""")

    def add(self, format_name: str, role: str, file_id: int, rows: pa.Table) -> None:
        table = _table_name(format_name, role)
        if table != self._waiting_for:
            self._insert_waiting()
            self._waiting_for = table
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
        # DuckDB gives each batch to one thread.
        groups = (
            rows.slice(at, min(_ROW_GROUP, n_rows - at)) for at in range(0, n_rows, _ROW_GROUP)
        )
        batched = pa.concat_tables(group.combine_chunks() for group in groups)
        self._await_writer()
        self._writing = self._writer.submit(self._insert, self._waiting_for, batched)

    def _await_writer(self) -> None:
        if self._writing:
            self._writing.result()

    def _insert(self, table: str, rows: pa.Table) -> None:
        # DuckDB holds on to what is registered until the commit. A stream is empty by then.
        batches = deque(rows.to_batches())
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
        rows = [{"file_id": file_id, **asdict(reading)} for file_id, reading in readings.items()]
        if rows:
            self._insert(_LEDGER, pa.Table.from_pylist(rows))


def _table_name(format_name: str, role: str) -> str:
    return f"staging.raw_{format_name}__{role}"
