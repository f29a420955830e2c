"""Put the samples and the grid on one plane, under a few sets of knots.

The samples alone set the knots, so the fit is the same whatever the grid, and the totals of two
domains add up to that of both.
"""

from dataclasses import dataclass, replace

import numpy as np

from fishhouse._indices.cells import Cells, Floats, Ints, Variable
from fishhouse._indices.mixed.fields import Fields
from fishhouse._indices.mixed.random_design import check_field_size
from fishhouse._indices.regression.design import TooLargeError
from fishhouse._indices.spatial.grid import lay_grid
from fishhouse._indices.spatial.knots import choose_knots, shares_of, spacing_of
from fishhouse._indices.spatial.positions import Projection, positions_of, unbroken
from fishhouse._indices.spatial.settings import LEAST_KNOTS, Grid, Space
from fishhouse._indices.spec import POSITION

N_MESHES = 4
_SAMPLES_A_KNOT, _MOST_DEFAULT_KNOTS = 3, 300
"""With fewer samples a knot, a field's variance given the data is too large for the first-order
correction, and the index is too low and no more precise (bench/knots.py). The most is for speed."""
MAX_DENSITIES = 3_000_000


class UnplacedError(Exception):
    """The samples or the grid give no ground to map. The message says why."""


@dataclass(frozen=True)
class Mesh:
    """One set of knots, with the `corners` and `shares` of each grid cell."""

    fields: Fields
    corners: Ints
    shares: Floats


@dataclass(frozen=True)
class Layout:
    space: Space
    projection: Projection
    meshes: list[Mesh]
    samples_km: Floats
    grid: Grid
    grid_km: Floats
    n_far_cells: int

    @property
    def fields(self) -> Fields:
        """The first mesh's fields, from which all but the index and its densities are reported."""
        return self.meshes[0].fields


def lay_out(cells: Cells, space: Space) -> Layout:
    """The cells must all have a position that can be believed."""
    projection = Projection.about(*positions_of(cells))
    samples_km = projection.to_km(*positions_of(cells))
    distinct_km = np.unique(samples_km, axis=0)
    if len(distinct_km) < LEAST_KNOTS:
        raise UnplacedError(
            f"The samples have {len(distinct_km)} distinct positions, and a field needs "
            f"{LEAST_KNOTS}. Take out 'space', and make the site a term."
        )
    given = space.grid or lay_grid(cells)
    _check_cells(given)
    grid = _with_positions(given.take(projection.reaches(given.latitude, given.longitude)), cells)
    years = cells.year.levels.astype(np.intp)
    _check_grid(grid, given, len(years))
    grid_km = projection.to_km(grid.latitude, grid.longitude)

    n_knots = min(space.knots or _default_knots(cells, space), len(distinct_km))
    check_field_size(n_knots, len(years) if space.time else 0)
    extent_km, meshes = float(np.hypot(*np.ptp(distinct_km, axis=0))), []
    n_meshes = N_MESHES if n_knots < len(distinct_km) else 1
    for first in (np.arange(n_meshes) + 0.5) / n_meshes * len(distinct_km):
        knots_km = choose_knots(distinct_km, n_knots, int(first))
        on_samples = shares_of(knots_km, samples_km)
        fields = Fields(knots_km, spacing_of(knots_km), extent_km, *on_samples, space.time, years)
        meshes.append(Mesh(fields, *shares_of(knots_km, grid_km)))
    n_far = len(given.cell_id) - len(grid.cell_id)
    return Layout(space, projection, meshes, samples_km, grid, grid_km, n_far)


def _default_knots(cells: Cells, space: Space) -> int:
    """A year's field has that year's samples to go on, and the lasting field has them all."""
    by_year = cells.by_year(cells.n)
    n_samples = np.median(by_year[by_year > 0]) if space.time else by_year.sum()
    return int(np.clip(n_samples / _SAMPLES_A_KNOT, LEAST_KNOTS, _MOST_DEFAULT_KNOTS))


def _with_positions(grid: Grid, cells: Cells) -> Grid:
    """Every grid holds latitude and longitude, which can be terms as well."""
    latitude = Variable.from_values(grid.latitude, is_numeric=True)
    values = (latitude, unbroken(grid.longitude, positions_of(cells)[1]))
    return replace(grid, variables={**grid.variables, **dict(zip(POSITION, values, strict=True))})


def _check_cells(grid: Grid) -> None:
    """A build has rejected such rows of a file already, but a DataFrame comes as it is."""
    places = grid.latitude + 1j * grid.longitude
    if len(bad := grid.cell_id[~(np.isfinite(places * grid.area_km2) & (grid.area_km2 > 0))]):
        raise UnplacedError(
            f"{len(bad):,} cells of the grid lack a position or an area above 0, such as row "
            f"{bad[0]}. Mend them or take them out."
        )
    if (n_places := len(np.unique(places))) < len(places):
        raise UnplacedError(
            f"The grid has {len(places):,} cells at only {n_places:,} positions, which would count "
            "ground more than once. Give each cell once, not once a year."
        )


def _check_grid(grid: Grid, given: Grid, n_years: int) -> None:
    if not len(given.cell_id):
        raise UnplacedError("No cell of the grid passes 'domain'.")
    if not len(grid.cell_id):
        raise UnplacedError(
            "Every cell of the grid is thousands of kilometres from the samples. Look for a "
            "dropped sign, or swapped latitude and longitude, in either."
        )
    if (size := len(grid.cell_id) * n_years) > MAX_DENSITIES:
        raise TooLargeError(
            f"{len(grid.cell_id):,} grid cells in {n_years} years are {size:,} densities, and the "
            f"limit is {MAX_DENSITIES:,}. Use larger cells, or pick some with 'domain'."
        )
