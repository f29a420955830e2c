"""Standard errors and 95% limits of a fitted model, by each value of `uncertainty`.

The parts of a model are independent, so their squared CVs add. Analytic limits are

    estimate * exp(+-1.96 * sqrt(log(1 + cv^2)))

Clusters multiply the standard error by an `inflation` (see `clustering`), and put Student's t in
place of 1.96. A bootstrap redraws whole clusters instead.
"""

from dataclasses import dataclass, replace

import numpy as np
import scipy

from fishhouse._indices.categories import N_CATEGORIES, wolfe_mean
from fishhouse._indices.cells import Floats
from fishhouse._indices.errors.bootstrap import Runner, bootstrap
from fishhouse._indices.errors.clustering import Clustered, independent_cv
from fishhouse._indices.errors.profile import profile_limits
from fishhouse._indices.families.multinomial import Multinomial
from fishhouse._indices.regression.model import Model
from fishhouse._indices.spec import IndexSpec

_Z, _SEFSC_Z = 1.96, 2.0
_UPPER_SHARE = 0.975
_LEAST_USABLE_SHARE = 0.5


@dataclass(frozen=True)
class Spread:
    se: Floats
    lower: Floats
    upper: Floats
    failed_share: float | None = None
    """This share of the draws failed, in the year where most did."""


def lognormal_limits(estimate: Floats, cv: Floats, z: Floats | float = _Z) -> tuple[Floats, Floats]:
    factor = np.exp(z * np.sqrt(np.log1p(cv**2)))
    return estimate / factor, estimate * factor


def spread_of(
    model: Model,
    spec: IndexSpec,
    clustered: Clustered | None,
    rng: np.random.Generator,
    run: Runner,
) -> Spread:
    estimate = model.estimate
    is_sefsc = spec.variance == "sefsc" and model.plans[-1].component == "positive"
    z: Floats | float = _SEFSC_Z if is_sefsc else _Z
    inflation = np.ones(len(estimate))
    if clustered:
        z, inflation = scipy.special.stdtrit(clustered.df, _UPPER_SHARE), clustered.inflation
        if spec.uncertainty == "bootstrap":
            # The draws hold the inflation already, but not that a year has only one cluster.
            inflation = np.where(np.isnan(inflation), np.nan, 1.0)
    widening = _few_levels_factor(model)
    widening = np.where(widening > 1, np.maximum(widening, inflation), inflation)
    if not spec.n_draws:
        cv = np.sqrt(independent_cv(model) ** 2 + (_sefsc_term(model) if is_sefsc else 0))
        is_profile = spec.uncertainty == "profile"
        limits = (
            profile_limits(model) if is_profile else lognormal_limits(estimate, cv * widening, z)
        )
        spread = Spread(estimate * cv * inflation, *limits)
    else:
        drawn = _summarize(_draws(model, spec, spec.n_draws, rng, run), estimate)
        lower, upper = (
            _stretched(x, estimate, widening * z / _Z) for x in (drawn.lower, drawn.upper)
        )
        spread = Spread(drawn.se * inflation, lower, upper, drawn.failed_share)
    if clustered and isinstance(model.parts[0].fit.distribution, Multinomial):
        upper = _with_one_more_school(model, spread.se / estimate, z)
        return replace(spread, upper=np.maximum(spread.upper, upper))
    return spread


def _draws(
    model: Model, spec: IndexSpec, draws: int, rng: np.random.Generator, run: Runner
) -> Floats:
    if spec.uncertainty == "bootstrap":
        return bootstrap(model, spec.is_clustered, rng, draws, run)
    return _monte_carlo(model, rng, draws)


def _with_one_more_school(model: Model, cv: Floats, z: Floats | float) -> Floats:
    """Return the upper limit of a year that had one more sample in the highest category ever seen.

    Such samples are rare and carry much of the index, so a year that missed them is both low and
    sure of itself.
    """
    cells = model.cells
    counts = np.array([cells.by_year(model.n * (cells.count == k)) for k in range(N_CATEGORIES)])
    one_more = np.arange(N_CATEGORIES)[:, None] == cells.count[model.n > 0].max()
    gain = wolfe_mean(counts + one_more) / wolfe_mean(counts) - 1
    return lognormal_limits(model.estimate * (1 + gain), np.hypot(cv, gain) / (1 + gain), z)[1]


def _few_levels_factor(model: Model) -> Floats:
    """Return what widens the limits of a Poisson part whose random terms have few levels."""
    squares = np.array([part.means.variance / part.means.value**2 for part in model.parts])
    factors = np.array([part.limit_factors for part in model.parts])
    return np.asarray(np.sqrt((squares * factors**2).sum(axis=0) / squares.sum(axis=0)))


def _stretched(limit: Floats, estimate: Floats, power: Floats) -> Floats:
    """Return a limit from draws, moved out on the log scale as far as an analytic one would be."""
    moved = estimate * (np.maximum(limit, 0) / estimate) ** power
    return np.where(power == 1, limit, np.where(np.isnan(power), np.nan, moved))


def _sefsc_term(model: Model) -> Floats:
    """Return the parts' covariance in NOAA's SAS program, as a share of the squared index."""
    presence, positive = model.parts[0].means, model.parts[-1].means
    is_estimated = np.isfinite(model.estimate)
    rate = np.exp(positive.link + positive.link_covariance.diagonal() / 2)
    series = np.array([presence.value, rate])[:, is_estimated]
    if len(model.parts) < 2 or (series.std(axis=1) <= 1e-9 * series.mean(axis=1)).any():
        return np.zeros(len(rate))
    correlation = float(np.corrcoef(series)[0, 1])
    return 2 * correlation * np.sqrt(presence.variance * positive.variance) / model.estimate


def _monte_carlo(model: Model, rng: np.random.Generator, draws: int) -> Floats:
    product = np.ones((draws, len(model.estimate)))
    for part in model.parts:
        product *= part.fit.distribution.simulate(part.fit, part.n, part.plan.margins, rng, draws)
    return product


def _summarize(values: Floats, estimate: Floats) -> Spread:
    se, lower, upper = np.full((3, len(estimate)), np.nan)
    failed_share = 0.0
    for year in np.flatnonzero(np.isfinite(estimate)):
        usable = values[np.isfinite(values[:, year]), year]
        failed_share = max(failed_share, 1 - len(usable) / len(values))
        if len(usable) >= _LEAST_USABLE_SHARE * len(values):
            se[year] = usable.std(ddof=1)
            lower[year], upper[year] = np.quantile(usable, [0.025, 0.975])
    return Spread(se, lower, upper, failed_share)
