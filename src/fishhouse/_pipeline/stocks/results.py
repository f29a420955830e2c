"""Collects the results of a species as one row: a list of rows for each public table."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._pipeline.contracts import fields_of

_ID = {"observation_id": pa.int64()}
_NUMBERS = (pa.float64(), pa.int32(), pa.int64())
_PLACE = ("source", "region", "species")
# The columns that SQL adds, from the observation that a result belongs to or from its lengths.
_OF_SERIES = (*_PLACE, "basis", "is_simulated")
_OF_LENGTHS = ("unmeasured_share", "has_mixed_length_types", "has_unknown_length_type")
_TABLES_BY_SERIES = (
    *("stock_curves", "stock_surfaces", "cohorts", "management_options", "stock_transitions"),
    *("stock_sensitivity", "mortality_periods", "mortality_fitted_means"),
)
_TABLES_BY_SPECIES = ("per_recruit_curves", "per_recruit_surface", "length_spr", "length_spr_bins")


@cache
def _columns() -> dict[str, dict[str, pa.DataType]]:
    status = fields_of("current_stock_status", ("last_year", "is_outdated"))
    return {
        "status": status | {"year": pa.int32(), "is_current": pa.bool_()},
        **{name: _ID | fields_of(name, _OF_SERIES) for name in _TABLES_BY_SERIES},
        **{name: fields_of(name, ("is_simulated", *_OF_LENGTHS)) for name in _TABLES_BY_SPECIES},
        "doubts": dict.fromkeys((*_PLACE, "code", "figures"), pa.string()),
    }


def results_schema() -> pa.Schema:
    return pa.schema({table: pa.list_(pa.struct(row)) for table, row in _columns().items()})


def rows_of(relation: DuckDBPyRelation) -> list[dict[str, Any]]:
    names = relation.columns
    return [dict(zip(names, values, strict=True)) for values in relation.fetchall()]


def arrow_column(values: Any, data_type: pa.DataType) -> pa.Array:
    """NaN and infinity become NULL."""
    if data_type not in _NUMBERS:
        return pa.array(values, data_type)
    numbers = np.asarray(values, dtype=float)
    return pa.array(numbers, mask=~np.isfinite(numbers)).cast(data_type)


class Results:
    def __init__(self) -> None:
        self._blocks: dict[str, list[tuple[int, Mapping[str, Any]]]] = {t: [] for t in _columns()}

    def add(self, table: str, n_rows: int, **columns: Any) -> None:
        """A single value fills its column, and a column left out is NULL."""
        self._blocks[table].append((n_rows, columns))

    def add_rows(self, table: str, rows: list[dict[str, Any]]) -> None:
        columns = {name: [row.get(name) for row in rows] for name in _columns()[table]}
        self.add(table, len(rows), **columns)

    def add_doubts(self, place: Iterable[str | None], doubts: Iterable[dict[str, Any]]) -> None:
        self.add_rows("doubts", [dict(zip(_PLACE, place, strict=True)) | one for one in doubts])

    def to_arrow(self) -> pa.Table:
        return pa.table({table: self._rows(table) for table in _columns()})

    def _rows(self, table: str) -> pa.Array:
        columns = _columns()[table]
        arrays = [self._column(table, name, data_type) for name, data_type in columns.items()]
        rows = pa.StructArray.from_arrays(arrays, names=list(columns))
        return pa.ListArray.from_arrays([0, len(rows)], rows)

    def _column(self, table: str, name: str, data_type: pa.DataType) -> pa.Array:
        blocks = self._blocks[table]
        kind = float if data_type in _NUMBERS else object
        values = np.empty(sum(n_rows for n_rows, _ in blocks), dtype=kind)
        start = 0
        for n_rows, columns in blocks:
            values[start : start + n_rows] = columns.get(name)
            start += n_rows
        return arrow_column(values, data_type)
