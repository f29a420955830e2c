"""A stock's measured fish by year, and how their years are pooled.

The pooled mean is sum(n_fish * lbar_mm) / sum(n_fish) over the years, as in the current status.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishhouse._stocks import Floats
from fishhouse._stocks.frequencies import Frequencies
from fishhouse._stocks.length_types import Line

# Rounding matters where undoing it moves the fish from Lc up, or their mean's excess, this much.
_HEAP_EFFECT = 0.05
# From simulations with F up to 2, by coarseness = grain_mm / (lbar_mm - lc_mm): where spreading
# starts to miss F by over a tenth, how the misses then grow, and the greatest.
_LEAST_COARSENESS, _ERROR_PER_COARSENESS, _GREATEST_ERROR = 0.95, 0.22, 0.4


class Part(NamedTuple):
    """The fish of one length type: as measured, and raised and weighted."""

    length_type: str
    n_fish: Frequencies
    weighted: Frequencies


@dataclass(frozen=True)
class Measured:
    year: Floats
    parts: tuple[Part, ...]

    @cached_property
    def n_fish(self) -> Frequencies:
        return Frequencies.joined([part.n_fish for part in self.parts])

    @cached_property
    def weighted(self) -> Frequencies:
        return Frequencies.joined([part.weighted for part in self.parts])

    @property
    def length_types(self) -> set[str]:
        return {part.length_type for part in self.parts}

    def in_years(self, years: Sequence[int] | Floats) -> "Measured":
        rows = (self.year[:, None] == np.asarray(years)).any(axis=1)
        parts = [
            Part(kind, *(replace(lengths, number=lengths.number[rows]) for lengths in both))
            for kind, *both in self.parts
        ]
        return Measured(self.year[rows], tuple(part for part in parts if part.n_fish.number.any()))

    def converted(self, line_of_type: Callable[[str], Line]) -> "Measured":
        parts = [
            Part(kind, *(lengths.converted(line_of_type(kind)) for lengths in both))
            for kind, *both in self.parts
        ]
        return Measured(self.year, tuple(parts))

    def pooled(self) -> Frequencies:
        """Pool the years into one row, in which each counts as its fish measured."""
        totals = self.weighted.number.sum(axis=1)
        n_fish = self.n_fish.number.sum(axis=1)
        return self.weighted.pooled(n_fish / np.where(totals > 0, totals, np.inf))

    def pooled_mean_mm(self, lc_mm: float) -> float:
        n_fish, _ = self.n_fish.number_and_mean(lc_mm)
        _, lbar_mm = self.weighted.number_and_mean(lc_mm)
        n_fish = n_fish * ~np.isnan(lbar_mm)
        return float(np.nansum(n_fish * lbar_mm) / (n_fish.sum() or np.nan))


def coarse_error(grain_mm: float, lc_mm: float, lbar_mm: float) -> float:
    """Return the share by which F from spread lengths may be off, or 0 if under a tenth."""
    if not grain_mm > _LEAST_COARSENESS * (lbar_mm - lc_mm) > 0:
        return 0.0
    return min(_ERROR_PER_COARSENESS * grain_mm / (lbar_mm - lc_mm), _GREATEST_ERROR)


def has_heap_at(lc_mm: float, recorded: Frequencies, spread: Frequencies) -> list[bool]:
    number, lbar_mm = recorded.number_and_mean(lc_mm)
    spread_number, spread_mm = spread.number_and_mean(lc_mm)
    moves_fish = np.abs(number - spread_number) > _HEAP_EFFECT * spread_number
    moves_mean = np.abs(lbar_mm - spread_mm) > _HEAP_EFFECT * (spread_mm - lc_mm)
    return [bool(is_moved) for is_moved in moves_fish | moves_mean]
