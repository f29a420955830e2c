"""Fit one part of a model: presence, the positive catches, or all catches at once."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishhouse._indices.cells import Cells, Floats
from fishhouse._indices.mixed.fitting import limit_factors, with_random_effects
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.distribution import Distribution, Fit, YearMeans
from fishhouse._indices.spatial.layout import Layout
from fishhouse._indices.spec import Component, Margins, Terms

_MAX_SEPARATION_ROUNDS = 5


@dataclass(frozen=True)
class OverGrid:
    """A part's factor of the index, and the gradients of the index's log: a row for each year."""

    means: YearMeans
    by_parameter: Floats
    by_effect: Floats


@dataclass(frozen=True)
class Plan:
    """One part of a model, ready to be fitted."""

    component: Component
    distribution: Distribution
    design: Design
    margins: Margins
    start: Floats | None = None
    layout: Layout | None = None
    """Only a spatial index has one."""

    def with_terms(self, terms: Terms, random: Terms = (), has_fields: bool = False) -> "Plan":
        """A smooth stays if its variable is among the terms."""
        smooth = tuple(own for own in self.design.smooth if (own.name,) in terms)
        wrapping = [(own.name,) for own in smooth if own.is_cyclic]
        fixed = tuple(term for term in terms if term not in wrapping)
        fields = self.design.fields if has_fields else None
        design = Design(self.design.cells, fixed, random, smooth, fields)
        return replace(self, design=design, start=None)


@dataclass(frozen=True)
class Part:
    plan: Plan
    n: Floats
    """The samples that the margins are taken over. The fit has fewer if some were separated."""
    fixed: Fit
    fit: Fit
    is_separated: bool
    over_grid: OverGrid | None = None

    @property
    def is_converged(self) -> bool:
        return self.fit.optimum.is_converged and not self.fit.diverging.any()

    @cached_property
    def means(self) -> YearMeans:
        if self.over_grid:
            return self.over_grid.means
        return self.fit.distribution.year_means(self.fit, self.n, self.plan.margins)

    @cached_property
    def sensitivity(self) -> Floats | None:
        """How far each year's link moves when a pattern's score rises by 1, in a mixed fit."""
        if not (posterior := self.fit.posterior):
            return None
        if self.over_grid:
            return posterior.sensitivity(self.over_grid.by_parameter, self.over_grid.by_effect)
        return posterior.sensitivity(*posterior.gradients(self.means.gradients))

    @cached_property
    def shortfall(self) -> Floats:
        """The factor by which few random levels leave each year's standard error too small."""
        return limit_factors(self.fit, self.means.gradients)

    @property
    def limit_factors(self) -> Floats:
        """The factor that widens each year's standard error in its 95% limits."""
        is_widened = self.fit.distribution.widens_limits
        return self.shortfall if is_widened else np.ones(len(self.means.link))

    def again(self) -> Plan:
        """Make a plan to refit from this solution, with shape parameters held, and on one mesh."""
        start = None if self.is_separated else self.fit.optimum.coefficients
        layout = self.plan.layout and replace(self.plan.layout, meshes=self.plan.layout.meshes[:1])
        return replace(self.plan, distribution=self.fit.distribution, start=start, layout=layout)


def samples_of(component: Component, cells: Cells, n: Floats) -> Floats:
    return n * (cells.count > 0) if component == "positive" else n


def fit_part(plan: Plan, n: Floats) -> Part:
    n = samples_of(plan.component, plan.design.cells, n)
    distribution, n = plan.distribution.prepare(plan.design, n, plan.margins)
    fixed = distribution.fit(plan.design, n, plan.start)
    is_separated = bool(fixed.diverging.any())
    for _ in range(_MAX_SEPARATION_ROUNDS):
        refit = fixed.diverging.any() and fixed.distribution.refit_without_diverging(fixed)
        if not isinstance(refit, Fit):
            break
        fixed = refit
    is_mixed = plan.design.is_mixed and not fixed.diverging.any()
    fit = with_random_effects(fixed, plan.design.random) if is_mixed else fixed
    return Part(plan, n, fixed, fit, is_separated)
