"""The log posterior and its gradient, for many chains of several models at once.

A position has a column for each chain, and the rows ln s, ln r, ln K, each ln τ, each year's
x = ln P and, with catch error, each year's error in standard deviations. With x among the
parameters, nothing loops over years.

Initial depletion integrates out, leaving x(1) ~ N(ln its median, s² + its log_sd²). So does each
ln q. With w = 1 / (sampling variance + τ²), W = Σ w over an index's years, and U = 1 for a prior
flat in q and 0 for one flat in ln q:

    level     = (Σ w (ln I - x) + U) / W          ln q + ln K ~ N(level, 1 / W), given the rest
    the index adds   ½ Σ ln w - ½ ln W - ½ Σ w (ln I - x - level)² + U (level - ln K)

Soft bounds add -500 d², where d is the distance in logs by which P leaves 0.02 to 1.3, s exceeds
0.2, or τ exceeds 1.

K is in units of the largest catch, and each index in units of its geometric mean. Units then have
no effect, and single precision, which is twice as fast, is ample.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from fishhouse._production import Floats
from fishhouse._production.model import InverseGamma, Model

INDEX_VARIANCE_PRIOR = InverseGamma(shape=0.001, scale=0.001)
LOG_S, LOG_R, LOG_K = range(3)
_LEAST_DEPLETION = 0.001
_BOUND_STIFFNESS = 1000.0
_LOG_DEPLETION_BOUNDS = (float(np.log(0.02)), float(np.log(1.3)))
LOG_S_BOUND = float(np.log(0.2))


@dataclass(frozen=True)
class Rows:
    """Where the parameters that come in sets lie in a position."""

    log_tau: slice
    x: slice
    catch_error: slice

    @classmethod
    def of(cls, model: Model) -> "Rows":
        n_indices, n_years = model.log_index.shape
        x = slice(3 + n_indices, 3 + n_indices + n_years)
        n_errors = n_years if model.catch_log_sd else 0
        return cls(slice(3, x.start), x, slice(x.stop, x.stop + n_errors))


class _Process(NamedTuple):
    error: Floats  # x less its expectation, from the second year on
    expected: Floats
    growth: Floats
    removed: Floats  # C / K
    carried: Floats  # the derivative of the expected P by last year's x


class _Indices(NamedTuple):
    tau_squared: Floats
    weight: Floats
    total_weight: Floats
    level: Floats
    residual: Floats


class Density:
    """The models share their catch and its error, and may differ in all else."""

    def __init__(self, models: Sequence[Model], n_chains: int, dtype: Any = np.float32) -> None:
        def by_chain(values: Sequence[Any]) -> Floats:
            return np.repeat(np.stack(values, axis=-1), n_chains, axis=-1).astype(dtype)

        first = models[0]
        self.rows = Rows.of(first)
        self._dtype = dtype
        self._catch = by_chain([model.catch[:-1] / first.catch.max() for model in models])
        self._catch_log_sd = first.catch_log_sd
        self._power = by_chain([model.m - 1 for model in models])
        self._prior_mean = by_chain(
            [np.log([model.r.median, model.k.median / first.catch.max()]) for model in models]
        )
        self._prior_sd = by_chain([[model.r.log_sd, model.k.log_sd] for model in models])
        self._first_mean = by_chain([np.log(model.initial_depletion.median) for model in models])
        self._first_variance = by_chain([model.initial_depletion.log_sd**2 for model in models])
        self._s_shape = by_chain([model.process_variance.shape for model in models])
        self._s_scale = by_chain([model.process_variance.scale for model in models])

        seen = np.any([model.is_observed for model in models], axis=0)
        self._index_of, self._year_of = np.nonzero(seen)
        self._sum_by_index = np.eye(seen.shape[0], dtype=dtype)[:, self._index_of].copy()
        self._sum_by_year = np.eye(seen.shape[1], dtype=dtype)[:, self._year_of].copy()
        self._is_used = by_chain([model.is_observed[seen] for model in models])
        self._log_index = by_chain([_centred(model)[seen] for model in models])
        self._sampling_variance = by_chain(
            [np.where(model.is_observed, model.sampling_variance, 1)[seen] for model in models]
        )
        has_values = [model.is_observed.any(axis=1) for model in models]
        self._is_left_out = 1 - by_chain(has_values)
        self._is_flat_in_q = by_chain(has_values) * by_chain([m.is_flat_in_q for m in models])
        # The τ of an index that is left out touches nothing, so it gets an easy prior.
        self._tau_shape = np.where(self._is_left_out, 4, INDEX_VARIANCE_PRIOR.shape).astype(dtype)

    def start(self, rng: np.random.Generator) -> Floats:
        """Scatter the chains over stocks that are large enough to have given the catch."""
        n_chains = len(self._power)
        position = np.zeros((self.rows.catch_error.stop, n_chains))
        position[LOG_S] = rng.uniform(np.log(0.05), np.log(0.15), n_chains)
        position[LOG_R : LOG_K + 1] = rng.normal(self._prior_mean, self._prior_sd / 2)
        position[LOG_K] = np.maximum(position[LOG_K], np.log(rng.uniform(5, 10, n_chains)))
        position[self.rows.log_tau] = rng.uniform(-2, -1, self._is_left_out.shape)
        last = np.log(rng.uniform(0.3, 0.9, n_chains))
        position[self.rows.x] = np.linspace(self._first_mean, last, len(self._catch) + 1)
        return position.astype(self._dtype)

    def log_density(self, position: Floats) -> Floats:
        log_s, x = position[LOG_S], position[self.rows.x]
        log_tau, indices = position[self.rows.log_tau], self._indices(position)
        s_squared = np.exp(2 * log_s)
        first_variance = s_squared + self._first_variance
        beyond_bounds = (
            _squares(x - np.clip(x, *_LOG_DEPLETION_BOUNDS))
            + _squares(np.maximum(log_tau, 0))
            + np.maximum(log_s - LOG_S_BOUND, 0) ** 2
        )
        deviance = (
            _squares(self.process_errors(position))
            + 2 * len(self._catch) * log_s
            + (x[0] - self._first_mean) ** 2 / first_variance
            + np.log(first_variance)
            + (indices.weight * indices.residual**2).sum(axis=0)
            - np.log(indices.weight + (1 - self._is_used)).sum(axis=0)
            + np.log(indices.total_weight).sum(axis=0)
            + _squares((position[LOG_R : LOG_K + 1] - self._prior_mean) / self._prior_sd)
            + _squares(position[self.rows.catch_error])
            + _BOUND_STIFFNESS * beyond_bounds
        )
        by_index = (
            self._is_flat_in_q * (indices.level - position[LOG_K])
            - 2 * self._tau_shape * log_tau
            - INDEX_VARIANCE_PRIOR.scale / indices.tau_squared
        )
        s_prior = -2 * self._s_shape * log_s - self._s_scale / s_squared
        total: Floats = by_index.sum(axis=0) + s_prior - deviance / 2
        return total

    def gradient(self, position: Floats) -> Floats:
        rows, gradient = self.rows, np.empty_like(position)
        log_s, x = position[LOG_S], position[rows.x]
        process, indices = self._process(position), self._indices(position)
        s_squared = np.exp(2 * log_s)
        first_variance = s_squared + self._first_variance
        first_score = (x[0] - self._first_mean) / first_variance
        process_score = process.error / s_squared
        by_expected = process_score / process.expected * (process.expected > _LEAST_DEPLETION)
        index_score = indices.weight * indices.residual

        by_x = np.matmul(self._sum_by_year, index_score, out=gradient[rows.x])
        by_x -= _BOUND_STIFFNESS * (x - x.clip(*_LOG_DEPLETION_BOUNDS))
        by_x[0] -= first_score
        by_x[1:] -= process_score
        by_x[:-1] += by_expected * process.carried

        by_removed = by_expected * process.removed
        gradient[LOG_R : LOG_K + 1] = (self._prior_mean - position[LOG_R : LOG_K + 1]) / (
            self._prior_sd**2
        )
        gradient[LOG_R] += (by_expected * process.growth).sum(axis=0)
        gradient[LOG_K] += by_removed.sum(axis=0) - self._is_flat_in_q.sum(axis=0)
        gradient[LOG_S] = (
            (process_score * process.error).sum(axis=0)
            - len(self._catch)
            + s_squared * (first_score**2 - 1 / first_variance)
            + 2 * (self._s_scale / s_squared - self._s_shape)
            - _BOUND_STIFFNESS * np.maximum(log_s - LOG_S_BOUND, 0)
        )
        by_variance = (
            self._sum_by_index @ index_score**2
            + self._sum_by_index @ indices.weight**2 / indices.total_weight
            - (indices.total_weight - self._is_left_out)
        )
        gradient[rows.log_tau] = (
            indices.tau_squared * by_variance
            + 2 * (INDEX_VARIANCE_PRIOR.scale / indices.tau_squared - self._tau_shape)
            - _BOUND_STIFFNESS * np.maximum(position[rows.log_tau], 0)
        )
        if self._catch_log_sd:
            gradient[rows.catch_error] = -position[rows.catch_error]
            gradient[rows.catch_error][:-1] -= self._catch_log_sd * by_removed
        return gradient

    def process_errors(self, position: Floats) -> Floats:
        """Give each year's process error in units of s, from the second year on."""
        errors: Floats = self._process(position).error * np.exp(-position[LOG_S])
        return errors

    def _process(self, position: Floats) -> _Process:
        x = position[self.rows.x]
        depletion = np.exp(x[:-1])
        crowding = np.exp(self._power * x[:-1])
        most_growth = np.exp(position[LOG_R]) * depletion
        growth = most_growth * (1 - crowding) / self._power
        removed = self._catch * np.exp(-position[LOG_K])
        if self._catch_log_sd:
            removed *= np.exp(self._catch_log_sd * position[self.rows.catch_error][:-1])
        grown = depletion + growth
        expected = np.maximum(grown - removed, _LEAST_DEPLETION)
        carried = grown - most_growth * crowding
        return _Process(x[1:] - np.log(expected), expected, growth, removed, carried)

    def _indices(self, position: Floats) -> _Indices:
        tau_squared = np.exp(2 * position[self.rows.log_tau])
        weight = self._is_used / (self._sampling_variance + tau_squared.take(self._index_of, 0))
        total_weight = self._sum_by_index @ weight + self._is_left_out
        residual = self._log_index - position[self.rows.x].take(self._year_of, 0)
        level = (self._sum_by_index @ (weight * residual) + self._is_flat_in_q) / total_weight
        residual -= level.take(self._index_of, 0)
        return _Indices(tau_squared, weight, total_weight, level, residual)


def _centred(model: Model) -> Floats:
    """Give each log index less its mean, and 0 where it has no value."""
    n_values = np.maximum(model.is_observed.sum(axis=1, keepdims=True), 1)
    mean = np.nansum(model.log_index, axis=1, keepdims=True) / n_values
    centred: Floats = np.nan_to_num(model.log_index - mean)
    return centred


def _squares(values: Floats) -> Floats:
    total: Floats = (values * values).sum(axis=0)
    return total
