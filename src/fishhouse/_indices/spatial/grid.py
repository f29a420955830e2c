"""A grid for a survey that has none: the squares of one size that hold a sample of any year.

If the samples fall at random, k to a square on average, the share exp(-k) of the ground has none
and is missed. So the side is the least at which the squares hold `_POSITIONS_A_CELL` positions on
average, but no less than the usual distance between the stations of one year.
"""

import numpy as np
import scipy

from fishhouse._indices.cells import Cells, Floats, Ints
from fishhouse._indices.spatial.positions import Projection, placed_cells, positions_of
from fishhouse._indices.spatial.settings import NOWHERE, Grid

_POSITIONS_A_CELL = 3
_MOST_CELLS = 5_000
_LEAST_KM = 0.01
_GROWTH = 1.05
_NEIGHBOURS = 20


def station_distance_km(points_km: Floats, year: Ints) -> float:
    """Return the median distance from a position to the nearest other one of its year."""
    years = (np.unique(points_km[year == code], axis=0) for code in np.unique(year))
    found = [scipy.spatial.KDTree(own).query(own, 2)[0][:, 1] for own in years if len(own) > 1]
    return max(float(np.median(np.concatenate(found))), _LEAST_KM) if found else _LEAST_KM


def crowding(centres_km: Floats, area_km2: Floats) -> float:
    """Say how many times over a usual cell and its neighbours cover the circle that holds them."""
    if len(centres_km) <= _NEIGHBOURS:
        return np.nan
    radius_km, near = scipy.spatial.KDTree(centres_km).query(centres_km, _NEIGHBOURS + 1)
    return float(np.median(area_km2[near].sum(axis=1) / (np.pi * radius_km[:, -1] ** 2)))


def lay_grid(cells: Cells) -> Grid:
    cells, _ = placed_cells(cells)
    if not len(cells.n):
        return NOWHERE
    projection = Projection.about(*positions_of(cells))
    points_km = projection.to_km(*positions_of(cells))
    side_km = station_distance_km(points_km, cells.year.codes)
    distinct = np.unique(points_km, axis=0)
    # Stations that are fished again at the same spot have shown where the ground is.
    is_revisited = len(distinct) * _POSITIONS_A_CELL <= len(np.unique(_in_years(cells), axis=0))
    most = min(_MOST_CELLS, len(distinct) / (1 if is_revisited else _POSITIONS_A_CELL))
    while len(squares := np.unique(np.round(distinct / side_km) @ [1, 1j])) > max(most, 1):
        side_km *= _GROWTH
    latitude, longitude = projection.to_degrees(np.c_[squares.real, squares.imag] * side_km)
    area_km2 = np.full(len(squares), side_km**2)
    return Grid(np.arange(len(squares)) + 1, latitude, longitude, area_km2, is_laid=True)


def _in_years(cells: Cells) -> Floats:
    return np.column_stack([cells.year.codes, *positions_of(cells)])
