"""A stock's status in its last year, and how near each refit comes to overturning it.

overfished      P(B / Bmsy < its limit) >= 0.8
overfishing     otherwise, P(F / Fmsy > its limit) >= 0.8
within_limits   both probabilities <= 0.2
uncertain       anything else

margin = ln(the refit's median / the limit), positive on the side of the fit's own median
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from fishhouse._production.posterior import Trajectory
from fishhouse._production.refits import Refit

_FIRM = 0.8
BIOMASS, FISHING = "B/Bmsy", "F/Fmsy"
_IN_WORDS = {
    BIOMASS: "the stock was at {:.0%} of its target size",
    FISHING: "fishing was at {:.0%} of the sustainable rate",
}
_RESTS_ON = {"overfished": (BIOMASS,), "overfishing": (FISHING,)}


@dataclass(frozen=True)
class Limits:
    b_over_bmsy: float = 0.5
    f_over_fmsy: float = 1.0


@dataclass(frozen=True)
class Comparison:
    """One ratio of one refit, beside the fit's own."""

    refit: Refit
    ratio_name: str
    limit: float
    own_median: float
    median: float

    @property
    def margin(self) -> float:
        # F is 0 in a year without catch.
        distance = np.log(max(self.median, 1e-12) / self.limit)
        return float(distance if self.own_median > self.limit else -distance)

    @property
    def in_plain_words(self) -> str:
        """Say it for a reader who knows nothing of priors, shapes or ratios."""
        has_every_index = self.refit.change.left_out is None
        how = "on other plausible assumptions" if has_every_index else "without one of its indices"
        return f"{how}, {_IN_WORDS[self.ratio_name].format(self.median)}"

    @property
    def finding(self) -> str:
        side = "the same" if self.margin >= 0 else "the other"
        return (
            f"{self.ratio_name} goes from {self.own_median:.2f} to {self.median:.2f} "
            f"{self.refit.change.description}, on {side} side of its limit of {self.limit:.3g}."
        )


@dataclass(frozen=True)
class Standing:
    """The last year of a fit, against the limits."""

    limits: Limits
    b_over_bmsy: float
    f_over_fmsy: float
    p_below_limit: float
    p_above_limit: float

    @classmethod
    def of(cls, history: Trajectory, limits: Limits) -> "Standing":
        b, f = history.b_over_bmsy[-1], history.f_over_fmsy[-1]
        return cls(
            limits,
            b_over_bmsy=float(np.median(b)),
            f_over_fmsy=float(np.median(f)),
            p_below_limit=float(np.mean(b < limits.b_over_bmsy)),
            p_above_limit=float(np.mean(f > limits.f_over_fmsy)),
        )

    @property
    def status(self) -> str:
        """The status from this fit alone, before any refit."""
        if self.p_below_limit >= _FIRM:
            return "overfished"
        if self.p_above_limit >= _FIRM:
            return "overfishing"
        is_firm = 1 - max(self.p_below_limit, self.p_above_limit) >= _FIRM
        return "within_limits" if is_firm else "uncertain"

    def compared(self, refits: Iterable[Refit]) -> list[Comparison]:
        """Set converged refits against the limits that the status rests on, the worst first."""
        comparisons = [
            Comparison(refit, name, limit, own_median, float(medians[-1]))
            for refit in refits
            for name, limit, own_median, medians in (
                (BIOMASS, self.limits.b_over_bmsy, self.b_over_bmsy, refit.b_over_bmsy),
                (FISHING, self.limits.f_over_fmsy, self.f_over_fmsy, refit.f_over_fmsy),
            )
            if refit.is_converged and name in _RESTS_ON.get(self.status, (BIOMASS, FISHING))
        ]
        return sorted(comparisons, key=lambda comparison: comparison.margin)
