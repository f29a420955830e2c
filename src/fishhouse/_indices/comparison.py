"""Choose among models by the root mean square error of their predictions (Muller 2022, Table 1)."""

from collections.abc import Mapping

import numpy as np

from fishhouse._indices.categories import N_CATEGORIES, category_means
from fishhouse._indices.cells import Floats, total_by
from fishhouse._indices.design import Design
from fishhouse._indices.model import Model
from fishhouse._indices.planning import score_of
from fishhouse._indices.results import ComparedModel
from fishhouse._indices.years import index_status


def compare_models(
    models: Mapping[str, Model], n: Floats, is_categorical: bool
) -> list[ComparedModel]:
    """Only the models that give an estimate for the most years can win."""
    rows = [_measure(name, model, n, is_categorical) for name, model in models.items()]

    def rank(row: ComparedModel) -> tuple[int, float]:
        n_years = int(np.isfinite(models[row.model].estimate).sum())
        # Rounded, so that a tie goes to the model listed first on any machine.
        return -n_years, float(f"{row.rmse:.8g}") if np.isfinite(row.rmse) else np.inf

    best = min(rows, key=rank)
    return [row._replace(is_selected=row is best) for row in rows]


def _measure(name: str, model: Model, n: Floats, is_categorical: bool) -> ComparedModel:
    status, n_samples = index_status(model)[0], int(n.sum())
    if status != "ok":
        return ComparedModel(name, n_samples, None, np.nan, np.nan, np.nan, status, False)
    observed = model.cells.count
    if is_categorical:
        category = observed.astype(int)
        observed = category_means(total_by(category, n, N_CATEGORIES)[:, None])[category, 0]
    squares = float(n @ (observed - model.expected_catch()) ** 2)
    rmse = np.sqrt(squares / (n_samples - 1)) if n_samples > 1 else np.nan
    n_parameters = sum(part.fit.n_parameters for part in model.parts)
    reduction = _percent_reduction(model)
    return ComparedModel(name, n_samples, n_parameters, squares, rmse, reduction, status, False)


def _percent_reduction(model: Model) -> float:
    """In the mean deviance of the catch part, from its null model."""
    fit = model.parts[-1].fit
    final, null = score_of(fit), score_of(fit.distribution.fit(Design(model.cells, ()), fit.n))
    if not (final and null and null.deviance > 0):
        return np.nan
    return 100 * (1 - final.mean_deviance / null.mean_deviance)
