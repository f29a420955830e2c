"""Samples and mean residuals by year and by the level of each variable in a model."""

from collections.abc import Iterator

import numpy as np

from fishhouse._indices.cells import Floats, Ints, Variable, total_by
from fishhouse._indices.results import TermLevel
from fishhouse._indices.review.residuals import Residuals

MAX_LEVELS = 60
N_BINS = 10


def term_levels(residuals: Residuals) -> Iterator[TermLevel]:
    """A factor of more than `MAX_LEVELS` levels is left out."""
    years, n = residuals.cells.year, residuals.data.n
    for name, variable in residuals.variables.items():
        level, names, values = _levels(variable, variable.codes[residuals.rows], n)
        if len(names) > MAX_LEVELS:
            continue
        group = level * len(years.levels) + years.codes[residuals.rows]
        n_samples, n_positive, total = (
            total_by(group, n * each) for each in (1, residuals.data.count > 0, residuals.means)
        )
        for found in np.flatnonzero(n_samples):
            order, year = divmod(int(found), len(years.levels))
            yield TermLevel(
                residuals.component,
                name,
                names[order],
                order + 1,
                values[order],
                int(years.levels[year]),
                int(n_samples[found]),
                int(n_positive[found]),
                total[found] / n_samples[found],
            )


def _levels(variable: Variable, codes: Ints, n: Floats) -> tuple[Ints, list[str], Floats]:
    """Return each cell's level, and each level's name and mean. Bins hold about equal numbers."""
    used, level = np.unique(codes, return_inverse=True)
    if not variable.is_numeric:
        return level, [variable.level_name(code) for code in used], np.full(len(used), np.nan)
    bins = np.arange(len(used))
    if len(used) > N_BINS:
        sizes = total_by(level, n)
        share_before = (np.cumsum(sizes) - sizes) / n.sum()
        bins = np.unique(np.floor(N_BINS * share_before), return_inverse=True)[1]
    starts = np.flatnonzero(np.diff(bins, prepend=-1))
    ends = np.append(starts[1:], len(used)) - 1
    names = [
        " to ".join(dict.fromkeys(variable.level_name(code) for code in used[[start, end]]))
        for start, end in zip(starts, ends, strict=True)
    ]
    means = total_by(bins[level], n * variable.levels[codes]) / total_by(bins[level], n)
    return bins[level], names, means
