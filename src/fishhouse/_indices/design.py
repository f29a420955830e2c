"""The model matrix, with a row for each distinct pattern of covariates.

Every level has a column, and the solver holds the redundant ones at zero. That leaves one rule
for baselines, empty combinations and confounding alike: see `Optimum.is_estimable`.
"""

from collections.abc import Mapping
from functools import cache, cached_property, reduce
from math import prod
from typing import Any

import numpy as np
import scipy

from fishhouse._indices.cells import Cells, Floats, Ints, total_by
from fishhouse._indices.spec import YEAR, Margins, Term, Terms, label, variables_of

MAX_COEFFICIENTS = 1_500
_MAX_STORED_PRODUCTS = 5_000_000

INTERCEPT: Term = ()
Sparse = Any


class TooLargeError(Exception):
    """A model that would take hours or gigabytes. The message gives its size."""


class Design:
    """The columns of some terms. Patterns also tell the levels of the `random` terms apart."""

    def __init__(self, cells: Cells, terms: Terms, random: Terms = ()) -> None:
        self.cells, self.terms, self.random = cells, terms, random
        self.blocks: dict[Term, slice] = {}
        self.n_columns = 0
        for term in (INTERCEPT, *terms):
            width = prod(self.shape(term))
            self.blocks[term] = slice(self.n_columns, self.n_columns + width)
            self.n_columns += width
        self.check_size(self.n_columns)

        names = variables_of(terms + random)
        self.pattern, self.n_patterns = cells.group(names)
        example = np.empty(self.n_patterns, dtype=np.intp)
        example[self.pattern] = np.arange(len(self.pattern))
        self.codes: dict[str, Ints] = {}
        self.values: dict[str, Floats] = {}
        self.scales: dict[str, float] = {}
        for name in names:
            variable = cells.variables[name]
            if variable.is_numeric:
                values = variable.levels[variable.codes[example]]
                self.scales[name] = float(values.std()) or 1.0
                centre = np.average(values[self.pattern], weights=cells.n)
                self.values[name] = (values - centre) / self.scales[name]
            else:
                self.codes[name] = variable.codes[example]
        self.matrix = self.rows(self.codes, self.values, self.n_patterns)
        self.transposed = self.matrix.T

    def check_size(self, n_coefficients: int) -> None:
        if n_coefficients > MAX_COEFFICIENTS:
            largest = max(self.terms, key=lambda term: prod(self.shape(term)))
            raise TooLargeError(
                f"The model has {n_coefficients:,} coefficients and the limit is "
                f"{MAX_COEFFICIENTS:,}: {label(largest)} has {prod(self.shape(largest)):,} levels. "
                "Group them with a covariate, or list a measurement under numeric."
            )

    def factors(self, term: Term) -> list[str]:
        return [name for name in term if not self.cells.variables[name].is_numeric]

    def shape(self, term: Term) -> list[int]:
        return [len(self.cells.variables[name].levels) for name in self.factors(term)]

    def level(self, term: Term, codes: Mapping[str, Ints], size: int) -> Ints:
        """Each row's level of a term, counted through all combinations of its factors."""
        level = np.zeros(size, dtype=np.intp)
        for name, n_levels in zip(self.factors(term), self.shape(term), strict=True):
            level = level * n_levels + codes[name]
        return level

    def rows(self, codes: Mapping[str, Ints], values: Mapping[str, Any], size: int) -> Sparse:
        """The model matrix at any levels and (standardized) numeric values."""
        columns = np.empty((size, len(self.blocks)), dtype=np.int32)
        entries = np.ones(columns.shape)
        for place, (term, block) in enumerate(self.blocks.items()):
            # Backwards, so that it is the first level that turns out redundant: the baseline.
            columns[:, place] = block.stop - 1 - self.level(term, codes, size)
            for name in term:
                if name in values:
                    entries[:, place] *= values[name]
        starts = np.arange(0, columns.size + 1, len(self.blocks), dtype=np.int32)
        return scipy.sparse.csr_array(
            (entries.ravel(), columns.ravel(), starts), shape=(size, self.n_columns)
        )

    @cached_property
    def _products(self) -> tuple[Sparse | None, Sparse] | None:
        """X'WX as two sparse multiplications of the weights.

        The first sums them, times each product of numeric values, within each combination of
        levels; without numeric terms they are such sums already. The second places the sums.
        """
        first, second = _pairs(len(self.blocks))
        if self.n_patterns * len(first) > _MAX_STORED_PRODUCTS:
            return None
        numeric = [[name for name in term if name in self.values] for term in self.blocks]
        keys = [tuple(sorted(numeric[a] + numeric[b])) for a, b in zip(first, second, strict=True)]
        moments = list(dict.fromkeys(keys))
        columns, sums = self.matrix.indices.reshape(self.n_patterns, -1), None
        if self.values:
            combination = np.empty(self.n_patterns, dtype=np.intp)
            combination[self.pattern], size = self.cells.group(self.codes)
            columns = columns[np.unique(combination, return_index=True)[1]]
            ones = np.ones(self.n_patterns)
            entries = [prod((self.values[name] for name in key), start=ones) for key in moments]
            rows = combination[:, None] * len(moments) + np.arange(len(moments))
            starts = np.arange(0, rows.size + 1, len(moments))
            sums = scipy.sparse.csc_array(
                (np.transpose(entries).ravel(), rows.ravel(), starts),
                shape=(size * len(moments), self.n_patterns),
            )
        places = columns[:, first] * self.n_columns + columns[:, second]
        sources = np.arange(len(columns))[:, None] * len(moments) + [*map(moments.index, keys)]
        halves = np.tile(np.where(first == second, 0.5, 1), len(columns))
        shape = (self.n_columns**2, len(columns) * len(moments))
        return sums, scipy.sparse.csc_array(
            (halves, (places.ravel(), sources.ravel())), shape=shape
        )

    def gram(self, weights: Floats) -> Floats:
        """X'WX, or one such matrix for each row of weights."""
        shape = (*weights.shape[:-1], self.n_columns, self.n_columns)
        if self._products is None:
            weighted = (self.matrix * row[:, None] for row in np.atleast_2d(weights))
            return np.reshape([(self.transposed @ rows).toarray() for rows in weighted], shape)
        sums, places = self._products
        half: Floats = (places @ (weights.T if sums is None else sums @ weights.T)).T.reshape(shape)
        return half + half.swapaxes(-1, -2)

    def by_pattern(self, values: Floats) -> Floats:
        return total_by(self.pattern, values, self.n_patterns)

    def mean_values(self, weights: Floats) -> dict[str, float]:
        return {name: float(x @ weights / weights.sum()) for name, x in self.values.items()}

    def shares(self, term: Term, weights: Floats, margins: Margins) -> Floats:
        """The weight of each level of a term in a year's mean."""
        if margins == "equal" and len(self.factors(term)) > 1:
            each = [self.shares((name,), weights, margins) for name in self.factors(term)]
            return np.asarray(reduce(np.multiply.outer, each), dtype=np.float64).ravel()
        level = self.level(term, self.codes, self.n_patterns)
        totals = total_by(level, weights, prod(self.shape(term)))
        if margins == "equal":
            totals = np.sign(totals)
        return totals / float(totals.sum())

    def year_contrasts(self, n: Floats, margins: Margins) -> Floats:
        """A row for each year, which turns coefficients into its least-squares mean."""
        weights = self.by_pattern(n)
        means = self.mean_values(weights)
        n_years = len(self.cells.year.levels)
        contrasts = np.empty((n_years, self.n_columns))
        for term, block in self.blocks.items():
            others = tuple(name for name in term if name != YEAR)
            shares = self.shares(others, weights, margins) * prod(means.get(v, 1) for v in others)
            spread = np.kron(np.eye(n_years), shares) if YEAR in term else shares[None, :]
            contrasts[:, block] = spread[:, ::-1]
        return contrasts


@cache
def _pairs(size: int) -> tuple[Ints, ...]:
    return np.triu_indices(size)
