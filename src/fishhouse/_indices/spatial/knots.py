"""Knots where the samples are, and the share that each has in the value at any point.

The knots are k-means centres of the sampled positions, so that every knot has data near it. They
start spread out, each as far as can be from those before, which needs no random numbers. A point
in a Delaunay triangle of knots takes their mean, weighted by its barycentric coordinates:

    value = sum(shares * value at corners),   sum(shares * corners) = point,   sum(shares) = 1.

Beyond the outermost knots it takes the value at the nearest point of their outline, so that a
field never runs on upward where there are no data.
"""

import numpy as np
import scipy

from fishhouse._indices.cells import Floats, Ints, total_by

_MOST_ROUNDS = 30
_FLAT = 1e-6
"""Knots whose width is below this share of their length lie on one line."""


def choose_knots(points_km: Floats, n_knots: int, first: int) -> Floats:
    """Choose knots, starting at `first`.

    The points must be distinct; if they are few, each is a knot.
    """
    if len(points_km) <= n_knots:
        return points_km
    x, y = points_km.T
    chosen, away = [first], np.full(len(x), np.inf)
    while len(chosen) < n_knots:
        away = np.minimum(away, (x - x[chosen[-1]]) ** 2 + (y - y[chosen[-1]]) ** 2)
        chosen.append(int(away.argmax()))
    knots_km = points_km[chosen]
    for _ in range(_MOST_ROUNDS):
        nearest = scipy.spatial.KDTree(knots_km).query(points_km)[1]
        size = np.bincount(nearest, minlength=n_knots)[:, None]
        totals = np.column_stack([total_by(nearest, axis, n_knots) for axis in points_km.T])
        centres_km = np.where(size > 0, totals / np.maximum(size, 1), knots_km)
        if (centres_km == knots_km).all():
            break
        knots_km = centres_km
    return knots_km


def spacing_of(knots_km: Floats) -> float:
    """Return the median distance from a knot to the nearest other."""
    return float(np.median(scipy.spatial.KDTree(knots_km).query(knots_km, 2)[0][:, 1]))


def shares_of(knots_km: Floats, points_km: Floats) -> tuple[Ints, Floats]:
    """Find three different knots for each point, and its shares of them."""
    corners, shares = np.empty((len(points_km), 3), dtype=np.intp), np.zeros((len(points_km), 3))
    along, (length, width), _ = np.linalg.svd(knots_km - knots_km.mean(axis=0), full_matrices=False)
    if width < _FLAT * length:
        order, is_beyond = np.argsort(along[:, 0]), np.ones(len(points_km), dtype=bool)
        outline = np.column_stack([np.roll(order, -step) for step in range(3)])[:-1]
    else:
        mesh = scipy.spatial.Delaunay(knots_km)
        triangle = mesh.find_simplex(points_km)
        affine, is_beyond = mesh.transform[triangle], triangle < 0
        shares[:, :2] = np.einsum("ijk,ik->ij", affine[:, :2], points_km - affine[:, 2])
        shares[:, 2], corners[:] = 1 - shares[:, :2].sum(axis=1), mesh.simplices[triangle]
        outer, inward = np.nonzero(mesh.neighbors < 0)
        outline = mesh.simplices[outer[:, None], (inward[:, None] + [1, 2, 0]) % 3]
    corners[is_beyond], shares[is_beyond] = _on_outline(knots_km, outline, points_km[is_beyond])
    return corners, shares


def _on_outline(knots_km: Floats, outline: Ints, points_km: Floats) -> tuple[Ints, Floats]:
    """A row of `outline` is the two ends of an edge, and a third knot that gets no share."""
    least, way = np.full(len(points_km), np.inf), np.zeros(len(points_km))
    edge = np.zeros(len(points_km), dtype=np.intp)
    for number, (start, end) in enumerate(knots_km[outline[:, :2]]):
        span, offset = end - start, points_km - start
        own = np.clip(offset @ span / (span @ span), 0, 1)
        distance = ((offset - own[:, None] * span) ** 2).sum(axis=1)
        is_nearer = distance < least
        least[is_nearer], way[is_nearer] = distance[is_nearer], own[is_nearer]
        edge[is_nearer] = number
    return outline[edge], np.column_stack([1 - way, way, 0 * way])
