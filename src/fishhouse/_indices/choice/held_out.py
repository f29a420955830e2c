"""Score models on clusters of samples that they were not fitted to.

The clusters of each year are dealt into `N_FOLDS` folds, and each fold is predicted from the
others. A sample's ranked probability score is

    score = mean over thresholds of (chance of a catch <= threshold  -  [catch <= threshold])^2

The thresholds are zero and some quantiles of the positive catches. The score is proper, so the
true distribution has the lowest expected one. It needs only chances, so counts and weights are
judged alike; and it lies between 0 and 1, so that no one school of fish decides the matter.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy

from fishhouse._indices.categories import N_CATEGORIES
from fishhouse._indices.cells import YEAR, Cells, Flags, Floats, Ints, total_by
from fishhouse._indices.choice.screening import factor_terms
from fishhouse._indices.regression.distribution import Response
from fishhouse._indices.regression.model import Model, fit_model
from fishhouse._indices.regression.part import Part
from fishhouse._indices.review.residuals import chances
from fishhouse._indices.spec import Term

N_FOLDS = 5
_QUANTILES = (0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.99)
_UNDER_A_HALF = 0.499
"""Added to a whole number, it still rounds to it, and gives a continuous model its fair share."""
_NODES, _NODE_WEIGHTS = np.polynomial.hermite_e.hermegauss(5)


class HeldOut(NamedTuple):
    score: float
    difference: float
    """This is the score's difference from the best model's."""
    difference_se: float


def held_out_scores(
    models: Mapping[str, Model], is_categorical: bool, seed: int
) -> dict[str, HeldOut]:
    """Score the samples that every model can predict, unless they are too few to tell."""
    cells = next(iter(models.values())).cells
    cell, cluster = cells.samples.cell, cells.samples.cluster_numbers
    fold = _folds(cells, seed)[cluster]
    thresholds = _thresholds(cells, models, is_categorical)
    scores = np.full((len(models), len(cell)), np.nan)
    for number in range(N_FOLDS):
        is_held = fold == number
        n_held = total_by(cell, is_held.astype(float), len(cells.n))
        for own, model in zip(scores, models.values(), strict=True):
            own[is_held] = _scores(model, n_held * (model.n > 0), thresholds)[cell[is_held]]
    is_scored = np.isfinite(scores).all(axis=0)
    scores, (found, cluster) = scores[:, is_scored], np.unique(cluster[is_scored], False, True)
    if len(found) < N_FOLDS:
        return {}
    rows = {}
    for name, own in zip(models, scores, strict=True):
        differences = own - scores[scores.mean(axis=1).argmin()]
        totals = total_by(cluster, differences - differences.mean())
        se = np.sqrt(len(found) / (len(found) - 1) * totals @ totals) / len(own)
        rows[name] = HeldOut(float(own.mean()), float(differences.mean()), float(se))
    return rows


def _folds(cells: Cells, seed: int) -> Ints:
    """Deal each cluster a fold within its first year, so that a new year moves no old one."""
    first_year, _ = cells.cluster_years()
    rng, fold = np.random.default_rng(seed), np.zeros(len(first_year), dtype=np.intp)
    for year in np.unique(first_year):
        own = np.flatnonzero(first_year == year)
        fold[own] = (rng.permutation(len(own)) + rng.integers(N_FOLDS)) % N_FOLDS
    return fold


def _thresholds(cells: Cells, models: Mapping[str, Model], is_categorical: bool) -> Floats:
    if is_categorical:
        ceilings = (model.plans[-1].distribution.ceiling for model in models.values())
        return np.arange(min(top or N_CATEGORIES - 1 for top in ceilings), dtype=np.float64)
    catches = cells.count[cells.samples.cell]
    catches = catches[catches > 0]
    quantiles = np.unique(np.quantile(catches, _QUANTILES, method="lower"))
    return np.append(0.0, quantiles + _UNDER_A_HALF * (catches == np.round(catches)).all())


def _scores(model: Model, n_held: Floats, thresholds: Floats) -> Floats:
    """Score each held cell, with NaN where the other folds have no catch in its year or level.

    Terms and shape parameters stay as they were chosen on all the samples.
    """
    cells, scores = model.cells, np.full(len(n_held), np.nan)
    trained = fit_model([part.again() for part in model.parts], model.n - n_held)
    is_predictable = (n_held > 0) & np.isfinite(trained.estimate)[cells.year.codes]
    for term in factor_terms(cells, (t for plan in model.plans for t in plan.design.terms)):
        is_predictable &= _in_level(cells, term, trained.n * cells.count) > 0
    rows = np.flatnonzero(is_predictable)
    if not len(rows):
        return scores
    catch = trained.parts[-1]
    at_most = np.array([_at_most(catch, rows, threshold) for threshold in thresholds])
    if catch.plan.component == "positive":
        at_most[0] = 0
        at_most = 1 - _chance_of_catch(trained, rows) * (1 - at_most)
    scores[rows] = ((at_most - (cells.count[rows] <= thresholds[:, None])) ** 2).mean(axis=0)
    return scores


def _in_level(cells: Cells, term: Term, values: Floats) -> Floats:
    """Give each cell the total over its level of a term."""
    level, size = cells.group(term)
    return total_by(level, values, size)[level]


def _unseen_sd(part: Part) -> Floats:
    """Return the sd of each pattern's random effects whose levels the fit has not seen."""
    design, variance = part.plan.design, np.zeros(part.plan.design.n_patterns)
    for term, sd in part.fit.random_sd.items():
        is_unseen: Flags = _in_level(design.cells, term, part.fit.n) == 0
        variance += sd**2 * (design.by_pattern(is_unseen.astype(float)) > 0)
    return np.sqrt(variance)


def _predictors(part: Part) -> list[tuple[float, Floats]]:
    """Return weights and linear predictors that average over the unseen random effects."""
    if not (sd := _unseen_sd(part)).any():
        return [(1.0, part.fit.eta)]
    weights = _NODE_WEIGHTS / _NODE_WEIGHTS.sum()
    return [(w, part.fit.eta + node * sd) for w, node in zip(weights, _NODES, strict=True)]


def _at_most(part: Part, rows: Ints, threshold: float) -> Floats:
    data = Response.of(part.plan.design, part.n, rows)
    data = replace(data, count=np.full(len(rows), threshold))
    each = [w * chances(replace(part.fit, eta=eta), data)[1] for w, eta in _predictors(part)]
    return np.asarray(np.sum(each, axis=0))


def _chance_of_catch(trained: Model, rows: Ints) -> Floats:
    """A year or level with no zero to learn from is given half of one."""
    cells, presence = trained.cells, trained.part("presence")
    chance = np.ones(len(rows))
    terms: list[Term] = [(YEAR,)]
    if presence:
        pattern = presence.plan.design.pattern[rows]
        each = [w * scipy.special.expit(eta[pattern]) for w, eta in _predictors(presence)]
        chance = np.sum(each, axis=0)
        terms += factor_terms(cells, presence.plan.design.terms)
    for term in terms:
        has_zero = _in_level(cells, term, trained.n * (cells.count == 0))[rows] > 0
        chance = np.where(has_zero, chance, 1 - 0.5 / (_in_level(cells, term, trained.n)[rows] + 1))
    return chance
