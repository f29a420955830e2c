"""Fit each listed model with its own selection of terms, choose one, and test that choice."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from fishhouse._indices.cells import YEAR, Cells
from fishhouse._indices.choice.comparison import compare_models
from fishhouse._indices.choice.planning import Choice, plan_part
from fishhouse._indices.choice.screening import informative_samples
from fishhouse._indices.families import families
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.model import Model, fit_model
from fishhouse._indices.regression.presence import Presence
from fishhouse._indices.results import WHOLE, Check, ComparedModel, DroppedSamples
from fishhouse._indices.spec import IndexSpec, Term, distinct, label, variables_of

_LEAST_YEARS_TO_TEST = 3


@dataclass(frozen=True)
class Chosen:
    name: str
    model: Model
    choices: list[Choice]
    """Each part has one."""
    comparison: list[ComparedModel]
    uninformative: list[DroppedSamples]

    def described(self) -> str:
        """Describe the model and its terms, whatever order the terms entered in."""
        parts = []
        for plan in self.model.plans:
            terms = written([(YEAR,), *sorted((*plan.design.terms, *plan.design.random))])
            parts.append(f"{plan.component}: " * (plan.component != "single") + str(terms))
        return f"{self.name} ({'; '.join(parts)})"


def written(terms: Iterable[Term]) -> str | None:
    return " + ".join(map(label, distinct(terms))) or None


def choose_model(cells: Cells, spec: IndexSpec) -> Chosen:
    """The cells must all be usable."""
    # Every model that selection compares must be of the same samples.
    main_effects = [(name,) for name in variables_of(spec.candidates)]
    terms = distinct([(YEAR,), *spec.terms_of("single"), *main_effects])
    Design(cells, terms)  # Refuses a term of too many levels before most of them are dropped.
    distributions = {name: families()[name].distribution(spec) for name in spec.models}
    ceiling = next((d.ceiling for d in distributions.values() if d.ceiling is not None), None)
    n, uninformative = informative_samples(cells, cells.n, terms, ceiling)

    has_presence = any(families()[name].is_delta for name in spec.models)
    presence = [plan_part(cells, n, spec, "presence", Presence())] if has_presence else []
    choices = {
        name: [*presence, plan_part(cells, n, spec, "positive", distribution)]
        if families()[name].is_delta
        else [plan_part(cells, n, spec, "single", distribution)]
        for name, distribution in distributions.items()
    }
    models = {name: fit_model([c.plan for c in parts], n) for name, parts in choices.items()}
    comparison = compare_models(models, n, spec)
    name = next(row.model for row in comparison if row.is_selected)
    return Chosen(name, models[name], choices[name], comparison, uninformative)


def stable_choice_check(chosen: Chosen, spec: IndexSpec) -> Check | None:
    """Choose again without the latest year, which needs no memory of an earlier build.

    The value is the largest change in an earlier year, with both series scaled to a mean of 1.
    """
    cells, estimate = chosen.model.cells, chosen.model.estimate
    years = np.flatnonzero(np.isfinite(estimate))
    if len(years) < _LEAST_YEARS_TO_TEST or not (spec.selection or len(spec.models) > 1):
        return None
    try:
        earlier = choose_model(cells.take(cells.year.codes < years[-1]), spec)
    except np.linalg.LinAlgError:
        return None
    is_shared = np.isfinite(estimate * earlier.model.estimate)
    if not is_shared.any():
        return None
    now, then = estimate[is_shared], earlier.model.estimate[is_shared]
    change = float(np.abs(now / now.mean() / (then / then.mean()) - 1).max())
    latest = cells.year.level_name(years[-1])
    if earlier.described() == chosen.described():
        detail = f"The same model and terms are chosen without {latest}."
        return Check(WHOLE, "stable_choice", True, change, detail)
    detail = (
        f"Adding {latest} changed the choice from {earlier.described()} to {chosen.described()}, "
        f"and moved the earlier years' relative values by up to {change:.1%}. To hold one model "
        "from year to year, write it and its terms into fishhouse.yml."
    )
    return Check(WHOLE, "stable_choice", False, change, detail)
