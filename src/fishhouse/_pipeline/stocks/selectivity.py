"""Fits both selectivity curves to each length composition, its years pooled."""

from itertools import zip_longest

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._pipeline.contracts import fields_of
from fishhouse._pipeline.rows import Row, rows_of, table_of
from fishhouse._stocks import Floats
from fishhouse._stocks.selectivity import Curves, fit_double_logistic, fit_logistic

_LIMB_FIELDS = ("inflection_mm", "inflection_se_mm", "slope_mm", "slope_se_mm")
_FITS = {"logistic": fit_logistic, "double_logistic": fit_double_logistic}
_ADDED_IN_SQL = ("n_years", "n_fish", "has_few_fish", "is_simulated")
# Compositions of like width are fitted together, so that little of an array is padding.
_BATCH_SIZE = 100
# The last bits of a sum depend on the order of its rows, and would steer the search's last step.
_SHARE_DECIMALS = 9


def selectivity_table(compositions: DuckDBPyRelation) -> pa.Table:
    needed = "source, region, species, middles_mm, shares"
    found = rows_of(compositions.select(needed).order("len(shares), source, region, species"))
    rows: list[Row] = []
    for start in range(0, len(found), _BATCH_SIZE):
        batch = found[start : start + _BATCH_SIZE]
        middles_mm, shares = _padded(batch, "middles_mm"), _padded(batch, "shares")
        for shape, fit in _FITS.items():
            curves = fit(middles_mm, shares.round(_SHARE_DECIMALS))
            rows += (row | _curve(curves, at) | {"shape": shape} for at, row in enumerate(batch))
    return table_of(rows, pa.schema(fields_of("selectivity_curves", _ADDED_IN_SQL)))


def _curve(curves: Curves, at: int) -> Row:
    return {"status": curves.status[at], "scalar": 1 / curves.peak[at], "rmse": curves.rmse[at]} | {
        limb + field: value
        for field in _LIMB_FIELDS
        for limb, value in zip(("", "upper_"), getattr(curves, field)[at], strict=False)
    }


def _padded(rows: list[Row], name: str) -> Floats:
    return np.array([*zip_longest(*(row[name] for row in rows), fillvalue=np.nan)], float).T.copy()
