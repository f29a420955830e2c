"""Gamma positive catch rates with a log link.

log-likelihood = shape (-rate exp(-eta) - eta) + constant,   variance = mean² / shape
"""

from dataclasses import dataclass

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.regression.distribution import Family, Fit, Response
from fishhouse._indices.regression.glm import Glm, Kernel, Shape

_LEAST_MEAN_DEVIANCE = 1e-8


def _shape(mean_deviance: float) -> float:
    """Return the maximum-likelihood shape k, the root of 2 (log k - digamma k) = deviance / n."""
    target = max(mean_deviance, _LEAST_MEAN_DEVIANCE)
    return float(
        scipy.optimize.brentq(
            lambda k: 2 * (np.log(k) - scipy.special.digamma(k)) - target, 0.5 / target, 4 / target
        )
    )


@dataclass(frozen=True)
class Gamma(Glm):
    shape: float | None = None
    n_shape_parameters = 1
    has_estimated_dispersion = True

    def shape_in(self, fit: Fit) -> float:
        return self.shape or _shape(fit.deviance / fit.n.sum())

    def shapes(self, fit: Fit, with_power: bool) -> list[Shape]:
        return [(np.log(self.shape_in(fit)), -np.inf, -np.log(_LEAST_MEAN_DEVIANCE))]

    def with_shapes(self, values: Floats) -> tuple[Glm, float]:
        shape = float(np.exp(values[0]))
        return Gamma(shape), shape

    def kernel(self, data: Response) -> Kernel:
        n, total = data.total(1.0), data.total(data.rate)

        def evaluate(eta: Floats) -> tuple[float, Floats, Floats]:
            ratio = total * np.exp(-eta)
            return float(-ratio.sum() - n @ eta), ratio - n, ratio

        return evaluate

    def expected_weights(self, data: Response, eta: Floats) -> Floats:
        return np.ones_like(eta)

    def deviances(self, data: Response, eta: Floats) -> Floats:
        ratio = data.count / self.mean(data, eta)
        return 2 * (ratio - 1 - np.log(ratio))

    def squared_residuals(self, data: Response, eta: Floats) -> Floats:
        return (data.count / self.mean(data, eta) - 1) ** 2

    def log_likelihood(self, data: Response, eta: Floats, deviance: float) -> float:
        n = data.n.sum()
        k = self.shape or _shape(deviance / n)
        constant = k * np.log(k) - k - scipy.special.gammaln(k)
        return float(n * constant - k * deviance / 2 - data.n @ np.log(data.rate))

    def cumulative(self, fit: Fit, data: Response) -> tuple[Floats, Floats]:
        k = self.shape_in(fit)
        chance = scipy.special.gammainc(k, k * data.count / self.expected(fit, data))
        return chance, chance


FAMILIES = [
    Family(
        "delta_gamma",
        lambda spec: Gamma(),
        is_delta=True,
        options=("effort", "profile", "random", "smooth", "space"),
    )
]
