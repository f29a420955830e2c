"""Poisson counts known only by their category (Porch and Eklund 2004; Cooper 2014).

chance = P(least <= count < beyond),   score = inflow - outflow,
inflow = least P(count = least) / chance,   outflow = beyond P(count = beyond) / chance.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from fishhouse._indices.categories import LEAST_COUNTS
from fishhouse._indices.cells import Floats
from fishhouse._indices.families.poisson import log_poisson, poisson_at_most
from fishhouse._indices.regression.distribution import Family, Fit, Response
from fishhouse._indices.regression.glm import Glm, Kernel

_UNDERFLOW = 1e-280


def _log_chance(least: Floats, beyond: Floats, mean: Floats) -> Floats:
    """Return the log chance of a count from `least` to below `beyond`, which may be infinite."""
    value = log_poisson(least, mean)
    is_wide = beyond > least + 1
    least, beyond, mean = least[is_wide], beyond[is_wide], mean[is_wide]
    # Subtract within the smaller tail; past the range of floats the nearest count dominates.
    is_low = mean < least + 1
    edges, chance = np.array([least, beyond]), np.empty_like(mean)
    at_least = scipy.special.gammainc(edges[:, is_low], mean[is_low])
    below = scipy.special.gammaincc(edges[:, ~is_low], mean[~is_low])
    chance[is_low], chance[~is_low] = at_least[0] - at_least[1], below[1] - below[0]
    nearest = np.where(is_low, least, beyond - 1)
    ratio = np.where(is_low, mean / (least + 1), nearest / mean)
    far = log_poisson(nearest, mean) - np.log1p(-ratio)
    value[is_wide] = np.where(chance > _UNDERFLOW, np.log(chance), far)
    return value


@dataclass(frozen=True)
class CensoredPoisson(Glm):
    censor_at: int

    has_unit_dispersion = True

    @property
    def ceiling(self) -> int:
        return LEAST_COUNTS.index(self.censor_at)

    def _intervals(self, data: Response) -> tuple[Floats, Floats]:
        edges = np.array([*LEAST_COUNTS[: self.ceiling + 1], np.inf])
        category = np.minimum(data.count.astype(int), self.ceiling)
        return edges[category], edges[category + 1]

    def kernel(self, data: Response) -> Kernel:
        least, beyond = self._intervals(data)
        is_exact = beyond == least + 1
        edge = np.where(np.isinf(beyond), 0, beyond)

        def evaluate(eta: Floats) -> tuple[float, Floats, Floats]:
            mean = self.mean(data, eta[data.pattern])
            log_chance = _log_chance(least, beyond, mean)
            # The chance that flows in over the lower edge and out over the upper, as eta grows.
            inflow = least * np.exp(log_poisson(least, mean) - log_chance)
            outflow = edge * np.exp(log_poisson(edge, mean) - np.where(edge > 0, log_chance, 0))
            score = inflow - outflow
            weights = score**2 - inflow * (least - mean) + outflow * (edge - mean)
            weights = np.where(is_exact, mean, np.maximum(weights, 0))
            return float(data.n @ log_chance), data.total(score), data.total(weights)

        return evaluate

    def deviances(self, data: Response, eta: Floats) -> Floats:
        least, beyond = self._intervals(data)
        log_factorials = scipy.special.gammaln(beyond) - scipy.special.gammaln(least)
        best_mean = np.exp(log_factorials / (beyond - least))
        saturated = np.where(np.isinf(beyond), 0, _log_chance(least, beyond, best_mean))
        return 2 * (saturated - _log_chance(least, beyond, self.mean(data, eta)))

    def squared_residuals(self, data: Response, eta: Floats) -> Floats:
        return np.full_like(eta, np.nan)

    def log_likelihood(self, data: Response, eta: Floats, deviance: float) -> float:
        return float(data.n @ _log_chance(*self._intervals(data), self.mean(data, eta)))

    def cumulative(self, fit: Fit, data: Response) -> tuple[Floats, Floats]:
        (least, beyond), mean = self._intervals(data), self.expected(fit, data)
        return poisson_at_most(least - 1, mean), poisson_at_most(beyond - 1, mean)


FAMILIES = [
    Family(
        "censored_poisson",
        lambda spec: CensoredPoisson(spec.censor_at),
        is_categorical=True,
        options=("censor_at", "effort", "profile", "random", "smooth"),
    )
]
