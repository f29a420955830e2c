"""From degrees to kilometres on a plane, and which positions can be believed.

A position is a unit vector p, so no meridian is special. Lambert's azimuthal projection about
`centre` keeps areas, and distances to 1% within 1,800 km of it (Snyder 1987, section 24):

    x, y = radius sqrt(2 / (1 + p . centre)) (p . east, p . north)
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from fishhouse._indices.cells import MISSING, Cells, Flags, Floats, Variable
from fishhouse._indices.results import DroppedSamples
from fishhouse._indices.spec import POSITION

MISSING_POSITION, FAR_POSITION = "missing_position", "far_position"
_RADIUS_KM = 6371.0072
"""This is the radius of the sphere that has the earth's area."""
_FAR_MEDIANS = 10
_FAR_KM = (2_000, 5_000)
"""A position is far at `_FAR_MEDIANS` times the median distance from the centre, within these."""
_NAMED = 3
_MAX_RATE_CHANGE = 0.1
UNLIKE_THE_REST = "They are unlike the rest, so the index is biased:"


def _unit_vectors(latitude: Floats, longitude: Floats) -> Floats:
    north, east = np.radians(latitude), np.radians(longitude)
    across = np.cos(north)
    return np.column_stack([across * np.cos(east), across * np.sin(east), np.sin(north)])


@dataclass(frozen=True)
class Projection:
    axes: Floats
    """The rows are east, north and the centre."""
    reach_km: float
    """Beyond this from the centre, a position cannot belong to the survey."""

    @classmethod
    def about(cls, latitude: Floats, longitude: Floats) -> Self:
        """Centre on the medians, which a minority of wrong positions cannot drag away."""
        points = _unit_vectors(latitude, longitude)
        x, y, z = _middle(points)
        north, east = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
        axes = _unit_vectors(np.array([0, north + 90, north]), np.array([east + 90, east, east]))
        usual_km = _middle(_arc_km(points, axes[2]))
        return cls(axes, float(np.clip(_FAR_MEDIANS * usual_km, *_FAR_KM)))

    def reaches(self, latitude: Floats, longitude: Floats) -> Flags:
        is_near = _arc_km(_unit_vectors(latitude, longitude), self.axes[2]) <= self.reach_km
        return is_near & _is_on_globe(latitude, longitude)

    def to_km(self, latitude: Floats, longitude: Floats) -> Floats:
        """Return a row of x and y for each position."""
        turned = _unit_vectors(latitude, longitude) @ self.axes.T
        return np.asarray(turned[:, :2] * _RADIUS_KM * np.sqrt(2 / (1 + turned[:, 2:])))

    def to_degrees(self, points_km: Floats) -> tuple[Floats, Floats]:
        """Return latitude, and longitude from -180 to 180."""
        flat = points_km / _RADIUS_KM
        square = (flat**2).sum(axis=1, keepdims=True)
        x, y, z = (np.hstack([flat * np.sqrt(1 - square / 4), 1 - square / 2]) @ self.axes).T
        return np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def _middle(values: Floats) -> Floats:
    """Take a median that is one of the values, and so never lies between two equal groups."""
    return np.asarray(np.quantile(values, 0.5, axis=0, method="lower"))


def _is_on_globe(latitude: Floats, longitude: Floats) -> Flags:
    return (np.abs(latitude) <= 90) & (np.abs(longitude) <= 360)


def unbroken(longitude: Floats, sampled: Floats) -> Variable:
    """Put longitude on the samples' scale, with no jump at the 180th meridian or at 0."""
    turns = np.round((_middle(sampled) - longitude) / 360)
    return Variable.from_values(longitude + 360 * turns, is_numeric=True)


def _arc_km(points: Floats, centre: Floats) -> Floats:
    return _RADIUS_KM * np.arccos(np.clip(points @ centre, -1, 1))


def positions_of(cells: Cells) -> tuple[Floats, Floats]:
    """Return the positions of cells, which must all have one."""
    latitude, longitude = (v.levels[v.codes] for v in map(cells.variables.__getitem__, POSITION))
    return latitude, longitude


def placed_cells(cells: Cells) -> tuple[Cells, list[DroppedSamples]]:
    """Leave out the samples with no position, and those whose position cannot be right."""
    has_both = np.all([cells.variables[name].codes != MISSING for name in POSITION], axis=0)
    dropped = []
    if n_missing := int(cells.n[~has_both].sum()):
        detail = f"No latitude or longitude.{_effect_of_loss(cells, has_both)}"
        dropped.append(DroppedSamples(MISSING_POSITION, n_missing, detail))
    cells = cells.take(has_both)
    if not len(cells.n):
        return cells, dropped
    latitude, longitude = positions_of(cells)
    # Stand-ins for a blank, such as 0, 0 and -999, may be the majority: they get no say.
    is_near = _is_on_globe(latitude, longitude) & ((latitude != 0) | (longitude != 0))
    reach_km = float(_FAR_KM[0])
    if is_near.any():
        projection = Projection.about(latitude[is_near], longitude[is_near])
        is_near, reach_km = is_near & projection.reaches(latitude, longitude), projection.reach_km
    if n_far := int(cells.n[~is_near].sum()):
        first = np.flatnonzero(~is_near)[:_NAMED]
        names = cells.samples.names(cells.samples.first_in(first))
        places = zip(names, latitude[first], longitude[first], strict=True)
        detail = (
            f"Not on the globe, at 0, 0, or over {reach_km:,.0f} km from the middle of "
            f"the survey, such as {'; '.join(f'sample {s} at {y:g}, {x:g}' for s, y, x in places)}."
        )
        dropped.append(DroppedSamples(FAR_POSITION, n_far, detail))
    cells, longitude = cells.take(is_near), longitude[is_near]
    if len(longitude):
        variables = {**cells.variables, POSITION[1]: unbroken(longitude, longitude)}
        cells = replace(cells, variables=variables)
    return cells, dropped


def _effect_of_loss(cells: Cells, is_kept: Flags) -> str:
    """A few samples can hold much of a year's catch. Empty if no year's mean moves much."""
    is_known = (cells.year.codes != MISSING) & (cells.count >= 0) & (cells.effort > 0)
    known = cells.take(is_known)
    rate, sizes = known.count / known.effort, (known.n, known.n * is_kept[is_known])
    with np.errstate(all="ignore"):
        before, after = (known.by_year(n * rate) / known.by_year(n) for n in sizes)
        change = np.nan_to_num(after / before - 1)
    if np.abs(change).max(initial=0) <= _MAX_RATE_CHANGE:
        return ""
    worst = int(np.abs(change).argmax())
    year = cells.year.level_name(worst)
    return f" {UNLIKE_THE_REST} without them, {year}'s catch rate moves by {change[worst]:+.0%}."
