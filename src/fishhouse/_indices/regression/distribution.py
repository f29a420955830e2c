"""What a model family is made of. The families themselves are in `families/`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from fishhouse._indices.cells import Flags, Floats, Ints, total_by
from fishhouse._indices.mixed.posterior import Posterior
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.newton import Optimum
from fishhouse._indices.spec import IndexSpec, Margins, Term


@dataclass(frozen=True)
class Response:
    """The cells in one fit, and the row of the design that each belongs to."""

    count: Floats
    effort: Floats
    n: Floats
    pattern: Ints
    n_patterns: int

    @classmethod
    def of(cls, design: Design, n: Floats, rows: Ints | None = None) -> Self:
        rows = np.flatnonzero(n) if rows is None else rows
        cells = design.cells
        return cls(
            cells.count[rows], cells.effort[rows], n[rows], design.pattern[rows], design.n_patterns
        )

    @property
    def rate(self) -> Floats:
        return self.count / self.effort

    def total(self, values: Floats | Flags | float) -> Floats:
        """Return the sum over the samples of each pattern: a sufficient statistic."""
        return total_by(self.pattern, self.n * values, self.n_patterns)


@dataclass(frozen=True)
class Fit:
    """One fitted part. Deviance, likelihood and degrees of freedom are those of the samples."""

    distribution: "Distribution"
    """Any shape parameter is at its estimate, so that a refit holds it there."""
    design: Design
    n: Floats
    optimum: Optimum
    covariance: Floats
    eta: Floats
    deviance: float
    log_likelihood: float
    n_coefficients: int
    diverging: Flags
    dispersion: float = 1.0
    """The factor by which the covariance was scaled."""
    pearson_dispersion: float = np.nan
    random_sd: Mapping[Term, float] = field(default_factory=dict)
    posterior: Posterior | None = None
    """Only a fit with random intercepts, curves or fields has one."""

    @property
    def residual_df(self) -> int:
        return int(self.n.sum()) - self.n_coefficients

    @property
    def n_parameters(self) -> int:
        n_random = len(self.posterior.random.parameters if self.posterior else self.random_sd)
        return self.n_coefficients + self.distribution.n_shape_parameters + n_random

    @property
    def aic(self) -> float:
        return 2 * (self.n_parameters - self.log_likelihood)

    @property
    def bic(self) -> float:
        return float(np.log(self.n.sum()) * self.n_parameters - 2 * self.log_likelihood)


@dataclass(frozen=True)
class YearMeans:
    """A part's factor of each year's index; NaN where the year cannot be estimated."""

    value: Floats
    variance: Floats
    gradients: Floats
    """These are the gradients of `link` by the coefficients."""
    link: Floats
    link_covariance: Floats
    log_value: Floats
    """This is the scale on which years are compared, and on which the parts add."""
    log_derivative: Floats
    """This is the derivative of `log_value` by `link`."""


class Distribution(ABC):
    """The likelihood of one part of a model. Subclasses are frozen dataclasses."""

    n_shape_parameters = 0
    has_estimated_dispersion = False
    has_unit_dispersion = False
    """Whether standard errors rely on a Pearson dispersion near 1."""
    widens_limits = False
    """Whether its 95% limits allow for a random term with few levels."""

    @property
    def ceiling(self) -> float | None:
        """The value of `count` from which up all catches look alike."""
        return None

    @property
    def shape_parameters(self) -> dict[str, float]:
        return {}

    def prepare(self, design: Design, n: Floats, margins: Margins) -> tuple[Self, Floats]:
        """Take a last chance to leave samples out of the final fit."""
        return self, n

    @abstractmethod
    def fit(self, design: Design, n: Floats, start: Floats | None = None) -> Fit:
        """Fit the fixed effects to `n` samples of each cell."""

    @abstractmethod
    def refit_without_diverging(self, fit: Fit) -> Fit | None:
        """Fit what is left without the separated data, if anything is."""

    @abstractmethod
    def year_means(self, fit: Fit, n: Floats, margins: Margins) -> YearMeans: ...

    @abstractmethod
    def simulate(
        self, fit: Fit, n: Floats, margins: Margins, rng: np.random.Generator, draws: int
    ) -> Floats:
        """Simulate year means, a row for each normal draw of the coefficients."""

    @abstractmethod
    def expected(self, fit: Fit, data: Response) -> Floats:
        """Return the mean catch of each cell, or the chance of one."""

    @abstractmethod
    def cumulative(self, fit: Fit, data: Response) -> tuple[Floats, Floats]:
        """Return the chance of less than each cell's catch, and of no more than it."""

    def coefficient_sets(self) -> list[str]:
        """Give a name to each linear predictor."""
        return [""]


@dataclass(frozen=True)
class Family:
    """A value of `model`."""

    name: str
    distribution: Callable[[IndexSpec], Distribution]
    is_delta: bool = False
    """Whether the distribution is of the positive catches, beside a binomial presence part."""
    is_categorical: bool = False
    options: tuple[str, ...] = ()
    """Of the settings that not every family has, these apply to this one."""
