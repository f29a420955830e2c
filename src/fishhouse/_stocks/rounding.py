"""Shares each heap of rounded lengths over the lengths that round to it.

A fish of true length L is written down to one of several grains, such as the nearest 10, 50 or
100 mm, or exactly. With `density`[g, L] the number of fish of that length and grain, and
`chance`[g, r, L] the chance that such a fish is recorded as r,

    expected[r] = sum over g and L of chance[g, r, L] * density[g, L]
    share of the fish recorded as r that belongs to (g, L) = chance * density / expected[r]

The density is found by the EM algorithm with smoothing: share the fish out, then smooth their
lengths a little and the use of each grain a lot. So a heap is spread to follow the frequencies
around it, and only its excess over its neighbours is spread far.

A size limit leaves a cliff, which smoothing would wear down. So the lengths are smoothed relative
to a step at each of `cliffs_mm`, whose height is estimated too where few fish lie below it.

Nothing can recover detail finer than the grain. `grain_mm` is its root mean square over the fish.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishhouse._stocks import Floats
from fishhouse._stocks.frequencies import Frequencies
from fishhouse._stocks.grains import Grain, grains_in_use, may_round_to, only_grain

_CELL_MM = 2.5
_LENGTH_WINDOW_CELLS, _GRAIN_WINDOW_CELLS = 7, 101
_LENGTH_WINDOW = np.ones(_LENGTH_WINDOW_CELLS)
_N_STEPS = 30
# A year borrows this many fish from all years together, which steadies the thin ones.
_BORROWED_FISH = 50.0
_TINY = 1e-12

_NEAR_CLIFF_MM, _FAR_FROM_CLIFF_MM = 15.0, 100.0
# With more fish than this below a length, for each one above, there is no cliff at it.
_SHARE_BELOW_A_CLIFF = 0.5
_LEAST_KEPT = 0.01


class _Chance(NamedTuple):
    """The rounded lengths that one grain can give, and for each the chance from each cell."""

    lengths: NDArray[np.intp] | slice
    by_cell: Floats

    @classmethod
    def of(
        cls, rounded_mm: Floats, is_open: NDArray[np.bool_], grain: Grain, edges_mm: Floats
    ) -> "_Chance":
        lengths = slice(None) if is_open.all() else np.flatnonzero(is_open)
        return cls(lengths, _overlaps(rounded_mm[lengths], grain.width_mm, edges_mm))


class Pieces(NamedTuple):
    """Pairs of a rounded length and a span. The share and its mean have a row for each year."""

    length: NDArray[np.intp]
    span: NDArray[np.intp]
    share: Floats
    mean_mm: Floats


class Spreading:
    """The spreading of the fish measured, with a row a year and a column a recorded length.

    With `class_width_mm` the lengths are known to be the middles of classes. Those from
    `plus_from_mm` up stand for an open class, and are left where they are.
    """

    def __init__(
        self,
        recorded_mm: Floats,
        n_fish: Floats,
        cliffs_mm: Sequence[float] = (),
        class_width_mm: float | None = None,
        plus_from_mm: float | None = None,
    ) -> None:
        self.recorded_mm, self.grain_mm = recorded_mm, np.zeros(len(n_fish))
        overall = n_fish.sum(axis=0) / max(n_fish.sum(), _TINY)
        is_closed = recorded_mm < (plus_from_mm or np.inf)
        if class_width_mm:
            grains = only_grain(Grain(class_width_mm))
            is_open_to = np.array([is_closed, is_closed])
        else:
            closed = overall * is_closed
            grains = grains_in_use(recorded_mm, closed / max(closed.sum(), _TINY))
            is_open_to = is_closed & [may_round_to(grain, recorded_mm) for grain in grains]
        self.is_rounded = is_open_to[1:].any(axis=0)
        if not self.is_rounded.any():
            return

        rounded_mm, reach_mm = recorded_mm[self.is_rounded], max(g.width_mm for g in grains) / 2
        first, last = (
            (rounded_mm[0] - reach_mm) // _CELL_MM,
            (rounded_mm[-1] + reach_mm) // _CELL_MM,
        )
        self._edges_mm = _CELL_MM * np.arange(max(first, 0), last + 2)
        self._chances = [
            _Chance.of(rounded_mm, is_open[self.is_rounded], grain, self._edges_mm)
            for grain, is_open in zip(grains, is_open_to, strict=True)
        ]
        steadied = n_fish + _BORROWED_FISH * (overall + _TINY)
        cliffs = _Cliffs(np.array(cliffs_mm), self._edges_mm, len(n_fish))
        cliffs.start_from(recorded_mm, steadied, _commonest(grains).width_mm)
        self._fit(steadied * is_closed, np.array(list(grains.values())), cliffs)
        use, widths_mm = self._density.sum(axis=2), np.array([g.width_mm for g in grains])
        self.grain_mm = np.sqrt(widths_mm**2 @ use / use.sum(axis=0))

    @property
    def range_mm(self) -> tuple[float, float]:
        """The range of the lengths that heaps are spread to."""
        return self._edges_mm[0], self._edges_mm[-1]

    def spread(self, number: Floats) -> Frequencies:
        """Spread any numbers at the recorded lengths, such as the fish raised to the catch."""
        if not self.is_rounded.any():
            return Frequencies(self.recorded_mm, self.recorded_mm, number)
        shared = self._shared_out(number[:, self.is_rounded])[1:].sum(axis=0)
        left = number.copy()
        left[:, self.is_rounded] *= self._exact_share()
        has_fish = left.any(axis=0)
        points_mm = self.recorded_mm[has_fish]
        points = Frequencies(points_mm, points_mm, left[:, has_fish])
        cells = Frequencies(self._edges_mm[:-1], self._edges_mm[1:], shared)
        return Frequencies.joined([points, cells])

    def pieces(self, cuts_mm: Floats) -> Pieces:
        """Cut the heap at each rounded length into the spans between rising cuts."""
        rounded_mm = self.recorded_mm[self.is_rounded]

        def between(lower_mm: Floats, upper_mm: Floats) -> Floats:
            return Frequencies(lower_mm, upper_mm, np.empty(0)).class_sums_between(cuts_mm)

        of_cells = between(self._edges_mm[:-1], self._edges_mm[1:])
        of_exact = between(rounded_mm, rounded_mm)
        # A heap reaches only the few spans around it, so only those pairs are worked out.
        chances = np.zeros((len(self._chances) - 1, len(rounded_mm), of_cells.shape[1]))
        for chance, of_grain in zip(self._chances[1:], chances, strict=True):
            of_grain[chance.lengths] = chance.by_cell
        length, span = np.nonzero(chances.sum(axis=0) @ of_cells[0] + of_exact[0])
        coarse = np.zeros((2, len(self._expected), len(length)))
        for by_cell, density in zip(chances, self._density[1:], strict=True):
            pairs = by_cell.sum(axis=1)[length] > 0
            coarse[..., pairs] += density @ (by_cell[length[pairs]].T * of_cells[..., span[pairs]])
        exact = self._exact_share()[:, length] * of_exact[:, None, length, span]
        share, summed_mm = coarse / self._expected[:, length] + exact
        return Pieces(length, span, share, summed_mm / np.maximum(share, _TINY**2))

    def _fit(self, n_fish: Floats, grain_shares: Floats, cliffs: "_Cliffs") -> None:
        heaps, others_mm = n_fish[:, self.is_rounded], self.recorded_mm[~self.is_rounded]
        exact = n_fish[:, ~self.is_rounded] @ _overlaps(others_mm, 1.0, self._edges_mm) * _CELL_MM
        self._set_density(grain_shares[:, None, None] * cliffs.steps)
        for _ in range(_N_STEPS):
            fish = self._shared_out(heaps)
            fish[0] += exact
            lengths, use = fish.sum(axis=0), _window_sums(fish, _GRAIN_WINDOW_CELLS)
            use += _TINY
            cliffs.fit_to(lengths)
            lengths = cliffs.steps * _smoothed(lengths) / cliffs.smoothed_steps + _TINY
            use *= lengths / use.sum(axis=0)
            self._set_density(use)

    def _set_density(self, density: Floats) -> None:
        self._density = density
        self._expected = np.zeros((density.shape[1], self.is_rounded.sum()))
        for chance, of_grain in zip(self._chances, density, strict=True):
            self._expected[:, chance.lengths] += of_grain @ chance.by_cell.T

    def _shared_out(self, heaps: Floats) -> Floats:
        ratios, fish = heaps / self._expected, np.empty_like(self._density)
        for chance, of_grain in zip(self._chances, fish, strict=True):
            np.matmul(ratios[:, chance.lengths], chance.by_cell, out=of_grain)
        fish *= self._density
        return fish

    def _exact_share(self) -> Floats:
        share, exact = np.zeros_like(self._expected), self._chances[0]
        share[:, exact.lengths] = self._density[0] @ exact.by_cell.T
        return share / self._expected


class _Cliffs:
    """For each year and cliff, `kept` is the density just below it over that just above."""

    def __init__(self, cliffs_mm: Floats, edges_mm: Floats, n_years: int) -> None:
        def sides(width_mm: float) -> Floats:
            middles = (cliffs_mm - width_mm / 2, cliffs_mm + width_mm / 2)
            return np.array([_overlaps(middle, width_mm, edges_mm).T for middle in middles])

        self._cliffs_mm = cliffs_mm
        self._near, self._far = sides(_NEAR_CLIFF_MM), sides(_FAR_FROM_CLIFF_MM)
        self._share_below = np.clip((cliffs_mm[:, None] - edges_mm[:-1]) / _CELL_MM, 0, 1)
        self._keep(np.ones((n_years, len(cliffs_mm))))

    def _keep(self, kept: Floats) -> None:
        """`steps` is the product of the steps, by year and cell."""
        self._kept = kept
        self.steps: Floats = (1 - (1 - kept[:, :, None]) * self._share_below).prod(axis=1)
        self.smoothed_steps = _smoothed(self.steps)

    def start_from(self, recorded_mm: Floats, n_fish: Floats, grain_mm: float) -> None:
        """A class that holds a cliff cannot show its height, so the classes beside it must."""
        beyond_mm = recorded_mm[:, None] - self._cliffs_mm
        is_clear = np.abs(beyond_mm) >= grain_mm / 2
        is_clear &= np.abs(beyond_mm) < grain_mm / 2 + _FAR_FROM_CLIFF_MM
        below, above = (n_fish @ (is_clear & (side * beyond_mm > 0)) + _TINY for side in (-1, 1))
        self._keep(_least_kept(below, above))

    def fit_to(self, lengths: Floats) -> None:
        """Take one more round of fitting the steps."""
        if not self._cliffs_mm.size:
            return
        least = _least_kept(*(lengths @ self._far + _TINY))
        below, above = (lengths / self.steps) @ self._near + _TINY
        self._keep(np.clip(self._kept * below / above, least, 1))


def _least_kept(n_below: Floats, n_above: Floats) -> Floats:
    return np.asarray(np.clip((n_below / n_above / _SHARE_BELOW_A_CLIFF) ** 2, _LEAST_KEPT, 1))


def _commonest(grains: dict[Grain, float]) -> Grain:
    return max(grains, key=grains.__getitem__)


def _overlaps(length_mm: Floats, width_mm: float, edges_mm: Floats) -> Floats:
    """Return the share of each cell (columns) that lies within half a width of each length."""
    ends = np.clip(edges_mm, length_mm[:, None] - width_mm / 2, length_mm[:, None] + width_mm / 2)
    return np.asarray(np.diff(ends) / _CELL_MM)


def _smoothed(values: Floats) -> Floats:
    """Sum each row over a window, twice. The rows lie end to end, with gaps between."""
    n_rows, n_cells = values.shape
    spaced = np.zeros((n_rows, n_cells + _LENGTH_WINDOW_CELLS))
    spaced[:, :n_cells] = values
    for _ in range(2):
        spaced[:, n_cells:] = 0
        spaced = np.correlate(spaced.ravel(), _LENGTH_WINDOW, "same").reshape(spaced.shape)
    return spaced[:, :n_cells]


def _window_sums(values: Floats, n_cells: int) -> Floats:
    """Sum over the odd number of cells centred on each, along the last axis."""
    size, half = values.shape[-1], n_cells // 2
    totals = np.empty((*values.shape[:-1], size + n_cells))
    through = totals[..., half + 1 : half + 1 + size]
    values.cumsum(axis=-1, out=through)
    totals[..., : half + 1], totals[..., half + 1 + size :] = 0, through[..., -1:]
    return totals[..., n_cells:] - totals[..., :size]
