"""The linear model of log catch rates, shared by the two lognormal families.

    response = log(count / effort + constant) ~ Normal(eta, variance)

The kernel is the log-likelihood at a variance of 1. The variance is deviance / n in the likelihood
unless it is held, and deviance / residual_df in the errors.
"""

from dataclasses import dataclass, replace

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.regression.distribution import Fit, Response
from fishhouse._indices.regression.glm import Glm, Kernel, Shape

_LEAST_VARIANCE = 1e-12


@dataclass(frozen=True)
class LogRate(Glm):
    """log(catch / effort + constant) is normal. Subclasses say how to transform back."""

    constant: float = 0.0
    variance: float | None = None
    n_shape_parameters = 1
    has_estimated_dispersion = True

    def shapes(self, fit: Fit, with_power: bool) -> list[Shape]:
        return [(np.log(fit.dispersion), np.log(_LEAST_VARIANCE), np.inf)]

    def with_shapes(self, values: Floats) -> tuple[Glm, float]:
        variance = float(np.exp(values[0]))
        return replace(self, variance=variance), 1 / variance

    def response(self, data: Response) -> Floats:
        return np.log(data.rate + self.constant)

    def intercept(self, data: Response) -> float:
        return float(np.average(self.response(data), weights=data.n))

    def kernel(self, data: Response) -> Kernel:
        n, total = data.total(1.0), data.total(self.response(data))
        return lambda eta: (float(eta @ (total - n * eta / 2)), total - n * eta, n)

    def deviances(self, data: Response, eta: Floats) -> Floats:
        return (self.response(data) - eta) ** 2

    def squared_residuals(self, data: Response, eta: Floats) -> Floats:
        return self.deviances(data, eta)

    def log_likelihood(self, data: Response, eta: Floats, deviance: float) -> float:
        n = data.n.sum()
        if self.variance:
            return float(-(n * np.log(2 * np.pi * self.variance) + deviance / self.variance) / 2)
        return float(-n / 2 * (1 + np.log(2 * np.pi * max(deviance / n, _LEAST_VARIANCE))))

    def expected(self, fit: Fit, data: Response) -> Floats:
        return data.effort * (np.exp(fit.eta[data.pattern] + fit.dispersion / 2) - self.constant)

    def cumulative(self, fit: Fit, data: Response) -> tuple[Floats, Floats]:
        sd = np.sqrt(np.maximum(fit.dispersion, _LEAST_VARIANCE))
        chance = scipy.special.ndtr((self.response(data) - fit.eta[data.pattern]) / sd)
        return chance, chance
