"""Rows as dictionaries, from DuckDB and to Arrow. A number that is not finite becomes NULL."""

from collections.abc import Sequence
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

Row = dict[str, Any]


def rows_of(relation: DuckDBPyRelation) -> list[Row]:
    names = relation.columns
    return [dict(zip(names, values, strict=True)) for values in relation.fetchall()]


def table_of(rows: Sequence[Row], schema: pa.Schema) -> pa.Table:
    """Take the schema's columns of each row. A nested row may be a dictionary or a tuple."""
    return pa.table(finite(pa.array(rows, pa.struct(schema))).flatten(), schema=schema)


def finite(values: pa.Array) -> pa.Array:
    """Make each NaN and infinity NULL, however deep it lies."""
    kind = values.type
    if pa.types.is_struct(kind):
        columns = [*map(finite, values.flatten())]
        return pa.StructArray.from_arrays(columns, fields=[*kind], mask=values.is_null())
    if pa.types.is_list(kind):
        items = finite(values.values)
        return pa.ListArray.from_arrays(values.offsets, items, kind, mask=values.is_null())
    return pc.if_else(pc.is_finite(values), values, None) if pa.types.is_floating(kind) else values
