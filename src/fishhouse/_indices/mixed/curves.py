"""Penalized cubic splines, written as random effects (Wood 2017, sections 5.3 and 5.8).

A spline f is given by its values v at the knots, and its roughness, the integral of f''², is
v' penalty v. With penalty = U diag(roughness) U', the columns

    basis(x) = spline(x) U / sqrt(roughness)

have independent coefficients of one variance, which is estimated like any other. Directions
without roughness are left out: the constant and the straight line, which are fixed terms. The
columns are then freed of those two over the samples, and scaled so that their sd is the curve's
own. A year's mean takes a curve at its variable's mean, as it does a slope; one that wraps has no
such mean, and is averaged over the samples.
"""

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.spec import Smooth

_MAX_KNOTS = 10
_CYCLIC_KNOTS = 12


def has_nonlinear_part(smooth: Smooth, x: Floats) -> bool:
    """Say whether there are more distinct values than the fixed terms fit exactly."""
    return len(np.unique(x)) > _n_plain(smooth)


def _n_plain(smooth: Smooth) -> int:
    return 1 if smooth.is_cyclic else 2


class Curve:
    """`x` has the variable's value in each pattern of the fit, and `n` its samples."""

    def __init__(self, smooth: Smooth, x: Floats, n: Floats, levels: Floats) -> None:
        self.smooth, distinct = smooth, np.unique(x)
        # On a scale of 0 to 1, so that the variable's unit does not matter.
        self._origin, self._span = distinct[0], distinct[-1] - distinct[0]
        if smooth.is_cyclic:
            self._span = smooth.period or float(np.ptp(levels) + np.diff(levels).min())
            knots = np.linspace(0, 1, _CYCLIC_KNOTS + 1)
            values = np.eye(_CYCLIC_KNOTS)[np.arange(len(knots)) % _CYCLIC_KNOTS]
        else:
            shares = np.linspace(0, 1, min(len(distinct), _MAX_KNOTS))
            knots = (np.quantile(distinct, shares) - self._origin) / self._span
            values = np.eye(len(knots))
        ends = "periodic" if smooth.is_cyclic else "natural"
        self._spline = scipy.interpolate.CubicSpline(knots, values, bc_type=ends)
        self._mixing = _equally_rough(knots, self._spline(knots, 2), _n_plain(smooth))

        plain, nonlinear = self._parts(x)
        self._trend = np.linalg.solve(plain.T * n @ plain, plain.T * n @ nonlinear)
        self._scale = np.sqrt(n @ ((nonlinear - plain @ self._trend) ** 2).sum(axis=1) / n.sum())
        self.size = self._mixing.shape[1]
        self.at_margin = self.basis(np.array([n @ x / n.sum()]))[0] * (not smooth.is_cyclic)

    def _parts(self, x: Floats) -> tuple[Floats, Floats]:
        """Beyond the end knots a curve that does not wrap goes straight on."""
        place = (x - self._origin) / self._span
        inside = place if self.smooth.is_cyclic else np.clip(place, 0, 1)
        values = self._spline(inside)
        is_beyond = place != inside
        values[is_beyond] += (place - inside)[is_beyond, None] * self._spline(inside[is_beyond], 1)
        return np.vander(place, _n_plain(self.smooth)), values @ self._mixing

    def basis(self, x: Floats) -> Floats:
        plain, nonlinear = self._parts(x)
        basis: Floats = (nonlinear - plain @ self._trend) / self._scale
        return basis


def _equally_rough(knots: Floats, second_derivative: Floats, n_plain: int) -> Floats:
    """Return U / sqrt(roughness), given f'' at the knots, between which it is straight."""
    gaps, left, right = np.diff(knots)[:, None], second_derivative[:-1], second_derivative[1:]
    middle = (left + right) / 2
    # Simpson's rule is exact here. Singular values keep their digits where knots crowd together.
    root = np.vstack([left, 2 * middle, right]) * np.sqrt(np.vstack([gaps] * 3) / 6)
    _, root_roughness, directions = np.linalg.svd(root, full_matrices=False)
    mixing: Floats = (directions.T / root_roughness)[:, :-n_plain]
    return mixing
