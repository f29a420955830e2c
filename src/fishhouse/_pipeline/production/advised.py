"""Projections at each advised catch, from the kept draws, so that other advice needs no refit."""

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._pipeline.contracts import fields_of
from fishhouse._pipeline.production.rows import projection_rows
from fishhouse._pipeline.rows import Row
from fishhouse._production.projection import Future
from fishhouse._production.status import Limits


def advised_projections(fits: DuckDBPyRelation, advice: DuckDBPyRelation) -> pa.Table:
    """Each catch is taken as it is stated, to three figures, unless the fit has projected it."""
    advised = advice.filter("advice_t is not null").project("stock_name, advice_t").fetchall()
    rows: list[Row] = []
    for name, is_simulated, [status], projected, [kept] in (
        fits.filter("len(future) > 0")
        .project("stock_name, is_simulated, status, projections, future")
        .fetchall()
    ):
        future = Future(kept.pop("m"), **{key: np.array(draws) for key, draws in kept.items()})
        limits = Limits(status["msst_over_bmsy"], status["overfishing_threshold"])
        catches = {float(f"{catch_t:.3g}") for stock, catch_t in advised if stock == name}
        for catch_t in sorted(catches - {row["catch_t"] for row in projected}):
            years = projection_rows(future, catch_t, status["ofl_year"], limits)
            rows += (row | {"stock_name": name, "is_simulated": is_simulated} for row in years)
    return pa.Table.from_pylist(rows, pa.schema(fields_of("production_projections")))
