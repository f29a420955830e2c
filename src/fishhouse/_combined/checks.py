"""Where Conn's model would mislead: series that do not meet, drift apart, or yield to the prior.

drift[i]      = the least-squares slope of departure[i, t] on year, if a t-test finds one
prior_pull[t] = relative_estimate[t] / exp(Σᵢ weight[i, t] ln scaled_estimate[i, t])
"""

import numpy as np
import scipy
from numpy.typing import NDArray

from fishhouse._combined import Floats
from fishhouse._combined.fit import CombinedFit

_DRIFT_MIN_YEARS = 6
_DRIFT_MAX_P_VALUE = 0.01
# Over the years that it shares. Less is of no account, however sure.
_DRIFT_MIN_FACTOR = 1.2


def linked_groups(has_value: NDArray[np.bool_]) -> list[list[int]]:
    """Group the series so that no group shares a year with another."""
    n_groups, labels = scipy.sparse.csgraph.connected_components(has_value @ has_value.T)
    return [np.flatnonzero(labels == group).tolist() for group in range(n_groups)]


def yearly_drift(years: Floats, departure: Floats) -> float | None:
    """Return the share by which one series gains on the others in a year, if it clearly does."""
    is_shared = ~np.isnan(departure)
    n_years = int(is_shared.sum())
    if n_years < _DRIFT_MIN_YEARS:
        return None
    time = years[is_shared] - years[is_shared].mean()
    centred = departure[is_shared] - departure[is_shared].mean()
    slope = time @ centred / (time @ time)
    slope_se = np.sqrt(((centred - slope * time) ** 2).sum() / (n_years - 2) / (time @ time))
    critical_t = scipy.special.stdtrit(n_years - 2, 1 - _DRIFT_MAX_P_VALUE / 2)
    is_large = abs(slope) * np.ptp(time) > np.log(_DRIFT_MIN_FACTOR)
    return float(np.expm1(slope)) if is_large and abs(slope) > critical_t * slope_se else None


def prior_pull(fit: CombinedFit) -> Floats:
    """Divide each year's estimate by what its series alone say."""
    from_series: Floats = np.exp(np.nansum(fit.weight * np.log(fit.scaled_estimate), axis=0))
    return fit.relative_estimate / from_series
