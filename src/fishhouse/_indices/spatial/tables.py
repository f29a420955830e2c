"""The rows that a spatial index adds: totals, densities, where the stock is, and its fields.

    total = estimate area / effort_km2,   centre = sum(share position),
    effective_area = sum(area density)² / sum(area density²)   (Thorson et al. 2016)

Where the years' fields follow one another, a year with no survey is bridged as a random walk
would be. At the share w of the way across a gap of g years,

    log estimate = (1 - w) log before + w log after,
    variance = that of this mean + g w (1 - w) yearly,

where `yearly` is the mean of (change in log estimate)² / years passed, over the whole series.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, repeat

import numpy as np

from fishhouse._indices.cells import Floats
from fishhouse._indices.errors.uncertainty import lognormal_limits
from fishhouse._indices.regression.model import Model
from fishhouse._indices.regression.part import Part
from fishhouse._indices.results import Centre, Density, Field, IndexResult, Year
from fishhouse._indices.spatial.checks import outside_samples
from fishhouse._indices.spatial.surface import Surface

MAX_BRIDGED_YEARS = 10
BRIDGED = (
    "There was no survey, so this is interpolated from the years on either side. It is not data: "
    "leave it out of an assessment."
)


def with_space(result: IndexResult, model: Model) -> IndexResult:
    """Any other index is left as it is."""
    if why := model.why_unmapped:
        rows = [r._replace(reason=why) if r.status == result.status else r for r in result.years]
        return replace(result, reason=why, years=rows)
    if (surface := model.surface) is None or result.status != "ok":
        return result
    layout, grid = surface.layout, surface.layout.grid
    is_outside = np.any([*outside_samples(model, surface).values()], axis=0)
    maps = {
        row.year: (surface.density[code], is_outside | surface.is_guessed[code])
        for code, row in enumerate(result.years)
        if np.isfinite(row.estimate)
    }
    years = list(result.years)
    if layout.fields.time in ("ar1", "random_walk"):
        for row, density in _bridged(result.years, model, surface):
            years.append(row)
            maps[row.year] = density, np.ones_like(is_outside)
    area_km2, mean = grid.area_km2.sum(), float(np.nanmean([row.estimate for row in years]))
    units = area_km2 / layout.space.effort_km2
    place = [a.tolist() for a in (grid.cell_id, grid.latitude, grid.longitude, grid.area_km2)]
    return replace(
        result,
        years=[
            row._replace(relative_estimate=row.estimate / mean, total=row.estimate * units)
            for row in sorted(years)
        ],
        area_km2=float(area_km2),
        densities=[
            Density(*row)
            for year in sorted(maps)
            for row in zip(repeat(year), *place, *(values.tolist() for values in maps[year]))
        ],
        centres=[_centre(year, maps[year][0], surface) for year in sorted(maps)],
        fields=[row for part in model.parts for row in fields_of(part)],
    )


def _centre(year: int, density: Floats, surface: Surface) -> Centre:
    layout = surface.layout
    amount = layout.grid.area_km2 * density
    latitude, longitude = layout.projection.to_degrees(amount[None] @ layout.grid_km / amount.sum())
    return Centre(year, latitude[0], longitude[0], amount.sum() ** 2 / float(amount @ density))


def _bridged(years: list[Year], model: Model, surface: Surface) -> Iterator[tuple[Year, Floats]]:
    codes, area = np.flatnonzero(np.isfinite(model.estimate)), surface.layout.grid.area_km2
    logs, sampled = np.log(model.estimate), np.array([row.year for row in years])
    yearly = np.mean(np.diff(logs[codes]) ** 2 / np.diff(sampled[codes])) if len(codes) > 1 else 0
    covariance = np.sum([part.means.link_covariance for part in model.parts], axis=0)
    # Any widening of the errors, as by clusters, carries over.
    widening = np.array([row.cv for row in years]) / np.sqrt(covariance.diagonal())
    covariance = covariance * np.outer(widening, widening)
    for before, after in pairwise(range(len(years))):
        ends, gap = [before, after], int(sampled[after] - sampled[before])
        if gap - 1 > MAX_BRIDGED_YEARS or not np.isfinite(logs[ends] * widening[ends]).all():
            continue
        for step in range(1, gap):
            weights = np.array([gap - step, step]) / gap
            variance = weights @ covariance[np.ix_(ends, ends)] @ weights
            cv = np.sqrt(variance + np.expm1(gap * weights.prod() * yearly))
            estimate, nan = np.exp(weights @ logs[ends]), np.nan
            lower, upper = map(float, lognormal_limits(estimate, cv))
            shape = np.prod(surface.density[ends] ** weights[:, None], axis=0)
            numbers = (nan, float(estimate), float(estimate * cv), float(cv), lower, upper)
            row = Year(years[before].year + step, 0, 0, *numbers, nan, nan, nan, "bridged", BRIDGED)
            yield row, shape * estimate / np.average(shape, weights=area)


def fields_of(part: Part) -> Iterator[Field]:
    posterior, fields = part.fit.posterior, part.fit.design.fields
    if posterior and fields:
        range_km, *sds = posterior.field_values
        rho = sds.pop() if fields.time == "ar1" else np.nan
        for name, sd, own in zip(("spatial", "spatiotemporal"), sds, (np.nan, rho), strict=False):
            knots = (fields.n_knots, fields.spacing_km)
            yield Field(part.plan.component, name, sd, range_km, own, *knots)
