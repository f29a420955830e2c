"""The data of an index: samples, with those that are alike counted instead of repeated."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]

MISSING = -1
YEAR = "year"


@dataclass(frozen=True)
class Variable:
    """Distinct values in order, and each cell's place among them, or `MISSING`."""

    levels: NDArray[Any]
    codes: Ints
    is_numeric: bool = False

    @classmethod
    def from_values(cls, values: ArrayLike, is_numeric: bool = False) -> Self:
        array = np.asarray(values, dtype=float if is_numeric else None)
        if array.dtype.kind == "f":
            is_known = np.isfinite(array)
        else:
            is_known = np.not_equal(array, np.array(None)) & (array == array)
        codes = np.full(len(array), MISSING)
        levels, codes[is_known] = np.unique(array[is_known], return_inverse=True)
        return cls(levels, codes, is_numeric)

    def level_name(self, code: int) -> str:
        value = self.levels[code]
        return f"{value:.12g}" if isinstance(value, float) else str(value)


@dataclass(frozen=True)
class Samples:
    """What tells the samples of a cell apart. Each array has a value a sample, in order of cell."""

    cell: Ints
    cluster: Ints
    """A sample that stands alone has `MISSING`."""
    month: Ints
    """An unknown month is 0."""
    place: Ints
    ids: Any
    """This is anything that `place` can index, such as an Arrow array, which is light to send."""

    @classmethod
    def counted(cls, n: Floats, cluster_of_cell: Ints | None = None) -> Self:
        """Make samples that are known only by their number, from 1."""
        cell = np.repeat(np.arange(len(n)), n.astype(np.intp))
        cluster = np.full(len(cell), MISSING) if cluster_of_cell is None else cluster_of_cell[cell]
        return cls(cell, cluster, 0 * cell, np.arange(len(cell)), range(1, len(cell) + 1))

    def take(self, keep: Flags) -> "Samples":
        arrays = (self.cell, self.cluster, self.month, self.place)
        cell, cluster, month, place = (array[keep] for array in arrays)
        return Samples(cell, cluster, month, place, self.ids)

    def names(self, positions: Ints | slice = slice(None)) -> list[str]:
        return [str(self.ids[place]) for place in self.place[positions].tolist()]

    def first_in(self, cells: Ints) -> Ints:
        return np.searchsorted(self.cell, cells)

    @cached_property
    def cluster_numbers(self) -> Ints:
        """Number the clusters from 0 without gaps. A sample that stands alone is a cluster."""
        is_alone = self.cluster == MISSING
        own = np.where(is_alone, self.cluster.max() + np.cumsum(is_alone), self.cluster)
        return np.asarray((np.cumsum(np.bincount(own) > 0) - 1)[own])

    @property
    def has_clusters(self) -> bool:
        return bool(self.cluster_numbers.max() + 1 < len(self.cell))


@dataclass(frozen=True)
class Cells:
    """Each cell stands for `n` samples with the same covariates, catch and effort.

    For the models of abundance categories, `count` is the category, 0 to 4.
    """

    variables: Mapping[str, Variable]
    count: Floats
    effort: Floats
    n: Floats
    known_samples: Samples | None = None

    @classmethod
    def from_arrays(
        cls,
        year: ArrayLike,
        count: ArrayLike,
        effort: ArrayLike | None = None,
        covariates: Mapping[str, ArrayLike] | None = None,
        numeric: Collection[str] = (),
        n: ArrayLike | None = None,
        cluster: ArrayLike | None = None,
    ) -> Self:
        """Make cells from one value a sample, or one a cell with `n`. NaN and None are unknown."""
        columns = {YEAR: year, **(covariates or {})}
        counts = np.asarray(count, dtype=float)
        ones = np.ones(len(counts))
        sizes = ones if n is None else np.asarray(n, dtype=float)
        return cls(
            {
                name: Variable.from_values(column, name in numeric)
                for name, column in columns.items()
            },
            counts,
            ones if effort is None else np.asarray(effort, dtype=float),
            sizes,
            None
            if cluster is None
            else Samples.counted(sizes, Variable.from_values(cluster).codes),
        )

    @property
    def year(self) -> Variable:
        return self.variables[YEAR]

    @cached_property
    def samples(self) -> Samples:
        return self.known_samples or Samples.counted(self.n)

    def cluster_members(self) -> "scipy.sparse.csr_array":
        """Count how many samples each cluster (a row) has in each cell (a column)."""
        cell, cluster = self.samples.cell, self.samples.cluster_numbers
        shape = (cluster.max() + 1, len(self.n))
        return scipy.sparse.csr_array((np.ones(len(cell)), (cluster, cell)), shape=shape)

    def cluster_years(self) -> tuple[Ints, Ints]:
        """Return the code of each cluster's first year, and of its last."""
        cluster, year = self.samples.cluster_numbers, self.year.codes[self.samples.cell]
        first, last = np.full(cluster.max() + 1, year.max()), np.full(cluster.max() + 1, 0)
        np.minimum.at(first, cluster, year)
        np.maximum.at(last, cluster, year)
        return first, last

    def take(self, keep: Flags) -> "Cells":
        variables = {
            name: Variable(variable.levels, variable.codes[keep], variable.is_numeric)
            for name, variable in self.variables.items()
        }
        if samples := self.known_samples:
            samples = samples.take(keep[samples.cell])
            samples = replace(samples, cell=(np.cumsum(keep) - 1)[samples.cell])
        return Cells(variables, self.count[keep], self.effort[keep], self.n[keep], samples)

    def by_year(self, values: Floats) -> Floats:
        return total_by(self.year.codes, values, len(self.year.levels))

    def is_factor(self, names: Iterable[str]) -> bool:
        return not any(self.variables[name].is_numeric for name in names)

    def group(self, names: Iterable[str]) -> tuple[Ints, int]:
        """Number the distinct combinations of some variables: each cell's number, and how many."""
        key, size = np.zeros(len(self.n), dtype=np.intp), 1
        for name in names:
            variable = self.variables[name]
            key, size = key * len(variable.levels) + variable.codes, size * len(variable.levels)
            if size > 8 * len(key):
                found, key = np.unique(key, return_inverse=True)
                size = len(found)
        is_used = np.bincount(key, minlength=size) > 0
        return (np.cumsum(is_used) - 1)[key], int(is_used.sum())


def total_by(groups: Ints, values: Floats, size: int = 0) -> Floats:
    return np.asarray(np.bincount(groups, values, minlength=size), dtype=np.float64)
