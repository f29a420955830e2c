"""Weight at length: a line through the logs, corrected from the median fish to the mean.

log(weight_g) = a + beta_wl * log(length_mm) + error,  error ~ N(0, s2)
alpha_wl      = exp(a + s2 / 2)
"""

from dataclasses import dataclass
from math import exp, nan, sqrt

import numpy as np

from fishhouse._ages import LEAST_FISH, Floats

# No animal's exponent lies outside this, and one less sure than this cannot be extended.
_BETA_RANGE, _GREATEST_BETA_SE = (1, 5), 0.25


@dataclass(frozen=True)
class LengthWeight:
    status: str
    alpha_wl: float = nan
    log_alpha_se: float = nan
    beta_wl: float = nan
    beta_se: float = nan
    residual_log_sd: float = nan


def fit_weight(
    length_mm: Floats, n_fish: Floats, mean_log_g: Floats, squares: Floats
) -> LengthWeight:
    """Fit groups of one length each. `squares` is of the log weights about the group's mean."""
    if n_fish.sum() < LEAST_FISH:
        return LengthWeight("too_few_fish")
    if np.ptp(length_mm) < 0.01 * length_mm.max():
        return LengthWeight("narrow_lengths")
    log_mm = np.log(length_mm)
    line, unscaled = np.polyfit(log_mm, mean_log_g, 1, w=np.sqrt(n_fish), cov="unscaled")
    lack_of_fit = n_fish @ (mean_log_g - np.polyval(line, log_mm)) ** 2
    variance = (lack_of_fit + squares.sum()) / (n_fish.sum() - 2)
    beta_se, log_alpha_se = np.sqrt(variance * unscaled.diagonal())
    beta_wl, log_alpha = line
    if beta_se > _GREATEST_BETA_SE:
        return LengthWeight("narrow_lengths")
    if not _BETA_RANGE[0] <= beta_wl <= _BETA_RANGE[1]:
        return LengthWeight("implausible")
    alpha_wl = exp(log_alpha + variance / 2)
    return LengthWeight("ok", alpha_wl, log_alpha_se, beta_wl, beta_se, sqrt(variance))
