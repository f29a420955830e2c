"""Negative binomial catches: variance = mean + mean² / theta, with theta by maximum likelihood.

log-likelihood = y eta - (y + theta) log(1 + mean / theta) + constant
"""

from dataclasses import dataclass, replace

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.distribution import Family, Fit, Response
from fishhouse._indices.regression.glm import Glm, Kernel, Shape

_LOG_THETA_BOUNDS = (-12.0, 14.0)
_LOG_THETA_TOLERANCE = 1e-7
_MAX_ROUNDS = 50
_SETTLED_RISE = 1e-9


def _log_likelihood(data: Response, mean: Floats, theta: float) -> float:
    y = data.count
    choices = -scipy.special.betaln(theta, y + 1) - np.log(theta + y)
    odds = scipy.special.xlogy(y, mean / (mean + theta)) - theta * np.log1p(mean / theta)
    return float(data.n @ (choices + odds))


def _best_theta(data: Response, mean: Floats) -> float:
    found = scipy.optimize.minimize_scalar(
        lambda log_theta: -_log_likelihood(data, mean, np.exp(log_theta)),
        bounds=_LOG_THETA_BOUNDS,
        options={"xatol": _LOG_THETA_TOLERANCE},
    )
    return float(np.exp(found.x))


@dataclass(frozen=True)
class NegativeBinomial(Glm):
    theta: float = 1.0
    is_held: bool = False
    n_shape_parameters = 1
    has_unit_dispersion = True

    @property
    def shape_parameters(self) -> dict[str, float]:
        return {"theta": self.theta}

    def fit(self, design: Design, n: Floats, start: Floats | None = None) -> Fit:
        if self.is_held:
            return super().fit(design, n, start)
        # Theta and the coefficients are nearly orthogonal, so taking turns converges quickly.
        data = Response.of(design, n)
        fit = replace(self, is_held=True).fit(design, n, start)
        for _ in range(_MAX_ROUNDS):
            held = NegativeBinomial(_best_theta(data, self.expected(fit, data)), is_held=True)
            start = None if fit.diverging.any() else fit.optimum.coefficients
            before, fit = fit.log_likelihood, held.fit(design, n, start)
            if fit.log_likelihood - before < _SETTLED_RISE * (1 + abs(before)):
                return fit
        return replace(fit, optimum=replace(fit.optimum, is_converged=False))

    def shapes(self, fit: Fit, with_power: bool) -> list[Shape]:
        return [(np.log(self.theta), *_LOG_THETA_BOUNDS)]

    def with_shapes(self, values: Floats) -> tuple[Glm, float]:
        return NegativeBinomial(float(np.exp(values[0])), is_held=True), 1.0

    def kernel(self, data: Response) -> Kernel:
        y, theta = data.count, self.theta

        def evaluate(eta: Floats) -> tuple[float, Floats, Floats]:
            mean = self.mean(data, eta[data.pattern])
            share = theta / (theta + mean)
            value = data.n @ (y * eta[data.pattern] - (y + theta) * np.log1p(mean / theta))
            weights = mean * share * (y + theta) / (theta + mean)
            return float(value), data.total((y - mean) * share), data.total(weights)

        return evaluate

    def expected_weights(self, data: Response, eta: Floats) -> Floats:
        mean = self.mean(data, eta)
        return mean / (1 + mean / self.theta)

    def deviances(self, data: Response, eta: Floats) -> Floats:
        y, mean = data.count, self.mean(data, eta)
        own: Floats = scipy.special.rel_entr(y, mean)
        return 2 * (own - (y + self.theta) * np.log1p((y - mean) / (mean + self.theta)))

    def squared_residuals(self, data: Response, eta: Floats) -> Floats:
        mean = self.mean(data, eta)
        return (data.count - mean) ** 2 / (mean + mean**2 / self.theta)

    def log_likelihood(self, data: Response, eta: Floats, deviance: float) -> float:
        return _log_likelihood(data, self.mean(data, eta), self.theta)

    def cumulative(self, fit: Fit, data: Response) -> tuple[Floats, Floats]:
        count, share = np.round(data.count), self.theta / (self.theta + self.expected(fit, data))
        below = np.where(count > 0, scipy.special.betainc(self.theta, count, share), 0.0)
        return below, scipy.special.betainc(self.theta, count + 1, share)


FAMILIES = [
    Family(
        "negative_binomial",
        lambda spec: NegativeBinomial(),
        options=("effort", "profile", "random", "smooth", "space"),
    )
]
