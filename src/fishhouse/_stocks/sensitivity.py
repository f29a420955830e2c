"""A stock's current status again, under each plausible alternative, one at a time.

M, K and L-infinity are moved to their 95% limits, value * exp(-/+ 1.96 * sqrt(log(1 + cv ** 2))),
and the mean length to lbar_mm -/+ 1.96 * se_mm. A mean that no Z gives is taken at its limit: an
endless F where it is not above Lc, and none where it is too high.
"""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from math import ceil, isnan, nan
from statistics import fmean

import numpy as np

from fishhouse._stocks import Z_95
from fishhouse._stocks.frequencies import SAME_LENGTH_MM
from fishhouse._stocks.measured import Measured
from fishhouse._stocks.readings import LengthTypes, Reading
from fishhouse._stocks.stock import Stock
from fishhouse._stocks.uncertainty import ENDLESS_F, lognormal

# What the verdict allows for where the workspace sets no CV.
USUAL_CVS = {"m_cv": 0.2, "k_cv": 0.1, "linf_cv": 0.05}
_DOUBTED = {
    "m_cv": ("m", "M", "natural_mortality"),
    "linf_cv": ("linf_mm", "L-infinity", "growth"),
    "k_cv": ("k", "K", "growth"),
}
_CV_STEP = 0.005
_ENDS = {"low": -Z_95, "high": Z_95}


@dataclass(frozen=True)
class Alternative:
    alternative: str
    doubt: str
    description: str
    f: float = nan
    spr: float = nan
    lc_mm: float = nan
    lbar_mm: float = nan


@dataclass(frozen=True)
class Assessed:
    """What one current status rests on. Where only a mean is known, there are no lengths."""

    stock: Stock
    length_types: LengthTypes
    lbar_mm: float = nan
    se_mm: float = nan
    given_f: float = nan
    cvs: Mapping[str, float] = field(default_factory=dict)
    lengths: Measured | None = None
    # Only where heaps are there, and the status does not already spread them.
    spread_lengths: Measured | None = None

    @cached_property
    def alternatives(self) -> list[Alternative]:
        """The status itself comes first. One that cannot be assessed is left out."""
        found = [self.at_mean("base", "base", "As assessed", self.lbar_mm)]
        found += [self._read_as(reading) for reading in self.length_types.readings()]
        if self.spread_lengths:
            lbar_mm = self.spread_lengths.pooled_mean_mm(self.stock.fishery.lc_mm)
            words = "Rounded lengths spread"
            found.append(self.at_mean("spread", "rounding", words, lbar_mm))
        found += self._other_life_histories()
        if self.se_mm > SAME_LENGTH_MM and isnan(self.given_f):
            for end, score in _ENDS.items():
                lbar_mm = self.lbar_mm + score * self.se_mm
                words = f"Mean length {lbar_mm:.0f} mm, its {end} 95% limit"
                found.append(self.at_mean(f"lbar_{end}", "sampling", words, lbar_mm))
        return [alternative for alternative in found if not isnan(alternative.spr)]

    def for_coarse_lengths(self, f: float, error: float) -> Iterator[Alternative]:
        for end, other_f in (("low", f / (1 + error)), ("high", f / (1 - error))):
            words = f"F {other_f:.2f}, as {end} as lengths rounded so coarsely allow"
            z = self.stock.life.m + other_f
            yield self.at_z(f"coarse_{end}", "coarse_lengths", words, z)

    def settling_cvs(self, contrary: Sequence[Alternative]) -> str:
        """Return the greatest CVs at which these alternatives would come over to the other side."""
        greatest = {}
        for cv_key, end in product(_DOUBTED, _ENDS):
            for other in contrary:
                if other.alternative == _name(cv_key, end):
                    greatest[cv_key] = self._greatest_cv(cv_key, end, other.spr)
        return " and ".join(f"{key}: {cv:g}" for key, cv in greatest.items())

    def _greatest_cv(self, cv_key: str, end: str, contrary_spr: float) -> float:
        limit = self.stock.rules.overfished_spr

        def is_contrary(n_steps: int) -> bool:
            spr = self._at_limit(cv_key, end, n_steps * _CV_STEP).spr
            return (spr < limit) == (contrary_spr < limit)

        steps = range(1, ceil(self._cv(cv_key) / _CV_STEP))
        return bisect_left(steps, True, key=is_contrary) * _CV_STEP

    def at_mean(self, name: str, doubt: str, description: str, lbar_mm: float) -> Alternative:
        """Assess the same stock at another mean length."""
        return self._tried(name, doubt, description, self.stock, lbar_mm)

    def at_z(self, name: str, doubt: str, description: str, z: float) -> Alternative:
        """Assess the same stock at a Z from elsewhere."""
        f = float(np.maximum(z - self.stock.life.m, 0))
        return Alternative(
            name, doubt, description, f, _spr(self.stock, f), self.stock.fishery.lc_mm
        )

    def _tried(
        self, name: str, doubt: str, words: str, stock: Stock, lbar_mm: float
    ) -> Alternative:
        if stock.per_recruit_fault:
            return Alternative(name, doubt, words)
        f = self.given_f
        if isnan(f):
            f = float(np.maximum(stock.phase.total_mortality(np.array(lbar_mm)) - stock.life.m, 0))
        return Alternative(name, doubt, words, f, _spr(stock, f), stock.fishery.lc_mm, lbar_mm)

    def _read_as(self, reading: Reading) -> Alternative:
        life, fishery = self.stock.life, self.stock.fishery
        lc_mm = reading.lc.at(fishery.lc_mm)
        if self.lengths:
            lbar_mm = self.lengths.converted(reading.fish.__getitem__).pooled_mean_mm(lc_mm)
        else:
            lbar_mm = fmean(line.at(self.lbar_mm) for line in reading.fish.values())
        life = replace(life, lm_mm=reading.lm.at(life.lm_mm), lm95_mm=reading.lm.at(life.lm95_mm))
        stock = replace(self.stock, life=life, fishery=replace(fishery, lc_mm=lc_mm))
        return self._tried(reading.name, "length_type", reading.description, stock, lbar_mm)

    def _other_life_histories(self) -> Iterator[Alternative]:
        for cv_key, end in product(_DOUBTED, _ENDS):
            if cv := self._cv(cv_key):
                yield self._at_limit(cv_key, end, cv)

    def _cv(self, cv_key: str) -> float:
        return self.cvs.get(cv_key, USUAL_CVS[cv_key])

    def _at_limit(self, cv_key: str, end: str, cv: float) -> Alternative:
        life, (name, symbol, doubt) = self.stock.life, _DOUBTED[cv_key]
        value = float(lognormal(getattr(life, name), cv, np.array(_ENDS[end])))
        other = replace(life, **{name: value})  # type: ignore[arg-type]
        other = replace(other, llambda_mm=life.llambda_mm * other.linf_mm / life.linf_mm)
        shown = f"{value:.0f} mm" if name == "linf_mm" else f"{value:.3g}"
        words = f"{symbol} {shown}, its {end} 95% limit at a CV of {cv:g}"
        stock = replace(self.stock, life=other)
        return self._tried(_name(cv_key, end), doubt, words, stock, self.lbar_mm)


def _name(cv_key: str, end: str) -> str:
    return f"{cv_key.removesuffix('_cv')}_{end}"


def _spr(stock: Stock, f: float) -> float:
    return float(stock.model.spr(np.minimum([f], ENDLESS_F))[0])
