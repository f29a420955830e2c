"""Add random intercepts, curves and fields to a fit: by REML if it is normal, else by Laplace.

Maximum likelihood takes the coefficients as known, and so finds too small an sd where they are
many beside a term's levels. For limits that allow for this, each variance is raised as REML would,

    sd² * size / (size - taken),

where `size` is the term's effective number of levels and the coefficients take `taken` of them,
and Student's t on size - taken degrees of freedom replaces the normal.
"""

from dataclasses import replace

import numpy as np
import scipy

from fishhouse._indices.cells import Floats
from fishhouse._indices.mixed.laplace import Likelihood, Point
from fishhouse._indices.mixed.observations import Observations, likelihood_of
from fishhouse._indices.mixed.posterior import Posterior
from fishhouse._indices.mixed.search import Search
from fishhouse._indices.regression.distribution import Fit
from fishhouse._indices.regression.newton import solve
from fishhouse._indices.regression.normal import LogRate
from fishhouse._indices.spec import Term, Terms

_TOLERANCE, _FIELD_TOLERANCE, _REFIT_TOLERANCE = 1e-10, 1e-5, 1e-2
"""A search stops at these squared distances from the maximum, in standard errors."""
_MAX_GRADIENT_NORM = 1e-2
_MAX_HESSIAN_FLOPS = 1e11
_FLOPS_A_PATTERN = 5_000
"""What the array operations of one evaluation cost, in the flops of dense algebra."""
_LEAST_DF = 2.0
_UPPER_LIMIT = 0.975


def with_random_effects(fixed: Fit, terms: Terms, like: Posterior | None = None) -> Fit:
    """Refit with these random intercepts, and any curves and fields of the design.

    The same model on other knots starts from the fit that it is `like`, and borrows the
    covariance of its parameters.
    """
    if not _can_vary(fixed):
        return replace(fixed, random_sd=dict.fromkeys(terms, 0.0))
    likelihood = likelihood_of(fixed, terms)
    if not likelihood.random.size:
        return fixed
    search = Search(likelihood, _REFIT_TOLERANCE, like.path) if like else _search(likelihood)
    point, rank, random = search.point, likelihood.rank, likelihood.random
    covariance = like.parameter_covariance if like else _parameter_covariance(search)

    coefficients = fixed.optimum.coefficients.copy()
    coefficients[likelihood.is_free] = point.parameters[:rank]
    assert isinstance(point.data, Observations)
    distribution, data = point.data.distribution, point.data.response
    dispersion = 1 / point.data.weight
    deviance, pearson = distribution.goodness_of_fit(data, point.eta[data.pattern], rank)
    is_scaled = distribution.has_estimated_dispersion and not likelihood.is_restricted
    excess = pearson / dispersion - 1 if is_scaled and pearson > dispersion else 0.0
    posterior = Posterior(point, covariance, excess, search.path)
    eta = fixed.design.matrix @ coefficients + random.spread_to_all(point.effects)
    coefficients[0] += random.at_margin @ point.effects
    gradient_norm = abs(search.gain) ** 0.5
    is_near = gradient_norm < _MAX_GRADIENT_NORM or (like and abs(search.gain) <= _REFIT_TOLERANCE)
    is_converged = bool(is_near and np.isfinite(covariance).all())
    return replace(
        fixed,
        distribution=distribution,
        optimum=replace(
            fixed.optimum,
            coefficients=coefficients,
            gradient_norm=gradient_norm,
            is_converged=is_converged,
        ),
        covariance=posterior.covariance(*posterior.gradients(np.eye(len(coefficients)))),
        eta=eta,
        deviance=deviance,
        log_likelihood=float(point.value),
        dispersion=dispersion * (1 + excess),
        pearson_dispersion=pearson,
        random_sd=dict(zip(terms, point.parameters[rank:].tolist(), strict=False)),
        posterior=posterior,
    )


def likelihood_ratio(fixed: Fit, mixed: Fit, term: Term) -> tuple[float, float]:
    """Return chi-square and p for leaving one random term out, on one degree of freedom."""
    without = fixed.log_likelihood
    if _can_vary(fixed):
        likelihood = likelihood_of(fixed, tuple(t for t in mixed.random_sd if t != term))
        if likelihood.random.size or likelihood.is_restricted:
            without = _search(likelihood).point.value
    chi_square = max(2 * float(mixed.log_likelihood - without), 0.0)
    return chi_square, float(scipy.special.chdtrc(1, chi_square))


def limit_factors(fit: Fit, by_column: Floats) -> Floats:
    """Return by how much few random levels should widen the 95% limits of each quantity."""
    posterior = fit.posterior
    is_plain = fit.design.fields or isinstance(fit.distribution, LogRate) or not fit.random_sd
    if is_plain or not posterior:
        return np.ones(len(by_column))
    point, rank = posterior.point, posterior.point.likelihood.rank
    gradients = posterior.by_parameter(by_column)[:, :rank].T
    variance = np.einsum("ij,jk,ik->i", by_column, fit.covariance, by_column)
    raised, noise = point.parameters.copy(), np.zeros(len(variance))
    responses = point.multipliers @ solve(point.information, gradients)
    for number, block in enumerate(posterior.random.intercepts.values()):
        sd, size = point.parameters[rank + number], posterior.effective_size(block)
        taken = -point.taken_by_coefficients(point.prior.derivatives[number].precision) * sd / 2
        df = max(size - taken, min(size, _LEAST_DF))
        raised[rank + number] *= np.sqrt(size / df) if df > 0 else 1
        # Satterthwaite: each term's share of the variance is known on its own degrees of freedom.
        share = (responses[block] ** 2).sum(axis=0) / sd**2 / variance
        noise += share**2 / max(df, _LEAST_DF)
    before, after = (
        (gradients * solve(at.information, gradients)).sum(axis=0)
        for at in (point, Point(point.likelihood, raised, point))
    )
    t_over_z = scipy.special.stdtrit(1 / noise, _UPPER_LIMIT) / scipy.special.ndtri(_UPPER_LIMIT)
    factors: Floats = np.sqrt(1 + np.maximum(after - before, 0) / variance) * t_over_z
    return np.where(np.isfinite(factors), factors, 1.0)


def _can_vary(fixed: Fit) -> bool:
    return fixed.optimum.is_converged and fixed.residual_df > 0 and fixed.deviance != 0


def _search(likelihood: Likelihood) -> Search:
    return Search(likelihood, _FIELD_TOLERANCE if likelihood.random.fields else _TOLERANCE)


def _parameter_covariance(search: Search) -> Floats:
    likelihood, rank = search.likelihood, search.likelihood.rank
    covariance = search.covariance(_needs_exact_hessian(likelihood))
    if likelihood.is_restricted:
        covariance[:rank] = covariance[:, :rank] = 0
        covariance[:rank, :rank] = solve(search.point.information, np.eye(rank))
    return covariance


def _needs_exact_hessian(likelihood: Likelihood) -> bool:
    """The curvature of log|H| counts where levels have few samples each, if it can be afforded."""
    random = likelihood.random
    if likelihood.is_restricted or random.fields or not random.intercepts:
        return False
    flops = random.pattern.core.n_flops + _FLOPS_A_PATTERN * len(random.used)
    is_affordable = likelihood.rank * flops < _MAX_HESSIAN_FLOPS
    return likelihood.design.has_only_year_interactions or is_affordable
