"""Von Bertalanffy growth, by least squares on single fish.

    length_mm(age) = linf_mm * (1 - exp(-k * (age - t0_years)))

At a fixed k this is a straight line in exp(-k * age), so only k is searched for: on a grid, and
then between the best point's neighbours. The covariance is s2 * inverse(J'J), with J the curve's
derivatives at each fish and s2 the residual variance. Fish of one age share a row of J, so their
count, mean length and sum of squares about that mean are all that the fit needs.
"""

from dataclasses import dataclass
from math import exp, log, nan

import numpy as np
from scipy.optimize import minimize_scalar

from fishhouse._ages import LEAST_FISH, Floats

_LOG_K_GRID = np.linspace(log(0.003), log(20), 30)
_N_PARAMETERS = 3
# With errors beyond these, the data would fit quite another curve as well.
_GREATEST_LINF_CV, _GREATEST_K_CV = 0.25, 0.5
# The youngest and oldest ages that count have this many fish beyond them, so that one stray fish
# does not vouch for a whole limb of the curve.
_N_END_FISH = 10
# As shares of L-infinity: what the oldest fish should have reached, and the youngest should not.
_GROWN_SHARE, _YOUNG_SHARE = 0.8, 0.7


@dataclass(frozen=True)
class Growth:
    """With status `few_old_fish` or `few_young_fish` there is a curve, of which one end is a guess.

    `first_share` and `last_share` are the parts of L-infinity that the youngest and the oldest
    fish have reached.
    """

    status: str
    linf_mm: float = nan
    linf_se: float = nan
    k: float = nan
    k_se: float = nan
    t0_years: float = nan
    t0_se: float = nan
    linf_k_correlation: float = nan
    residual_sd_mm: float = nan
    first_share: float = nan
    last_share: float = nan


def fit_growth(age_years: Floats, n_fish: Floats, mean_mm: Floats, squares_mm2: Floats) -> Growth:
    """Fit groups of fish that each have one age. Several groups may have the same."""
    if n_fish.sum() < LEAST_FISH:
        return Growth("too_few_fish")
    if len(np.unique(age_years)) <= _N_PARAMETERS:
        return Growth("too_few_ages")
    years = age_years - age_years.min()

    def sum_of_squares(log_k: float) -> float:
        return _line(np.exp(-exp(log_k) * years), mean_mm, n_fish)[2]

    best = int(np.argmin([sum_of_squares(log_k) for log_k in _LOG_K_GRID]))
    ends = _LOG_K_GRID[np.clip([best - 1, best + 1], 0, len(_LOG_K_GRID) - 1)]
    k = exp(
        minimize_scalar(sum_of_squares, bounds=ends, method="bounded", options={"xatol": 1e-9}).x
    )
    linf_mm, slope_mm, squares = _line(np.exp(-k * years), mean_mm, n_fish)
    if slope_mm >= 0 or best == len(_LOG_K_GRID) - 1:
        return Growth("no_young_fish")
    t0_years = float(age_years.min() + log(-slope_mm / linf_mm) / k)

    variance = (squares + squares_mm2.sum()) / (n_fish.sum() - _N_PARAMETERS)
    unscaled = _inverse_information(age_years - t0_years, n_fish, linf_mm, k)
    linf_se, k_se, t0_se = np.sqrt(variance * unscaled.diagonal())
    first_share, last_share = -np.expm1(-k * (_end_ages(age_years, n_fish) - t0_years))
    if best == 0 or not (linf_se < _GREATEST_LINF_CV * linf_mm and k_se < _GREATEST_K_CV * k):
        is_growing = first_share < _YOUNG_SHARE * last_share and last_share < _GROWN_SHARE
        return Growth("no_old_fish" if is_growing else "no_young_fish")
    status = "few_young_fish" if first_share > _YOUNG_SHARE else "ok"
    return Growth(
        "few_old_fish" if last_share < _GROWN_SHARE else status,
        *(linf_mm, linf_se, k, k_se, t0_years, t0_se),
        linf_k_correlation=unscaled[0, 1] / np.sqrt(unscaled[0, 0] * unscaled[1, 1]),
        residual_sd_mm=np.sqrt(variance),
        first_share=first_share,
        last_share=last_share,
    )


def _line(x: Floats, y: Floats, weights: Floats) -> tuple[float, float, float]:
    """Return the intercept, slope and residual sum of squares of a weighted regression."""
    mean_x, mean_y = weights @ x / weights.sum(), weights @ y / weights.sum()
    x, y = x - mean_x, y - mean_y
    slope = (weights * x) @ y / (weights @ x**2)
    return float(mean_y - slope * mean_x), float(slope), float(weights @ (y - slope * x) ** 2)


def _inverse_information(growth_years: Floats, n_fish: Floats, linf_mm: float, k: float) -> Floats:
    """Return inverse(J'J) for L-infinity, k and t0, or NaN where they cannot be told apart."""
    left = np.exp(-k * growth_years)
    jacobian = np.array([1 - left, linf_mm * growth_years * left, -linf_mm * k * left])
    information = (jacobian * n_fish) @ jacobian.T
    scale = np.sqrt(np.outer(information.diagonal(), information.diagonal()))
    if np.linalg.matrix_rank(information / scale) < _N_PARAMETERS:
        return np.full_like(information, nan)
    return np.asarray(np.linalg.inv(information / scale) / scale)


def _end_ages(age_years: Floats, n_fish: Floats) -> Floats:
    order = np.argsort(age_years)
    counted = np.cumsum(n_fish[order])
    n_end = min(_N_END_FISH, 0.05 * counted[-1])
    return age_years[order][np.searchsorted(counted, [n_end, counted[-1] - n_end])]
