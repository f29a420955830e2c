"""The algebra of random year interactions, which falls into one small block for each year."""

from math import prod

import numpy as np
import scipy

from fishhouse._indices.cells import Flags, Floats, total_by
from fishhouse._indices.design import Design, TooLargeError
from fishhouse._indices.spec import YEAR, Terms, label

MAX_LEVELS_A_YEAR = 300


class RandomDesign:
    """Z for effects that are standard normal, each scaled by its term's standard deviation.

    Effects are held as years x levels, with the levels of all terms side by side.
    """

    def __init__(self, design: Design, terms: Terms) -> None:
        widths = [prod(design.shape(term[1:])) for term in terms]
        if sum(widths) > MAX_LEVELS_A_YEAR:
            raise TooLargeError(
                f"{' + '.join(map(label, terms))} has {sum(widths):,} random effects a year and "
                f"the limit is {MAX_LEVELS_A_YEAR}. Group the levels with a covariate."
            )
        self.design = design
        self.shape = (len(design.cells.year.levels), sum(widths))
        self.term_of_level = np.repeat(np.arange(len(terms)), widths)
        self.levels = np.zeros((design.n_patterns, len(terms)), dtype=np.intp)
        for place, term in enumerate(terms):
            own = design.level(term[1:], design.codes, design.n_patterns)
            self.levels[:, place] = sum(widths[:place]) + own
        columns = design.codes[YEAR][:, None] * self.shape[1] + self.levels
        self.pairs = columns[:, :, None] * self.shape[1] + self.levels[:, None, :]
        starts = np.arange(design.n_patterns + 1) * len(terms)
        self.matrix = scipy.sparse.csr_array(
            (np.ones(columns.size), columns.ravel(), starts),
            shape=(design.n_patterns, prod(self.shape)),
        )
        self.transposed = self.matrix.T

    def spread(self, effects: Floats) -> Floats:
        """Zu: each pattern's sum of effects."""
        return np.asarray(self.matrix @ effects.ravel())

    def collect(self, values: Floats) -> Floats:
        """Z'v: each effect's sum over patterns."""
        return np.asarray(self.transposed @ values).reshape(self.shape)

    def gram(self, weights: Floats) -> Floats:
        """Z'WZ, year by year."""
        years, levels = self.shape
        repeated = np.repeat(weights, self.levels.shape[1] ** 2)
        totals = total_by(self.pairs.ravel(), repeated, years * levels**2)
        return totals.reshape(years, levels, levels)

    def cross(self, weights: Floats, is_free: Flags) -> Floats:
        """Z'WX, year by year."""
        product = (self.transposed @ (self.design.matrix * weights[:, None])).toarray()
        return np.asarray(product[:, is_free]).reshape(*self.shape, int(is_free.sum()))


def precision(gram: Floats, sd: Floats) -> Floats:
    """Of the standardized effects, given the data."""
    return gram * np.outer(sd, sd) + np.eye(len(sd))


def solve_blocks(blocks: Floats, right: Floats) -> Floats:
    return np.asarray(np.linalg.solve(blocks, right[..., None])[..., 0], dtype=np.float64)


def absorb(blocks: Floats, cross: Floats, sd: Floats) -> tuple[Floats, Floats]:
    """The information on the fixed effects that the random ones take, and how they follow them."""
    scaled = cross * sd[:, None]
    follow = np.linalg.solve(blocks, scaled).reshape(-1, cross.shape[-1])
    return scaled.reshape(follow.shape).T @ follow, np.asarray(follow, dtype=np.float64)
