"""What a review panel asks for: coefficients, deviances, influence and steps.

influence(term, year) = exp(the year's mean of the term's contribution - its mean in all years)
"""

from collections.abc import Iterator

import numpy as np
import scipy

from fishhouse._indices.cells import YEAR, Floats
from fishhouse._indices.choice.planning import scorer
from fishhouse._indices.choice.selection import enter_in_order
from fishhouse._indices.mixed.fitting import likelihood_ratio
from fishhouse._indices.regression.model import Model, fit_model
from fishhouse._indices.regression.part import Part
from fishhouse._indices.results import Coefficient, Influence, RandomEffect, Step, Trial
from fishhouse._indices.review.effects import SPACE, contribution, level_names
from fishhouse._indices.spec import distinct, label
from fishhouse._indices.years import relative


def coefficients(part: Part) -> Iterator[Coefficient]:
    """List the coefficients. Levels are against the first, and slopes per unit about the mean."""
    fit, design, component = part.fit, part.plan.design, part.plan.component
    distribution = fit.distribution
    mixing = scipy.sparse.block_diag([design.mixing] * len(distribution.coefficient_sets()))
    estimates = mixing @ fit.optimum.coefficients
    se = np.sqrt((mixing @ (mixing @ fit.covariance).T).diagonal())
    z = -np.abs(estimates / se)
    is_t = distribution.has_estimated_dispersion
    p_values = 2 * (scipy.special.stdtr(fit.residual_df, z) if is_t else scipy.special.ndtr(z))
    for number, prefix in enumerate(distribution.coefficient_sets()):
        for term, block in design.blocks.items():
            scale = float(np.prod([design.scales.get(name, 1.0) for name in term]))
            for level in range(block.stop - block.start):
                place = number * design.n_columns + block.stop - 1 - level
                if fit.optimum.is_free[place]:
                    name = ":".join(level_names(design, term, level))
                    yield Coefficient(
                        component,
                        label(term) or "(intercept)",
                        ": ".join(filter(None, [prefix, name])),
                        estimates[place] / scale,
                        se[place] / scale,
                        p_values[place],
                    )
    shapes = distribution.shape_parameters | ({"dispersion": fit.dispersion} if is_t else {})
    for name, value in shapes.items():
        yield Coefficient(component, f"({name})", "", value, np.nan, np.nan)
    if posterior := fit.posterior:
        for name, (curve, block) in posterior.random.curves.items():
            edf = posterior.effective_size(block) + (not curve.smooth.is_cyclic)
            yield Coefficient(component, "(edf)", name, edf, np.nan, np.nan)


def deviance_table(part: Part) -> list[Trial]:
    """Enter the terms and smooths in order, on the samples and at the shape of the fixed fit."""
    score = scorer(part.plan, part.fixed.distribution, part.fixed.n, part.fit)
    return enter_in_order(part.plan.component, part.plan.design.terms_and_curves, score)


def random_effects(part: Part) -> Iterator[RandomEffect]:
    """A test would mean fitting any fields again, and so a spatial index has none."""
    fit, design = part.fit, part.plan.design
    for term, sd in fit.random_sd.items():
        test = (np.nan, np.nan) if design.fields else likelihood_ratio(part.fixed, fit, term)
        n_levels = len(np.unique(design.cells.group(term)[0][fit.n > 0]))
        yield RandomEffect(
            part.plan.component, label(term), sd, *test, True, n_levels, fit.aic, fit.bic
        )


def influence(part: Part) -> Iterator[Influence]:
    """Follow Bentley et al. (2012). The multinomial has no one linear predictor to do it on."""
    fit, design = part.fit, part.plan.design
    if fit.eta.ndim > 1:
        return
    cells, samples = design.cells, design.cells.by_year(fit.n)
    for term in design.terms_and_curves + design.random + (SPACE,) * bool(design.fields):
        if YEAR not in term:
            totals = cells.by_year(fit.n * contribution(fit, term)[design.pattern])
            values = np.exp(totals / samples - totals.sum() / samples.sum())
            for code in np.flatnonzero(samples):
                year = int(cells.year.levels[code])
                yield Influence(part.plan.component, label(term), year, values[code])


def steps(model: Model) -> Iterator[Step]:
    """Return the index of year alone, then with one more term at a time, the fields last."""
    plans = [part.again() for part in model.parts]
    fixed = distinct(term for plan in plans for term in plan.design.terms_and_curves)
    order = fixed + distinct(term for plan in plans for term in plan.design.random)
    order += (SPACE,) * (model.surface is not None)
    for number, term in enumerate(order, start=1):
        estimate: Floats = model.estimate
        if number < len(order):
            entered = {frozenset(t) for t in order[:number]}
            partial = [
                plan.with_terms(
                    tuple(t for t in plan.design.terms_and_curves if frozenset(t) in entered),
                    tuple(t for t in plan.design.random if frozenset(t) in entered),
                )
                for plan in plans
            ]
            estimate = fit_model(partial, model.n).estimate
        years = zip(model.cells.year.levels, estimate, relative(estimate), strict=True)
        for year, value, share in years:
            yield Step(number, label(term), int(year), value, share)
