"""Settle the terms of each part: those given, less those that cannot vary, plus those selected."""

from dataclasses import dataclass, field, replace

import numpy as np

from fishhouse._indices.cells import YEAR, Cells, Floats, total_by
from fishhouse._indices.choice.screening import constant_variables, in_years_with_catch
from fishhouse._indices.choice.selection import Score, Scorer, select_terms
from fishhouse._indices.mixed.fitting import likelihood_ratio, with_random_effects
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.distribution import Distribution, Fit, Response
from fishhouse._indices.regression.glm import Glm
from fishhouse._indices.regression.model import is_needed
from fishhouse._indices.regression.part import Plan, fit_part, samples_of
from fishhouse._indices.results import RandomEffect, Trial
from fishhouse._indices.spatial.layout import lay_out
from fishhouse._indices.spec import (
    Component,
    IndexSpec,
    Selection,
    Term,
    Terms,
    distinct,
    is_year_interaction,
    label,
    with_main_effects,
)


@dataclass(frozen=True)
class Choice:
    plan: Plan
    unusable: Terms
    """These terms were dropped for having one level."""
    trials: list[Trial] = field(default_factory=list)
    rejected_random: list[RandomEffect] = field(default_factory=list)


def score_of(fit: Fit) -> Score | None:
    if not (fit.optimum.is_converged and np.isfinite(fit.log_likelihood)):
        return None
    n_samples = int(fit.n.sum())
    return Score(fit.deviance, fit.residual_df, fit.log_likelihood, fit.n_parameters, n_samples)


def scorer(plan: Plan, distribution: Distribution, n: Floats, final: Fit | None = None) -> Scorer:
    """Fits some of a plan's terms, without random intercepts or fields. `final` has them all.

    A curve counts as many whole degrees of freedom as it had when it was first fitted.
    """
    curve_df: dict[str, int] = {}

    def score(terms: Terms) -> Score | None:
        design = plan.with_terms(terms).design
        fit = distribution.fit(design, n)
        if final and terms == plan.design.terms_and_curves and not (final.random_sd or plan.layout):
            curved = final
        else:
            curved = with_random_effects(fit, ()) if design.smooth else fit
        if not curved.posterior:
            return score_of(fit)
        for name, (_, block) in curved.posterior.random.curves.items():
            curve_df.setdefault(name, round(curved.posterior.effective_size(block)))
        rank = fit.n_coefficients + sum(curve_df[name] for name in curved.posterior.random.curves)
        held, data = fit.distribution, Response.of(design, n)
        assert isinstance(held, Glm)
        deviance = held.goodness_of_fit(data, curved.eta[data.pattern], rank)[0]
        value = held.log_likelihood(data, curved.eta[data.pattern], deviance)
        return score_of(replace(fit, deviance=deviance, log_likelihood=value, n_coefficients=rank))

    return score


def plan_part(
    cells: Cells, n: Floats, spec: IndexSpec, component: Component, distribution: Distribution
) -> Choice:
    n = in_years_with_catch(cells, n)
    own = samples_of(component, cells, n)
    constant = set(constant_variables(cells, own, spec.variables))
    smooth = tuple(term for term in spec.smooth if term.name not in constant)
    given = distinct([*spec.terms_of(component), *((term.name,) for term in spec.smooth)])
    candidates = tuple(t for t in with_main_effects(spec.candidates) if t != (YEAR,))
    unusable = distinct(
        [term for term in given + candidates if constant.intersection(term)]
        + [term for term in spec.random if not _can_vary(cells, own, term)]
    )
    given, candidates, random = (
        tuple(term for term in terms if term not in unusable and term != (YEAR,))
        for terms in (given, candidates, spec.random)
    )
    wrapping = [(term.name,) for term in smooth if term.is_cyclic]
    layout = lay_out(cells, spec.space) if spec.space else None
    terms = ((YEAR,), *(term for term in given if term not in wrapping))
    design = Design(cells, terms, random, smooth, layout.fields if layout else None)
    plan = Plan(component, distribution, design, spec.margins_of(component), layout=layout)
    if spec.selection is None or not is_needed(component, cells, n):
        return Choice(plan, unusable)

    chosen, trials = _select(plan, own, spec.selection, candidates)
    added = [term for term in chosen if not is_year_interaction(term)]
    fixed = with_main_effects([*design.terms_and_curves, *added])
    rejected = []
    for term in filter(is_year_interaction, chosen):
        if spec.selection.rule == "deviance_share":
            part = fit_part(plan.with_terms(fixed, (*random, term)), n)
            chi_square, p_value = likelihood_ratio(part.fixed, part.fit, term)
            if not p_value <= spec.selection.max_p_value:
                sd = part.fit.random_sd.get(term, np.nan)
                rejected.append(
                    RandomEffect(component, label(term), sd, chi_square, p_value, False)
                )
                continue
        random += (term,)
    refused = {row.term for row in rejected}
    trials = [row._replace(is_selected=False) if row.term in refused else row for row in trials]
    return Choice(plan.with_terms(fixed, random, has_fields=True), unusable, trials, rejected)


def _select(
    plan: Plan, n: Floats, selection: Selection, candidates: Terms
) -> tuple[Terms, list[Trial]]:
    start, distribution = plan.design.terms_and_curves, plan.distribution
    if distribution.shape_parameters:
        # Deviances compare only at one shape: that of the model with every main effect.
        richest = distinct([*start, *(term for term in candidates if len(term) == 1)])
        distribution = distribution.fit(plan.with_terms(richest).design, n).distribution
    if (YEAR,) in selection.candidates:
        start, candidates = start[1:], ((YEAR,), *candidates)
    return select_terms(selection, plan.component, start, candidates, scorer(plan, distribution, n))


def _can_vary(cells: Cells, n: Floats, term: Term) -> bool:
    """Say whether a random term has two levels or more; within some year, if it is by year."""
    n_levels = np.count_nonzero(total_by(cells.group(term)[0], n))
    return bool(n_levels > (np.count_nonzero(cells.by_year(n)) if YEAR in term else 1))
