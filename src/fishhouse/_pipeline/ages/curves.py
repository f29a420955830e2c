"""Fits each species' growth, weight and maturity, pooled and by sex."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._ages import Floats
from fishhouse._ages.growth import Growth, fit_growth
from fishhouse._ages.maturity import Maturity, fit_maturity
from fishhouse._ages.weight import LengthWeight, fit_weight
from fishhouse._pipeline.rows import Row, table_of

_KEY = ("curve", "source", "species")
_SCHEMA = pa.schema(
    {field.name: pa.float64() for fit in (Growth, LengthWeight, Maturity) for field in fields(fit)}
    | {"n_fish": pa.float64()}
    | dict.fromkeys((*_KEY, "sex", "status"), pa.string())
)


def curves_table(cells: DuckDBPyRelation) -> pa.Table:
    """Fit the rows of `int_specimen_cells`."""
    key = ", ".join(_KEY)
    groups = cells.aggregate(f"{key}, count(*)").order(key).fetchall()
    wanted = "sex = 'female', sex = 'male', x, n_fish, total, total_squares"
    columns = cells.order(f"{key}, x, sex").select(wanted).fetchnumpy().values()
    rows, start = [], 0
    for *names, n_cells in groups:
        of_group = [np.asarray(column[start : start + n_cells]) for column in columns]
        start += n_cells
        rows += [dict(zip(_KEY, names, strict=True)) | fit for fit in _by_sex(names[0], *of_group)]
    return table_of(rows, _SCHEMA)


def _by_sex(curve: str, is_female: Any, is_male: Any, *sums: Floats) -> Iterator[Row]:
    for sex, chosen in (("all", slice(None)), ("female", is_female), ("male", is_male)):
        x, n_fish, total, total_squares = (column[chosen] for column in sums)
        if not len(x):
            continue
        fit: Growth | LengthWeight | Maturity
        if curve == "maturity":
            fit = fit_maturity(x, n_fish, total)
        else:
            squares = np.maximum(total_squares - total**2 / n_fish, 0)
            fit_cells = fit_growth if curve == "growth" else fit_weight
            fit = fit_cells(x, n_fish, total / n_fish, squares)
        yield vars(fit) | {"sex": sex, "n_fish": n_fish.sum()}
