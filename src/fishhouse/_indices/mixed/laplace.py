"""The likelihood with the random effects integrated out by Laplace's method, and its gradient.

With eta = X coefficients + Z effects, `effects` at the mode, and l the log-likelihood of the data,

    value = l(eta) - effects' Q effects / 2 + log|Q| / 2 - log|H| / 2,   H = Z'WZ + Q,

where `score` and `weights` (W) are l' and -l'' by eta. The weights move with eta, and so does
log|H|, both directly and because the mode moves:

    direct = (dW / d eta) diag(Z H^-1 Z') / 2,   shift = H^-1 Z' direct.

Writing d for the derivative by a parameter, the gradient is

    by the coefficients:   X'(score - direct + W Z shift)
    by a parameter of Q:   (d log|Q| - tr(H^-1 dQ)) / 2 + (shift - effects / 2)' dQ effects
    by a shape of l:       dl - diag(Z H^-1 Z')' dW / 2 - (Z shift)' d score.

For normal data this is exact, and REML adds (p log(2 pi) - log|information|) / 2 for the p
coefficients, with multipliers = H^-1 Z'WX and the Schur complement

    information = X'WX - X'WZ multipliers.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Protocol

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.mixed.priors import Parameter, PriorMatrix
from fishhouse._indices.mixed.random_design import Factor, RandomDesign, inverse_root
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.newton import Optimum

_DIFFERENCE_STEP = 1e-4
_MAX_MODE_STEPS = 200
_MAX_HALVINGS = 40
_MAX_ETA_STEP = 5.0
_MODE_GAIN = 1e-16
"""The mode is found when twice the rise still to come is below this."""
_CONFIRMED_GAIN = 1e-14
_LEAST_PROGRESS = 20
"""An earlier factor of H serves for as long as each step divides the gain by this."""
_ROUNDING = 1e-12


class DataLikelihood(Protocol):
    """The log-likelihood of the data given eta, at some values of the shapes."""

    weight: float
    """The factor that makes the family's kernel a log-likelihood."""

    def kernel(self, eta: Floats) -> tuple[float, Floats, Floats]:
        """Return the log-likelihood less any constant, the score and the weights."""

    def log_likelihood(self, eta: Floats) -> float:
        """Return the log-likelihood with the constant that the kernel lacks."""


class Likelihood:
    """The likelihood of one part, whose parameters are the free coefficients, Q's, then shapes."""

    def __init__(
        self,
        design: Design,
        start: Optimum,
        random: RandomDesign,
        shapes: Sequence[Parameter],
        data_at: Callable[[Floats], DataLikelihood],
        is_restricted: bool,
    ) -> None:
        self.design, self.random, self.data_at = design, random, data_at
        self.is_free, self.is_restricted = start.is_free, is_restricted
        self.matrix = design.matrix[random.used][:, self.is_free]
        self.transposed = self.matrix.T
        self.rank = int(self.is_free.sum())
        self.first_shape = self.rank + len(random.parameters)
        coefficients = map(Parameter, start.coefficients[self.is_free])
        self.parameters = [*coefficients, *random.parameters, *shapes]

    def gram(self, weights: Floats) -> Floats:
        """Return X'WX over the free coefficients."""
        everywhere = np.zeros(self.design.n_patterns)
        everywhere[self.random.used] = weights
        return self.design.gram(everywhere)[np.ix_(self.is_free, self.is_free)]


class Point:
    """The likelihood at some parameters. A point `near` by gives the mode a start."""

    effects: Floats
    factor: Factor

    def __init__(self, likelihood: Likelihood, parameters: Floats, near: "Point | None") -> None:
        self.likelihood, self.parameters, self.random = likelihood, parameters, likelihood.random
        coefficients, of_prior, self.shapes = np.split(
            parameters, [likelihood.rank, likelihood.first_shape]
        )
        self.prior, self.data = self.random.prior(of_prior), likelihood.data_at(self.shapes)
        self._fixed_eta = likelihood.matrix @ coefficients
        starts = [np.zeros(self.random.size)]
        if near:
            starts += [
                near.effects,
                near.effects + near.mode_jacobian @ (parameters - near.parameters),
            ]
        self.effects, self.factor = self._find_mode(starts, near.factor if near else None)
        self.eta = self._fixed_eta + self.random.spread(self.effects)
        _, self.score, self.weights = self.data.kernel(self.eta)
        penalty = float(self.effects @ self.prior.precision.times(self.effects))
        determinants = self.prior.log_determinant - self.factor.log_determinant
        self._of_data = self.data.log_likelihood(self.eta)
        self.value = self._of_data + (determinants - penalty) / 2
        if likelihood.is_restricted:
            size = np.linalg.slogdet(self.information)[1]
            self.value += (likelihood.rank * np.log(2 * np.pi) - size) / 2

    def _joint(self, effects: Floats) -> tuple[float, Floats, Floats]:
        """Return the joint log density, its gradient by the effects, and the weights."""
        value, score, weights = self.data.kernel(self._fixed_eta + self.random.spread(effects))
        penalty_gradient = self.prior.precision.times(effects)
        value -= float(effects @ penalty_gradient) / 2
        return (
            value if np.isfinite(value) else -np.inf,
            self.random.collect(score) - penalty_gradient,
            weights,
        )

    def _find_mode(self, starts: list[Floats], factor: Factor | None) -> tuple[Floats, Factor]:
        """Find the mode by Newton's method, factoring H anew only when needed, and at the mode."""
        tried = ((self._joint(start), start) for start in starts)
        (value, gradient, weights), effects = max(tried, key=lambda found: found[0][0])
        precision, last_gain = self.prior.precision, np.inf
        for _ in range(_MAX_MODE_STEPS):
            factor = factor or Factor(self.random, weights, precision)
            is_fresh = factor.prior is precision and np.array_equal(factor.weights, weights)
            step = factor.solve(gradient)
            gain = float(gradient @ step)
            if not np.isfinite(gain):
                break
            if is_fresh and gain < _CONFIRMED_GAIN * max(1, abs(value) * _ROUNDING**0.5):
                return effects, factor
            if not is_fresh and not _MODE_GAIN < gain < last_gain / _LEAST_PROGRESS:
                factor = None
                continue
            step *= min(1, _MAX_ETA_STEP / np.abs(self.random.spread(step)).max(initial=_ROUNDING))
            for _ in range(_MAX_HALVINGS):
                if (trial := self._joint(effects + step))[0] >= value - _ROUNDING * abs(value):
                    break
                step /= 2
            effects, (value, gradient, weights), last_gain = effects + step, trial, gain
        raise np.linalg.LinAlgError("The random effects have no mode.")

    @cached_property
    def _eliminated(self) -> tuple[Floats, Floats]:
        cross = self.random.cross(self.likelihood.matrix * self.weights[:, None])
        multipliers = self.factor.solve(cross)
        return multipliers, self.likelihood.gram(self.weights) - cross.T @ multipliers

    @property
    def multipliers(self) -> Floats:
        return self._eliminated[0]

    @property
    def information(self) -> Floats:
        return self._eliminated[1]

    @cached_property
    def _restricted_extra(self) -> Floats:
        return self.multipliers @ inverse_root(self.information)

    def taken_by_coefficients(self, matrix: PriorMatrix) -> float:
        """Return what tr(H^-1 matrix) gains when the coefficients are unknown as well."""
        return float(np.vdot(self._restricted_extra, matrix.times(self._restricted_extra)))

    @cached_property
    def _by_shape(self) -> list[tuple[float, float, Floats, Floats]]:
        """Return dl, -d²l, d score and dW at this eta, by central differences."""
        found, here, h = [], self._of_data, _DIFFERENCE_STEP
        for step in h * np.eye(len(self.shapes)):
            sides = [self.likelihood.data_at(self.shapes + sign * step) for sign in (1, -1)]
            up, down = (side.log_likelihood(self.eta) for side in sides)
            above, below = (np.array(side.kernel(self.eta)[1:]) for side in sides)
            score, weights = (above - below) / (2 * h)
            found.append(((up - down) / (2 * h), (2 * here - up - down) / h**2, score, weights))
        return found

    @cached_property
    def _cross_derivatives(self) -> Floats:
        """The derivatives of the effects' gradient, a column for each parameter of Q or shape."""
        by_prior = [
            -derivative.precision.times(self.effects) for derivative in self.prior.derivatives
        ]
        by_shape = [self.random.collect(score) for _, _, score, _ in self._by_shape]
        return np.reshape(by_prior + by_shape, (len(by_prior + by_shape), self.random.size)).T

    @cached_property
    def mode_jacobian(self) -> Floats:
        """The derivative of the effects' mode by each parameter."""
        return np.hstack([-self.multipliers, self.factor.solve(self._cross_derivatives)])

    def skew(self, leverages: Floats) -> tuple[Floats, Floats]:
        """Return `direct` and `shift`. The mean of the effects is their mode less `shift`."""
        above, below = (self.data.kernel(self.eta + h * _DIFFERENCE_STEP)[2] for h in (1, -1))
        direct = (above - below) / (2 * _DIFFERENCE_STEP) * leverages / 2
        return direct, self.factor.solve(self.random.collect(direct))

    @cached_property
    def gradient(self) -> Floats:
        likelihood, inverse = self.likelihood, self.factor.invert()
        direct, shift = self.skew(inverse.leverages)
        moved = self.random.spread(shift)
        by_coefficient = likelihood.transposed @ (self.score - direct + self.weights * moved)
        by_prior = [
            (derivative.log_determinant - inverse.trace_with(derivative.precision)) / 2
            - (shift - self.effects / 2) @ cross
            for derivative, cross in zip(
                self.prior.derivatives, self._cross_derivatives.T, strict=False
            )
        ]
        by_shape = [
            value - inverse.leverages @ weights / 2 - moved @ score
            for value, _, score, weights in self._by_shape
        ]
        gradient: Floats = np.concatenate([by_coefficient, by_prior, by_shape])
        if likelihood.is_restricted:
            taken = [
                self.taken_by_coefficients(derivative.precision)
                for derivative in self.prior.derivatives
            ]
            of_variance = self.taken_by_coefficients(self.prior.precision) - likelihood.rank
            gradient[likelihood.rank :] -= np.append(taken, of_variance) / 2
        return gradient

    @cached_property
    def approximate_hessian(self) -> Floats:
        """A cheap approximation to the Hessian of the negated log-likelihood.

        For the parameters of Q it is the average information of Gilmour et al. (1995).
        """
        rank, size = self.likelihood.rank, len(self.prior.derivatives)
        in_mode = self.random.spread(self.mode_jacobian[:, rank : rank + size])
        in_prior = self.random.spread(
            self.prior.covariance.times(self._cross_derivatives[:, :size])
        )
        average = in_mode.T * self.weights @ in_prior / 2
        of_shapes = np.diag([max(curvature, 0.0) for _, curvature, _, _ in self._by_shape])
        blocks = [self.information, (average + average.T) / 2, of_shapes]
        return np.asarray(scipy.linalg.block_diag(*(block for block in blocks if block.size)))
