"""Arrow's types for the columns of a public table, so that its contract is their one home."""

from collections.abc import Collection

import pyarrow as pa

from fishhouse._catalog import declared_table

_TYPES = {
    "BIGINT": pa.int64(),
    "BOOLEAN": pa.bool_(),
    "DATE": pa.date32(),
    "DOUBLE": pa.float64(),
    "INTEGER": pa.int32(),
    "TIMESTAMP": pa.timestamp("us"),
    "VARCHAR": pa.string(),
}


def fields_of(table: str, without: Collection[str] = ()) -> dict[str, pa.DataType]:
    """`without` are the columns that the table's SQL adds."""
    columns = declared_table(table).columns
    return {c.name: _TYPES[c.data_type] for c in columns if c.name not in without}


def rows_type(table: str, without: Collection[str] = ()) -> pa.DataType:
    """Return the type of a table's rows when they are nested in one value."""
    return pa.list_(pa.struct(fields_of(table, without)))
