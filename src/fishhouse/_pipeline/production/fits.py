"""Fit each managed stock's production model, reusing the last build's where nothing has changed."""

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from fishhouse._doubts import finding_of
from fishhouse._pipeline.kept import kept_or_fitted
from fishhouse._pipeline.production.doubts import fit_doubts
from fishhouse._pipeline.production.inputs import Refusal, StockInputs, prepared, read_stocks
from fishhouse._pipeline.production.rows import result_rows, row_schema
from fishhouse._pipeline.rows import Row, table_of
from fishhouse._production.assessment import assess
from fishhouse._project import production_fingerprint
from fishhouse._workers import on_one_thread, run_all, worker_count


def fit_stocks(
    session: DuckDBPyConnection,
    stocks: DuckDBPyRelation,
    catch: DuckDBPyRelation,
    indices: DuckDBPyRelation,
    last_build: str | None,
) -> pa.Table:
    """Give a row for each stock. `last_build` names the table that this returned before."""
    inputs = read_stocks(stocks, catch, indices)
    fits = kept_or_fitted(
        session, last_build, row_schema(), inputs, production_fingerprint(), _fit_all
    )
    is_simulated = dict(stocks.project("stock_name, is_simulated").fetchall())
    flags = pa.array([is_simulated[name] for name in inputs], pa.bool_())
    return fits.rename_columns({"name": "stock_name"}).append_column("is_simulated", flags)


def assess_stock(stock: StockInputs, with_refits: bool = True) -> dict[str, list[Row]]:
    """Give one stock's rows of each table, by the table's name without `production_`."""
    rows: dict[str, list[Row]] = {name: [] for name in row_schema().names}
    try:
        data = prepared(stock)
    except Refusal as refusal:
        return rows | {"status": [{"reason": finding_of(*refusal.args)}], "doubts": [*refusal.args]}
    settings, names = stock.settings, data.index_names
    result = on_one_thread(assess, data.model, names, stock.limits, settings.seed, with_refits)
    rows |= result_rows(data, result, stock.limits, settings.projected_catch_t)
    rows["doubts"] = [*fit_doubts(result, names), *data.doubts]
    if result.verdict is None:
        rows["status"] = [{"reason": finding_of(rows["doubts"][0]), "is_converged": False}]
    return rows


def _fit_all(stocks: list[StockInputs]) -> list[pa.Table]:
    jobs = ((at, (stock,)) for at, stock in enumerate(stocks))
    rows = run_all(assess_stock, jobs, min(worker_count(), len(stocks)) or 1)
    return [table_of([rows[at] for at in sorted(rows)], row_schema())]
