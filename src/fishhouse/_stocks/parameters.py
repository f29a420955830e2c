"""What the models need to know of a stock, its fishery and the rules that judge it.

    length_mm(age) = linf_mm * (1 - exp(-k * (age - t0_years)))
    maturity(L)    = logistic(log(19) * (L - lm_mm) / (lm95_mm - lm_mm)), or a knife edge at lm_mm
    selectivity(L) = logistic((L - lc_mm) / slope_mm) * logistic((upper_mm - L) / upper_slope_mm)

A limb of the selectivity that has no slope is a knife edge, and a dome is scaled to a peak of 1.
"""

from dataclasses import dataclass
from math import isnan, log, nan
from typing import Literal

import numpy as np

from fishhouse._stocks import Floats

Proxy = Literal["m", "f30", "f40", "f01", "fmax"]

LOG_ODDS_95 = log(19)
_PEAK_SEARCH_LENGTHS = 2001
_LEAST_STOCK_SIZE = 0.5


def logistic(x: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(x / 2)


@dataclass(frozen=True)
class Recruitment:
    """When in the year fish are born. `month` is the pulse, the peak or the season's start."""

    pattern: Literal["uniform", "pulse", "sinusoidal", "beta"] = "uniform"
    month: int = 1
    peaks: int = 1
    shape: tuple[float, float] = (2.0, 2.0)

    def monthly_shares(self) -> Floats:
        """Return the share of the year's recruits that is born in each month, from January."""
        since = (np.arange(12) - (self.month - 1)) % 12
        if self.pattern == "pulse":
            weights = (since == 0).astype(float)
        elif self.pattern == "sinusoidal":
            weights = np.abs(np.cos(np.pi * self.peaks * since / 12))
        elif self.pattern == "beta":
            elapsed = (since + 0.5) / 12
            logs = (self.shape[0] - 1) * np.log(elapsed) + (self.shape[1] - 1) * np.log1p(-elapsed)
            weights = np.exp(logs - logs.max())
        else:
            weights = np.ones(12)
        return np.asarray(weights / weights.sum())


@dataclass(frozen=True)
class Biology:
    """Refinements of the life history. The defaults are the model as the paper ran it."""

    length_cv: float = 0.0
    female_share_by_age: tuple[tuple[float, float], ...] = ((0.0, 1.0),)
    fecundity_alpha: float = nan
    fecundity_beta: float = nan
    recruitment: Recruitment = Recruitment()


@dataclass(frozen=True)
class LifeHistory:
    m: float = nan
    max_age_years: float = nan
    linf_mm: float = nan
    k: float = nan
    t0_years: float = nan
    lm_mm: float = nan
    lm95_mm: float = nan
    llambda_mm: float = nan
    alpha_wl: float = nan
    beta_wl: float = nan
    biology: Biology = Biology()

    def length_mm(self, age_years: Floats | float) -> Floats:
        growth_years = np.maximum(age_years - self.t0_years, 0)
        return np.asarray(-self.linf_mm * np.expm1(-self.k * growth_years))

    def maturity(self, length_mm: Floats) -> Floats:
        if isnan(self.lm95_mm):
            return (length_mm >= self.lm_mm).astype(float)
        return logistic(LOG_ODDS_95 * (length_mm - self.lm_mm) / (self.lm95_mm - self.lm_mm))

    @property
    def n_months(self) -> int:
        return round(12 * self.max_age_years)

    @property
    def has_llambda(self) -> bool:
        return self.llambda_mm < self.linf_mm

    @property
    def greatest_length_mm(self) -> float:
        return self.llambda_mm if self.has_llambda else float(self.length_mm(self.max_age_years))

    def missing(self, *fields: str) -> list[str]:
        return [field for field in fields if isnan(getattr(self, field))]


@dataclass(frozen=True)
class Fishery:
    """Capture starts at `lc_mm` and ends at `upper_mm`: at a knife edge, unless given a slope."""

    lc_mm: float
    slope_mm: float | None = None
    upper_mm: float | None = None
    upper_slope_mm: float | None = None
    months: tuple[int, ...] | None = None

    def selectivity(self, length_mm: Floats) -> Floats:
        if self.upper_mm and self.upper_slope_mm:
            searched_mm = np.linspace(self.lc_mm / 2, 2 * self.upper_mm, _PEAK_SEARCH_LENGTHS)
            peak = self._limbs(searched_mm).max()
            return np.asarray(np.minimum(self._limbs(length_mm) / peak, 1))
        return self._limbs(length_mm)

    def _limbs(self, length_mm: Floats) -> Floats:
        above = length_mm - self.lc_mm
        rising = logistic(above / self.slope_mm) if self.slope_mm else np.heaviside(above, 1)
        if self.upper_mm is None:
            return rising
        below = self.upper_mm - length_mm
        falling = logistic(below / self.upper_slope_mm) if self.upper_slope_mm else below >= 0
        return rising * falling

    def monthly_shares(self) -> Floats:
        """Return the share of the year's fishing mortality in each month, from January."""
        is_open = np.isin(np.arange(1, 13), self.months) if self.months else np.ones(12)
        return np.asarray(is_open / is_open.sum())


@dataclass(frozen=True)
class Rules:
    fmsy_proxy: Proxy = "m"
    overfishing_threshold: float = 1.0
    overfished_spr: float = 0.30
    msst_over_bmsy: float | None = None

    def minimum_stock_size(self, m: float) -> float:
        """Return the minimum size as a share of Bmsy: 1 - M and at least a half, unless set."""
        return self.msst_over_bmsy or max(_LEAST_STOCK_SIZE, 1 - m)


@dataclass(frozen=True)
class Uncertainty:
    m_cv: float = 0.0
    k_cv: float = 0.0
    linf_cv: float = 0.0
    linf_k_correlation: float = 0.0
    draws: int = 1000
    seed: int = 1

    @property
    def has_cvs(self) -> bool:
        return max(self.m_cv, self.k_cv, self.linf_cv) > 0
