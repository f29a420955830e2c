"""The forward selection rules of the four papers, as logic over deviances.

A step from the model `before` to the model `after` is judged by

    chi_square = 2 * (after.log_likelihood - before.log_likelihood)
    percent    = 100 * (before.mean_deviance - after.mean_deviance) / first.mean_deviance
    aic        = 2 * (n_parameters - log_likelihood)
    aicc       = aic + 2 * n_parameters * (n_parameters + 1) / (n_samples - n_parameters - 1)

where mean_deviance = deviance / residual_df. The rule `deviance_share` instead takes `percent` as
the step's fall in deviance over the whole fall from the null model to the full one.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf, nan

import scipy

from fishhouse._indices.results import Trial
from fishhouse._indices.spec import Selection, Term, Terms, is_year_interaction, label
from fishhouse._indices.spec import with_main_effects as parts_of


@dataclass(frozen=True)
class Score:
    """What the rules need to know of a fitted model."""

    deviance: float
    residual_df: int
    log_likelihood: float
    n_parameters: int
    n_samples: int

    @property
    def mean_deviance(self) -> float:
        return self.deviance / self.residual_df if self.residual_df > 0 else inf

    @property
    def aic(self) -> float:
        return 2 * (self.n_parameters - self.log_likelihood)

    @property
    def aicc(self) -> float:
        k = self.n_parameters
        room = self.n_samples - k - 1
        return self.aic + 2 * k * (k + 1) / room if room > 0 else inf


Scorer = Callable[[Terms], Score | None]
"""A scorer fits a model of some terms, and gives None if it cannot."""
_Percent = Callable[[Score, Score], float]


@dataclass(frozen=True)
class _Step:
    before: Score
    tried: dict[Term, Score | None]
    best: Term | None


def select_terms(
    selection: Selection, component: str, start: Terms, candidates: Terms, score: Scorer
) -> tuple[Terms, list[Trial]]:
    """Return the candidates that the rule keeps, in order of entry, and every model tried."""
    first = score(start)
    if first is None:
        return (), []
    if selection.rule == "deviance_share":
        return _by_share(selection, component, start, candidates, score, first)

    percent = _share_of_mean_deviance(first)
    chosen: Terms = ()
    trials: list[Trial] = []
    current = first
    while eligible := _eligible(start + chosen, candidates):
        step = _try_each(selection, start + chosen, eligible, current, score)
        after = step.tried[step.best] if step.best else None
        is_kept = after is not None and _passes(selection, current, after, percent(current, after))
        trials += _trials(component, len(chosen) + 1, step, percent, is_kept)
        if not (is_kept and step.best and after):
            break
        chosen, current = (*chosen, step.best), after
    return chosen, trials


def enter_in_order(component: str, terms: Terms, score: Scorer) -> list[Trial]:
    """Make the deviance table of terms that were given and not selected, from the null model."""
    first = before = score(())
    trials: list[Trial] = []
    for number, term in enumerate(terms, start=1):
        if first is None or before is None:
            break
        step = _Step(before, {term: (after := score(terms[:number]))}, term)
        trials += _trials(component, number, step, _share_of_mean_deviance(first), is_kept=True)
        before = after
    return trials


def _share_of_mean_deviance(first: Score) -> _Percent:
    return lambda before, after: _percent(
        before.mean_deviance - after.mean_deviance, first.mean_deviance
    )


def _by_share(
    selection: Selection,
    component: str,
    start: Terms,
    candidates: Terms,
    score: Scorer,
    first: Score,
) -> tuple[Terms, list[Trial]]:
    """Enter all main effects, then interactions, then year interactions; keep the large ones."""
    steps: list[_Step] = []
    entered, current = start, first
    for tier in sorted({_tier(term) for term in candidates}):
        while left := [t for t in _eligible(entered, candidates) if _tier(t) == tier]:
            steps.append(step := _try_each(selection, entered, left, current, score))
            if not step.best:
                break
            entered, current = (*entered, step.best), step.tried[step.best] or current
    total_reduction = (score(()) or first).deviance - current.deviance

    def percent(before: Score, after: Score) -> float:
        return _percent(before.deviance - after.deviance, total_reduction)

    chosen: Terms = ()
    trials: list[Trial] = []
    for number, step in enumerate(steps, start=1):
        after = step.tried[step.best] if step.best else None
        before = step.before
        is_kept = after is not None and _passes(selection, before, after, percent(before, after))
        trials += _trials(component, number, step, percent, is_kept)
        chosen += (step.best,) if is_kept and step.best else ()
    return chosen, trials


def _tier(term: Term) -> tuple[bool, int]:
    return is_year_interaction(term), len(term)


def _eligible(model: Terms, candidates: Terms) -> list[Term]:
    """List the candidates not yet in the model, an interaction only after all its parts."""
    present = {frozenset(term) for term in model}
    return [
        term
        for term in candidates
        if {frozenset(part) for part in parts_of([term])} - present == {frozenset(term)}
    ]


def _try_each(
    selection: Selection, model: Terms, terms: Sequence[Term], before: Score, score: Scorer
) -> _Step:
    tried = {term: score((*model, term)) for term in terms}
    ranks = {
        # Rounded, so that a tie goes to the term listed first on any machine.
        term: float(f"{_criterion(selection, after):.10g}")
        for term, after in tried.items()
        if after and after.residual_df < before.residual_df
    }
    return _Step(before, tried, min(ranks, key=ranks.__getitem__, default=None))


def _criterion(selection: Selection, score: Score) -> float:
    return {"aic": score.aic, "aicc": score.aicc}.get(selection.rule, score.mean_deviance)


def _passes(selection: Selection, before: Score, after: Score, percent: float) -> bool:
    if selection.rule == "aicc":
        return after.aicc < before.aicc
    if selection.rule == "aic":
        return after.aic < before.aic and percent >= selection.threshold_percent
    is_significant = _likelihood_ratio(before, after)[1] <= selection.max_p_value
    return is_significant and after.residual_df > 0 and percent >= selection.threshold_percent


def _percent(reduction: float, total: float) -> float:
    return 100 * reduction / total if total > 0 else nan


def _likelihood_ratio(before: Score, after: Score) -> tuple[float, float]:
    chi_square = max(2 * (after.log_likelihood - before.log_likelihood), 0.0)
    df = before.residual_df - after.residual_df
    return chi_square, float(scipy.special.chdtrc(df, chi_square)) if df > 0 else nan


def _trials(
    component: str, number: int, step: _Step, percent: _Percent, is_kept: bool
) -> list[Trial]:
    rows = []
    for term, after in step.tried.items():
        head, is_best = (component, number, label(term)), term == step.best
        if after is None:
            rows.append(Trial(*head, None, None, nan, nan, nan, nan, nan, nan, nan, False, False))
            continue
        before = step.before
        rows.append(
            Trial(
                *head,
                before.residual_df - after.residual_df,
                after.residual_df,
                after.deviance,
                before.deviance - after.deviance,
                percent(before, after),
                *_likelihood_ratio(before, after),
                after.aic,
                after.aicc,
                is_best,
                is_best and is_kept,
            )
        )
    return rows
