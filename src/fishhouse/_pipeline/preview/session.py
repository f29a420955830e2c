"""A database in memory, whose tables stand before those of a warehouse that is only read."""

from collections.abc import Collection
from typing import Self

import duckdb
import pyarrow as pa

from fishhouse._pipeline.preview.templates import model_sql


class Preview:
    """A model is taken from the warehouse if it is there and not among `remade`; else it is run."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, remade: Collection[str] = ()) -> None:
        self.connection = connection
        stored = connection.execute(
            """
            select table_name, concat_ws('.', table_catalog, table_schema, table_name)
            from information_schema.tables where table_schema in ('main', 'staging')
            order by table_schema = 'staging'
            """
        ).fetchall()
        self._places = {name: place for name, place in stored if name not in remade}
        connection.execute("use memory")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.connection.close()

    def put(self, name: str, rows: pa.Table | duckdb.DuckDBPyRelation) -> None:
        self.connection.register("preview_rows", rows)
        self._create(name, "from preview_rows")
        self.connection.unregister("preview_rows")

    def forget(self, name: str) -> None:
        """The next `ref` runs the model."""
        del self._places[name]

    def ref(self, name: str) -> duckdb.DuckDBPyRelation:
        return self.connection.sql(f"select * from {self._place(name)}")

    def _place(self, name: str) -> str:
        if name not in self._places:
            self._create(name, model_sql(name, self._place))
        return str(self._places[name])

    def _create(self, name: str, query: str) -> None:
        self.connection.execute(f"create or replace table memory.main.{name} as {query}")
        self._places[name] = f"memory.main.{name}"
