"""Fit one index from start to finish."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from fishhouse._indices.cells import MISSING, Cells, Flags, Floats, total_by
from fishhouse._indices.choice.choosing import Chosen, choose_model, stable_choice_check, written
from fishhouse._indices.choice.comparison import held_out_check
from fishhouse._indices.choice.screening import usable_cells
from fishhouse._indices.errors.bootstrap import Runner, run_in_turn
from fishhouse._indices.errors.clustering import (
    Clustered,
    clustered_errors,
    few_clusters_check,
    ignored_design_check,
    with_clustered_covariance,
)
from fishhouse._indices.errors.empty_years import upper_limits
from fishhouse._indices.errors.influence import SampleInfluence, influences_of
from fishhouse._indices.errors.tukey import compare_years
from fishhouse._indices.errors.uncertainty import Spread, spread_of
from fishhouse._indices.families import families
from fishhouse._indices.mixed.checks import mixed_checks
from fishhouse._indices.regression.design import TooLargeError
from fishhouse._indices.results import REASONS, Check, DroppedSamples, IndexResult
from fishhouse._indices.review import checks, diagnostics
from fishhouse._indices.review.effects import effects
from fishhouse._indices.review.influential import influential_samples_check
from fishhouse._indices.review.residuals import Residuals
from fishhouse._indices.review.second_fitter import second_fitter_check
from fishhouse._indices.review.term_levels import term_levels
from fishhouse._indices.spatial.checks import spatial_checks
from fishhouse._indices.spatial.layout import UnplacedError
from fishhouse._indices.spatial.positions import placed_cells
from fishhouse._indices.spatial.tables import with_space
from fishhouse._indices.spec import IndexSpec, distinct
from fishhouse._indices.years import fitted_years, index_status, unfitted_years, with_upper_limits


def fit_index(
    cells: Cells, spec: IndexSpec, *, with_diagnostics: bool = True, run: Runner = run_in_turn
) -> IndexResult:
    """Awkward data gives a status and a reason, not an exception.

    Without diagnostics the result has no coefficients, residuals, influence, steps, checks or
    comparisons of years; the index itself is the same. `run` may share a bootstrap among cores.
    """
    usable, dropped = _usable(cells, spec)
    # Infinities and NaN are expected on the way, and each ends in a status.
    with np.errstate(all="ignore"):
        try:
            if len(usable.n):
                return _fit(
                    usable, spec, dropped, _has_lost_catch(cells, usable), with_diagnostics, run
                )
            status = "no_samples"
            reason = " ".join([REASONS[status], *(row.detail for row in dropped)])
        except TooLargeError as error:
            status, reason = "too_large", str(error)
        except UnplacedError as error:
            status, reason = "no_ground", str(error)
        except np.linalg.LinAlgError:
            status, reason = "not_converged", REASONS["not_converged"]
    return refuse_index(cells, spec, status, reason)


def refuse_index(cells: Cells, spec: IndexSpec, status: str, reason: str) -> IndexResult:
    """An index that is not fitted still has its counts and nominal rates."""
    is_categorical = families()[spec.models[0]].is_categorical
    cells, dropped = _usable(cells, spec)
    n_samples = int(cells.n.sum())
    with np.errstate(all="ignore"):
        years = unfitted_years(cells, cells.n, is_categorical, status, reason)
    return IndexResult(
        status,
        reason,
        spec.models[0],
        n_samples,
        years,
        checks=[checks.dropped_check(dropped, n_samples)],
        dropped_samples=dropped,
    )


def _usable(cells: Cells, spec: IndexSpec) -> tuple[Cells, list[DroppedSamples]]:
    placed, unplaced = placed_cells(cells) if spec.space else (cells, [])
    is_categorical = families()[spec.models[0]].is_categorical
    usable, dropped = usable_cells(placed, spec.variables, is_categorical)
    return usable, unplaced + dropped


def _has_lost_catch(cells: Cells, usable: Cells) -> Flags:
    """Find the years in which a sample that may hold a catch could not be used."""
    has_catch = (cells.year.codes != MISSING) & (cells.count != 0)
    n_catches = total_by(cells.year.codes[has_catch], cells.n[has_catch], len(cells.year.levels))
    return n_catches > usable.by_year(usable.n * (usable.count != 0))


def _fit(
    cells: Cells,
    spec: IndexSpec,
    dropped: list[DroppedSamples],
    has_lost_catch: Flags,
    with_diagnostics: bool,
    run: Runner,
) -> IndexResult:
    chosen = choose_model(cells, spec)
    model, (status, reason) = chosen.model, index_status(chosen.model)

    # Separate streams, so that the residuals do not depend on the number of draws.
    draws_rng, residuals_rng = np.random.default_rng(spec.seed).spawn(2)
    nothing: Floats = model.estimate * np.nan
    clustered, spread, limits = None, Spread(nothing, nothing, nothing), nothing
    if status == "ok":
        clustered = clustered_errors(model, influences_of(model)) if spec.is_clustered else None
        spread = spread_of(model, spec, clustered, draws_rng, run)
        inflation = clustered.usual_inflation if clustered else 1.0
        if not spec.space:
            limits = np.where(has_lost_catch, np.nan, upper_limits(model, inflation**2))
    years = fitted_years(model, spread, families()[chosen.name].is_categorical)
    terms = {plan.component: written(plan.design.terms) for plan in model.plans}
    result = IndexResult(
        status,
        reason,
        chosen.name,
        int(model.n.sum()),
        with_upper_limits(years, limits),
        terms=written(term for plan in model.plans for term in plan.design.terms),
        presence_terms=terms.get("presence"),
        positive_terms=terms.get("positive"),
        random_terms=written(term for plan in model.plans for term in plan.design.random),
        smooth_terms=written((term.name,) for plan in model.plans for term in plan.design.smooth),
        n_clusters=clustered.n_all_clusters if clustered else None,
        selection=[row for choice in chosen.choices for row in choice.trials],
        model_comparison=chosen.comparison,
        dropped_samples=_merged([*dropped, *chosen.uninformative, *model.dropped]),
    )
    if not with_diagnostics:
        return with_space(result, model)
    if status == "ok" and spec.selection is None:
        table = [row for part in model.parts for row in diagnostics.deviance_table(part)]
        result = replace(result, selection=table)
    return with_space(_diagnosed(result, chosen, spec, spread, clustered, residuals_rng), model)


def _diagnosed(
    result: IndexResult,
    chosen: Chosen,
    spec: IndexSpec,
    spread: Spread,
    clustered: Clustered | None,
    rng: np.random.Generator,
) -> IndexResult:
    """A broken fit gets its checks, and no other numbers."""
    model = chosen.model
    sound = model.parts if result.status == "ok" else []
    residuals = [Residuals(part) for part in sound]
    drawn = [row for own in residuals for row in own.drawn(rng)]
    influences = influences_of(model) if sound else []
    tabled = list(map(with_clustered_covariance, sound, influences)) if clustered else sound
    found: list[Check] = []
    for part in model.parts:
        values = [row.residual for row in drawn if row.component == part.plan.component]
        found += checks.part_checks(model, part, spec, values)
    found += [check for own in residuals for check in own.checks()]
    unusable = distinct(term for choice in chosen.choices for term in choice.unusable)
    found += checks.index_checks(model, unusable, spread)
    if sound:
        found += filter(None, _checks_of_sound_fit(chosen, spec, spread, clustered, influences))
        found += spatial_checks(model, result.dropped_samples)
        found.append(checks.overshoot_check(result.years))
    n_positive = sum(year.n_positive for year in result.years)
    found.append(checks.unknown_check(result.dropped_samples, n_positive))
    found.append(checks.dropped_check(result.dropped_samples, result.n_samples))
    return replace(
        result,
        coefficients=[row for part in tabled for row in diagnostics.coefficients(part)],
        effects=[row for part in tabled for row in effects(part)],
        random_effects=[row for part in sound for row in diagnostics.random_effects(part)]
        + [row for choice in chosen.choices for row in choice.rejected_random],
        residuals=drawn,
        term_levels=[row for own in residuals for row in term_levels(own)],
        influence=[row for part in sound for row in diagnostics.influence(part)],
        steps=list(diagnostics.steps(model)) if sound else [],
        checks=found,
        year_comparisons=compare_years(model, clustered),
    )


def _checks_of_sound_fit(
    chosen: Chosen,
    spec: IndexSpec,
    spread: Spread,
    clustered: Clustered | None,
    influences: list[SampleInfluence],
) -> Iterator[Check | None]:
    model = chosen.model
    for part in model.parts:
        yield from (*mixed_checks(part), second_fitter_check(part))
    if influences:
        yield influential_samples_check(model, influences)
    if clustered:
        yield few_clusters_check(model, clustered)
    elif influences and model.cells.samples.has_clusters:
        yield ignored_design_check(model, clustered_errors(model, influences), spread.se, spec)
    if spec.compare == "held_out":
        yield held_out_check(chosen.comparison)
    yield stable_choice_check(chosen, spec)


def _merged(rows: Sequence[DroppedSamples]) -> list[DroppedSamples]:
    by_reason = {row.reason: [own for own in rows if own.reason == row.reason] for row in rows}
    return [
        DroppedSamples(reason, sum(r.n_samples for r in own), " ".join(r.detail for r in own))
        for reason, own in by_reason.items()
    ]
