"""Profile-likelihood limits of each year's index (Porch and Eklund 2004).

With a year's link held `distance` standard errors from its estimate, and the rest refitted,

    root = sqrt(2 (log_likelihood - held log_likelihood) / dispersion).

A limit is where root = 1.96. For two parts it is the extreme of their product over the angles
with roots = 1.96 (cos angle, sin angle).
"""

from collections.abc import Callable

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.regression.distribution import Response
from fishhouse._indices.regression.glm import Glm
from fishhouse._indices.regression.model import Model
from fishhouse._indices.regression.newton import maximize
from fishhouse._indices.regression.normal import LogRate
from fishhouse._indices.regression.part import Part

_ROOT = 1.959964
"""The square root of the rise in deviance at a 95% limit."""
_DISTANCES_SE = (0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6.5, 8, 10, 13, 17, 22, 30)
_ANGLES = np.linspace(0, np.pi / 2, 721)


def profile_limits(model: Model) -> tuple[Floats, Floats]:
    """Two parts share the allowed rise in deviance in the way that moves their product furthest."""
    roots = _ROOT * np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
    limits = np.full((2, len(model.estimate)), np.nan)
    for year in np.flatnonzero(np.isfinite(model.estimate)):
        for side, sign in enumerate((-1, 1)):
            product = np.ones(len(_ANGLES))
            for part, own_roots in zip(model.parts, roots, strict=False):
                product *= _values_along_profile(part, int(year), sign, own_roots)
            limits[side, year] = sign * np.max(sign * product)
    return limits[0], limits[1]


def _values_along_profile(part: Part, year: int, sign: int, roots: Floats) -> Floats:
    distribution, variances = part.fit.distribution, part.means.link_covariance.diagonal()
    assert isinstance(distribution, Glm)
    links = np.tile(part.means.link, (len(roots), 1))
    if variances[year] != 0:
        links[:, year] += sign * np.sqrt(variances[year]) * _distance(part, year, sign)(roots)
    return distribution.back_transform(part.fit, links, variances)[:, year]


def _distance(part: Part, year: int, sign: int) -> Callable[[Floats], Floats]:
    """Map the root of a rise in deviance to the standard errors that a year's mean can move."""
    fit, contrast = part.fit, part.means.gradients[year]
    assert isinstance(fit.distribution, Glm)
    if isinstance(fit.distribution, LogRate):
        # With the variances held, a normal likelihood is quadratic, random effects or not.
        return lambda wanted: wanted
    objective = fit.distribution.objective(fit.design, Response.of(fit.design, fit.n))
    direction = sign * fit.covariance @ contrast / np.sqrt(contrast @ fit.covariance @ contrast)
    coefficients, distances, roots = fit.optimum.coefficients, [0.0], [0.0]
    for distance in _DISTANCES_SE:
        start = coefficients + (distance - distances[-1]) * direction
        held = maximize(objective, start, fit.optimum.is_free, hold=contrast)
        root = np.sqrt(2 * (fit.optimum.log_likelihood - held.log_likelihood) / fit.dispersion)
        if not (held.is_converged and root > roots[-1]):
            break
        coefficients, distances, roots = held.coefficients, [*distances, distance], [*roots, root]
        if roots[-2] > _ROOT:
            break
    if roots[-1] < _ROOT:
        return lambda wanted: wanted * np.nan
    spline: Callable[[Floats], Floats] = scipy.interpolate.CubicSpline(roots, distances)
    return spline
