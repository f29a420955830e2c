"""Refit a final model with statsmodels' GLM, from a model matrix that is built here afresh.

The two fits are compared where their coding of terms does not matter, in each pattern's linear
predictor `eta` and its standard error `se`:

    gap = the largest of |their eta - our eta| / se  and  |their se / our se - 1|

statsmodels starts from our fit but takes its own steps, so it leaves a point that is not the
maximum. It is given our negative binomial `theta` and Tweedie `power`, and does not check them.
"""

import warnings
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from fishhouse._indices.cells import Cells, Floats, Ints, total_by
from fishhouse._indices.choice.choosing import choose_model
from fishhouse._indices.choice.screening import usable_cells
from fishhouse._indices.families import families
from fishhouse._indices.families.delta_gamma import Gamma
from fishhouse._indices.families.negative_binomial import NegativeBinomial
from fishhouse._indices.families.poisson import Poisson
from fishhouse._indices.families.tweedie import Tweedie
from fishhouse._indices.regression.normal import LogRate
from fishhouse._indices.regression.part import Part
from fishhouse._indices.regression.presence import Presence
from fishhouse._indices.results import Check
from fishhouse._indices.spec import IndexSpec, Terms
from fishhouse._indices.years import index_status

MAX_GAP = 0.01
MAX_WORK = 5e8
"""Work is rows * columns * (columns + `_WORK_AN_ENTRY`). This much takes statsmodels a second."""
_WORK_AN_ENTRY = 50
_KNOWN = (Presence, Poisson, NegativeBinomial, Tweedie, Gamma, LogRate)
_LEAST_NEW_SHARE = 1e-9
"""A column with less than this share of its length outside the earlier columns is redundant."""


def second_fitter_check(part: Part) -> Check | None:
    """Compare a part with statsmodels' fit, unless statsmodels cannot make one quickly."""
    fit, design = part.fit, part.plan.design
    if fit.posterior is not None or not isinstance(fit.distribution, _KNOWN):
        return None
    if not (fit.dispersion > 0 and fit.deviance > 0):
        return None
    rows = np.flatnonzero(fit.n)
    n = fit.n[rows]
    if isinstance(fit.distribution, Presence):
        # Cells that differ only in effort or in the size of the catch are alike here.
        alike = 2 * design.pattern[rows] + (design.cells.count[rows] > 0)
        _, first, place = np.unique(alike, return_index=True, return_inverse=True)
        rows, n = rows[first], total_by(place, n)
    if len(rows) * fit.n_coefficients * (fit.n_coefficients + _WORK_AN_ENTRY) > MAX_WORK:
        return None
    try:
        theirs = _refit(part, rows, n)
    except (ValueError, np.linalg.LinAlgError) as error:
        detail = f"statsmodels' GLM could not refit this model: {error}"
        return Check(part.plan.component, "second_fitter", False, np.nan, detail)
    patterns, first = np.unique(design.pattern[rows], return_index=True)
    matrix = np.asarray(theirs.model.exog)[first]
    their_se = _predictor_se(matrix, np.asarray(theirs.cov_params()))
    our_se = _predictor_se(design.matrix[patterns].toarray(), fit.covariance)
    shift = (matrix @ np.asarray(theirs.params) - fit.eta[patterns]) / our_se
    gap = float(np.abs([shift, their_se / our_se - 1]).max())
    shown = max(gap, 1e-8)  # Anything less is rounding, which differs from run to run.
    detail = f"statsmodels' GLM gives the same fit and errors to {shown:.1g} of a standard error."
    if not gap <= MAX_GAP:
        detail = (
            f"statsmodels' GLM differs by {gap:.2g} of a standard error, so one of the two fits is "
            "wrong. Try fewer terms, and report this with the workspace."
        )
    return Check(part.plan.component, "second_fitter", gap <= MAX_GAP, gap, detail)


def statsmodels_results(cells: Cells, spec: IndexSpec) -> Any:
    """Return the final model as statsmodels' GLM results, a row a sample; a pair for a delta model.

    Coefficients are named like `year[2004]`, and slopes are per unit about the variable's mean.
    With `cluster`, the covariance is statsmodels' clustered one.
    """
    cells, _ = usable_cells(cells, spec.variables, families()[spec.models[0]].is_categorical)
    if not len(cells.n):
        raise ValueError("The index has no samples to fit.")
    with np.errstate(all="ignore"):
        chosen = choose_model(cells, spec)
        status, reason = index_status(chosen.model)
    if status != "ok":
        raise ValueError(f"The index has no fit. {reason}")
    results = []
    for part in chosen.model.parts:
        if part.fit.posterior is not None:
            raise ValueError("statsmodels' GLM has no random effects, smooth terms or fields.")
        if not isinstance(part.fit.distribution, _KNOWN):
            raise ValueError(f"statsmodels' GLM has no {chosen.name} model.")
        samples = cells.samples.take(part.fit.n[cells.samples.cell] > 0)
        groups = samples.cluster_numbers if spec.is_clustered else None
        results.append(_refit(part, samples.cell, None, samples.names(), groups))
    if len(results) < len(chosen.model.plans):
        raise ValueError("Every sample has a catch, so this delta model has no presence part.")
    return results[0] if len(results) == 1 else tuple(results)


def _predictor_se(matrix: Floats, covariance: Floats) -> Floats:
    return np.asarray(np.sqrt((matrix @ covariance * matrix).sum(axis=1)))


def _refit(
    part: Part,
    rows: Ints,
    n: Floats | None,
    row_names: list[str] | None = None,
    groups: Ints | None = None,
) -> Any:
    """It starts from our fit, to be quick, and stays there only if that is its maximum too."""
    import pandas as pd
    from statsmodels.genmod.generalized_linear_model import GLM

    fit, design = part.fit, part.plan.design
    _, first, place = np.unique(design.pattern[rows], return_index=True, return_inverse=True)
    columns = dict(_independent(_columns(design.cells, design.terms, rows[first])))
    matrix = np.column_stack(list(columns.values()))
    start = np.linalg.lstsq(matrix, fit.eta[design.pattern[rows[first]]], rcond=None)[0]
    family, response, offset = _family(part, rows)
    model = GLM(
        pd.Series(response, row_names, name=part.plan.component),
        pd.DataFrame(matrix[place], row_names, list(columns)),
        family,
        offset=offset,
        freq_weights=n,
    )
    errors = {} if groups is None else {"cov_type": "cluster", "cov_kwds": {"groups": groups}}
    scale = "X2" if fit.distribution.has_estimated_dispersion else 1.0
    with warnings.catch_warnings(action="ignore"):
        return model.fit(start, scale=scale, rtol=1e-10, **errors)


def _family(part: Part, rows: Ints) -> tuple[Any, Floats, Floats | None]:
    """Return statsmodels' family, the response and any offset. Shapes are held at ours."""
    from statsmodels.genmod import families as theirs

    cells, ours, log = part.plan.design.cells, part.fit.distribution, theirs.links.Log()
    count, effort = cells.count[rows], cells.effort[rows]
    if isinstance(ours, Presence):
        return theirs.Binomial(), np.sign(count), None
    if isinstance(ours, LogRate):
        return theirs.Gaussian(), np.log(count / effort + ours.constant), None
    if isinstance(ours, Gamma):
        return theirs.Gamma(log), count / effort, None
    if isinstance(ours, NegativeBinomial):
        return theirs.NegativeBinomial(log, alpha=1 / ours.theta), count, np.log(effort)
    if isinstance(ours, Tweedie):
        return theirs.Tweedie(log, ours.power, eql=True), count, np.log(effort)
    return theirs.Poisson(), count, np.log(effort)


def _columns(cells: Cells, terms: Terms, rows: Ints) -> Iterator[tuple[str, Floats]]:
    """Code the terms against the first level of each factor that these cells have."""
    yield "Intercept", np.ones(len(rows))
    for term in terms:
        for parts in product(*(_coded(cells, name, rows) for name in term)):
            names, columns = zip(*parts, strict=True)
            yield ":".join(names), np.prod(columns, axis=0, dtype=np.float64)


def _coded(cells: Cells, name: str, rows: Ints) -> list[tuple[str, Any]]:
    variable = cells.variables[name]
    if variable.is_numeric:
        values = variable.levels[variable.codes]
        return [(name, values[rows] - np.average(values, weights=cells.n))]
    codes = variable.codes[rows]
    return [(f"{name}[{variable.level_name(k)}]", codes == k) for k in np.unique(codes)[1:]]


def _independent(columns: Iterator[tuple[str, Floats]]) -> Iterator[tuple[str, Floats]]:
    """Find the independent columns by Gram-Schmidt.

    statsmodels would share a confounded effect among its columns instead.
    """
    named = list(columns)
    basis, size = np.empty((len(named), len(named[0][1]))), 0
    for name, column in named:
        rest = column - basis[:size] @ column @ basis[:size]
        rest -= basis[:size] @ rest @ basis[:size]
        if (length := np.linalg.norm(rest)) > _LEAST_NEW_SHARE * np.linalg.norm(column):
            basis[size], size = rest / length, size + 1
            yield name, column
