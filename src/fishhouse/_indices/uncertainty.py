"""Standard errors and 95% limits of a fitted model, by each value of `uncertainty`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishhouse._indices.cells import Cells, Floats
from fishhouse._indices.model import Model, Plan, fit_model
from fishhouse._indices.profile import profile_limits
from fishhouse._indices.spec import IndexSpec

_Z, _SEFSC_Z = 1.96, 2.0
_LEAST_USABLE_SHARE = 0.5
_MOST_DRAWS_A_JOB = 100
_MOST_VALUES_A_JOB = 1_000_000

Jobs = Iterable[tuple[int, tuple[Any, ...]]]
Runner = Callable[[Callable[..., Floats], Jobs], dict[int, Floats]]
"""Takes numbered jobs in order, and calls a function with the arguments of each, anywhere."""


def run_in_turn(function: Callable[..., Floats], jobs: Jobs) -> dict[int, Floats]:
    return {number: function(*arguments) for number, arguments in jobs}


@dataclass(frozen=True)
class Spread:
    se: Floats
    lower: Floats
    upper: Floats
    failed_share: float | None = None
    """Of the draws, in the year where most failed."""


def lognormal_limits(estimate: Floats, cv: Floats, z: float = _Z) -> tuple[Floats, Floats]:
    factor = np.exp(z * np.sqrt(np.log1p(cv**2)))
    return estimate / factor, estimate * factor


def spread_of(model: Model, spec: IndexSpec, rng: np.random.Generator, run: Runner) -> Spread:
    if spec.n_draws and spec.uncertainty == "bootstrap":
        return _summarize(_bootstrap(model, rng, spec.n_draws, run), model.estimate)
    if spec.n_draws:
        return _summarize(_monte_carlo(model, rng, spec.n_draws), model.estimate)
    squared_cv = sum(part.means.variance / part.means.value**2 for part in model.parts)
    is_sefsc = spec.variance == "sefsc" and model.plans[-1].component == "positive"
    cv = np.sqrt(squared_cv + (_sefsc_term(model) if is_sefsc else 0))
    if spec.uncertainty == "profile":
        return Spread(model.estimate * cv, *profile_limits(model))
    limits = lognormal_limits(model.estimate, cv, _SEFSC_Z if is_sefsc else _Z)
    return Spread(model.estimate * cv, *limits)


def _sefsc_term(model: Model) -> Floats:
    """The covariance of the two parts in NOAA's SAS program, as a share of the squared index."""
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


def _bootstrap(model: Model, rng: np.random.Generator, draws: int, run: Runner) -> Floats:
    """Resample within each year, and refit the final terms."""
    plans = [part.again() for part in model.parts]
    resampler = _Resampler(model.cells, model.n)
    size = min(_MOST_DRAWS_A_JOB, 1 + _MOST_VALUES_A_JOB // len(model.n))
    jobs = (
        (first, (plans, [resampler.draw(rng) for _ in range(min(size, draws - first))]))
        for first in range(0, draws, size)
    )
    values = run(_refit, jobs)
    return np.concatenate([values[first] for first in sorted(values)])


def _refit(plans: Sequence[Plan], resamples: Sequence[Floats]) -> Floats:
    with np.errstate(all="ignore"):
        models = (fit_model(plans, n) for n in resamples)
        return np.array([np.where(model.has_catch, model.estimate, 0.0) for model in models])


class _Resampler:
    """Drawing samples with replacement is a multinomial draw of the cells' counts."""

    def __init__(self, cells: Cells, n: Floats) -> None:
        self.n = n
        years = (np.flatnonzero(n * (cells.year.codes == k)) for k in range(len(cells.year.levels)))
        self.years = [(rows, n[rows].sum()) for rows in years if len(rows)]

    def draw(self, rng: np.random.Generator) -> Floats:
        drawn = np.zeros_like(self.n)
        for rows, total in self.years:
            drawn[rows] = rng.multinomial(int(total), self.n[rows] / total)
        return drawn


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
