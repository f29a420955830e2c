"""Selectivity curves from length compositions (Muller 2022, equations 4 and 5), by least squares.

    logistic:        fitted = logistic((L - inflection_mm) / slope_mm)
    double logistic: that times logistic((upper inflection_mm - L) / upper slope_mm)

Every composition is a row of one array, and all are fitted together. NaN pads the short ones.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fishhouse._stocks import Floats
from fishhouse._stocks.least_squares import Rows, least_squares
from fishhouse._stocks.parameters import logistic

_MOST_STEPS, _TOLERANCE = 150, 1e-5
_TOP_REACH_IN_SD = 0.3
_GREATEST_LOG_SLOPE = 20
_GREATEST_UNIT_VARIANCE = 1e12
_PEAK_SEARCH_LENGTHS = 400
_LIMB_SIGNS = np.array([1.0, -1.0])


@dataclass(frozen=True)
class Curves:
    """Fits by composition and, in the first four fields, by limb: the rising, then the falling."""

    inflection_mm: Floats
    slope_mm: Floats
    inflection_se_mm: Floats
    slope_se_mm: Floats
    peak: Floats
    rmse: Floats
    status: NDArray[np.str_]


def fit_logistic(length_mm: Floats, share: Floats) -> Curves:
    """Fit a flat-topped curve to the share of fish shorter than each bin's middle."""
    return _fit(length_mm, share, _cumulative(share), _starts(length_mm, share, [0.5], 0.5))


def fit_double_logistic(length_mm: Floats, share: Floats) -> Curves:
    """Fit a dome to the composition, scaled so that its top is 1."""
    scaled = share / _top(length_mm, share)
    return _fit(length_mm, share, scaled, _starts(length_mm, share, [0.1, 0.8], 0.3))


def _top(length_mm: Floats, share: Floats) -> Floats:
    """Return the greatest mean of the bins within 0.3 SD of one.

    The fullest bin alone would be a spike, as divers and samplers favour round lengths.
    """
    reach_mm = _TOP_REACH_IN_SD * _sd(length_mm, share)
    reach = (np.abs(length_mm - length_mm[:, :1]) <= reach_mm).sum(axis=1) - 1
    totals = np.pad(np.nancumsum(share, axis=1), ((0, 0), (1, 0)))
    bins, reach = np.arange(share.shape[1]), reach[:, None]
    below = np.take_along_axis(totals, np.maximum(bins - reach, 0), axis=1)
    through = np.take_along_axis(totals, np.minimum(bins + reach + 1, bins.size), axis=1)
    return np.asarray((through - below).max(axis=1, keepdims=True) / (2 * reach + 1))


def _sd(length_mm: Floats, share: Floats) -> Floats:
    weights = share / np.nansum(share, axis=1, keepdims=True)
    mean = np.nansum(weights * length_mm, axis=1, keepdims=True)
    return np.asarray(np.sqrt(np.nansum(weights * (length_mm - mean) ** 2, axis=1, keepdims=True)))


def _cumulative(share: Floats) -> Floats:
    return np.asarray((np.nancumsum(share, axis=1) - share / 2) / np.nansum(share, axis=1)[:, None])


def _starts(length_mm: Floats, share: Floats, quantiles: list[float], slope_in_sd: float) -> Floats:
    """Guess each limb's inflection and the logarithm of its slope."""
    reached = np.nancumsum(share, axis=1) / np.nansum(share, axis=1, keepdims=True)
    bins = (reached[:, :, None] >= quantiles).argmax(axis=1)
    inflection = np.take_along_axis(length_mm, bins, axis=1)
    log_slope = np.log(np.maximum(slope_in_sd * _sd(length_mm, share), 1.0)) + 0 * inflection
    return np.concatenate([inflection, log_slope], axis=1)


def _slope(log_slope: Floats) -> Floats:
    return np.asarray(np.exp(np.clip(log_slope, -_GREATEST_LOG_SLOPE, _GREATEST_LOG_SLOPE)))


def _curve(length_mm: Floats, parameters: Floats) -> tuple[Floats, Floats]:
    """Return the product of the limbs, and its derivative in each parameter."""
    n_limbs = parameters.shape[1] // 2
    inflection, log_slope = parameters.T[:n_limbs, :, None], parameters.T[n_limbs:, :, None]
    steepness = _LIMB_SIGNS[:n_limbs, None, None] / _slope(log_slope)
    x = (length_mm - inflection) * steepness
    limbs = logistic(x)
    fitted = limbs.prod(axis=0)
    in_x = fitted * (limbs - 1)
    return fitted, np.concatenate([in_x * steepness, in_x * x])


def _fit(length_mm: Floats, share: Floats, observed: Floats, starts: Floats) -> Curves:
    is_bin = ~np.isnan(observed)
    lengths, observed = np.nan_to_num(length_mm), np.nan_to_num(observed)

    def residuals(rows: Rows, parameters: Floats) -> tuple[Floats, Floats]:
        fitted, derivatives = _curve(lengths[rows], parameters)
        counts = is_bin[rows]
        return (observed[rows] - fitted) * counts, (derivatives * counts).transpose(1, 2, 0)

    n_parameters = starts.shape[1]
    has_enough = (share > 0).sum(axis=1) >= n_parameters + 2
    # A composition with too few lengths is held at its start.
    reach = np.where(has_enough, np.inf, 0.0)[:, None]
    solution = least_squares(
        residuals,
        starts,
        most_steps=_MOST_STEPS,
        tolerance=_TOLERANCE,
        lower=starts - reach,
        upper=starts + reach,
    )
    parameters, has_converged = solution.parameters, solution.has_converged

    variance = solution.sum_of_squares / np.maximum(is_bin.sum(axis=1) - n_parameters, 1)
    inverse = np.diagonal(solution.unit_covariance, axis1=1, axis2=2)
    inflection_se, log_slope_se = np.split(np.sqrt(variance[:, None] * inverse), 2, axis=1)
    inflection, log_slope = np.split(parameters, 2, axis=1)
    slope = _slope(log_slope)

    # A limb that rises within one bin, or lies beyond the lengths seen, is not measured by them.
    shortest, longest = np.nanmin(length_mm, axis=1), np.nanmax(length_mm, axis=1)
    is_seen = (inflection >= shortest[:, None]) & (inflection <= longest[:, None])
    is_informed = (inverse < _GREATEST_UNIT_VARIANCE).all(axis=1)
    is_determined = (is_seen & (log_slope_se < 1)).all(axis=1) & is_informed
    status = np.select(
        [~has_enough, ~is_determined, ~has_converged],
        ["too_few_lengths", "not_determined", "not_converged"],
        "ok",
    )
    known = np.where(status == "ok", 1.0, np.nan)
    return Curves(
        inflection_mm=inflection * known[:, None],
        slope_mm=slope * known[:, None],
        inflection_se_mm=inflection_se * known[:, None],
        slope_se_mm=slope * log_slope_se * known[:, None],
        peak=_peak(parameters, shortest, longest) * known,
        rmse=np.sqrt(variance) * known,
        status=status,
    )


def _peak(parameters: Floats, shortest_mm: Floats, longest_mm: Floats) -> Floats:
    if parameters.shape[1] == 2:
        return np.ones(len(parameters))
    lengths = np.linspace(shortest_mm, longest_mm, _PEAK_SEARCH_LENGTHS, axis=1)
    return np.asarray(_curve(lengths, parameters)[0].max(axis=1))
