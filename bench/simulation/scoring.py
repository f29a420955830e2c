"""Fit one case many times, and score its estimates against the truth."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bench.simulation.cases import Case
from bench.simulation.surveys import N_YEARS
from fishhouse._indices import fit_index
from fishhouse._indices.cells import Floats

BIAS_AIM, COVERAGE_AIM = (-2, 2), (93, 97)  # percent


class Percent(NamedTuple):
    value: float
    monte_carlo_se: float

    def __str__(self) -> str:
        return f"{self.value:z.1f} ± {self.monte_carlo_se:.1f}"


@dataclass(frozen=True)
class Score:
    bias: Percent
    trend_bias: Percent
    nominal_trend_bias: Percent
    coverage: Percent
    n_years_unfitted: int

    @property
    def misses(self) -> list[str]:
        """The aims missed, with `?` where the miss is within two Monte Carlo errors."""
        aims = {
            "bias": (self.bias, BIAS_AIM),
            "trend": (self.trend_bias, BIAS_AIM),
            "coverage": (self.coverage, COVERAGE_AIM),
        }
        return [
            name if gap > 2 * found.monte_carlo_se else f"{name}?"
            for name, (found, (least, most)) in aims.items()
            if (gap := max(least - found.value, found.value - most)) > 0
        ]


def score(case: Case, replicates: int, seed: int = 1) -> Score:
    """Cases on the same kind of survey see the same surveys. A missing interval is a miss."""
    ratios = np.empty((4, replicates, N_YEARS))
    for replicate, rng in enumerate(np.random.default_rng(seed).spawn(replicates)):
        survey = case.simulate(rng)
        spec = case.spec(seed=int(rng.integers(2**31)))
        years = fit_index(survey.cells, spec, with_diagnostics=False).years
        values = [(year.estimate, year.nominal, year.ci_lower, year.ci_upper) for year in years]
        ratios[:, replicate] = np.transpose(values) / survey.truth
    estimate, nominal, lower, upper = ratios
    return Score(
        bias=_percent(np.nanmean(estimate, axis=1) - 1),
        trend_bias=_trend_bias(estimate),
        nominal_trend_bias=_trend_bias(nominal),
        coverage=_percent(((lower <= 1) & (upper >= 1)).mean(axis=1)),
        n_years_unfitted=int(np.isnan(estimate).sum()),
    )


def _trend_bias(ratios: Floats) -> Percent:
    """Errors of opposite sign at the two ends of a series cancel in its bias, but not here."""
    early, late = (np.nanmean(half, axis=1) for half in np.split(ratios, 2, axis=1))
    return _percent((late - early) / early.mean())


def _percent(by_replicate: Floats) -> Percent:
    """The years of one survey share coefficients, so only whole surveys are independent."""
    se = by_replicate.std(ddof=1) / np.sqrt(len(by_replicate))
    return Percent(100 * float(by_replicate.mean()), 100 * float(se))
