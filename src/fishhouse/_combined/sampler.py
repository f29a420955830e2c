"""Draws from the posterior of Conn's (2010) hierarchical model.

For series i in year t, with each series first scaled to a mean of 1:

    log_index[i, t] ~ Normal(trend[t] + level[i], process_sd[i]² + sampling_variance[i, t])
    trend[t]        ~ Normal(0, TREND_VARIANCE)
    level[i]        ~ Normal(0, LEVEL_VARIANCE)
    process_sd[i]   ~ Uniform(0, MAX_PROCESS_SD)

Conn's nu is trend + ln 100, and his chi is level + ln 0.01; the two constants cancel. With

    precision[i, t]    = 1 / (process_sd[i]² + sampling_variance[i, t]), or 0 without a value
    trend_precision[t] = 1 / TREND_VARIANCE + Σᵢ precision[i, t]

a sweep draws the levels from their joint normal, then each process_sd by Metropolis steps, and
last the trend from its normal. The first two have the trend integrated out. Otherwise a series
with a small process_sd would pin the trend to itself, and the chain would hardly move.
"""

from dataclasses import dataclass

import numpy as np

from fishhouse._combined import Floats

TREND_VARIANCE = 1.0
LEVEL_VARIANCE = 0.5
MAX_PROCESS_SD = 5.0

# Many short chains advance as one array, and their spread measures the Monte Carlo error.
N_CHAINS = 100
_WARM_UP_SWEEPS = 60
_START_SD_RANGE = (0.02, 2.0)
# Of ln(process_sd): a short step for a long series, and long ones for the tail towards 0.
_STEP_SIZES = (0.3, 1.0, 2.5)


@dataclass(frozen=True)
class Draws:
    """Each has the axes sweep, chain, and year or series."""

    trend: Floats
    level: Floats
    process_sd: Floats


def draw_posterior(log_index: Floats, sampling_variance: Floats, n_draws: int, seed: int) -> Draws:
    chains = _Chains(log_index, sampling_variance, np.random.default_rng(seed))
    for _ in range(_WARM_UP_SWEEPS):
        chains.sweep()
    sweeps = [chains.sweep() for _ in range(-(-n_draws // N_CHAINS))]
    return Draws(*map(np.array, zip(*sweeps, strict=True)))


class _Chains:
    def __init__(
        self, log_index: Floats, sampling_variance: Floats, rng: np.random.Generator
    ) -> None:
        self._rng = rng
        self._has_value = ~np.isnan(log_index)
        self._log_index = np.nan_to_num(log_index)
        self._sampling_variance = np.where(self._has_value, sampling_variance, np.inf)
        low, high = np.log(_START_SD_RANGE)
        self._process_sd: Floats = np.exp(rng.uniform(low, high, (N_CHAINS, len(log_index))))

    def sweep(self) -> tuple[Floats, Floats, Floats]:
        precision = 1 / (self._process_sd[:, :, None] ** 2 + self._sampling_variance)
        level = self._draw_levels(precision)
        levelled = self._log_index - level[:, :, None]
        for series in range(len(self._log_index)):
            precision[:, series] = 0
            process_sd = self._draw_process_sd(series, levelled, precision)
            self._process_sd[:, series] = process_sd
            precision[:, series] = 1 / (process_sd[:, None] ** 2 + self._sampling_variance[series])
        mean, variance = _trend_given(levelled, precision)
        return self._rng.normal(mean, np.sqrt(variance)), level, self._process_sd.copy()

    def _draw_levels(self, precision: Floats) -> Floats:
        trend, trend_variance = _trend_given(self._log_index, precision)
        information = -(precision * trend_variance[:, None]) @ precision.swapaxes(1, 2)
        diagonal = np.arange(precision.shape[1])
        information[:, diagonal, diagonal] += 1 / LEVEL_VARIANCE + precision.sum(axis=2)
        score = (precision * (self._log_index - trend[:, None])).sum(axis=2, keepdims=True)
        # Noise with the covariance `information` leaves the solution with its inverse.
        noise = np.linalg.cholesky(information) @ self._rng.standard_normal(score.shape)
        return np.asarray(np.linalg.solve(information, score + noise)[:, :, 0], dtype=np.float64)

    def _draw_process_sd(self, series: int, levelled: Floats, others_precision: Floats) -> Floats:
        """Judges the series against the trend that the other series give."""
        years = self._has_value[series]
        trend, trend_variance = _trend_given(levelled, others_precision)
        squared_error = (levelled[:, series] - trend)[:, years] ** 2
        known_variance = (trend_variance + self._sampling_variance[series])[:, years]

        def log_density(process_sd: Floats) -> Floats:
            """Return the log density of ln(process_sd), whose Jacobian is the first term."""
            variance = known_variance + process_sd[:, None] ** 2
            deviance = (np.log(variance) + squared_error / variance).sum(axis=1)
            return np.where(process_sd < MAX_PROCESS_SD, np.log(process_sd) - deviance / 2, -np.inf)

        current = self._process_sd[:, series]
        density = log_density(current)
        for step_size in _STEP_SIZES:
            proposed = current * np.exp(step_size * self._rng.standard_normal(N_CHAINS))
            proposed_density = log_density(proposed)
            is_taken = self._rng.exponential(size=N_CHAINS) > density - proposed_density
            current = np.where(is_taken, proposed, current)
            density = np.where(is_taken, proposed_density, density)
        return current


def _trend_given(levelled: Floats, precision: Floats) -> tuple[Floats, Floats]:
    """Return the mean and variance of each chain's trend in each year."""
    variance = 1 / (1 / TREND_VARIANCE + precision.sum(axis=1))
    return (precision * levelled).sum(axis=1) * variance, variance
