"""The fits of the last build, which are used again where their fingerprint is the same."""

from collections.abc import Callable, Iterable, Mapping
from hashlib import sha256
from typing import TypeVar

import duckdb
import pyarrow as pa

Inputs = TypeVar("Inputs")

_HEADINGS = pa.schema({"name": pa.string(), "fingerprint": pa.string(), "is_reused": pa.bool_()})


def kept_fits(
    session: duckdb.DuckDBPyConnection, table: str | None, schema: pa.Schema, where: str = "true"
) -> dict[str, pa.Table]:
    """Give these columns of each row that may be reused, by its `fingerprint`."""
    if table is None:
        return {}
    try:
        rows: pa.Table = session.sql(f"select * from {table} where {where}").to_arrow_table()
        results = rows.select(schema.names).cast(schema)
        return {key: results.slice(i, 1) for i, key in enumerate(rows["fingerprint"].to_pylist())}
    except (duckdb.CatalogException, duckdb.BinderException, KeyError, pa.ArrowException):
        # There was no build, or another version of fishhouse made it.
        return {}


def kept_or_fitted(
    session: duckdb.DuckDBPyConnection,
    last_build: str | None,
    schema: pa.Schema,
    inputs: Mapping[str, Inputs],
    shared: object,
    fit: Callable[[list[Inputs]], Iterable[pa.Table]],
) -> pa.Table:
    """Give a row for each of the inputs, under its `name`. All rest on what is `shared` too.

    `fit` gives the rows of those that the last build lacks, in their order.
    """
    keys = [sha256(repr((shared, one)).encode()).hexdigest() for one in inputs.values()]
    kept = kept_fits(session, last_build, schema)
    stale = {key: one for key, one in zip(keys, inputs.values(), strict=True) if key not in kept}
    made = (table.slice(at, 1) for table in fit([*stale.values()]) for at in range(len(table)))
    headings = pa.table([[*inputs], keys, [key in kept for key in keys]], schema=_HEADINGS)
    return with_fits(headings, kept | dict(zip(stale, made, strict=True)), schema)


def with_fits(headings: pa.Table, fits: dict[str, pa.Table], schema: pa.Schema) -> pa.Table:
    """Set beside each heading the fit that has its `fingerprint`."""
    rows = [schema.empty_table(), *(fits[key] for key in headings["fingerprint"].to_pylist())]
    results = pa.concat_tables(rows).combine_chunks()
    for field in results.schema:
        headings = headings.append_column(field, results[field.name])
    return headings
