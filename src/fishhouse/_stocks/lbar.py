"""Total mortality from mean length (Ehrhardt and Ault 1992, as in Ault et al. 2001, section 5.2).

With time in units of 1/K, a fish's distance below L-infinity shrinks as exp(-x), where x is its
time since first capture: exponential with rate Z/K, and cut off at the greatest length. The
published equation is the mean of that distance with its fractions cleared, which is what adds
the false root Z = 0. Solved as the mean, it has one root and is monotone:

    grown = (lbar_mm - lc_mm) / (linf_mm - lc_mm)
    span  = log((linf_mm - lc_mm) / (linf_mm - llambda_mm))
    grown = (1 - rate * (1 - exp(-span)) / (exp(rate * span) - 1)) / (rate + 1),  rate = z / k
"""

from dataclasses import dataclass

import numpy as np

from fishhouse._stocks import Floats

_LEAST_RATE = 1e-7
_MOST_STEPS = 60
# Convergence is quadratic: after a step this small, the error is about its square.
_LAST_STEP = 1e-6
# A mean that has grown less than this is at Lc, but for rounding error.
_LEAST_GROWN = 1e-9
# A greatest length within rounding of L-infinity is as good as no cut-off.
_LEAST_LEFT = 1e-16


@dataclass(frozen=True)
class ExploitedPhase:
    """Growth from first capture to the greatest length. Fields may be arrays that broadcast."""

    linf_mm: Floats | float
    k: Floats | float
    lc_mm: Floats | float
    llambda_mm: Floats | float

    def mean_length_mm(self, z: Floats | float) -> Floats:
        grown, _ = _share_grown(np.maximum(z / self.k, _LEAST_RATE), self._span())
        return np.asarray(self.lc_mm + grown * (self.linf_mm - self.lc_mm))

    def total_mortality(self, lbar_mm: Floats) -> Floats:
        """Return Z.

        Without a root it is its limit: infinite up to Lc, and 0 for a mean too high.
        """
        span = self._span()
        grown = (lbar_mm - self.lc_mm) / (self.linf_mm - self.lc_mm)
        is_too_high = grown >= _share_grown(np.asarray(_LEAST_RATE), span)[0]
        has_root = (grown > _LEAST_GROWN) & ~is_too_high
        no_root = np.where(is_too_high, 0.0, np.where(grown <= _LEAST_GROWN, np.inf, np.nan))
        # Stand-ins that settle at once keep the arrays whole, which is faster than masking.
        rate = _solve(np.where(has_root, grown, _LEAST_GROWN), span)
        return np.asarray(np.where(has_root, rate * self.k, no_root))

    def _span(self) -> Floats:
        left = (self.linf_mm - self.llambda_mm) / (self.linf_mm - self.lc_mm)
        return np.asarray(-np.log(np.maximum(left, _LEAST_LEFT)))


def _share_grown(rate: Floats, span: Floats) -> tuple[Floats, Floats]:
    """Return the mean's share of the way from Lc to L-infinity, and its derivative in Z/K."""
    dying = -np.expm1(-rate * span)
    surviving_odds = (1 - dying) / dying
    lost = -np.expm1(-span) * surviving_odds
    share = (1 - rate * lost) / (rate + 1)
    return share, (lost * (rate * span / dying - 1) - share) / (rate + 1)


def _solve(grown: Floats, span: Floats) -> Floats:
    """Solve by Newton's method on 1/share, which is convex and nearly straight.

    It starts from Beverton and Holt's estimate, which has no cut-off and so lies above the root.
    """
    rate = 1 / grown - 1
    for _ in range(_MOST_STEPS):
        share, slope = _share_grown(rate, span)
        step = share * (share / grown - 1) / slope
        rate = np.maximum(rate - step, _LEAST_RATE)
        if not (np.abs(step) > _LAST_STEP * (1 + rate)).any():
            break
    return rate
