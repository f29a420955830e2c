"""The combined index, and each series' weight and fit, from the sampler's draws.

With E the mean over draws, and precision as in the sampler:

    log_index[i, t]         = ln(estimate[i, t] / the series' mean)
    sampling_variance[i, t] = ln(1 + cv[i, t]²)
    scale                   = mean over years of E exp(trend[t])
    relative_estimate[t]    = E exp(trend[t]) / scale
    cv[t], and the limits     are those of exp(trend[t]) over the same draw's mean across years
    weight[i, t]            = E (precision[i, t] / Σⱼ precision[j, t])
    scaled_estimate[i, t]   = exp(log_index[i, t] - E level[i]) / scale
    departure[i, t]         = ln scaled_estimate[i, t] - its weighted mean over the other series
    residual[i, t]          = departure[i, t] / its standard deviation at the median process_sd
"""

from dataclasses import dataclass

import numpy as np

from fishhouse._combined import Floats
from fishhouse._combined.sampler import N_CHAINS, draw_posterior

_LIMITS = (0.025, 0.975)


@dataclass(frozen=True)
class CombinedFit:
    # By year.
    relative_estimate: Floats
    cv: Floats
    limits: Floats  # the lower in the first row, and the upper in the second
    monte_carlo_cv: Floats
    # By series.
    process_sd: Floats
    process_sd_limits: Floats
    # By series and year. The last two are NaN where a series stands alone.
    weight: Floats
    scaled_estimate: Floats
    departure: Floats
    residual: Floats


def fit_combined(estimate: Floats, cv: Floats, n_draws: int, seed: int) -> CombinedFit:
    """Estimates and CVs are above 0, or NaN. Every year has a value in some series."""
    log_index = np.log(estimate / np.nanmean(estimate, axis=1, keepdims=True))
    sampling_variance = np.where(np.isnan(estimate), np.inf, np.log1p(cv**2))
    draws = draw_posterior(log_index, sampling_variance, n_draws, seed)
    over_draws = (0, 1)

    abundance = np.exp(draws.trend)
    scale = abundance.mean()
    relative = abundance / abundance.mean(axis=2, keepdims=True)
    by_chain = abundance.mean(axis=0)
    by_chain /= by_chain.mean(axis=1, keepdims=True)
    process_sd = np.median(draws.process_sd, axis=over_draws)
    log_scaled = log_index - draws.level.mean(axis=over_draws)[:, None] - np.log(scale)
    departure, variance = _departures(
        log_scaled, 1 / (process_sd[:, None] ** 2 + sampling_variance)
    )
    return CombinedFit(
        relative_estimate=abundance.mean(axis=over_draws) / scale,
        cv=relative.std(axis=over_draws) / relative.mean(axis=over_draws),
        limits=np.quantile(relative, _LIMITS, axis=over_draws),
        monte_carlo_cv=by_chain.std(axis=0, ddof=1) / by_chain.mean(axis=0) / np.sqrt(N_CHAINS),
        process_sd=process_sd,
        process_sd_limits=np.quantile(draws.process_sd, _LIMITS, axis=over_draws),
        weight=_mean_weights(draws.process_sd, sampling_variance),
        scaled_estimate=np.exp(log_scaled),
        departure=departure,
        residual=departure / np.sqrt(variance),
    )


def _mean_weights(process_sd: Floats, sampling_variance: Floats) -> Floats:
    """Go a sweep at a time, since all draws by series and year could fill the memory."""
    total = np.zeros_like(sampling_variance)
    for sweep in process_sd:
        precision = 1 / (sweep[:, :, None] ** 2 + sampling_variance)
        total += (precision / precision.sum(axis=1, keepdims=True)).mean(axis=0)
    return total / len(process_sd)


def _departures(log_scaled: Floats, precision: Floats) -> tuple[Floats, Floats]:
    """Return each value less the other series' weighted mean, and the variance of that."""
    others = 1 - np.eye(len(precision))
    others_precision = others @ precision
    with np.errstate(divide="ignore", invalid="ignore"):
        others_mean = others @ np.nan_to_num(precision * log_scaled) / others_precision
        return log_scaled - others_mean, 1 / precision + 1 / others_precision
