"""Poisson catches: all of them, or the positive ones (not truncated) as in Muller (2022).

    log-likelihood = catch eta - mean + constant,   variance = dispersion mean

The dispersion is 1, or Pearson's in the quasi-Poisson.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.regression.distribution import Family, Fit, Response
from fishhouse._indices.regression.glm import Glm, Kernel
from fishhouse._indices.spec import IndexSpec


def poisson_at_most(count: Floats, mean: Floats) -> Floats:
    return np.where(count < 0, 0.0, scipy.special.gammaincc(count + 1, mean))


def log_poisson(count: Floats, mean: Floats) -> Floats:
    value: Floats = scipy.special.xlogy(count, mean) - mean - scipy.special.gammaln(count + 1)
    return value


@dataclass(frozen=True)
class Poisson(Glm):
    has_unit_dispersion = True
    widens_limits = True

    def kernel(self, data: Response) -> Kernel:
        catch, effort = data.total(data.count), data.total(data.effort)

        def evaluate(eta: Floats) -> tuple[float, Floats, Floats]:
            mean = effort * np.exp(eta)
            return float(catch @ eta - mean.sum()), catch - mean, mean

        return evaluate

    def deviances(self, data: Response, eta: Floats) -> Floats:
        half: Floats = scipy.special.kl_div(data.count, self.mean(data, eta))
        return 2 * half

    def squared_residuals(self, data: Response, eta: Floats) -> Floats:
        mean = self.mean(data, eta)
        return (data.count - mean) ** 2 / mean

    def log_likelihood(self, data: Response, eta: Floats, deviance: float) -> float:
        return float(data.n @ log_poisson(data.count, self.mean(data, eta)))

    def cumulative(self, fit: Fit, data: Response) -> tuple[Floats, Floats]:
        count, mean = np.round(data.count), self.expected(fit, data)
        return poisson_at_most(count - 1, mean), poisson_at_most(count, mean)


class QuasiPoisson(Poisson):
    has_estimated_dispersion = True
    has_unit_dispersion = False


def _poisson(spec: IndexSpec) -> Poisson:
    return QuasiPoisson() if spec.dispersion == "estimated" else Poisson()


_OPTIONS = ("dispersion", "effort", "profile", "random", "smooth")
FAMILIES = [
    Family("poisson", _poisson, options=(*_OPTIONS, "space")),
    Family("delta_poisson", _poisson, is_delta=True, options=_OPTIONS),
]
