"""Collects the results of each species as one row: a list of rows for each public table."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
import pyarrow as pa

from fishhouse._pipeline.contracts import fields_of
from fishhouse._pipeline.rows import Row, finite
from fishhouse._pipeline.stocks.settings import PLACE

_ID = {"observation_id": pa.int64()}
_NUMBERS = (pa.float64(), pa.int32(), pa.int64())
# The columns that SQL adds, from the observation that a result belongs to or from its lengths.
_OF_SERIES = (*PLACE, "basis", "is_simulated")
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
        "doubts": dict.fromkeys((*PLACE, "code", "figures"), pa.string()),
    }


def results_schema() -> pa.Schema:
    return pa.schema({table: pa.list_(pa.struct(row)) for table, row in _columns().items()})


class Results:
    """Rows are gathered in blocks, since Arrow is slow to make many small tables."""

    def __init__(self) -> None:
        self._blocks: dict[str, list[tuple[slice, Row]]] = {table: [] for table in _columns()}
        self._n_rows = dict.fromkeys(_columns(), 0)
        self._n_rows_by_species = [self._n_rows.copy()]

    def add(self, table: str, n_rows: int, **columns: Any) -> None:
        """A single value fills its column, and a column left out is NULL."""
        start = self._n_rows[table]
        self._n_rows[table] += n_rows
        self._blocks[table].append((slice(start, start + n_rows), columns))

    def add_rows(self, table: str, rows: list[Row]) -> None:
        columns = {name: [row.get(name) for row in rows] for name in _columns()[table]}
        self.add(table, len(rows), **columns)

    def add_doubts(self, place: Iterable[str | None], doubts: Iterable[Row]) -> None:
        self.add_rows("doubts", [dict(zip(PLACE, place, strict=True)) | one for one in doubts])

    def end_species(self) -> None:
        self._n_rows_by_species.append(self._n_rows.copy())

    def to_arrow(self) -> pa.Table:
        return pa.table({table: self._lists(table) for table in _columns()})

    def _lists(self, table: str) -> pa.Array:
        columns = _columns()[table]
        arrays = [self._column(table, name, data_type) for name, data_type in columns.items()]
        offsets = [n_rows[table] for n_rows in self._n_rows_by_species]
        return pa.ListArray.from_arrays(offsets, pa.StructArray.from_arrays(arrays, [*columns]))

    def _column(self, table: str, name: str, data_type: pa.DataType) -> pa.Array:
        is_number = data_type in _NUMBERS
        values = np.empty(self._n_rows[table], dtype=float if is_number else object)
        for rows, columns in self._blocks[table]:
            values[rows] = columns.get(name)
        return finite(pa.array(values, None if is_number else data_type)).cast(data_type)
