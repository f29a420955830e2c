"""What a spatial index is given, beside its samples."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from math import nan

import numpy as np

from fishhouse._indices.cells import Flags, Floats, Ints, Variable
from fishhouse._indices.mixed.fields import Time

LEAST_KNOTS = 10


@dataclass(frozen=True, eq=False, repr=False)
class Grid:
    """The cells that an index covers, and the value there of each term that the grid holds."""

    cell_id: Ints
    latitude: Floats
    longitude: Floats
    area_km2: Floats
    variables: Mapping[str, Variable] = field(default_factory=dict)
    is_laid: bool = False
    """A laid grid was put over the samples, for want of one of the survey's own."""

    def take(self, keep: Flags) -> "Grid":
        variables = {name: replace(v, codes=v.codes[keep]) for name, v in self.variables.items()}
        place = (self.latitude[keep], self.longitude[keep], self.area_km2[keep])
        return Grid(self.cell_id[keep], *place, variables, self.is_laid)

    def __repr__(self) -> str:
        """It differs if any value does, since a stored fit is known by the repr of its spec."""
        levels = [(name, v.levels.tolist()) for name, v in self.variables.items()]
        digest = hashlib.sha256(repr((levels, self.is_laid)).encode())
        codes = (variable.codes for variable in self.variables.values())
        for array in (self.cell_id, self.latitude, self.longitude, self.area_km2, *codes):
            digest.update(array.tobytes())
        return f"Grid({len(self.cell_id)} cells, {digest.hexdigest()})"


NOWHERE = Grid(np.empty(0, dtype=np.intp), np.empty(0), np.empty(0), np.empty(0))


@dataclass(frozen=True)
class Space:
    time: Time | None = None
    """How the years' fields follow one another; None for the lasting field alone."""
    knots: int | None = None
    grid: Grid | None = None
    """Without one, cells are laid over the samples."""
    effort_km2: float = nan
    """The area of the index's unit of effort, if that is an area."""
