"""Distributions with one linear predictor; by default a log link with log effort as offset.

    mean = effort exp(eta),   eta = X coefficients,
    gradient = X' score,   information = X' diag(weights) X,
    covariance = dispersion information^-1,

where a family's `kernel` gives score and weights, the first and negated second derivative of its
log-likelihood by eta. A year's value is exp(link), with the variance exp(2 link) link_variance.
"""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fishhouse._indices.cells import Floats
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.distribution import Distribution, Fit, Response, YearMeans
from fishhouse._indices.regression.newton import (
    DIVERGING_STEP,
    Information,
    Objective,
    invert,
    maximize,
)
from fishhouse._indices.spec import Margins

Kernel = Callable[[Floats], tuple[float, Floats, Floats]]
"""A kernel takes each pattern's linear predictor.

It gives the log-likelihood, less any constant, and its first and negated second derivative for each
pattern.
"""

Shape = tuple[float, float, float]
"""A start and two bounds, on a scale such as the logarithm where a step of 1 is large."""

_ROUNDING = 1e-10


class Glm(Distribution):
    """In the methods that take `eta`, it has a value for each cell of `data`."""

    @abstractmethod
    def kernel(self, data: Response) -> Kernel: ...

    @abstractmethod
    def deviances(self, data: Response, eta: Floats) -> Floats: ...

    @abstractmethod
    def log_likelihood(self, data: Response, eta: Floats, deviance: float) -> float: ...

    @abstractmethod
    def squared_residuals(self, data: Response, eta: Floats) -> Floats:
        """Return the squares of the Pearson residuals."""

    def expected_weights(self, data: Response, eta: Floats) -> Floats | None:
        """Return each cell's expected information, if the covariance is not to use the observed."""
        return None

    def shapes(self, fit: Fit, with_power: bool) -> list[Shape]:
        """Return the parameters of spread that a mixed fit must estimate anew."""
        return []

    def with_shapes(self, values: Floats) -> tuple["Glm", float]:
        """Return the family with its shapes held, and what makes its kernel a log-likelihood."""
        return self, 1.0

    def intercept(self, data: Response) -> float:
        """Return a starting value."""
        return float(np.log((data.n @ data.count) / (data.n @ data.effort)))

    def mean(self, data: Response, eta: Floats) -> Floats:
        return data.effort * np.exp(eta)

    def back_transform(self, fit: Fit, link: Floats, link_variance: Floats) -> Floats:
        return np.exp(link)

    def year_variance(self, fit: Fit, link: Floats, link_variance: Floats) -> Floats:
        return np.exp(2 * link) * link_variance

    def log_scale(self, link: Floats, value: Floats) -> tuple[Floats, Floats]:
        """Return year means on the scale of comparison, and their derivative by the link."""
        return np.log(value), np.ones_like(link)

    def year_contrasts(self, design: Design, n: Floats, margins: Margins) -> Floats:
        return design.year_contrasts(n, margins)

    def objective(self, design: Design, data: Response) -> Objective:
        kernel = self.kernel(data)

        def evaluate(coefficients: Floats) -> tuple[float, Floats, Information]:
            value, score, weights = kernel(design.matrix @ coefficients)
            return value, design.transposed @ score, lambda: design.gram(weights)

        return evaluate

    def fit(self, design: Design, n: Floats, start: Floats | None = None) -> Fit:
        data = Response.of(design, n)
        if start is None:
            start = np.zeros(design.n_columns)
            start[0] = self.intercept(data)
        optimum = maximize(self.objective(design, data), start)
        eta = design.matrix @ optimum.coefficients
        weights = self.expected_weights(data, eta[data.pattern])
        information = optimum.information if weights is None else design.gram(data.total(weights))
        rank = int(optimum.is_free.sum())
        deviance, pearson = self.goodness_of_fit(data, eta[data.pattern], rank)
        dispersion = pearson if self.has_estimated_dispersion else 1.0
        is_moving = np.abs(design.matrix @ optimum.last_step) > DIVERGING_STEP
        return Fit(
            distribution=self,
            design=design,
            n=n,
            optimum=optimum,
            covariance=dispersion * invert(information, optimum.is_free),
            eta=eta,
            deviance=deviance,
            log_likelihood=self.log_likelihood(data, eta[data.pattern], deviance),
            n_coefficients=rank,
            diverging=is_moving & (data.total(1.0) > 0),
            dispersion=dispersion,
            pearson_dispersion=pearson,
        )

    def goodness_of_fit(self, data: Response, eta: Floats, rank: int) -> tuple[float, float]:
        """Return the deviance and the Pearson dispersion."""
        deviance = float(data.n @ self.deviances(data, eta))
        residual_df = data.n.sum() - rank
        chi_square = float(data.n @ self.squared_residuals(data, eta))
        # A perfect fit leaves rounding noise, in which a selection rule would find improvements.
        if deviance < _ROUNDING * min(data.n.sum(), data.n @ data.count):
            deviance = chi_square = 0.0
        return deviance, chi_square / residual_df if residual_df > 0 else np.nan

    def refit_without_diverging(self, fit: Fit) -> Fit | None:
        n = fit.n * ~fit.diverging[fit.design.pattern]
        if not n.any():
            return None
        refit = self.fit(fit.design, n)
        return replace(refit, eta=np.where(fit.design.by_pattern(n) > 0, refit.eta, fit.eta))

    def year_means(self, fit: Fit, n: Floats, margins: Margins) -> YearMeans:
        contrasts = self.year_contrasts(fit.design, n, margins)
        is_estimable = fit.optimum.is_estimable(contrasts)
        link = np.where(is_estimable, contrasts @ fit.optimum.coefficients, np.nan)
        covariance = contrasts @ fit.covariance @ contrasts.T
        value = self.back_transform(fit, link, covariance.diagonal())
        variance = self.year_variance(fit, link, covariance.diagonal())
        return YearMeans(value, variance, contrasts, link, covariance, *self.log_scale(link, value))

    def simulate(
        self, fit: Fit, n: Floats, margins: Margins, rng: np.random.Generator, draws: int
    ) -> Floats:
        means = self.year_means(fit, n, margins)
        variance = means.link_covariance.diagonal()
        links = means.link + np.sqrt(variance) * rng.standard_normal((draws, len(variance)))
        return self.back_transform(fit, links, variance)

    def expected(self, fit: Fit, data: Response) -> Floats:
        return self.mean(data, fit.eta[data.pattern])
