"""Replaces the rows of the public tables in PostgreSQL, in one transaction.

A table is altered, never dropped, so the views, grants and indexes that others put on it stay.
"""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection
from sqlglot import exp

from fishhouse._catalog import Column, Table
from fishhouse._errors import FishhouseError, WorkspaceError
from fishhouse._export.postgres_connection import transaction
from fishhouse._expressions import quote_name
from fishhouse._table_files import write_csv

if TYPE_CHECKING:
    from psycopg import Connection

# A constraint that always holds marks a table as ours. No other table is ever emptied.
_MARK = "exported_by_fishhouse"
_MAX_NAME_BYTES = 63
_BLOCK_BYTES = 1 << 20


def export_postgres(
    warehouse: DuckDBPyConnection, tables: list[Table], url: str, schema: str
) -> list[str]:
    """Returns a note on each column that the server has and the warehouse has not."""
    if not 0 < len(schema.encode(errors="replace")) <= _MAX_NAME_BYTES or not schema.isprintable():
        raise WorkspaceError(f"--schema takes a name of 1 to {_MAX_NAME_BYTES} bytes.")
    notes = []
    with transaction(url) as server, TemporaryDirectory() as scratch:
        server.execute("set local lock_timeout = '60s'")
        server.execute("select pg_advisory_xact_lock(hashtext(%s))", [f"{_MARK} {schema}"])
        # `if not exists` would need the right to create schemas even where this one is there.
        if not server.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchone():
            server.execute(f"create schema {quote_name(schema)}")
        for table in tables:
            rows = Path(scratch) / "rows.csv"
            write_csv(warehouse, table.select(list(map(_storable, table.columns))), rows)
            notes += _ServerTable(server, schema, table).replace(rows)
    return notes


def _storable(column: Column) -> str:
    """PostgreSQL's text cannot hold the character NUL."""
    name = quote_name(column.name)
    if column.data_type == "VARCHAR":
        return f"replace({name}, chr(0), chr(65533)) as {name}"
    return name


def _server_type(column: Column) -> str:
    return exp.DataType.build(column.data_type, dialect="duckdb").sql(dialect="postgres")


def _listed(names: list[str] | tuple[str, ...], prefix: str = "") -> str:
    return ", ".join(prefix + quote_name(name) for name in names)


class _ServerTable:
    def __init__(self, server: "Connection[Any]", schema: str, table: Table) -> None:
        self._server = server
        self._table = table
        self._name = f"{quote_name(schema)}.{quote_name(table.name)}"
        self._columns = [column.name for column in table.columns]

    def replace(self, rows: Path) -> list[str]:
        self._create_or_recognize()
        # Emptying a table would break the foreign keys that point at it, or cascade along them.
        is_referenced = bool(
            self._look_up("select 1 from pg_constraint where confrelid = %s::regclass")
        )
        if not is_referenced:
            # Unlike truncate, this lets readers go on seeing the old rows until the commit.
            self._server.execute(f"delete from {self._name}")
        self._align_key_and_columns()
        notes = self._notes_on_other_columns()
        if is_referenced:
            self._merge(rows)
        else:
            self._copy(rows, self._name)
        self._comment()
        self._server.execute(f"analyze {self._name}")
        return notes

    def _look_up(self, query: str) -> list[Any]:
        return self._server.execute(query, [self._name]).fetchall()

    def _create_or_recognize(self) -> None:
        if self._look_up("select to_regclass(%s)") == [(None,)]:
            self._server.execute(f"create table {self._name} (constraint {_MARK} check (true))")
        elif (_MARK,) not in self._look_up(
            "select conname from pg_constraint where conrelid = %s::regclass"
        ):
            raise FishhouseError(
                f"{self._name} is already there, and fishhouse did not make it. Nothing was "
                "changed. Export to another schema with --schema."
            )

    def _column_types(self) -> dict[str, int]:
        return dict(
            self._look_up(
                "select attname, atttypid from pg_attribute "
                "where attrelid = %s::regclass and attnum > 0 and not attisdropped order by attnum"
            )
        )

    def _align_key_and_columns(self) -> None:
        """Alters only what differs, since any change of shape locks the table's readers out."""
        old_key = self._look_up(
            "select conname, attname from pg_constraint, unnest(conkey) with ordinality as k (n, i)"
            ", pg_attribute where conrelid = %s::regclass and contype = 'p' "
            "and attrelid = conrelid and attnum = n order by i"
        )
        is_key_new = tuple(name for _, name in old_key) != self._table.key
        changes = []
        if is_key_new and old_key:
            self._server.execute(
                f"alter table {self._name} drop constraint {quote_name(old_key[0][0])}"
            )
            changes += [f"alter {quote_name(name)} drop not null" for _, name in old_key]
        types = self._column_types()
        for column in self._table.columns:
            name, wanted = quote_name(column.name), _server_type(column)
            if column.name not in types:
                changes.append(f"add {name} {wanted}")
            elif types[column.name] != self._type_id(wanted):
                changes.append(f"alter {name} type {wanted} using {name}::text::{wanted}")
        if changes:
            self._server.execute(f"alter table {self._name} {', '.join(changes)}")
        if is_key_new and self._table.key:
            key = _listed(self._table.key)
            self._server.execute(f"alter table {self._name} add primary key ({key})")

    def _type_id(self, type_name: str) -> int:
        return int(self._server.execute("select %s::regtype::oid", [type_name]).fetchall()[0][0])

    def _notes_on_other_columns(self) -> list[str]:
        return [
            f"{self._name} has a column '{name}' that the warehouse has not. It is not filled; "
            "drop it once nothing reads it."
            for name in self._column_types()
            if name not in self._columns
        ]

    def _copy(self, rows: Path, target: str) -> None:
        statement = f"copy {target} ({_listed(self._columns)}) from stdin (format csv, header)"
        with self._server.cursor().copy(statement) as copy, rows.open("rb") as file:
            while block := file.read(_BLOCK_BYTES):
                copy.write(block)

    def _merge(self, rows: Path) -> None:
        key, columns = self._table.key, _listed(self._columns)
        self._server.execute(
            f"create temporary table incoming as select {columns} from {self._name} with no data"
        )
        self._copy(rows, "pg_temp.incoming")
        self._server.execute(
            f"""
            analyze pg_temp.incoming;
            delete from {self._name} as stored where not exists (
                select from pg_temp.incoming
                where ({_listed(key, "incoming.")}) = ({_listed(key, "stored.")})
            );
            insert into {self._name} ({columns}) select * from pg_temp.incoming
            on conflict ({_listed(key)})
            do update set ({columns}) = row({_listed(self._columns, "excluded.")});
            drop table pg_temp.incoming
            """
        )

    def _comment(self) -> None:
        from psycopg.sql import Literal

        comments = {f"table {self._name}": self._table.description} | {
            f"column {self._name}.{quote_name(column.name)}": column.description
            for column in self._table.columns
        }
        self._server.execute(
            "; ".join(
                f"comment on {target} is {Literal(text).as_string(self._server)}"
                for target, text in comments.items()
            )
        )
