"""What the rules take and give."""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray


class SubsetError(Exception):
    """The rule cannot choose samples from these data. The message is a reason for the analyst."""


@dataclass(frozen=True)
class Community:
    """Counts with a row for each sample and a column for each species."""

    counts: "scipy.sparse.csc_array"
    target: int

    @property
    def is_positive(self) -> NDArray[np.bool_]:
        return np.asarray(self.counts[:, [self.target]].toarray().ravel() > 0)

    def occurrences(self, among: NDArray[np.bool_] | None = None) -> NDArray[np.int64]:
        """Count how many samples, or how many of those marked, hold each species."""
        rows = self.counts if among is None else self.counts[np.flatnonzero(among)]
        return np.asarray((rows > 0).sum(axis=0))


@dataclass(frozen=True)
class SpeciesUse:
    """What a rule made of one species that was common enough to consider."""

    column: int
    is_chosen: bool
    exemplar: int | None = None
    similarity: float | None = None
    coefficient: float | None = None
    se: float | None = None
    note: str | None = None


@dataclass(frozen=True)
class Drop:
    """A reason to drop samples, as a code and in words, and the samples that it applies to."""

    reason: str
    detail: str
    applies: NDArray[np.bool_]


@dataclass(frozen=True)
class Choice:
    """No sample is dropped for two reasons."""

    drops: tuple[Drop, ...]
    species: tuple[SpeciesUse, ...] = ()

    @property
    def is_kept(self) -> NDArray[np.bool_]:
        return np.asarray(~np.any([drop.applies for drop in self.drops], axis=0))
