"""A model's posterior draws in the user's units, and what follows from them.

Initial depletion and each q were integrated out, and are drawn here from their normal
distributions given the rest. With v the variance of the prior of ln initial depletion:

    ln initial depletion ~ N((v x(1) + s² ln its median) / (v + s²), v s² / (v + s²))
    MSY                  = Fmsy Bmsy
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from fishhouse._production import Floats
from fishhouse._production.density import LOG_K, LOG_R, LOG_S, Rows
from fishhouse._production.model import Model
from fishhouse._production.sampler import Effort, r_hat, sample

MAX_R_HAT = 1.05
FULL_EFFORT = Effort(n_chains=96, n_kept=160, thinnings=(1, 2, 4, 8), target_r_hat=1.02)


@dataclass(frozen=True)
class Trajectory:
    """Draws of a stock's state, by year."""

    biomass: Floats
    b_over_bmsy: Floats
    f_over_fmsy: Floats

    @classmethod
    def of(cls, biomass: Floats, catch: Floats | float, bmsy: Floats, fmsy: Floats) -> Self:
        return cls(biomass, biomass / bmsy, catch / biomass / fmsy)


@dataclass(frozen=True)
class Posterior:
    model: Model
    n_chains: int
    worst_r_hat: float  # of all that was sampled, each year's biomass included
    r: Floats
    k: Floats
    process_sd: Floats
    initial_depletion: Floats
    index_sd: Floats  # τ, by index
    catchability: Floats  # by index, and NaN for one that has no values
    depletion: Floats  # by year
    catch: Floats  # by year, with one column if it has no error

    @property
    def is_converged(self) -> bool:
        return self.worst_r_hat < MAX_R_HAT

    @property
    def bmsy(self) -> Floats:
        return self.k * self.model.bmsy_over_k

    @property
    def fmsy(self) -> Floats:
        return self.r / self.model.m

    @property
    def msy(self) -> Floats:
        return self.fmsy * self.bmsy

    def history(self) -> Trajectory:
        return Trajectory.of(self.depletion * self.k, self.catch, self.bmsy, self.fmsy)

    def expected_index(self, index: int) -> Floats:
        expected: Floats = self.catchability[index] * self.k * self.depletion
        return expected

    def r_hat_of(self, draws: Floats) -> float:
        return float(r_hat(np.log(draws).reshape(-1, self.n_chains)))


def fit(model: Model, rng: np.random.Generator, effort: Effort = FULL_EFFORT) -> Posterior:
    return from_draws(model, sample([model], effort, rng)[0], rng)


def from_draws(model: Model, by_chain: Floats, rng: np.random.Generator) -> Posterior:
    rows, draws = Rows.of(model), by_chain.reshape(len(by_chain), -1).astype(np.float64)
    x, s, tau = draws[rows.x], np.exp(draws[LOG_S]), np.exp(draws[rows.log_tau])
    k = np.exp(draws[LOG_K]) * model.catch.max()
    catch = model.catch[:, None]
    if model.catch_log_sd:
        catch = catch * np.exp(model.catch_log_sd * draws[rows.catch_error])
    return Posterior(
        model=model,
        n_chains=by_chain.shape[-1],
        worst_r_hat=float(r_hat(by_chain).max()),
        r=np.exp(draws[LOG_R]),
        k=k,
        process_sd=s,
        initial_depletion=_initial_depletion(model, x[0], s, rng),
        index_sd=tau,
        catchability=_index_levels(model, x, tau, rng) / k,
        depletion=np.exp(x),
        catch=catch,
    )


def summarized(draws: Floats) -> Floats:
    """Give the median and the 95% limits, along the first axis."""
    quantiles: Floats = np.quantile(draws, (0.5, 0.025, 0.975), axis=-1)
    return quantiles


def _initial_depletion(model: Model, x: Floats, s: Floats, rng: np.random.Generator) -> Floats:
    prior = model.initial_depletion
    share = prior.log_sd**2 / (prior.log_sd**2 + s**2)
    mean = share * x + (1 - share) * np.log(prior.median)
    return np.asarray(rng.lognormal(mean, np.sqrt(share) * s))


def _index_levels(model: Model, x: Floats, tau: Floats, rng: np.random.Generator) -> Floats:
    """Draw q K, which is what each index would be at K."""
    levels = np.full_like(tau, np.nan)
    for index, years in enumerate(model.is_observed):
        if years.any():
            weight = 1 / (model.sampling_variance[index, years, None] + tau[index] ** 2)
            total = (weight * (model.log_index[index, years, None] - x[years])).sum(axis=0)
            variance = 1 / weight.sum(axis=0)
            levels[index] = rng.lognormal((total + model.is_flat_in_q) * variance, variance**0.5)
    return levels
