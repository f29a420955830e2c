"""Compositions on the one set of length bins, and of age bins, that a model needs."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Self

from fishhouse._errors import WorkspaceError
from fishhouse._export.compositions import Composition

_TAIL_SHARE = 0.001
_MAX_BINS = 1000
_ROUNDING = 1e-6


@dataclass(frozen=True)
class LengthBins:
    first_mm: float
    width_mm: float
    count: int

    @classmethod
    def from_cm(cls, first: float, last: float, width: float) -> Self:
        is_ordered = 0 <= first < last < math.inf and 0 < width < math.inf
        n_steps = (last - first) / width if is_ordered else 0
        if not 1 - _ROUNDING < n_steps < _MAX_BINS or not _is_whole(n_steps):
            raise WorkspaceError(
                "--length-bins takes the lower edges of the first and last bins, and a width that "
                f"divides the span into fewer than {_MAX_BINS} steps, in cm: such as 10 80 2."
            )
        return cls(first * 10, width * 10, round(n_steps) + 1)

    @classmethod
    def covering(cls, compositions: Sequence[Composition]) -> Self:
        """Bins for all but the rarest lengths, so that one stray fish adds no run of empty bins."""
        first, last = (length_at_share(compositions, cut) for cut in (_TAIL_SHARE, 1 - _TAIL_SHARE))
        width = max(composition.bin_width_mm for composition in compositions)
        first = math.floor(first / width + _ROUNDING) * width
        return cls(first, width, max(2, math.floor((last - first) / width + _ROUNDING) + 1))

    def lower_edges_cm(self) -> list[float]:
        return [(self.first_mm + step * self.width_mm) / 10 for step in range(self.count)]

    def regroup(self, composition: Composition) -> list[float]:
        """The end bins take the tails."""
        stored_mm = composition.bin_width_mm
        if not (_is_whole(self.first_mm / stored_mm) and _is_whole(self.width_mm / stored_mm)):
            raise WorkspaceError(
                f"The length bins would split those of length_compositions, which are "
                f"{stored_mm / 10:g} cm wide. Give --length-bins in multiples of that, or change "
                "surveys.length_bin_mm in fishhouse.yml."
            )
        values = [0.0] * self.count
        for edge_mm, proportion in composition.proportions.items():
            step = math.floor((edge_mm - self.first_mm) / self.width_mm + _ROUNDING)
            values[min(max(step, 0), self.count - 1)] += proportion
        return values


@dataclass(frozen=True)
class AgeBins:
    ages: range

    @classmethod
    def covering(cls, compositions: Sequence[Composition], oldest: int | None = None) -> Self:
        """The last bin is no older than any plus group, which cannot be split."""
        seen = [int(age) for composition in compositions for age in composition.proportions]
        limits = [max(seen), oldest, *(composition.plus_age for composition in compositions)]
        last = max(1, min(limit for limit in limits if limit is not None))
        return cls(range(min(*seen, last - 1), last + 1))

    def regroup(self, composition: Composition) -> list[float]:
        values = [0.0] * len(self.ages)
        for age, proportion in composition.proportions.items():
            values[min(int(age), self.ages[-1]) - self.ages[0]] += proportion
        return values


def length_at_share(compositions: Sequence[Composition], cut: float) -> float:
    """The lower edge, in mm, of the bin in which the pooled share of fish passes `cut`."""
    pooled: Counter[float] = Counter()
    for composition in compositions:
        pooled.update(composition.proportions)
    edges = sorted(pooled)
    shares = accumulate(pooled[edge] / len(compositions) for edge in edges)
    return next((edge for edge, share in zip(edges, shares, strict=True) if share > cut), edges[-1])


def _is_whole(number: float) -> bool:
    return abs(number - round(number)) < _ROUNDING
