"""Each sample's empirical influence on each year's index, for clustered errors and checks.

A part's coefficients solve sum(score * x) = 0, where `score` is the derivative of a sample's
log-likelihood by its linear predictor. So, to first order, a sample moves each year's link by

    on_link = score * sensitivity,    sensitivity = x' information^-1 gradient

and the log of that year's index by `log_derivative * on_link`, added over the parts.
The sample's share of the information on its own year is `leverage = weight * sensitivity`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fishhouse._indices.cells import Floats, Ints
from fishhouse._indices.families.multinomial import Multinomial
from fishhouse._indices.regression.distribution import Response
from fishhouse._indices.regression.glm import Glm
from fishhouse._indices.regression.model import Model
from fishhouse._indices.regression.part import Part


@dataclass(frozen=True)
class SampleInfluence:
    """The influence of one sample of each cell in `rows`, the cells that a part was fitted to."""

    rows: Ints
    scores: list[Floats]
    """Each linear predictor has its own."""
    on_link: Floats
    """It has a column for each year."""
    log_derivative: Floats
    """This is the derivative of the log of each year's index by its link."""
    leverage: Floats
    variance: Floats
    """This is the variance of `on_link`, if the model is right."""
    latent_covariance: Floats | float = 0.0
    """The part of the links' covariance that comes from random effects and curves."""


def influences_of(model: Model) -> list[SampleInfluence]:
    """Return each part's influence, or nothing for a family whose scores are not known here."""
    if all(isinstance(part.fit.distribution, Glm) for part in model.parts):
        return [_glm_influence(part) for part in model.parts]
    if all(isinstance(part.fit.distribution, Multinomial) for part in model.parts):
        return [_multinomial_influence(part) for part in model.parts]
    return []


def expected_variances(model: Model, influences: Sequence[SampleInfluence]) -> Floats:
    """Return what one sample of each cell adds to the variance of each year's log index."""
    variances = np.zeros((len(model.n), len(model.estimate)))
    for influence in influences:
        variances[influence.rows] += influence.variance * influence.log_derivative**2
    return variances


def _log_derivative(part: Part) -> Floats:
    """Take the derivative from the part's own CV, which allows for its back-transformation."""
    means = part.means
    log_derivative = np.sqrt(means.variance / means.link_covariance.diagonal()) / means.value
    return np.where(np.isfinite(log_derivative), log_derivative, 0.0)


def _glm_influence(part: Part) -> SampleInfluence:
    fit, cells, distribution = part.fit, part.plan.design.cells, part.fit.distribution
    assert isinstance(distribution, Glm)
    rows = np.flatnonzero(fit.n)
    pattern, each = fit.design.pattern[rows], np.arange(len(rows))
    singly = Response(cells.count[rows], cells.effort[rows], np.ones(len(rows)), each, len(rows))
    _, score, weight = distribution.kernel(singly)(fit.eta[pattern])
    if (expected := distribution.expected_weights(singly, fit.eta[pattern])) is not None:
        weight = expected
    if part.sensitivity is not None:
        sensitivity = part.sensitivity[pattern]
    else:
        # A perfect fit has no dispersion, and no sample moves it.
        inverse = np.nan_to_num(fit.covariance / fit.dispersion)
        sensitivity = (fit.design.matrix @ (inverse @ part.means.gradients.T))[pattern]
    own = sensitivity[each, cells.year.codes[rows]]
    latent: Floats | float = 0.0
    if fit.posterior:
        score_variance = fit.dispersion * weight * fit.n[rows]
        latent = part.means.link_covariance - sensitivity.T * score_variance @ sensitivity
    on_link = sensitivity * score[:, None]
    variance = (fit.dispersion * weight)[:, None] * sensitivity**2
    return SampleInfluence(
        rows, [score], on_link, _log_derivative(part), weight * own, variance, latent
    )


def _multinomial_influence(part: Part) -> SampleInfluence:
    """Each category but the first has a linear predictor, whose score is `is seen - chance`."""
    fit, cells, distribution = part.fit, part.plan.design.cells, part.fit.distribution
    assert isinstance(distribution, Multinomial)
    rows = np.flatnonzero(fit.n)
    pattern, year = fit.design.pattern[rows], cells.year.codes[rows]
    ones = np.ones(len(rows))
    directions = fit.covariance @ np.nan_to_num(part.means.gradients).T
    on_link, mean, mean_square = np.zeros((3, len(rows), directions.shape[1]))
    categories, scores = distribution.categories[1:], []
    for category, block in zip(categories, np.split(directions, len(categories)), strict=True):
        as_if = Response(category * ones, ones, ones, pattern, fit.design.n_patterns)
        below, at_most = distribution.cumulative(fit, as_if)
        chance, sensitivity = at_most - below, (fit.design.matrix @ block)[pattern]
        scores.append((cells.count[rows] == category) - chance)
        on_link += sensitivity * scores[-1][:, None]
        mean += chance[:, None] * sensitivity
        mean_square += chance[:, None] * sensitivity**2
    leverage = 1 / cells.by_year(fit.n)[year]
    return SampleInfluence(
        rows, scores, on_link, _log_derivative(part), leverage, mean_square - mean**2
    )
