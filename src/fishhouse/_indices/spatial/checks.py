"""Checks of a spatial index, each with its cure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import scipy

from fishhouse._indices.cells import YEAR, Flags
from fishhouse._indices.regression.distribution import Response
from fishhouse._indices.regression.model import Model
from fishhouse._indices.regression.part import Part
from fishhouse._indices.results import WHOLE, Check, DroppedSamples
from fishhouse._indices.review.effects import contribution
from fishhouse._indices.spatial.grid import crowding
from fishhouse._indices.spatial.positions import FAR_POSITION, MISSING_POSITION, UNLIKE_THE_REST
from fishhouse._indices.spatial.schooling import schooling_checks
from fishhouse._indices.spatial.surface import Surface
from fishhouse._indices.spec import POSITION, distinct, label, variables_of

LEAST_FIELD_SD = 0.05
MAX_EXTRAPOLATED_SHARE = 0.1
MAX_MESH_SPREAD_CV = 1.0
MAX_CATCHABILITY_FACTOR = 1.5
MAX_UNPLACED_SHARE = 0.05
MAX_CROWDING = 10
_FAR_SPACINGS = (1.0, 2.0)
"""A cell is far from the samples at half the range, but within so many spacings of the knots."""


def spatial_checks(model: Model, dropped: Sequence[DroppedSamples]) -> Iterator[Check]:
    if (surface := model.surface) is None or not np.isfinite(model.estimate).any():
        return
    for part in model.parts:
        yield from _field_checks(part)
        yield from schooling_checks(part.fit)
    if len(surface.layout.meshes) > 1:
        yield _knots(model, surface)
    yield _extrapolation(model, surface)
    yield _grid(model, surface)
    yield from _catchability(model, surface)
    yield _positions(dropped, float(model.cells.n.sum()))


def _field_checks(part: Part) -> Iterator[Check]:
    posterior, fields, component = part.fit.posterior, part.fit.design.fields, part.plan.component
    assert posterior and fields
    range_km, *sds = posterior.field_values[:3]
    detail = "Every field varies."
    if max(sds) < LEAST_FIELD_SD:
        detail = "No field varies, so this part has no pattern beyond its terms. If the index has "
        detail += "no other part that does, take out 'space'."
    elif sds[-1] < LEAST_FIELD_SD:
        detail = "The years' fields do not vary, so 'space: spatial' gives the same, and sooner."
    elif sds[0] < LEAST_FIELD_SD:
        detail = "The lasting field does not vary, which does the index no harm: no pattern lasts"
        detail += ". Try 'time: ar1'." if fields.time == "independent" else " beyond the years'."
    is_harmless = fields.time in ("ar1", "random_walk")
    least = sds[-1] if is_harmless else min(sds)
    yield Check(component, "field_variance", least >= LEAST_FIELD_SD, least, detail)
    if max(sds) < LEAST_FIELD_SD:
        return
    detail = (
        f"The range is {range_km:.3g} km, with knots {fields.spacing_km:.3g} km apart in a survey "
        f"{fields.extent_km:,.0f} km across."
    )
    if range_km < fields.spacing_km:
        detail += (
            " The knots cannot follow patches so small. Add the habitat as a term, or the site as "
            "a random intercept. Raise 'knots' to see whether the index moves, but with under "
            "three samples to a knot it runs low."
        )
    elif range_km > fields.extent_km:
        detail += " The field is a trend across the survey. Add latitude or depth as a smooth term."
    is_between = fields.spacing_km <= range_km <= fields.extent_km
    yield Check(component, "field_range", is_between, range_km, detail)


def _knots(model: Model, surface: Surface) -> Check:
    n_fitted, n_meshes = len(surface.log_by_mesh), len(surface.layout.meshes)
    if n_fitted < n_meshes:
        detail = (
            f"The model could be fitted on only {n_fitted} of {n_meshes} sets of knots, so it is "
            "unstable. Try fewer knots or terms."
        )
        return Check(WHOLE, "knots", False, np.nan, detail)
    spread = surface.log_by_mesh.std(axis=0, ddof=1)
    cv = np.sqrt(sum(part.means.link_covariance.diagonal() for part in model.parts))
    worst = int(np.nan_to_num(spread / cv).argmax())
    value = float(spread[worst] / cv[worst])
    detail = (
        f"The index is the mean over {n_meshes} sets of {surface.layout.fields.n_knots} knots. "
        f"They differ most in {model.cells.year.level_name(worst)}, with a standard deviation of "
        f"{spread[worst]:.0%}, or {value:.1f} times that year's CV."
    )
    if value > MAX_MESH_SPREAD_CV:
        detail += " Raise 'knots' until they agree."
    return Check(WHOLE, "knots", value <= MAX_MESH_SPREAD_CV, value, detail)


def outside_samples(model: Model, surface: Surface) -> dict[str, Flags]:
    """Find the grid cells that the samples say little of, by the words for why."""
    layout, terms = surface.layout, surface.terms
    ranges = [part.fit.posterior.field_values[0] for part in model.parts if part.fit.posterior]
    far_km = np.clip(min(ranges) / 2, *(layout.fields.spacing_km * np.array(_FAR_SPACINGS)))
    nearest_km = scipy.spatial.KDTree(layout.samples_km).query(layout.grid_km)[0]
    # A cell that holds a sample is never far from it, however large it is.
    is_far = nearest_km > np.maximum(far_km, np.sqrt(layout.grid.area_km2 / 2))
    found = {f"over {far_km:.3g} km from any sample": is_far}
    designs = [part.fit.design for part in model.parts]
    wrapping = {term.name for design in designs for term in design.smooth if term.is_cyclic}
    # A random level that was never sampled is like any other, and distance judges the position.
    fixed = variables_of(term for design in designs for term in design.terms_and_curves)
    free = {*POSITION, *variables_of(term for design in designs for term in design.random)}
    for name in (name for name in model.cells.variables if name in fixed or name not in free):
        if name in terms.codes:
            found[f"with a {name} that is missing or was never sampled"] = terms.outside(name)
        elif name in terms.values:
            is_outside = np.isnan(terms.values[name]) if name in wrapping else terms.outside(name)
            found[f"with a {name} that is missing or beyond the samples'"] = is_outside
    return found


def _extrapolation(model: Model, surface: Surface) -> Check:
    amounts = surface.density * surface.layout.grid.area_km2
    shares = np.nan_to_num(amounts / amounts.sum(axis=1, keepdims=True))
    reasons = outside_samples(model, surface)
    by_year = (shares * (np.any([*reasons.values()], axis=0) | surface.is_guessed)).sum(axis=1)
    worst = int(by_year.argmax())
    reasons["with a combination of levels that has no estimate"] = surface.is_guessed[worst]
    parts = [
        f"{s:.0%} {why}" for why, own in reasons.items() if (s := shares[worst] @ own) >= 0.005
    ]
    share = float(by_year[worst])
    detail = (
        f"At most {share:.0%} of a year's index (in {model.cells.year.level_name(worst)}) comes "
        f"from cells unlike the samples{': ' * bool(parts)}{', '.join(parts)}."
    )
    if share > MAX_EXTRAPOLATED_SHARE:
        detail += " Leave those cells out with 'domain', or mend the grid's values."
    return Check(WHOLE, "extrapolation", share <= MAX_EXTRAPOLATED_SHARE, share, detail)


def _grid(model: Model, surface: Surface) -> Check:
    """It says what the index covers, and fails if cells were lost or a total rests on a guess."""
    layout, grid, terms = surface.layout, surface.layout.grid, surface.terms
    area_km2 = float(grid.area_km2.sum())
    detail = f"The index covers {len(grid.cell_id):,} cells, {area_km2:,.0f} km² in all."
    is_guess = grid.is_laid and bool(np.isfinite(layout.space.effort_km2))
    if grid.is_laid:
        detail = (
            f"The source has no grid, so equal-area cells {grid.area_km2[0] ** 0.5:.3g} km wide "
            f"were laid over the sampled positions. {detail}"
            + " The total is only as good as that area." * is_guess
            + " Give the source a 'grid' to cover the survey's own area."
        )
    designs = [part.fit.design for part in model.parts]
    names = variables_of(t for d in designs for t in (*d.terms_and_curves, *d.random))
    varying = [name for name in names if name in terms.codes or name in terms.values]
    held = [name for name in names if name not in varying and name != YEAR]
    if varying:
        detail += f" These vary over it: {', '.join(varying)}."
    if held:
        detail += f" It does not hold these, which are averaged as catchability: {', '.join(held)}."
    if layout.n_far_cells:
        detail += (
            f" {layout.n_far_cells:,} more cells are over {layout.projection.reach_km:,.0f} km "
            "from the middle of the survey, and are left out. Look at their signs."
        )
    times = crowding(layout.grid_km, grid.area_km2)
    if is_crowded := times > MAX_CROWDING:
        detail += (
            f" The cells are about {times:,.0f} times too large for their spacing, and any total "
            "with them. Give their area in km², not in hectares or m²."
        )
    return Check(
        WHOLE, "grid", not (is_guess or layout.n_far_cells or is_crowded), area_km2, detail
    )


def _catchability(model: Model, surface: Surface) -> Iterator[Check]:
    """Check what holding the terms that the grid lacks at their margins does to the catch."""
    on_grid = {YEAR, *surface.terms.codes, *surface.terms.values}
    terms = distinct(term for part in model.parts for term in part.fit.design.terms_and_curves)
    if not (held := [term for term in terms if not on_grid.intersection(term)]):
        return
    factor = 1.0
    for fit in (part.fit for part in model.parts):
        data, own = Response.of(fit.design, fit.n), sum(contribution(fit, term) for term in held)
        at_margins = np.average(own, weights=fit.design.by_pattern(fit.n))
        for name, (curve, block) in fit.posterior.random.curves.items() if fit.posterior else ():
            if fit.posterior and (name,) in held:
                at_margins += curve.at_margin @ fit.posterior.effects[block]
        moved = replace(fit, eta=fit.eta - own + at_margins)
        after, before = (data.n @ fit.distribution.expected(at, data) for at in (moved, fit))
        factor *= float(after / before)
    detail = (
        f"Holding {', '.join(map(label, held))} at the margins, as catchability, multiplies the "
        f"samples' mean catch by {factor:.2g}."
    )
    is_passed = 1 / MAX_CATCHABILITY_FACTOR <= factor <= MAX_CATCHABILITY_FACTOR
    if not is_passed:
        detail += (
            " The level of the index, its total and its map are off by as much. If a term "
            "describes the ground, as depth does, give the source a grid that holds it, or drop it."
        )
    yield Check(WHOLE, "catchability", is_passed, factor, detail)


def _positions(dropped: Sequence[DroppedSamples], n_placed: float) -> Check:
    rows = {row.reason: row for row in dropped if row.reason in (MISSING_POSITION, FAR_POSITION)}
    n_lost = sum(row.n_samples for row in rows.values())
    detail = " ".join(f"{row.n_samples:,} left out: {row.detail}" for row in rows.values())
    if FAR_POSITION in rows:
        detail += " Look for a dropped sign, or swapped latitude and longitude."
    elif rows:
        detail += " The 'covariates' role can join positions to sites."
    is_few = n_lost <= MAX_UNPLACED_SHARE * (n_lost + n_placed)
    is_passed = is_few and FAR_POSITION not in rows and UNLIKE_THE_REST not in detail
    return Check(WHOLE, "positions", is_passed, n_lost, detail or "Every sample has a position.")
