"""Newton's method for concave log-likelihoods whose coefficients may be redundant.

    step = information^-1 gradient,   decrement = gradient' step,

over the coefficients that are free. Newton's decrement is the squared distance to the maximum in
standard errors. To keep hold' coefficients as it is, the step is projected along
information^-1 hold.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from fishhouse._indices.cells import Flags, Floats

Information = Callable[[], Floats]
Objective = Callable[[Floats], tuple[float, Floats, Information]]
"""An objective gives the log-likelihood, its gradient and, on demand, the information matrix."""

DIVERGING_STEP = 1e-3
"""Under separation the steps stay large on the link scale, while the likelihood is flat."""

_MAX_ITERATIONS = 200
_MAX_HALVINGS = 30
_MAX_STEP = 5.0
_TOLERANCE = 1e-12
_RIDGE = 1e-11
_RIDGE_ONLY_GROWTH = 1.5
"""As the ridge doubles, so does a redundant column's squared pivot, while any other stays."""
_FLAT_GRADIENT = 1e-7
"""A derivative below this share of a function's largest is rounding."""
_ROUNDING = 1e-13
"""The share of the log-likelihood that a step may lose and still be taken."""
_MAX_FLAT_STEPS = 2
_SETTLED_STEP, _RUNAWAY_STEP = DIVERGING_STEP / 100, 0.5
"""Where the likelihood is flat, only a step between these leaves in doubt whether it diverges."""


@dataclass(frozen=True)
class Optimum:
    coefficients: Floats
    is_free: Flags
    log_likelihood: float
    information: Floats
    last_step: Floats
    """It is next to nothing, unless a coefficient was going to infinity at convergence."""
    gradient_norm: float
    """The distance left to the maximum, in standard errors."""
    is_converged: bool

    @cached_property
    def null_space(self) -> Floats:
        """A direction in which the likelihood is flat, for each redundant coefficient."""
        free, held = self.is_free, ~self.is_free
        directions = np.eye(len(free))[:, held]
        rows = self.information[free]
        directions[free] = -solve(rows[:, free], rows[:, held])
        return directions

    def varies_along(self, gradients: Floats) -> Flags:
        """Say whether each function of the coefficients changes along each flat direction."""
        size = np.abs(gradients).max(axis=1, keepdims=True)
        varies: Flags = ~(np.abs(gradients @ self.null_space) <= _FLAT_GRADIENT * size)
        return varies

    def is_estimable(self, gradients: Floats) -> Flags:
        return np.asarray(~self.varies_along(gradients).any(axis=1))


def solve(information: Floats, right: Floats) -> Floats:
    """Solve by Cholesky's method; NaN if the matrix is not positive definite."""
    if not right.size:
        return right
    _, solution, failure = scipy.linalg.lapack.dposv(information, right)
    return np.full_like(right, np.nan) if failure else np.asarray(solution, dtype=np.float64)


def invert(information: Floats, is_free: Flags) -> Floats:
    """Return the covariance of the free coefficients, with zeros for the others."""
    block = np.ix_(is_free, is_free)
    covariance = np.zeros_like(information)
    covariance[block] = solve(information[block], np.eye(int(is_free.sum())))
    return covariance


def independent_columns(information: Floats) -> Flags:
    """List the columns that are not combinations of earlier ones.

    A redundant column's Cholesky pivot consists of the ridge alone, and so doubles with it.
    """
    ridge = _RIDGE * (information.diagonal().max() or 1.0) * np.eye(len(information))
    once = np.linalg.cholesky(information + ridge).diagonal()
    twice = np.linalg.cholesky(information + 2 * ridge).diagonal()
    is_independent: Flags = twice**2 < _RIDGE_ONLY_GROWTH * once**2
    return is_independent


def maximize(
    objective: Objective,
    start: Floats,
    is_free: Flags | None = None,
    hold: Floats | None = None,
    near_enough_se: float = 0.0,
) -> Optimum:
    """Maximize from `start`, keeping the linear combination `hold` of coefficients as it is.

    `near_enough_se` asks for a quick answer: a step shorter than that is the last, and separation
    is not looked for.
    """
    coefficients, step = start, np.zeros_like(start)
    value, gradient, find_information = objective(coefficients)
    information = find_information()
    if is_free is None:
        is_free = independent_columns(information)
    block = np.ix_(is_free, is_free)
    # Relative to the total weight, so that the unit of the catch does not matter.
    tolerance = _TOLERANCE * information.diagonal().max()
    decrement, n_flat = np.inf, 0
    for _ in range(_MAX_ITERATIONS):
        move = solve(information[block], gradient[is_free])
        if hold is not None:
            along = solve(information[block], hold[is_free])
            move -= along * (hold[is_free] @ move) / (hold[is_free] @ along)
        decrement = float(gradient[is_free] @ move)
        if not np.isfinite(decrement):
            break
        step[is_free] = move
        if 0 < decrement < near_enough_se**2:
            return Optimum(coefficients + step, is_free, value, information, 0 * step, 0.0, True)
        # A small step shrinks at once if the maximum is finite, so two more show whether it is.
        n_flat = n_flat + 1 if decrement <= tolerance else 0
        is_in_doubt = _SETTLED_STEP < np.abs(step).max() < _RUNAWAY_STEP
        if n_flat > _MAX_FLAT_STEPS or (n_flat and not is_in_doubt):
            coefficients = coefficients + step
            break
        length = min(1.0, _MAX_STEP / np.abs(step).max())
        for _ in range(_MAX_HALVINGS):
            trial = objective(coefficients + length * step)
            if trial[0] >= value - _ROUNDING * abs(value):
                break
            length /= 2
        else:
            break
        coefficients = coefficients + length * step
        value, gradient, find_information = trial
        information = find_information()
    is_converged = bool(decrement <= tolerance)
    step *= is_converged
    return Optimum(
        coefficients, is_free, value, information, step, abs(decrement) ** 0.5, is_converged
    )
