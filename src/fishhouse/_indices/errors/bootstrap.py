"""Redraw the samples, or whole clusters of them, and refit the final terms to each draw.

A draw is a new `n` for each cell, so no row is copied. Shape parameters stay at their estimates.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from fishhouse._indices.cells import Cells, Floats
from fishhouse._indices.regression.model import Model, fit_model
from fishhouse._indices.regression.part import Plan

_MOST_DRAWS_A_JOB = 100
_MOST_VALUES_A_JOB = 1_000_000

Jobs = Iterable[tuple[int, tuple[Any, ...]]]
Runner = Callable[[Callable[..., Floats], Jobs], dict[int, Floats]]
"""Takes numbered jobs in order, and calls a function with the arguments of each, anywhere."""


def run_in_turn(function: Callable[..., Floats], jobs: Jobs) -> dict[int, Floats]:
    return {number: function(*arguments) for number, arguments in jobs}


def bootstrap(
    model: Model, is_clustered: bool, rng: np.random.Generator, draws: int, run: Runner
) -> Floats:
    """Return the index, a row for each draw."""
    plans = [part.again() for part in model.parts]
    resampler = (_ClusterResampler if is_clustered else _Resampler)(model.cells, model.n)
    size = min(_MOST_DRAWS_A_JOB, 1 + _MOST_VALUES_A_JOB // len(model.n))
    jobs = (
        (first, (plans, [resampler.draw(rng) for _ in range(min(size, draws - first))]))
        for first in range(0, draws, size)
    )
    values = run(_refit, jobs)
    return np.concatenate([values[first] for first in sorted(values)])


def _refit(plans: Sequence[Plan], resamples: Sequence[Floats]) -> Floats:
    with np.errstate(all="ignore"):
        return np.array([_drawn_index(fit_model(plans, n), n) for n in resamples])


def _drawn_index(model: Model, n: Floats) -> Floats:
    """Refit the index. A year that drew no catch is zero, and one that drew no samples unknown."""
    return np.where((model.cells.by_year(n) > 0) & ~model.has_catch, 0.0, model.estimate)


class _Resampler:
    """Drawing a year's samples with replacement is a multinomial draw of its cells' counts."""

    def __init__(self, cells: Cells, n: Floats) -> None:
        self.n = n
        years = (np.flatnonzero(n * (cells.year.codes == k)) for k in range(len(cells.year.levels)))
        self.years = [(rows, n[rows].sum()) for rows in years if len(rows)]

    def draw(self, rng: np.random.Generator) -> Floats:
        drawn = np.zeros_like(self.n)
        for rows, total in self.years:
            drawn[rows] = rng.multinomial(int(total), self.n[rows] / total)
        return drawn


class _ClusterResampler:
    """Draws whole clusters: within each year, unless some run over several years.

    Drawing one fewer than there are undoes the bootstrap's bias of (G - 1) / G in the variance,
    as `subbootweights` in R's survey package does.
    """

    def __init__(self, cells: Cells, n: Floats) -> None:
        self.members, self.is_in_index = cells.cluster_members().T, n > 0
        first, last = cells.cluster_years()
        stratum = first if (first == last).all() else 0 * first
        is_used = n @ self.members > 0
        self.strata = [
            np.flatnonzero(is_used & (stratum == k)) for k in np.unique(stratum[is_used])
        ]

    def draw(self, rng: np.random.Generator) -> Floats:
        drawn = np.concatenate([rng.choice(own, max(len(own) - 1, 1)) for own in self.strata])
        times = np.bincount(drawn, minlength=self.members.shape[1])
        return np.asarray(self.members @ times * self.is_in_index)
