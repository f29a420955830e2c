"""The multinomial logit of abundance categories, scaled to a mean count (Cooper 2014).

    chances[k] = exp(logits[k]) / sum(exp(logits)),
    logits[k] = X coefficients[k] (0 for k = 0),
    value = sum over the combinations of levels of shares wolfe_mean(chances).

A category that is never seen in some year or level has a chance of exactly zero there. That is
the limit which the likelihood climbs to, and taking it at once keeps every coefficient finite.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import prod

import numpy as np

from fishhouse._indices.categories import N_CATEGORIES, wolfe_gradient, wolfe_mean
from fishhouse._indices.cells import YEAR, Flags, Floats, Ints, total_by
from fishhouse._indices.regression.design import Design, Sparse, TooLargeError
from fishhouse._indices.regression.distribution import (
    Distribution,
    Family,
    Fit,
    Response,
    YearMeans,
)
from fishhouse._indices.regression.newton import (
    DIVERGING_STEP,
    Information,
    Objective,
    independent_columns,
    invert,
    maximize,
)
from fishhouse._indices.spec import Margins, Term

_MAX_GRID_POINTS = 1_000_000
_DRAW_PRECISION_SE = 0.2
_MAX_LOGIT = 700
"""Beyond it exp overflows."""
_NAMES = ("none", "single", "few", "many", "abundant")


def _logits(matrix: Sparse, coefficients: Floats) -> Floats:
    """Return a row for each category, against the first."""
    logits = np.zeros((len(coefficients) // matrix.shape[1] + 1, matrix.shape[0]))
    logits[1:] = (matrix @ coefficients.reshape(-1, matrix.shape[1]).T).T
    return logits


def _chances(logits: Floats, is_possible: Flags) -> Floats:
    odds = np.exp(np.minimum(logits, _MAX_LOGIT)) * is_possible
    chances: Floats = odds / odds.sum(axis=0)
    return chances


def _information(design: Design, chances: Floats, expected: Floats) -> Floats:
    """Both arrays leave out the first category."""
    size = len(chances)
    first, second = np.triu_indices(size)
    weights = np.empty((len(first), design.n_patterns))
    for row, k, j in zip(weights, first, second, strict=True):
        np.multiply(expected[k], (k == j) - chances[j], out=row)
    blocks = np.empty((size, size, design.n_columns, design.n_columns))
    blocks[first, second] = blocks[second, first] = design.gram(weights)
    return blocks.swapaxes(1, 2).reshape(size * design.n_columns, -1)


def _objective(design: Design, counts: Floats, is_possible: Flags) -> Objective:
    n, seen = counts.sum(axis=0), np.flatnonzero(counts > 0)
    is_possible, seen_counts = is_possible | (n == 0), counts.take(seen)

    def evaluate(coefficients: Floats) -> tuple[float, Floats, Information]:
        chances = _chances(_logits(design.matrix, coefficients), is_possible)
        expected = n * chances[1:]
        return (
            float(seen_counts @ np.log(chances.take(seen))),
            (design.transposed @ (counts[1:] - expected).T).T.ravel(),
            lambda: _information(design, chances[1:], expected),
        )

    return evaluate


@dataclass(frozen=True)
class _Grid:
    """The level combinations that a year's mean is averaged over, year by year."""

    matrix: Sparse
    is_possible: Flags
    shares: Floats


@dataclass(frozen=True)
class Multinomial(Distribution):
    categories: tuple[int, ...] = ()
    seen_in: Mapping[Term, Flags] | None = None
    """Whether each category is seen in each level, for the terms where some is not."""
    is_possible: Flags | None = None
    """Whether each category can occur in each pattern."""

    def coefficient_sets(self) -> list[str]:
        return [_NAMES[category] for category in self.categories[1:]]

    def _possible(self, design: Design, codes: Mapping[str, Ints], size: int) -> Flags:
        is_possible = np.ones((len(self.categories), size), dtype=bool)
        for term, is_seen in (self.seen_in or {}).items():
            is_possible &= is_seen.take(design.level(term, codes, size), axis=1)
        return is_possible

    def _counts(self, design: Design, n: Floats) -> Floats:
        place = design.cells.count.astype(int) * design.n_patterns + design.pattern
        counts = total_by(place, n, N_CATEGORIES * design.n_patterns).reshape(N_CATEGORIES, -1)
        return counts[list(self.categories)]

    def fit(self, design: Design, n: Floats, start: Floats | None = None) -> Fit:
        seen = self.categories or tuple(
            sorted({0, *design.cells.count[n > 0].astype(int).tolist()})
        )
        design.check_size(design.n_columns * (len(seen) - 1))
        counts = Multinomial(seen)._counts(design, n)
        seen_in, (category, pattern) = {}, np.divmod(np.flatnonzero(counts > 0), design.n_patterns)
        for term in filter(design.cells.is_factor, design.blocks):
            is_seen = np.zeros((len(seen), prod(design.shape(term))), dtype=bool)
            is_seen[category, design.level(term, design.codes, design.n_patterns)[pattern]] = True
            if not is_seen.all():
                seen_in[term] = is_seen
        model = Multinomial(seen, seen_in)
        is_possible = model._possible(design, design.codes, design.n_patterns)
        return model._maximize(design, n, counts, is_possible, start)

    def _maximize(
        self, design: Design, n: Floats, counts: Floats, is_possible: Flags, start: Floats | None
    ) -> Fit:
        # Only bootstrap draws come with a start, and their chances are bounded in any case.
        near_enough_se = 0.0 if start is None else _DRAW_PRECISION_SE
        if start is None:
            totals = np.log(counts.sum(axis=1) + 0.5)
            start = np.outer(totals[1:] - totals[0], np.arange(design.n_columns) == 0).ravel()
        optimum = maximize(
            _objective(design, counts, is_possible), start, near_enough_se=near_enough_se
        )
        steps = np.where(is_possible, _logits(design.matrix, optimum.last_step), -np.inf)
        is_falling = is_possible & (steps < steps.max(axis=0) - DIVERGING_STEP)
        rank = int(independent_columns(design.gram(counts.sum(axis=0))).sum())
        return Fit(
            distribution=replace(self, is_possible=is_possible),
            design=design,
            n=n,
            optimum=optimum,
            covariance=invert(optimum.information, optimum.is_free),
            eta=_logits(design.matrix, optimum.coefficients),
            deviance=-2 * optimum.log_likelihood,
            log_likelihood=optimum.log_likelihood,
            n_coefficients=rank * (len(counts) - 1),
            diverging=is_falling & (counts == 0) & counts.any(axis=0),
        )

    def refit_without_diverging(self, fit: Fit) -> Fit:
        assert self.is_possible is not None
        counts = self._counts(fit.design, fit.n)
        return self._maximize(fit.design, fit.n, counts, self.is_possible & ~fit.diverging, None)

    def _grid(self, design: Design, n: Floats, margins: Margins) -> _Grid:
        weights = design.by_pattern(n)
        others = tuple(name for name in design.codes if name != YEAR)
        n_years = len(design.cells.year.levels)
        if (size := n_years * prod(design.shape(others))) > _MAX_GRID_POINTS:
            raise TooLargeError(
                f"The factors have {size:,} combinations of levels to average over and the limit "
                f"is {_MAX_GRID_POINTS:,}. Group some levels with a covariate."
            )
        shares = design.shares(others, weights, margins)
        used = np.flatnonzero(shares)
        year, *levels = np.unravel_index(
            np.add.outer(np.arange(n_years) * len(shares), used).ravel(),
            design.shape((YEAR, *others)),
        )
        codes = {YEAR: year, **dict(zip(others, levels, strict=True))}
        matrix = design.rows(codes, design.mean_values(weights), len(year))
        return _Grid(matrix, self._possible(design, codes, len(year)), shares[used])

    def _all_categories(self, chances: Floats) -> Floats:
        shares = np.zeros((N_CATEGORIES, chances.shape[1]))
        shares[list(self.categories)] = chances
        return shares

    def _index(self, grid: _Grid, coefficients: Floats) -> tuple[Floats, Floats]:
        shares = self._all_categories(
            _chances(_logits(grid.matrix, coefficients), grid.is_possible)
        )
        return wolfe_mean(shares).reshape(-1, len(grid.shares)) @ grid.shares, shares

    def year_means(self, fit: Fit, n: Floats, margins: Margins) -> YearMeans:
        grid = self._grid(fit.design, n, margins)
        value, shares = self._index(grid, fit.optimum.coefficients)
        by_share = wolfe_gradient(shares)
        by_logit = shares * (by_share - (shares * by_share).sum(axis=0))
        year = np.repeat(np.arange(len(value)), len(grid.shares))
        by_logit = np.nan_to_num(by_logit[list(self.categories[1:])] / value[year])
        by_logit *= np.tile(grid.shares, len(value))
        # The matrix has the same number of entries in every row.
        width = fit.design.n_columns
        places = (year[:, None] * width + grid.matrix.indices.reshape(len(year), -1)).ravel()
        entries = grid.matrix.data.reshape(len(year), -1)
        gradients = np.hstack(
            [
                total_by(places, (entries * row[:, None]).ravel(), len(value) * width).reshape(
                    -1, width
                )
                for row in by_logit
            ]
        )
        value = np.where(fit.optimum.is_estimable(gradients), value, np.nan)
        link, covariance = np.log(value), gradients @ fit.covariance @ gradients.T
        variance = value**2 * covariance.diagonal()
        return YearMeans(value, variance, gradients, link, covariance, link, np.ones_like(link))

    def simulate(
        self, fit: Fit, n: Floats, margins: Margins, rng: np.random.Generator, draws: int
    ) -> Floats:
        grid, is_free = self._grid(fit.design, n, margins), fit.optimum.is_free
        root = np.zeros((len(is_free), is_free.sum()))
        root[is_free] = np.linalg.cholesky(fit.covariance[np.ix_(is_free, is_free)])
        errors = (root @ rng.standard_normal(root.shape[1]) for _ in range(draws))
        return np.array([self._index(grid, fit.optimum.coefficients + e)[0] for e in errors])

    def _fitted_shares(self, fit: Fit, data: Response) -> Floats:
        assert self.is_possible is not None
        return self._all_categories(_chances(fit.eta, self.is_possible))[:, data.pattern]

    def expected(self, fit: Fit, data: Response) -> Floats:
        return wolfe_mean(self._fitted_shares(fit, data))

    def cumulative(self, fit: Fit, data: Response) -> tuple[Floats, Floats]:
        shares = self._fitted_shares(fit, data)
        own = (data.count.astype(int), np.arange(len(data.count)))
        at_most = shares.cumsum(axis=0)[own]
        return at_most - shares[own], at_most


FAMILIES = [Family("multinomial", lambda spec: Multinomial(), is_categorical=True)]
