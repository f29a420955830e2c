"""A symmetric matrix of one dense block a year and a border that all the years share.

        | own[0]   tie                 link[0] |
    H = | tie'     own[1]    tie       link[1] |
        |          tie'      own[2]    link[2] |
        | link[0]' link[1]'  link[2]'  border  |

Year fields that follow one another give the ties. Eliminating year t takes

    inverse = own^-1,   to_border = inverse link,   to_next = inverse tie,

and subtracts link' to_border from the border, tie' to_next from the next year's own block and
tie' to_border from its link. So the work grows in step with the years. Going back, the blocks of
S = H^-1 that H itself has are (Takahashi's recursion, with b the border)

    S[t, b]   = -to_border S[b, b]   - to_next S[t+1, b]
    S[t, t+1] = -to_border S[b, t+1] - to_next S[t+1, t+1]
    S[t, t]   = inverse - S[t, b] to_border' - S[t, t+1] to_next'

The knots of a field come first in their block, and those of the lasting field in the border.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from fishhouse._indices.cells import Floats, Ints
from fishhouse._indices.mixed.priors import FieldMatrix

BORDER = -1
_MATRICES_HELD = 12
"""So many matrices of a block's size are held: two factors of three, one in hand, an inverse."""
_BORDERS_HELD = 5


def cholesky(matrix: Floats) -> Floats:
    """Return the lower root, which takes the place of the matrix."""
    root, failure = scipy.linalg.lapack.dpotrf(matrix.T, lower=True, overwrite_a=True)
    if failure or not np.isfinite(root.diagonal()).all():
        raise np.linalg.LinAlgError("The matrix is not positive definite.")
    return np.asarray(root, dtype=np.float64)


def inverse_from(root: Floats) -> Floats:
    if not root.size:
        return root
    lower = scipy.linalg.lapack.dpotri(root, lower=True)[0]
    whole: Floats = np.add(lower, lower.T, order="C")
    np.fill_diagonal(whole, lower.diagonal())
    return whole


def log_determinant_from(root: Floats) -> float:
    return 2 * float(np.log(root.diagonal()).sum())


class _Piece(NamedTuple):
    """Where the stored entries of H lie in one block."""

    slots: Ints
    rows: Ints
    columns: Ints
    shape: tuple[int, int]

    def symmetric(self, values: Floats) -> Floats:
        matrix = np.zeros(self.shape)
        matrix[self.rows, self.columns] = matrix[self.columns, self.rows] = values[self.slots]
        return matrix

    def read(self, matrix: Floats, into: Floats) -> None:
        into[self.slots] = matrix[self.rows, self.columns]


class BlockPattern:
    """`block` has each node's year or `BORDER`, and `ends` the two nodes of each slot."""

    def __init__(self, nodes: Ints, block: Ints, ends: tuple[Ints, Ints]) -> None:
        years = [year for year in np.unique(block[nodes]) if year != BORDER]
        self.border = nodes[block[nodes] == BORDER]
        self.years = [nodes[block[nodes] == year] for year in years]
        place = np.full(len(block), -1)
        for members in (self.border, *self.years):
            place[members] = np.arange(len(members))
        slots = np.flatnonzero((place[ends[0]] >= 0) & (place[ends[1]] >= 0))
        first, second = ends[0][slots], ends[1][slots]
        first, second = np.where(block[first] == BORDER, (second, first), (first, second))
        row_block, column_block = block[first], block[second]

        def piece(of_rows: int, of_columns: int, shape: tuple[int, int]) -> _Piece:
            own = (row_block == of_rows) & (column_block == of_columns)
            return _Piece(slots[own], place[first[own]], place[second[own]], shape)

        width, sizes = len(self.border), list(zip(years, map(len, self.years), strict=True))
        self.corner = piece(BORDER, BORDER, (width, width))
        self.own = [piece(year, year, (size, size)) for year, size in sizes]
        self.links = [piece(year, BORDER, (size, width)) for year, size in sizes]

    @property
    def n_bytes(self) -> float:
        return block_bytes([len(year) for year in self.years], len(self.border))

    @property
    def n_flops(self) -> float:
        """Estimate the cost of one factor and its inverse."""
        width = float(len(self.border))
        return width**3 + sum(len(year) * (len(year) + width) ** 2 for year in self.years) * 2


def block_bytes(year_sizes: list[int], border_size: int) -> float:
    in_years = sum(size * (2 * size + border_size) / 3 for size in year_sizes)
    return 8 * (_MATRICES_HELD * in_years + _BORDERS_HELD * border_size**2)


@dataclass(frozen=True)
class KnotCovariance:
    """The blocks of S among the knots. Field 0 is the lasting one, and the years' follow."""

    within: list[Floats]
    with_lasting: list[Floats]
    """Each year's field has a block with the lasting field."""
    with_next: list[Floats]
    """If the years are tied, each field but the last has a block with the next."""

    def trace_with(self, other: FieldMatrix) -> float:
        pairs = [
            *zip(other.time.diagonal(), self.within, strict=True),
            *zip(2 * other.time.diagonal(1)[1:], self.with_next, strict=False),
        ]
        return float(sum(weight * np.vdot(block, other.space) for weight, block in pairs if weight))

    def of_sum(self, year: int) -> Floats:
        """Return the covariance of the sum of the lasting field and a year's."""
        if not self.with_lasting:
            return self.within[0]
        across = self.with_lasting[year]
        return self.within[0] + self.within[year + 1] + across + across.T


class _Year(NamedTuple):
    inverse: Floats
    to_border: Floats
    to_next: Floats | None


class BlockFactor:
    """The factor of the matrix with `values` in its slots, plus the precision of any fields."""

    def __init__(self, pattern: BlockPattern, values: Floats, fields: FieldMatrix | None) -> None:
        self.pattern, self.log_determinant = pattern, 0.0
        self.n_knots = m = len(fields.space) if fields else 0
        self.has_year_fields = fields is not None and len(fields.time) > 1
        self.years: list[_Year] = []
        border = pattern.corner.symmetric(values)
        if fields:
            border[:m, :m] += fields.time[0, 0] * fields.space
        is_tied = fields is not None and fields.is_tied
        tie = None
        for t, (piece, edge) in enumerate(zip(pattern.own, pattern.links, strict=True), start=1):
            own = piece.symmetric(values)
            link = scipy.sparse.csc_array((values[edge.slots], edge[1:3]), shape=edge.shape)
            if fields and self.has_year_fields:
                own[:m, :m] += fields.time[t, t] * fields.space
            if tie is not None and (last := self.years[-1]).to_next is not None:
                own[:m, :m] -= tie @ last.to_next[:m]
                link = link.toarray()
                link[:m] -= tie @ last.to_border[:m]
            root = cholesky(own)
            self.log_determinant += log_determinant_from(root)
            inverse = inverse_from(root)
            to_border = np.ascontiguousarray((link.T @ inverse).T)
            border -= link.T @ to_border
            has_next = is_tied and t < len(pattern.own)
            tie = fields.time[t, t + 1] * fields.space if fields and has_next else None
            to_next = None if tie is None else inverse[:, :m] @ tie
            self.years.append(_Year(inverse, to_border, to_next))
        self.root = cholesky(border)
        self.log_determinant += log_determinant_from(self.root)

    def solve_in_place(self, right: Floats) -> None:
        """Only the rows of this matrix's nodes are read and written."""
        nodes, m = self.pattern.years, self.n_knots
        shared = right[self.pattern.border]
        for t, year in enumerate(self.years):
            own = right[nodes[t]]
            shared -= year.to_border.T @ own
            if year.to_next is not None:
                right[nodes[t + 1][:m]] -= year.to_next.T @ own
        if shared.size:
            shared = scipy.linalg.lapack.dpotrs(self.root, shared, lower=True)[0]
        right[self.pattern.border] = shared
        for t, year in reversed(list(enumerate(self.years))):
            own = year.inverse @ right[nodes[t]] - year.to_border @ shared
            if year.to_next is not None:
                own -= year.to_next @ right[nodes[t + 1][:m]]
            right[nodes[t]] = own

    def invert_into(self, values: Floats) -> KnotCovariance:
        """Write S into the slots of this matrix."""
        m, pattern = self.n_knots, self.pattern
        border = inverse_from(self.root)
        pattern.corner.read(border, values)
        within, with_lasting, with_next = [], [], []
        next_own = next_link = border
        for t, year in reversed(list(enumerate(self.years))):
            link, own = -(year.to_border @ border), year.inverse
            if year.to_next is not None:
                link -= year.to_next @ next_link[:m]
                tie = -(year.to_border @ next_link[:m].T) - year.to_next @ next_own[:m, :m]
                own = own - tie @ year.to_next.T
                with_next.append(tie[:m])
            own = own - link @ year.to_border.T
            pattern.own[t].read(own, values)
            pattern.links[t].read(link, values)
            next_own, next_link = own, link
            if self.has_year_fields:
                within.append(own[:m, :m])
                with_lasting.append(link[:m, :m].copy())
        return KnotCovariance([border[:m, :m], *within[::-1]], with_lasting[::-1], with_next[::-1])
