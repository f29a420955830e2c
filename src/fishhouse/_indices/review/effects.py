"""What each term does to the linear predictor.

A term's effect at some value is the least-squares mean there, with every other variable at its
margins, less the average of that over the samples:

    effect = (rows(value) - centre) coefficients + basis(value) curve,

so it does not depend on which level is the baseline, and an interaction includes its main effects.
A random level's effect is its conditional mode.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from fishhouse._indices.cells import Floats, Ints, total_by
from fishhouse._indices.regression.design import Design
from fishhouse._indices.regression.distribution import Fit
from fishhouse._indices.regression.part import Part
from fishhouse._indices.results import Effect
from fishhouse._indices.spec import Term, label

SPACE: Term = ("(space)",)
"""The lasting field, as a term."""
_CURVE_POINTS, _LINE_POINTS = 50, 5


def effects(part: Part) -> Iterator[Effect]:
    """The multinomial has no one linear predictor, and so no effects."""
    if part.fit.eta.ndim == 1:
        for term in part.plan.design.terms_and_curves:
            yield from _fixed_effects(part, term)
        yield from _random_effects(part)


def contribution(fit: Fit, term: Term) -> Floats:
    """Return a term's own share of each pattern's linear predictor, but for a constant."""
    design, posterior = fit.design, fit.posterior
    total, own = np.zeros(design.n_patterns), np.zeros(design.n_columns)
    if block := design.blocks.get(term):
        own[block] = (design.mixing @ fit.optimum.coefficients)[block]
        total += design.rows(design.codes, design.values, design.n_patterns, is_mixed=False) @ own
    if posterior:
        random, chosen = posterior.random, np.zeros(posterior.random.size)
        curve = random.curves.get(label(term))
        block = curve[1] if curve else random.intercepts.get(term)
        if block := slice(random.fields.n_knots) if term == SPACE and random.fields else block:
            chosen[block] = posterior.effects[block]
            total += random.spread_to_all(chosen)
    return total


def _fixed_effects(part: Part, term: Term) -> Iterator[Effect]:
    fit, design, posterior = part.fit, part.plan.design, part.fit.posterior
    weights, factors = design.by_pattern(fit.n), design.factors(term)
    curve = posterior.random.curves.get(label(term)) if posterior else None
    level = design.level(term, design.codes, design.n_patterns)
    n_samples = total_by(level, weights)
    seen = np.flatnonzero(n_samples)
    numeric = [name for name in term if name not in factors]
    spans = (design.raw_values(name)[weights > 0] for name in numeric)
    size = _CURVE_POINTS if curve else _LINE_POINTS
    points = np.array(list(product(seen, *(np.linspace(x.min(), x.max(), size) for x in spans))))
    levels, raw = points[:, 0].astype(np.intp), dict(zip(numeric, points[:, 1:].T, strict=True))

    def rows(at: Ints, values: dict[str, Floats]) -> Floats:
        codes = dict(zip(factors, _codes(design, term, at), strict=True))
        return design.marginal_rows(codes, values, len(at), part.n, part.plan.margins)

    at_means = rows(seen, {})
    shares = n_samples[seen] * fit.optimum.is_estimable(at_means)
    if not shares.any():
        shares = n_samples[seen]
    contrasts = rows(levels, raw) - shares @ at_means / shares.sum()
    effect = contrasts @ fit.optimum.coefficients
    variance = (contrasts @ fit.covariance * contrasts).sum(axis=1)
    if curve and posterior:
        by_effect = np.zeros((len(points), posterior.random.size))
        by_effect[:, curve[1]] = curve[0].basis(points[:, 1])
        effect += by_effect @ posterior.effects
        variance = posterior.covariance(posterior.by_parameter(contrasts), by_effect).diagonal()
    known = np.where(fit.optimum.is_estimable(contrasts), 1.0, np.nan)
    for row, own in enumerate(levels):
        names = dict(zip(factors, level_names(design, term, own), strict=True))
        names |= {name: f"{values[row]:.6g}" for name, values in raw.items()}
        yield Effect(
            part.plan.component,
            label(term),
            ":".join(names[name] for name in term),
            points[row, 1] if len(numeric) == 1 else np.nan,
            effect[row] * known[row],
            np.sqrt(variance[row]) * known[row],
            None if numeric else int(n_samples[own]),
        )


def _random_effects(part: Part) -> Iterator[Effect]:
    fit, design, posterior = part.fit, part.plan.design, part.fit.posterior
    if not posterior:
        return
    random = posterior.random
    for term, block in random.intercepts.items():
        n_samples = random.collect(design.by_pattern(fit.n)[random.used])[block]
        se = np.sqrt(posterior.effect_variances[block])
        columns = (random.examples[term], posterior.effects[block], se, n_samples)
        for pattern, effect, own_se, n in zip(*(c.tolist() for c in columns), strict=True):
            names = (design.cells.variables[v].level_name(design.codes[v][pattern]) for v in term)
            value = ":".join(names)
            yield Effect(part.plan.component, label(term), value, np.nan, effect, own_se, round(n))


def _codes(design: Design, term: Term, level: Ints) -> tuple[Ints, ...]:
    return np.unravel_index(level, design.shape(term)) if design.factors(term) else ()


def level_names(design: Design, term: Term, level: int) -> list[str]:
    """Name the level of each factor of a term."""
    pairs = zip(design.factors(term), _codes(design, term, np.array([level])), strict=True)
    return [design.cells.variables[name].level_name(int(code[0])) for name, code in pairs]
