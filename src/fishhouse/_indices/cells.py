"""The data of an index: samples, with those that are alike counted instead of repeated."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fishhouse._indices.spec import YEAR

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]

MISSING = -1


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
class Cells:
    """Each cell stands for `n` samples with the same covariates, catch and effort.

    For the models of abundance categories, `count` is the category, 0 to 4.
    """

    variables: Mapping[str, Variable]
    count: Floats
    effort: Floats
    n: Floats

    @classmethod
    def from_arrays(
        cls,
        year: ArrayLike,
        count: ArrayLike,
        effort: ArrayLike | None = None,
        covariates: Mapping[str, ArrayLike] | None = None,
        numeric: Collection[str] = (),
        n: ArrayLike | None = None,
    ) -> Self:
        """Cells from one value a sample, or one a cell with `n`. NaN and None mean unknown."""
        columns = {YEAR: year, **(covariates or {})}
        counts = np.asarray(count, dtype=float)
        ones = np.ones(len(counts))
        return cls(
            {
                name: Variable.from_values(column, name in numeric)
                for name, column in columns.items()
            },
            counts,
            ones if effort is None else np.asarray(effort, dtype=float),
            ones if n is None else np.asarray(n, dtype=float),
        )

    @property
    def year(self) -> Variable:
        return self.variables[YEAR]

    def take(self, keep: Flags) -> "Cells":
        variables = {
            name: Variable(variable.levels, variable.codes[keep], variable.is_numeric)
            for name, variable in self.variables.items()
        }
        return Cells(variables, self.count[keep], self.effort[keep], self.n[keep])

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
