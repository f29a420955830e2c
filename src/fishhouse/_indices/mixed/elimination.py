"""A sparse symmetric matrix H, factored by first removing the nodes that have few neighbours.

Nodes that are not neighbours of one another, such as the levels of one factor, have a diagonal
block `pivot`, and so go in one round. With `edge` their entries towards the nodes that are left,

    multipliers = edge / pivot,   rest <- rest - edge' multipliers,
    log|H| = sum(log pivot) + log|rest|.

What no round removes is dense, and goes to `blocks`. Going back through the rounds gives the
entries of S = H^-1 wherever H has one:

    S[pivot, rest] = -multipliers S[rest, rest],
    S[pivot, pivot] = 1 / pivot - S[pivot, rest] multipliers'.

An entry and its mirror image share one *slot* of a flat array, so that all of this is done by
sparse products whose pattern is worked out once.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from fishhouse._indices.cells import Flags, Floats, Ints, total_by
from fishhouse._indices.mixed.blocks import BORDER, BlockFactor, BlockPattern, KnotCovariance
from fishhouse._indices.mixed.priors import FieldMatrix
from fishhouse._indices.regression.design import Sparse, sparse_rows

_FEW_NODES = 64
"""So few are quicker as one dense block."""
_FEW_NEIGHBOURS = 8
_NODES_A_NEIGHBOUR = 20
"""A node costs its neighbours squared to remove, and about (nodes left / this) squared to keep."""
_MAX_PAIRS = 10_000_000
_LEAST_SHARE_A_ROUND = 0.005
_FEW_FOR_ONE_BLOCK = 250


@dataclass(frozen=True)
class _Round:
    """An edge joins a pivot to a neighbour; a pair is two edges of one pivot."""

    pivots: Ints
    edge_starts: Ints
    neighbours: Ints
    owner: Ints
    """Each edge's place in `pivots`."""
    pair_starts: Ints
    partner: Ints
    """The second edge of each pair."""

    @classmethod
    def of(cls, pivots: Ints, rows: Sparse) -> "_Round":
        degree = np.diff(rows.indptr).astype(np.intp)
        owner = np.repeat(np.arange(len(pivots)), degree)
        starts = np.concatenate([[0], np.cumsum(degree[owner])])
        partner = np.arange(starts[-1]) - np.repeat(starts[:-1] - rows.indptr[owner], degree[owner])
        return cls(pivots, rows.indptr, rows.indices.astype(np.intp), owner, starts, partner)

    def pair_ends(self) -> tuple[Ints, Ints]:
        return np.repeat(self.neighbours, np.diff(self.pair_starts)), self.neighbours[self.partner]


def _least_among_neighbours(graph: Sparse, values: Ints, otherwise: int) -> Ints:
    least = np.full(len(values), otherwise)
    has_any = np.diff(graph.indptr) > 0
    least[has_any] = np.minimum.reduceat(values[graph.indices], graph.indptr[:-1][has_any])
    return least


def _plan_rounds(graph: Sparse, year: Ints, is_knot: Flags) -> tuple[list[_Round], Ints]:
    """Find the rounds and the nodes left. Knots stay, as does a node that would tie their years."""
    size, rounds, n_pairs = len(year), [], 0
    is_left, is_year_knot = np.ones(size, dtype=bool), is_knot & (year != BORDER)
    # In their own order, a chain of equal nodes would lose only its first in each round.
    shuffled, never = np.random.default_rng(0).permutation(size), size * (size + 1)
    while (n_left := int(is_left.sum())) > _FEW_NODES:
        graph.setdiag(False)
        graph.eliminate_zeros()
        degree = np.diff(graph.indptr).astype(np.intp)
        first = _least_among_neighbours(graph, np.where(is_year_knot, year, never), never)
        last = -_least_among_neighbours(graph, np.where(is_year_knot, -year, never), never)
        is_cheap = degree <= max(_FEW_NEIGHBOURS, n_left // _NODES_A_NEIGHBOUR)
        may_go = is_left & ~is_knot & is_cheap & (last <= first)
        rank = np.where(may_go, degree * size + shuffled, never)
        pivots = np.flatnonzero(rank < _least_among_neighbours(graph, rank, never))
        pivots = pivots[np.argsort(rank[pivots])]
        pivots = np.sort(pivots[n_pairs + np.cumsum(degree[pivots] ** 2) <= _MAX_PAIRS])
        if len(pivots) < _LEAST_SHARE_A_ROUND * n_left:
            break
        rows = graph[pivots]
        rounds.append(_Round.of(pivots, rows))
        n_pairs += len(rounds[-1].partner)
        is_left[pivots] = False
        keep = scipy.sparse.diags_array(is_left, dtype=bool)
        graph = (keep @ (graph + rows.T @ rows) @ keep).tocsr()
    return rounds, np.flatnonzero(is_left)


class SparsePattern:
    """The sparsity pattern of Z'WZ plus a prior, where each row of Z has `entries` at `columns`.

    `year` is that of each node which belongs to one, and `BORDER` for the others.
    """

    def __init__(self, columns: Ints, entries: Floats, year: Ints, is_knot: Flags) -> None:
        self.size = size = len(year)
        a, b = np.triu_indices(columns.shape[1])
        in_rows = self._keys(columns[:, a], columns[:, b]).ravel()
        on_diagonal = self._keys(np.arange(size), np.arange(size))
        keys = np.union1d(in_rows, on_diagonal)
        ends = np.divmod(keys, max(size, 1))
        graph = scipy.sparse.csr_array((np.ones(len(keys), dtype=bool), ends), shape=(size, size))
        self.rounds, left = _plan_rounds(graph + graph.T, year, is_knot)

        in_pairs = [self._keys(*own.pair_ends()) for own in self.rounds]
        keys = np.unique(np.concatenate([keys, *in_pairs]))
        first, second = np.divmod(keys, max(size, 1))
        self.copies = np.where(first == second, 1.0, 2.0)
        self.diagonal = np.searchsorted(keys, on_diagonal)
        self.pair_slots = [np.searchsorted(keys, own) for own in in_pairs]
        self.edge_slots = [
            np.searchsorted(keys, self._keys(own.pivots[own.owner], own.neighbours))
            for own in self.rounds
        ]
        slots = np.searchsorted(keys, in_rows).reshape(len(columns), len(a))
        self.products = sparse_rows(slots, entries[:, a] * entries[:, b], len(keys))
        self.by_slot = self.products.T
        self.core = BlockPattern(left, _blocks(left, year, is_knot, first, second), (first, second))

    def _keys(self, first: Ints, second: Ints) -> Ints:
        keys: Ints = np.minimum(first, second) * self.size + np.maximum(first, second)
        return keys


def _blocks(left: Ints, year: Ints, is_knot: Flags, first: Ints, second: Ints) -> Ints:
    """Return each node's year, but the border for any that has come to neighbour another year's."""
    block = np.full(len(year), BORDER)
    block[left] = year[left]
    is_across = (block[first] != block[second]) & (np.minimum(block[first], block[second]) >= 0)
    moved = np.concatenate([first[is_across], second[is_across]])
    if len(left) <= _FEW_FOR_ONE_BLOCK:
        moved = left
    block[moved[~is_knot[moved]]] = BORDER
    return block


class SparseFactor:
    """The factor of H = Z'WZ + diag(`diagonal`) + the precision of any fields."""

    def __init__(
        self, pattern: SparsePattern, weights: Floats, diagonal: Floats, fields: FieldMatrix | None
    ) -> None:
        self.pattern = pattern
        values = pattern.by_slot @ weights
        values[pattern.diagonal] += diagonal
        self.pivots: list[Floats] = []
        self.multipliers: list[Sparse] = []
        for number, own in enumerate(pattern.rounds):
            pivot, edge = values[pattern.diagonal[own.pivots]], values[pattern.edge_slots[number]]
            arrays = (edge / pivot[own.owner], own.neighbours, own.edge_starts)
            self.pivots.append(pivot)
            self.multipliers.append(
                scipy.sparse.csr_array(arrays, shape=(len(pivot), pattern.size))
            )
            if len(edge):
                values -= (self._pairs(number).T @ edge) / pattern.copies
        self.core = BlockFactor(pattern.core, values, fields)
        in_rounds = sum(float(np.log(pivot).sum()) for pivot in self.pivots)
        self.log_determinant = in_rounds + self.core.log_determinant

    def _pairs(self, number: int) -> Sparse:
        """Give each edge the multipliers of its pivot's edges, at the slots between their ends."""
        pattern, own = self.pattern, self.pattern.rounds[number]
        return scipy.sparse.csr_array(
            (
                self.multipliers[number].data[own.partner],
                pattern.pair_slots[number],
                own.pair_starts,
            ),
            shape=(len(own.owner), len(pattern.copies)),
        )

    def solve(self, right: Floats) -> Floats:
        """Solve H x = `right`, for a vector or for each column of a matrix."""
        found = np.array(right, order="C")
        rounds = list(zip(self.pattern.rounds, self.pivots, self.multipliers, strict=True))
        for own, _, multipliers in rounds:
            if multipliers.nnz:
                found -= multipliers.T @ found[own.pivots]
        self.core.solve_in_place(found)
        for own, pivot, multipliers in reversed(rounds):
            found[own.pivots] = (found[own.pivots].T / pivot).T - multipliers @ found
        return found

    def invert(self) -> tuple[Floats, Floats, KnotCovariance]:
        """Return the diagonals of S and of Z S Z', and the blocks of S among the knots."""
        pattern = self.pattern
        values = np.zeros(len(pattern.copies))
        knots = self.core.invert_into(values)
        for number, own in reversed(list(enumerate(pattern.rounds))):
            edge = values[pattern.edge_slots[number]] = -(self._pairs(number) @ values)
            shared = total_by(own.owner, edge * self.multipliers[number].data, len(own.pivots))
            values[pattern.diagonal[own.pivots]] = 1 / self.pivots[number] - shared
        return values[pattern.diagonal], pattern.products @ (values * pattern.copies), knots
