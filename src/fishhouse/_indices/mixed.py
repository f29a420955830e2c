"""Add random year interactions to a fit: by REML if it is normal, else by Laplace's method."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import scipy

from fishhouse._indices.cells import Floats, total_by
from fishhouse._indices.distribution import Fit, Response
from fishhouse._indices.glm import Glm
from fishhouse._indices.newton import solve
from fishhouse._indices.normal import LogRate
from fishhouse._indices.random_effects import RandomDesign, absorb, precision, solve_blocks
from fishhouse._indices.spec import Term, Terms

_START_SD = 0.3
_SD_STEP = 0.05
_ETA_STEP = 1e-4
_SHAPE_STEP = 0.02
_MAX_GRADIENT_NORM = 1e-2

_Loss = Callable[[Floats], tuple[float, Floats]]


def with_random_effects(fixed: Fit, terms: Terms) -> Fit:
    if not fixed.optimum.is_converged or fixed.residual_df <= 0 or fixed.deviance == 0:
        return replace(fixed, random_sd=dict.fromkeys(terms, 0.0))
    if isinstance(fixed.distribution, LogRate):
        return _Reml(fixed, fixed.distribution, terms).fit()
    assert isinstance(fixed.distribution, Glm)
    return _Laplace(fixed, fixed.distribution, terms).fit() if terms else fixed


def likelihood_ratio(fixed: Fit, mixed: Fit, term: Term) -> tuple[float, float]:
    """Chi-square and p for leaving one random term out, on one degree of freedom."""
    without = with_random_effects(fixed, tuple(t for t in mixed.random_sd if t != term))
    chi_square = max(2 * (mixed.log_likelihood - without.log_likelihood), 0.0)
    return chi_square, float(scipy.special.chdtrc(1, chi_square))


class _Mixed:
    def __init__(self, fixed: Fit, distribution: Glm, terms: Terms) -> None:
        self.fixed, self.distribution, self.terms = fixed, distribution, terms
        self.design, self.is_free = fixed.design, fixed.optimum.is_free
        self.free_block = np.ix_(self.is_free, self.is_free)
        self.data = Response.of(fixed.design, fixed.n)
        self.kernel = distribution.kernel(self.data)
        self.random = RandomDesign(fixed.design, terms)

    def coefficients(self, change: Floats) -> Floats:
        """Both methods work with the change from the fit without random effects."""
        coefficients = self.fixed.optimum.coefficients.copy()
        coefficients[self.is_free] += change
        return coefficients

    def result(
        self, change: Floats, covariance: Floats, sd: Floats, eta: Floats, gradient_norm: float
    ) -> Fit:
        full = np.zeros_like(self.fixed.covariance)
        full[self.free_block] = covariance
        optimum = replace(
            self.fixed.optimum,
            coefficients=self.coefficients(change),
            gradient_norm=gradient_norm,
            is_converged=bool(gradient_norm < _MAX_GRADIENT_NORM),
        )
        deviance, pearson = self.distribution.misfit(
            self.data, eta[self.data.pattern], self.fixed.n_coefficients
        )
        return replace(
            self.fixed,
            distribution=self.distribution,
            optimum=optimum,
            covariance=full,
            eta=eta,
            deviance=deviance,
            pearson_dispersion=pearson,
            random_sd=dict(zip(self.terms, np.abs(sd).tolist(), strict=True)),
        )


class _Reml(_Mixed):
    """With the coefficients and the residual variance profiled out."""

    def __init__(self, fixed: Fit, distribution: Glm, terms: Terms) -> None:
        super().__init__(fixed, distribution, terms)
        _, residual_totals, n = self.kernel(fixed.eta)
        self.gram, self.cross = self.random.gram(n), self.random.cross(n, self.is_free)
        self.totals = self.random.collect(residual_totals)
        self.fixed_information = self.design.gram(n)[self.free_block]

    def solution(self, relative_sd: Floats) -> tuple[float, float, Floats, Floats, Floats]:
        """-2 log-likelihood, residual variance, change, information and random effects."""
        sd = relative_sd[self.random.term_of_level]
        blocks = precision(self.gram, sd)
        absorbed, follow = absorb(blocks, self.cross, sd)
        information, totals = self.fixed_information - absorbed, self.totals * sd
        alone = solve_blocks(blocks, totals)
        pull = -follow.T @ totals.ravel()
        change = solve(information, pull)
        df = self.fixed.residual_df
        variance = (self.fixed.deviance - np.sum(totals * alone) - pull @ change) / df
        determinants = np.linalg.slogdet(blocks)[1].sum() + np.linalg.slogdet(information)[1]
        effects = sd * (alone - (follow @ change).reshape(alone.shape))
        criterion = determinants + df * (1 + np.log(2 * np.pi * variance))
        return float(criterion), float(variance), change, information, effects

    def fit(self) -> Fit:
        relative_sd, gradient_norm = np.full(len(self.terms), _START_SD), 0.0
        if self.terms:
            found = scipy.optimize.minimize(
                lambda sd: self.solution(sd)[0] / 2, relative_sd, method="BFGS", jac="3-point"
            )
            relative_sd = found.x
            gradient_norm = float(np.sqrt(found.jac @ found.hess_inv @ found.jac))
        criterion, variance, change, information, effects = self.solution(relative_sd)
        covariance = variance * solve(information, np.eye(len(change)))
        eta = self.design.matrix @ self.coefficients(change) + self.random.spread(effects)
        fit = self.result(change, covariance, relative_sd * variance**0.5, eta, gradient_norm)
        return replace(fit, log_likelihood=-criterion / 2, dispersion=variance)


class _Laplace(_Mixed):
    """Coefficients, standard deviations and any shape maximize the Laplace likelihood together."""

    def __init__(self, fixed: Fit, distribution: Glm, terms: Terms) -> None:
        super().__init__(fixed, distribution, terms)
        self.effects = np.zeros(self.random.shape)
        self.shape, self.weight = distribution.shape_in(fixed), 1.0

    def hold_shape(self, value: float) -> None:
        """Make the kernel the whole log-likelihood at this shape, its constant included."""
        self.distribution, weight = self.distribution.with_shape(value)
        unscaled, eta = self.distribution.kernel(self.data), self.fixed.eta[self.data.pattern]
        deviance = float(self.data.n @ self.distribution.deviances(self.data, eta))
        at_fixed = self.distribution.log_likelihood(self.data, eta, deviance)
        origin = unscaled(self.fixed.eta)[0]

        def kernel(eta: Floats) -> tuple[float, Floats, Floats]:
            value, score, weights = unscaled(eta)
            return at_fixed + weight * (value - origin), weight * score, weight * weights

        self.kernel, self.weight = kernel, weight

    def mode(self, fixed_eta: Floats, sd: Floats) -> Floats:
        """Move the random effects to their mode, and give the linear predictor there."""

        def at(effects: Floats) -> tuple[float, Floats, Floats]:
            value, score, weights = self.kernel(fixed_eta + self.random.spread(sd * effects))
            return value - float(np.sum(effects**2)) / 2, score, weights

        starts = [(at(effects), effects) for effects in (0 * self.effects, self.effects)]
        (value, score, weights), effects = max(starts, key=lambda start: start[0][0])
        for _ in range(100):
            gradient = sd * self.random.collect(score) - effects
            step = solve_blocks(precision(self.random.gram(weights), sd), gradient)
            if not np.abs(step).max() > 1e-7:
                effects = effects + step
                break
            for _ in range(40):
                if (trial := at(effects + step))[0] >= value - 1e-12 * abs(value):
                    break
                step = step / 2
            effects, (value, score, weights) = effects + step, trial
        self.effects = effects
        return fixed_eta + self.random.spread(sd * effects)

    def evaluate(self, parameters: Floats) -> tuple[float, Floats, Floats]:
        """The Laplace log-likelihood, its gradient, and the linear predictor."""
        random, size = self.random, len(self.terms)
        sd = parameters[-size:][random.term_of_level]
        eta = self.mode(self.design.matrix @ self.coefficients(parameters[:-size]), sd)
        value, score, weights = self.kernel(eta)
        gram = random.gram(weights)
        blocks = precision(gram, sd)
        inverse = np.linalg.inv(blocks)
        value -= (np.sum(self.effects**2) + np.linalg.slogdet(blocks)[1].sum()) / 2

        # The determinant moves with the weights, directly and through the mode.
        leverages = (inverse * np.outer(sd, sd)).take(random.pairs).sum(axis=(1, 2))
        rise = self.kernel(eta + _ETA_STEP)[2] - self.kernel(eta - _ETA_STEP)[2]
        direct = rise / (2 * _ETA_STEP) * leverages / 2
        shift = (inverse @ (sd * random.collect(direct))[..., None])[..., 0]
        net_score = score - direct + weights * random.spread(sd * shift)
        by_level = (
            self.effects * random.collect(net_score)
            - shift * random.collect(score)
            - (inverse * gram) @ sd
        )
        by_sd = total_by(random.term_of_level, by_level.sum(axis=0))
        by_coefficient = (self.design.transposed @ net_score)[self.is_free]
        return float(value), np.concatenate([by_coefficient, by_sd]), eta

    def information(self, eta: Floats, term_sd: Floats) -> tuple[Floats, Floats]:
        """On the coefficients at given deviations, and how the effects follow them."""
        weights, sd = self.kernel(eta)[2], term_sd[self.random.term_of_level]
        blocks = precision(self.random.gram(weights), sd)
        absorbed, follow = absorb(blocks, self.random.cross(weights, self.is_free), sd)
        return self.design.gram(weights)[self.free_block] - absorbed, follow

    def fit(self) -> Fit:
        size, rank = len(self.terms), self.fixed.n_coefficients
        self.hold_shape(self.shape or 1.0)
        start = np.concatenate([np.zeros(rank), np.full(size, _START_SD)])
        # In units of roughly one standard error BFGS needs few steps.
        root = np.linalg.cholesky(self.information(self.fixed.eta, start[rank:])[0])
        units = scipy.linalg.block_diag(np.linalg.inv(root).T, _SD_STEP * np.eye(size))

        def loss(point: Floats) -> tuple[float, Floats]:
            value, gradient, _ = self.evaluate(start + units @ point)
            return self.fixed.log_likelihood - value, -units.T @ gradient

        point, least, gradient, shape_slope = self.minimize(loss, len(start))
        steps = 1e-3 * np.eye(len(start))
        hessian = np.array([loss(point + h)[1] - loss(point - h)[1] for h in steps]) / 2e-3
        inverse = solve((hessian + hessian.T) / 2, np.eye(len(start)))
        parameters = start + units @ point
        eta = self.evaluate(parameters)[2]
        covariance = (units @ inverse @ units.T)[:rank, :rank]
        gradient_norm = float(np.sqrt(gradient @ inverse @ gradient + shape_slope**2))
        fit = self.result(parameters[:rank], covariance, parameters[rank:], eta, gradient_norm)
        fit = replace(
            fit, log_likelihood=self.fixed.log_likelihood - least, dispersion=1 / self.weight
        )
        excess = fit.pearson_dispersion * self.weight - 1
        if self.distribution.has_estimated_dispersion and excess > 0:
            # Overdispersion inflates the sampling error, not the part due to the random effects.
            information, follow = self.information(eta, parameters[rank:])
            bread = solve(information, np.eye(rank))
            sampling = bread @ (information - follow.T @ follow) @ bread
            fit.covariance[self.free_block] += excess * sampling
            return replace(fit, dispersion=fit.pearson_dispersion)
        return fit

    def minimize(self, loss: _Loss, size: int) -> tuple[Floats, float, Floats, float]:
        """The point, loss and gradient, and the slope by any shape, which is left at its best."""
        if (shape := self.shape) is None:
            found = scipy.optimize.minimize(loss, np.zeros(size), jac=True, method="BFGS")
            return found.x, float(found.fun), found.jac, 0.0
        unit = min(1 / np.sqrt(self.data.n.sum()), 0.1)

        def at(point: Floats, shift: float) -> tuple[float, Floats]:
            self.hold_shape(shape * np.exp(unit * (point[-1] + shift)))
            return loss(point[:-1])

        def joint(point: Floats) -> tuple[float, Floats]:
            slope = (at(point, _SHAPE_STEP)[0] - at(point, -_SHAPE_STEP)[0]) / (2 * _SHAPE_STEP)
            value, gradient = at(point, 0)
            return value, np.append(gradient, slope)

        found = scipy.optimize.minimize(
            joint, np.zeros(size + 1), jac=True, method="BFGS", options={"gtol": 1e-4}
        )
        return found.x[:-1], *at(found.x, 0), float(found.jac[-1])
