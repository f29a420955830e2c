"""Simulated trips, R's answers for them, and short ways to fit an index."""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishhouse._indices import Cells, IndexResult, IndexSpec, Selection, fit_index, parse_terms
from fishhouse._indices.families import families

FIXTURES = Path(__file__).parent / "fixtures"


@cache
def table(name: str) -> pd.DataFrame:
    return pd.read_csv(FIXTURES / f"{name}.csv")


def trips() -> pd.DataFrame:
    return table("trips").copy()


def r_answer(case: str, quantity: str) -> np.ndarray:
    values = table("answers").query("case == @case and quantity == @quantity")["value"]
    assert len(values)
    return values.to_numpy()


def fit(
    data: pd.DataFrame | dict[str, Any],
    models: str,
    terms: str = "",
    *,
    random: str = "",
    select: tuple[Any, str] | None = None,
    **options: Any,
) -> IndexResult:
    """Models and terms are separated by spaces. `depth` is numeric, and `n` counts samples."""
    data = pd.DataFrame(data)
    spec = IndexSpec(
        models=tuple(models.split()),
        terms=parse_terms(*terms.split()),
        random=parse_terms(*random.split()),
        selection=select and Selection(select[0], parse_terms(*select[1].split())),
        **options,
    )
    is_categorical = families()[spec.models[0]].is_categorical
    cells = Cells.from_arrays(
        data["year"],
        data["category" if is_categorical else "count"],
        None if is_categorical else data.get("effort"),
        {name: data[name] for name in spec.variables[1:]},
        numeric=["depth"],
        n=data.get("n"),
    )
    return fit_index(cells, spec)


def column(rows: list[Any], name: str, **where: Any) -> list[Any]:
    return [
        getattr(row, name) for row in rows if all(getattr(row, k) == v for k, v in where.items())
    ]
