"""Each posterior draw taken forward under a constant catch, with new process error.

    P(t + 1) = max((P + growth(P) - C / K) exp(s ε), 0.005),      ε ~ N(0, 1)
    OFL      = Fmsy x the biomass of the year after the last catch

The last observed catch makes the first step, and the new catch starts in the year that it leads
to. Every catch meets the same errors, so that they differ by the catch alone.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from fishhouse._production import Floats
from fishhouse._production.model import expected_depletion
from fishhouse._production.posterior import Posterior, Trajectory

N_YEARS = 10
_LEAST_DEPLETION = 0.005


@dataclass(frozen=True)
class Future:
    """All that a projection needs of the draws, so that it can be kept for another catch."""

    m: float
    r: Floats
    k: Floats
    bmsy: Floats
    first: Floats  # P after the last observed catch
    shocks: Floats  # exp(s ε) of each later year

    @classmethod
    def of(cls, posterior: Posterior, rng: np.random.Generator) -> Self:
        m, r, k = posterior.model.m, posterior.r, posterior.k
        shocks = rng.lognormal(0, posterior.process_sd, (N_YEARS, len(r)))
        first = _step(posterior.depletion[-1], posterior.catch[-1] / k, r, m, shocks[0])
        return cls(m, r, k, posterior.bmsy, first, shocks[1:])

    @property
    def overfishing_limit(self) -> Floats:
        return self.r / self.m * self.first * self.k

    def under(self, catch: float) -> Trajectory:
        depletion = [self.first]
        for shock in self.shocks:
            depletion.append(_step(depletion[-1], catch / self.k, self.r, self.m, shock))
        return Trajectory.of(np.array(depletion) * self.k, catch, self.bmsy, self.r / self.m)


def _step(depletion: Floats, catch_over_k: Floats, r: Floats, m: float, shock: Floats) -> Floats:
    return np.maximum(expected_depletion(depletion, catch_over_k, r, m) * shock, _LEAST_DEPLETION)
