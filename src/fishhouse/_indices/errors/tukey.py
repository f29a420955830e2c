"""All pairwise comparisons of years, by the Tukey-Kramer procedure.

With `difference` between two years on the log scale and `se` its standard error, p is the chance
that the studentized range of so many means exceeds sqrt(2) * |difference| / se.
"""

from functools import cache

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.errors.clustering import Clustered
from fishhouse._indices.regression.model import Model
from fishhouse._indices.results import YearComparison

_RANGES = np.linspace(0, 20, 1001)


@cache
def _log_range_tail(n_means: int) -> Floats:
    """Return the log chance that so many standard normals span more than each of `_RANGES`."""
    top, step = np.linspace(-8, 18, 131, retstep=True)
    below = scipy.special.ndtr(top)
    share_beyond = np.minimum(scipy.special.ndtr(top - _RANGES[:, None]) / below, 1 - 1e-16)
    any_beyond = -np.expm1((n_means - 1) * np.log1p(-share_beyond))
    density = n_means * np.exp(-(top**2) / 2) / np.sqrt(2 * np.pi) * below ** (n_means - 1)
    tail: Floats = np.log(any_beyond @ density * step)
    return tail


def studentized_range_tail(q: Floats, n_means: int, df: float) -> Floats:
    """Integrate for all values at once, since SciPy's function takes seconds for an index."""
    scales, weights = np.ones(1), np.ones(1)
    if np.isfinite(df):
        least, most = scipy.special.chdtri(df, [1 - 1e-12, 1e-12])
        chi_square = np.geomspace(least, most, 301)
        scales = np.sqrt(chi_square / df)
        weights = np.exp(df * np.log(scales) - (chi_square - df) / 2)
    tails = np.exp(np.interp(np.outer(q, scales), _RANGES, _log_range_tail(n_means)))
    return np.minimum(tails @ weights / float(weights.sum()), 1.0)


def compare_years(model: Model, clustered: Clustered | None) -> list[YearComparison]:
    """Compare each two years on the log scale, with their analytic covariance."""
    years = np.flatnonzero(np.isfinite(model.estimate))
    first, second = (years[places] for places in np.triu_indices(len(years), 1))
    if not len(first):
        return []
    parts = [part.means for part in model.parts]
    log_value = np.sum([means.log_value for means in parts], axis=0)
    covariance = np.sum(
        [m.link_covariance * np.outer(m.log_derivative, m.log_derivative) for m in parts], 0
    )
    catch = model.parts[-1].fit
    df = max(catch.residual_df, 1) if catch.distribution.has_estimated_dispersion else np.inf
    if clustered:
        sd = np.sqrt(covariance.diagonal()) * clustered.inflation
        covariance = clustered.correlation * np.outer(sd, sd)
        df = min(df, clustered.df[years].sum(), max(clustered.n_all_clusters - 1, 1))
    difference = log_value[second] - log_value[first]
    variance = covariance[first, first] + covariance[second, second] - 2 * covariance[first, second]
    se = np.sqrt(np.where(variance > 0, variance, np.nan))
    t_value = difference / se
    p_value = studentized_range_tail(np.sqrt(2) * np.abs(t_value), len(years), df)
    levels = model.cells.year.levels.astype(int)
    columns = (levels[first], levels[second], difference, se, t_value, p_value, p_value < 0.05)
    return [YearComparison(*row) for row in zip(*(c.tolist() for c in columns), strict=True)]
