"""One fit as one Arrow row, with a nested list for each of its tables."""

from collections.abc import Callable
from functools import partial
from types import NoneType
from typing import Any, get_args, get_origin, get_type_hints

import pyarrow as pa

from fishhouse._indices import Cells, IndexResult, IndexSpec, fit_index
from fishhouse._indices.cells import Floats
from fishhouse._indices.errors.bootstrap import Jobs
from fishhouse._indices.fitting import refuse_index
from fishhouse._pipeline.rows import table_of
from fishhouse._workers import on_one_thread, run_all

_SCALARS = {str: pa.string(), int: pa.int32(), float: pa.float64(), bool: pa.bool_()}


def arrow_type(hint: Any) -> pa.DataType:
    """Return the Arrow type of a scalar, a scalar or None, a list, or a record."""
    if hint in _SCALARS:
        return _SCALARS[hint]
    if arguments := [argument for argument in get_args(hint) if argument is not NoneType]:
        inner = arrow_type(arguments[0])
        return pa.list_(inner) if get_origin(hint) is list else inner
    return pa.struct({name: arrow_type(field) for name, field in get_type_hints(hint).items()})


RESULT_SCHEMA = pa.schema(arrow_type(IndexResult))


def fit_on_cores(cells: Cells, spec: IndexSpec, n_workers: int) -> IndexResult:
    """Only a bootstrap has work to share. The result is the same with any number of workers."""

    def run(function: Callable[..., Floats], jobs: Jobs) -> dict[int, Floats]:
        return run_all(partial(on_one_thread, function), jobs, n_workers)

    return on_one_thread(partial(fit_index, run=run), cells, spec)


def fit_to_row(
    cells: Cells, spec: IndexSpec, subset_failure: str | None, n_workers: int
) -> pa.Table:
    try:
        if subset_failure:
            result = refuse_index(cells, spec, "subset_failed", subset_failure)
        else:
            result = fit_on_cores(cells, spec, n_workers)
    except Exception as error:  # Whatever befalls one index, the others are still built.
        reason = f"The fit stopped with {type(error).__name__}: {error}"
        result = IndexResult("failed", reason, spec.models[0], int(cells.n.sum()), [])
    return table_of([vars(result)], RESULT_SCHEMA)
