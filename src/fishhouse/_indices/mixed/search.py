"""Maximize the Laplace likelihood by a quasi-Newton method, and measure its Hessian there.

Each step is hessian^-1 gradient, where `hessian` is that of the negated log-likelihood. It starts
from the point's own approximation, and gets the BFGS update for each of the last few secant pairs,
of a step s and the decrease y of the gradient over it:

    hessian += y y' / (y's) - (hessian s)(hessian s)' / (s' hessian s).

That takes about a third of the steps of BFGS alone.
"""

from collections import deque

import numpy as np

from fishhouse._indices.cells import Flags, Floats
from fishhouse._indices.mixed.laplace import Likelihood, Point
from fishhouse._indices.regression.newton import invert, solve

_MAX_STEPS = 150
_MAX_HALVINGS = 12
_SECANTS_KEPT = 6
_MAX_COEFFICIENT_STEP, _MAX_OTHER_STEP = 5.0, 1.0
_MAX_SD_DECREASE = 0.9
"""A step takes at most this share off an sd, since its gradient at zero is zero too."""
_LEAST_CURVATURE = 1e-2
"""This serves a parameter that the data say nothing of, such as a flat field's range."""
_LEAST_SECANT_SHARE = 0.02
"""A pair whose y's is below this share of the expected one is passed over."""
_ROUNDING = 1e-13
_HESSIAN_STEP_SE = 1e-3

Path = tuple[Floats, list[tuple[Floats, Floats]]]
"""The parameters at which a search ended, and its last secant pairs."""


class Search:
    """`tolerance` is the squared distance from the maximum, in standard errors, to stop at.

    A search of a likelihood much `like` this one gives the start and the first secant pairs.
    """

    def __init__(self, likelihood: Likelihood, tolerance: float, like: Path | None = None) -> None:
        self.likelihood = likelihood
        start, self.lower, self.upper, is_sd = np.array(likelihood.parameters, dtype=float).T
        self.is_sd, self.is_other = is_sd > 0, np.arange(len(start)) >= likelihood.rank
        start, secants = like or (start, [])
        self._secants = deque(secants, maxlen=_SECANTS_KEPT)
        self.point = Point(likelihood, start.clip(self.lower, self.upper), None)
        for _ in range(_MAX_STEPS):
            step = self._step()
            self.gain = float(self.point.gradient @ step)
            if not self.gain > tolerance or not self._line_search(step):
                break

    @property
    def path(self) -> Path:
        return self.point.parameters, list(self._secants)

    @property
    def is_inside(self) -> Flags:
        """Whether each parameter is not pressed against a bound."""
        at, gradient = self.point.parameters, self.point.gradient
        is_held: Flags = ((at <= self.lower) & (gradient < 0)) | (
            (at >= self.upper) & (gradient > 0)
        )
        return ~is_held

    def _longest(self) -> Floats:
        longest = np.where(self.is_other, _MAX_OTHER_STEP, _MAX_COEFFICIENT_STEP)
        return np.where(self.is_sd, np.maximum(longest, self.point.parameters), longest)

    def _bfgs_hessian(self) -> Floats:
        at, gradient = self.point.parameters, self.point.gradient
        # The approximation vanishes with an sd, while the likelihood is a parabola about zero.
        room = np.where(self.is_sd & (gradient < 0), at, self._longest())
        least = self.is_other * (np.abs(gradient) / room + _LEAST_CURVATURE)
        hessian = self.point.approximate_hessian + np.diag(least)
        for s, y in self._secants:
            expected = hessian @ s
            if y @ s > _LEAST_SECANT_SHARE * (expected @ s) > 0:
                hessian += np.outer(y, y) / (y @ s)
                hessian -= np.outer(expected, expected) / (expected @ s)
        return hessian

    def _step(self) -> Floats:
        at, is_free, hessian = self.point.parameters, self.is_inside, self._bfgs_hessian()
        while True:
            step = np.zeros(len(at))
            step[is_free] = solve(hessian[np.ix_(is_free, is_free)], self.point.gradient[is_free])
            is_blocked = ((at <= self.lower) & (step < 0)) | ((at >= self.upper) & (step > 0))
            if not is_blocked.any():
                return step
            is_free = is_free & ~is_blocked

    def _line_search(self, step: Floats) -> bool:
        here = self.point
        room = np.where(
            self.is_sd & (step < 0), _MAX_SD_DECREASE * here.parameters, self._longest()
        )
        step = step / max(1.0, float(np.max(np.abs(step) / room)))
        for _ in range(_MAX_HALVINGS):
            target = (here.parameters + step).clip(self.lower, self.upper)
            step = step / 2
            try:
                trial = Point(self.likelihood, target, here)
            except np.linalg.LinAlgError:
                continue
            if trial.value >= here.value - _ROUNDING * abs(here.value):
                self._secants.append((target - here.parameters, here.gradient - trial.gradient))
                self.point = trial
                return True
        return False

    def covariance(self, is_exact: bool) -> Floats:
        """Return the parameters' covariance, from differences of the gradient; zero at a bound.

        Unless `is_exact`, the coefficients' own block is their information, which leaves out
        only the curvature of log|H| and saves an evaluation for each of them.
        """
        here, approximation = self.point, self._bfgs_hessian()
        hessian, is_free = here.approximate_hessian.copy(), self.is_inside
        if self.likelihood.design.has_only_year_interactions:
            is_free[self.likelihood.first_shape :] = False
        measured = np.flatnonzero(is_free & (self.is_other | is_exact))
        for place in measured:
            step = _HESSIAN_STEP_SE / np.sqrt(approximation[place, place])
            moved = here.parameters + step * (np.arange(len(hessian)) == place)
            hessian[:, place] = (
                here.gradient - Point(self.likelihood, moved, here).gradient
            ) / step
        both = hessian[np.ix_(measured, measured)]
        hessian[measured] = hessian[:, measured].T
        hessian[np.ix_(measured, measured)] = (both + both.T) / 2
        is_free &= ~(self.is_other & (hessian.diagonal() < _LEAST_CURVATURE))
        covariance = invert(hessian, is_free)
        # On a ridge, as where two terms share one variance, rounding decides the sign.
        return covariance if np.isfinite(covariance).all() else invert(approximation, is_free)
