"""The model matrix X, with a row for each distinct pattern of covariates: eta = X coefficients.

Every level has a column, and the solver holds the redundant ones at zero. That leaves one rule
for baselines, empty combinations and confounding alike: see `Optimum.is_estimable`. A numeric
variable enters as values = (raw - centre) / scale. A least-squares mean is

    marginal_rows coefficients,

where each variable that is not given is averaged: a factor over its levels' `shares`, and a
numeric one at its mean.
"""

from collections.abc import Mapping
from copy import copy
from functools import cache, cached_property, reduce
from math import prod
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from fishhouse._indices.cells import YEAR, Cells, Floats, Ints, total_by
from fishhouse._indices.mixed.fields import Fields
from fishhouse._indices.regression.collinear import orthogonal_mixing
from fishhouse._indices.spec import (
    POSITION,
    Margins,
    Smooth,
    Term,
    Terms,
    is_year_interaction,
    label,
    variables_of,
)

MAX_COEFFICIENTS = 1_500
_NEVER_COLLINEAR = 2
"""So many terms of the same factors are only their levels and one centred slope."""
_MAX_STORED_PRODUCTS = 5_000_000

INTERCEPT: Term = ()
Sparse = Any


class TooLargeError(Exception):
    """A model that would take hours or gigabytes. The message gives its size."""


class Design:
    """The columns of some terms. Patterns also tell apart all that has a random effect.

    A `smooth` that does not wrap is a curve about a straight line, which is among the `terms`.
    """

    def __init__(
        self,
        cells: Cells,
        terms: Terms,
        random: Terms = (),
        smooth: tuple[Smooth, ...] = (),
        fields: Fields | None = None,
    ) -> None:
        self.cells, self.terms, self.random = cells, terms, random
        self.smooth, self.fields = smooth, fields
        self.blocks: dict[Term, slice] = {}
        self.n_columns = 0
        for term in (INTERCEPT, *terms):
            width = prod(self.shape(term))
            self.blocks[term] = slice(self.n_columns, self.n_columns + width)
            self.n_columns += width
        self.check_size(self.n_columns)

        names = variables_of(self.terms_and_curves + random)
        self.pattern, self.n_patterns = cells.group([*names, *(POSITION if fields else ())])
        self.example = np.empty(self.n_patterns, dtype=np.intp)
        """A cell of each pattern."""
        self.example[self.pattern] = np.arange(len(self.pattern))
        self.codes: dict[str, Ints] = {}
        self.values: dict[str, Floats] = {}
        self.centres: dict[str, float] = {}
        self.scales: dict[str, float] = {}
        for name in names:
            if cells.variables[name].is_numeric:
                values = self.raw_values(name)
                self.scales[name] = float(values.std()) or 1.0
                self.centres[name] = float(np.average(values[self.pattern], weights=cells.n))
                self.values[name] = self.standardized(name, values)
            else:
                self.codes[name] = cells.variables[name].codes[self.example]
        self._term_mixing = _mixing_of_terms(self)
        self.matrix = self.rows(self.codes, self.values, self.n_patterns)
        self.transposed = self.matrix.T

    @property
    def terms_and_curves(self) -> Terms:
        """The fixed terms, then the smooths that wrap, which have no straight line among them."""
        return self.terms + tuple((term.name,) for term in self.smooth if term.is_cyclic)

    @property
    def is_mixed(self) -> bool:
        return bool(self.random or self.smooth or self.fields)

    @property
    def has_only_year_interactions(self) -> bool:
        """Whether the only random effects are interactions with year.

        Such a model keeps the Tweedie power of its fixed fit, and its errors take the shapes as
        known, as they do without random terms. Results that users hold depend on both.
        """
        return not (self.smooth or self.fields) and all(map(is_year_interaction, self.random))

    def with_fields(self, fields: Fields) -> "Design":
        """Other knots leave the patterns as they are."""
        design = copy(self)
        design.fields = fields
        return design

    def raw_values(self, name: str) -> Floats:
        variable = self.cells.variables[name]
        return np.asarray(variable.levels[variable.codes[self.example]], dtype=np.float64)

    def standardized(self, name: str, raw: Floats) -> Floats:
        return (raw - self.centres[name]) / self.scales[name]

    @cached_property
    def mixing(self) -> Sparse:
        """The matrix that turns the solver's coefficients into the terms' own: see `collinear`."""
        if self._term_mixing is None:
            return scipy.sparse.eye_array(self.n_columns, format="csr")
        mixing, blocks = np.zeros((self.n_columns,) * 2), list(self.blocks.values())
        for (a, b), share in np.ndenumerate(self._term_mixing):
            np.fill_diagonal(mixing[blocks[a], blocks[b]], share)
        return scipy.sparse.csr_array(mixing)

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
        """Return each row's level of a term, counted through all combinations of its factors."""
        level = np.zeros(size, dtype=np.intp)
        for name, n_levels in zip(self.factors(term), self.shape(term), strict=True):
            level = level * n_levels + codes[name]
        return level

    def rows(
        self, codes: Mapping[str, Ints], values: Mapping[str, Any], size: int, is_mixed: bool = True
    ) -> Sparse:
        """Return the model matrix at any levels and (standardized) numeric values."""
        columns = np.empty((size, len(self.blocks)), dtype=np.int32)
        entries = np.ones(columns.shape)
        for place, (term, block) in enumerate(self.blocks.items()):
            # Backwards, so that it is the first level that turns out redundant: the baseline.
            columns[:, place] = block.stop - 1 - self.level(term, codes, size)
            for name in term:
                if name in values:
                    entries[:, place] *= values[name]
        if is_mixed and self._term_mixing is not None:
            entries = entries @ self._term_mixing
        return sparse_rows(columns, entries, self.n_columns)

    @cached_property
    def _products(self) -> tuple[Sparse | None, Sparse] | None:
        """Express X'WX as two sparse multiplications of the weights.

        The first sums them, times each product of numeric values, within each combination of
        levels; without numeric terms they are such sums already. The second places the sums.
        """
        first, second = _pairs(len(self.blocks))
        if self.n_patterns * len(first) > _MAX_STORED_PRODUCTS or self._term_mixing is not None:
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
            sums = sparse_rows(rows, np.transpose(entries), size * len(moments)).T
        places = columns[:, first] * self.n_columns + columns[:, second]
        sources = np.arange(len(columns))[:, None] * len(moments) + [*map(moments.index, keys)]
        halves = np.tile(np.where(first == second, 0.5, 1), len(columns))
        shape = (self.n_columns**2, len(columns) * len(moments))
        return sums, scipy.sparse.csc_array(
            (halves, (places.ravel(), sources.ravel())), shape=shape
        )

    def gram(self, weights: Floats) -> Floats:
        """Return X'WX, or one such matrix for each row of weights."""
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
        """Return the weight of each level of a term in a year's mean."""
        if margins == "equal" and len(self.factors(term)) > 1:
            each = [self.shares((name,), weights, margins) for name in self.factors(term)]
            return np.asarray(reduce(np.multiply.outer, each), dtype=np.float64).ravel()
        level = self.level(term, self.codes, self.n_patterns)
        totals = total_by(level, weights, prod(self.shape(term)))
        if margins == "equal":
            totals = np.sign(totals)
        return totals / float(totals.sum())

    def marginal_rows(
        self,
        codes: Mapping[str, Ints],
        raw: Mapping[str, Floats],
        size: int,
        n: Floats,
        margins: Margins,
    ) -> Floats:
        """Make rows that turn coefficients into least-squares means at some levels and values."""
        weights = self.by_pattern(n)
        given = {name: self.standardized(name, x) for name, x in raw.items()}
        values: dict[str, Any] = {**self.mean_values(weights), **given}
        rows = np.zeros((size, self.n_columns))
        for term, block in self.blocks.items():
            others = tuple(name for name in self.factors(term) if name not in codes)
            shares = self.shares(others, weights, margins)
            slope = prod((values[name] for name in term if name in values), start=np.ones(size))
            mixes = np.indices(self.shape(others)).reshape(len(others), len(shares))
            level = np.zeros((size, len(shares)), dtype=np.intp)
            for name, n_levels in zip(self.factors(term), self.shape(term), strict=True):
                own = codes[name][:, None] if name in codes else mixes[others.index(name)]
                level = level * n_levels + own
            np.put_along_axis(rows, block.stop - 1 - level, np.outer(slope, shares), axis=1)
        return rows if self._term_mixing is None else np.asarray(rows @ self.mixing)

    def year_contrasts(self, n: Floats, margins: Margins) -> Floats:
        """Make a row for each year, which turns coefficients into its least-squares mean."""
        n_years = len(self.cells.year.levels)
        return self.marginal_rows({YEAR: np.arange(n_years)}, {}, n_years, n, margins)


def sparse_rows(columns: NDArray[np.integer], entries: Floats, width: int) -> Sparse:
    """Make a matrix that has the same number of entries in every row."""
    starts = np.arange(len(columns) + 1, dtype=columns.dtype) * columns.shape[1]
    arrays = (entries.ravel(), columns.ravel(), starts)
    return scipy.sparse.csr_array(arrays, shape=(len(columns), width))


@cache
def _pairs(size: int) -> tuple[Ints, ...]:
    return np.triu_indices(size)


def _mixing_of_terms(design: Design) -> Floats | None:
    """Orthogonalize the terms that share their factors, if any are nearly collinear."""
    groups: dict[Term, list[int]] = {}
    terms, whole = list(design.blocks), None
    for place, term in enumerate(terms):
        groups.setdefault(tuple(design.factors(term)), []).append(place)
    for places in (own for own in groups.values() if len(own) > _NEVER_COLLINEAR):
        numeric = [[name for name in terms[place] if name in design.values] for place in places]
        ones = np.ones(design.n_patterns)
        columns = [prod((design.values[name] for name in own), start=ones) for own in numeric]
        sizes = [
            prod(1 + abs(design.centres[v]) / design.scales[v] for v in own) for own in numeric
        ]
        if (mixing := orthogonal_mixing(np.transpose(columns), np.array(sizes))) is not None:
            whole = np.eye(len(terms)) if whole is None else whole
            whole[np.ix_(places, places)] = mixing
    return whole
