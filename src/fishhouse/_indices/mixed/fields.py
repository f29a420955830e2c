"""Gaussian fields at knots: one that lasts, and optionally one for each year.

Two knots a distance d apart have the Matérn correlation of smoothness 1,

    correlation = x K1(x),   x = sqrt(8) d / range_km,

which is 0.14 at the range. All fields share it, so their precision is `time` (x) `space`, with
`space` the inverse of that correlation. The lasting field has the variance spatial_sd², and

    field[t] = carry field[t-1] + renewal year_sd noise[t],   field[0] = year_sd noise[0].

After a gap of g years, carry and renewal are 0 and 1 (independent), rho^g and sqrt(1 - carry²)
(ar1), or 1 and sqrt(g) (random walk). So a year with no survey needs no field of its own.
The parameters are log(range_km), spatial_sd, year_sd and atanh(rho), as far as they apply.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
import scipy
from numpy.typing import NDArray

from fishhouse._indices.cells import Floats, Ints
from fishhouse._indices.mixed.blocks import cholesky, inverse_from, log_determinant_from
from fishhouse._indices.mixed.priors import FieldMatrix, Parameter

Time = Literal["independent", "ar1", "random_walk"]

_START_SD, _LEAST_SD = 0.7, 1e-3
_START_RANGE_SPACINGS, _LEAST_RANGE_SPACINGS = 3.0, 0.5
_MAX_RANGE_EXTENTS = 4.0
_START_RHO, _MAX_RHO = 0.4, 0.99
_NUGGET = 1e-6
"""This keeps the correlation invertible at the longest range."""
_LEAST_CORRELATION = 1e-12
"""Products of smaller numbers underflow, which makes processors many times slower."""
_COMPLEX_STEP = 1e-30


@dataclass(frozen=True)
class FieldPrior:
    precision: FieldMatrix
    covariance: FieldMatrix
    log_determinant: float
    derivatives: list[tuple[FieldMatrix, float]]


@dataclass(frozen=True)
class Fields:
    """A cell's value is the mean of three knots, its `corners`, weighted by `shares`."""

    knots_km: Floats
    spacing_km: float
    extent_km: float
    corners: Ints
    shares: Floats
    time: Time | None
    """It is None for the lasting field alone."""
    years: Ints

    @property
    def n_knots(self) -> int:
        return len(self.knots_km)

    @property
    def n_year_fields(self) -> int:
        return len(self.years) if self.time else 0

    @property
    def size(self) -> int:
        return self.n_knots * (1 + self.n_year_fields)

    @property
    def parameters(self) -> list[Parameter]:
        least, start = self.spacing_km * np.array([_LEAST_RANGE_SPACINGS, _START_RANGE_SPACINGS])
        most = max(_MAX_RANGE_EXTENTS * self.extent_km, start)
        sd = Parameter(_START_SD, _LEAST_SD, is_sd=True)
        # With a survey every other year the sign of rho cannot be known, so it is kept positive.
        rho = Parameter(np.arctanh(_START_RHO), 0.0, np.arctanh(_MAX_RHO))
        of_years = {None: [], "ar1": [sd, rho]}.get(self.time, [sd])
        return [Parameter(np.log(start), np.log(least), np.log(most)), sd, *of_years]

    def readable(self, values: Floats) -> list[float]:
        """Return range_km, spatial_sd, year_sd and rho, as far as they apply."""
        return [float(v) for v in (np.exp(values[0]), *values[1:3], *np.tanh(values[3:]))]

    def rows(self, corners: Ints, shares: Floats, year: Ints) -> tuple[Ints, Floats]:
        """Return the columns and entries of Z at some places."""
        if not self.time:
            return corners, shares
        in_year = corners + self.n_knots * (1 + year[:, None])
        return np.hstack([corners, in_year]), np.hstack([shares, shares])

    @cached_property
    def _distances_km(self) -> Floats:
        return np.asarray(scipy.spatial.distance.pdist(self.knots_km))

    def _time(self, values: NDArray[Any]) -> NDArray[Any]:
        """`steps` turns the fields into their independent noise."""
        steps = np.eye(1 + self.n_year_fields, dtype=values.dtype)
        later, gaps = np.arange(2, len(steps)), np.diff(self.years)
        if self.time in ("ar1", "random_walk"):
            carry = np.tanh(values[3]) ** gaps if self.time == "ar1" else 1
            renewal = np.sqrt(1 - carry**2 if self.time == "ar1" else gaps)
            steps[later, later], steps[later, later - 1] = 1 / renewal, -carry / renewal
        steps[0] /= values[1]
        if self.time:
            steps[1:] /= values[2]
        return np.asarray(steps.T @ steps)

    def prior(self, values: Floats) -> FieldPrior:
        x, square = (
            np.sqrt(8) * self._distances_km / np.exp(values[0]),
            scipy.spatial.distance.squareform,
        )
        correlation = square(x * scipy.special.k1(x) + _LEAST_CORRELATION)
        np.fill_diagonal(correlation, 1 + _NUGGET)
        by_range = square(x**2 * scipy.special.k0(x) + _LEAST_CORRELATION)
        root = cholesky(correlation.copy())
        space, time = inverse_from(root), self._time(values)
        in_time = np.linalg.inv(time)
        of_space = -len(time) * float(np.vdot(space, by_range))
        derivatives = [(FieldMatrix(time, -space @ by_range @ space), of_space)]
        for step in np.eye(len(values))[1:] * _COMPLEX_STEP:
            derivative = self._time(values + 1j * step).imag / _COMPLEX_STEP
            derivatives.append(
                (FieldMatrix(derivative, space), len(space) * float(np.vdot(in_time, derivative)))
            )
        return FieldPrior(
            FieldMatrix(time, space, is_tied=self.time in ("ar1", "random_walk")),
            FieldMatrix(in_time, correlation),
            len(space) * np.linalg.slogdet(time)[1] - len(time) * log_determinant_from(root),
            derivatives,
        )
