"""Tweedie catches: variance = dispersion x mean^power, with the power by maximum likelihood.

With a = 1 - power and b = 2 - power,

    log-likelihood = (y mean^a / a - mean^b / b) / scale + constant.

A catch is the sum of a Poisson number of gamma amounts. That number has the
mean rate = mean^b / (scale b), and an amount the shape -b / a and the size -a scale mean^-a.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import scipy

from fishhouse._indices.cells import Flags, Floats, Ints, total_by
from fishhouse._indices.families.poisson import log_poisson
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.distribution import Family, Fit, Response
from fishhouse._indices.regression.glm import Glm, Kernel, Shape

# Towards 1 the density grows spikes, and whole-number catches would always pull the power there.
POWER_BOUNDS = (1.1, 1.9)
_MAX_DENSITIES = 500
_DENSITY_TERMS, _CDF_TERMS = np.arange(60)[:, None], np.arange(200)[:, None]
_REACH_SD, _LEAST_REACH = 8, 10
_POWER_TOLERANCE = 1e-4
_LEAST_SCALE = 1e-6
_LOG_SCALE_ROOM = np.array([-2, 5])
"""The scale is sought this far about the mean deviance, which many zeros put far below it."""


def _log_density_at_mean(y: Floats, power: float, scale: float) -> Floats:
    """The terms of the sum over the number of amounts form a bell, so a few of them measure it."""
    rate, shape = y ** (2 - power) / (scale * (2 - power)), (2 - power) / (power - 1)
    per_amount = np.log(rate) + shape * np.log(rate * shape)

    def log_sum(own: Flags, number: Floats | Ints) -> Floats:
        factorials = scipy.special.gammaln(number + 1) + scipy.special.gammaln(number * shape)
        terms = number * per_amount[own] - factorials
        peak = terms.max(axis=0)
        return np.asarray(peak + np.log(np.exp(terms - peak).sum(axis=0)))

    reach = _REACH_SD * np.sqrt(rate * (power - 1)) + _LEAST_REACH
    is_few, total = rate + reach <= len(_DENSITY_TERMS), np.empty(len(y))
    if is_few.any():
        total[is_few] = log_sum(is_few, 1 + _DENSITY_TERMS[: int((rate + reach)[is_few].max())])
    if (is_many := ~is_few).any():
        stride = np.ceil(2 * reach[is_many] / len(_DENSITY_TERMS))
        first = np.floor(np.maximum((rate - reach)[is_many], 1))
        total[is_many] = log_sum(is_many, first + stride * _DENSITY_TERMS) + np.log(stride)
    density: Floats = total - rate * (1 + shape) - np.log(y)
    return density


@lru_cache(maxsize=1)
def _weighted_catches(count_bytes: bytes, n_bytes: bytes) -> tuple[Floats, Floats]:
    """Find the distinct positive catches and their samples. A search asks for the same ones often.

    Many give way to a grid, weighted so that a sum over it is that over a cubic spline through it.
    """
    count, n = np.frombuffer(count_bytes), np.frombuffer(n_bytes)
    catches, place = np.unique(count[count > 0], return_inverse=True)
    weights = total_by(place, n[count > 0])
    if len(catches) <= _MAX_DENSITIES:
        return catches, weights
    logs = np.log(catches)
    grid = np.linspace(logs[0], logs[-1], _MAX_DENSITIES)
    knots = scipy.interpolate.make_interp_spline(grid, grid).t
    at_grid, at_logs = (scipy.interpolate.BSpline.design_matrix(x, knots, 3) for x in (grid, logs))
    return np.exp(grid), scipy.sparse.linalg.spsolve(at_grid.T, at_logs.T @ weights)


def _saturated_log_likelihood(data: Response, power: float, scale: float) -> float:
    """Return the log-likelihood with each mean at its catch."""
    catches, weights = _weighted_catches(*(x.astype(float).tobytes() for x in (data.count, data.n)))
    value = float(weights @ _log_density_at_mean(catches, power, scale))
    return value if np.isfinite(value) else -np.inf


@dataclass(frozen=True)
class Tweedie(Glm):
    """The covariance uses the Pearson dispersion; `scale` is the one in the likelihood."""

    power: float = np.nan
    scale: float = np.nan
    is_power_given: bool = True
    n_shape_parameters = 2
    has_estimated_dispersion = True

    @property
    def shape_parameters(self) -> dict[str, float]:
        return {"power": self.power}

    def fit(self, design: Design, n: Floats, start: Floats | None = None) -> Fit:
        if np.isnan(self.power):
            found = scipy.optimize.minimize_scalar(
                lambda power: -Tweedie(power).fit(design, n).log_likelihood,
                bounds=POWER_BOUNDS,
                options={"xatol": _POWER_TOLERANCE},
            )
            return Tweedie(float(found.x), is_power_given=False).fit(design, n)
        fit = super().fit(design, n, start)
        if np.isfinite(self.scale):
            return fit
        data = Response.of(design, n)
        guess = np.log(max(fit.deviance / n.sum(), _LEAST_SCALE))
        found = scipy.optimize.minimize_scalar(
            lambda log_scale: (
                -Tweedie(self.power, np.exp(log_scale)).log_likelihood(data, fit.eta, fit.deviance)
            ),
            bounds=guess + _LOG_SCALE_ROOM,
        )
        held = replace(self, scale=float(np.exp(found.x)))
        return replace(fit, distribution=held, log_likelihood=-float(found.fun))

    def shapes(self, fit: Fit, with_power: bool) -> list[Shape]:
        scale = (np.log(self.scale), -np.inf, np.inf)
        if self.is_power_given or not with_power:
            return [scale]
        start, lower, upper = scipy.special.logit(np.array([self.power, *POWER_BOUNDS]) - 1)
        return [scale, (start, lower, upper)]

    def with_shapes(self, values: Floats) -> tuple[Glm, float]:
        scale, power = float(np.exp(values[0])), self.power
        if len(values) > 1:
            power = 1 + float(scipy.special.expit(values[1]))
        return replace(self, power=power, scale=scale), 1 / scale

    def kernel(self, data: Response) -> Kernel:
        a, b = 1 - self.power, 2 - self.power
        catch, effort = data.total(data.count * data.effort**a), data.total(data.effort**b)

        def evaluate(eta: Floats) -> tuple[float, Floats, Floats]:
            first, second = catch * np.exp(a * eta), effort * np.exp(b * eta)
            return float(first.sum() / a - second.sum() / b), first - second, b * second - a * first

        return evaluate

    def expected_weights(self, data: Response, eta: Floats) -> Floats:
        return self.mean(data, eta) ** (2 - self.power)

    def deviances(self, data: Response, eta: Floats) -> Floats:
        y, mean, a, b = data.count, self.mean(data, eta), 1 - self.power, 2 - self.power
        return 2 * (y**b / (a * b) - y * mean**a / a + mean**b / b)

    def squared_residuals(self, data: Response, eta: Floats) -> Floats:
        mean = self.mean(data, eta)
        return (data.count - mean) ** 2 / mean**self.power

    def log_likelihood(self, data: Response, eta: Floats, deviance: float) -> float:
        if np.isnan(self.scale):
            return np.nan
        return _saturated_log_likelihood(data, self.power, self.scale) - deviance / (2 * self.scale)

    def cumulative(self, fit: Fit, data: Response) -> tuple[Floats, Floats]:
        mean, power = self.expected(fit, data), self.power
        rate = mean ** (2 - power) / (self.scale * (2 - power))
        size = self.scale * (power - 1) * mean ** (power - 1)
        reach = _REACH_SD * np.sqrt(rate) + _LEAST_REACH
        stride = np.ceil(2 * reach / len(_CDF_TERMS))
        number = np.floor(np.maximum(rate - reach, 0)) + stride * _CDF_TERMS
        amounts = scipy.special.gammainc(number * (2 - power) / (power - 1), data.count / size)
        chances = stride * np.exp(log_poisson(number, rate))
        at_most = (chances * np.where(number > 0, amounts, 1.0)).sum(axis=0)
        return np.where(data.count > 0, at_most, 0.0), at_most


FAMILIES = [
    Family(
        "tweedie",
        lambda spec: Tweedie(spec.power or np.nan),
        options=("effort", "power", "profile", "random", "smooth", "space"),
    )
]
