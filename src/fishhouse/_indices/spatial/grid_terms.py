"""The terms that a grid holds, in the samples' own levels, and the cells that lie outside them."""

import numpy as np

from fishhouse._indices.cells import MISSING, YEAR, Cells, Flags, Floats, Ints, Variable
from fishhouse._indices.spatial.settings import Grid
from fishhouse._indices.spec import Term

_YES_AND_NO = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}


class GridTerms:
    """`codes` are `MISSING`, and `values` NaN, where a cell has none that the samples know."""

    def __init__(self, grid: Grid, cells: Cells) -> None:
        self.cells, self.size = cells, len(grid.cell_id)
        self.codes: dict[str, Ints] = {}
        self.values: dict[str, Floats] = {}
        for name in (name for name in cells.variables if name in grid.variables and name != YEAR):
            own, sampled = grid.variables[name], cells.variables[name]
            if sampled.is_numeric:
                self.values[name] = np.append(own.levels, np.nan)[own.codes]
            else:
                self.codes[name] = np.append(_matches(own, sampled), MISSING)[own.codes]

    def holds(self, term: Term) -> bool:
        """Say whether a term of factors has a level in each cell and year."""
        return all(name in self.codes or name == YEAR for name in term)

    def places(self, term: Term, examples: Ints, year: int = 0) -> Ints:
        """Find for each grid cell which of some cells of samples has its level, or `MISSING`."""
        sizes = [len(self.cells.variables[name].levels) + 1 for name in term]
        on_grid = [self.codes.get(name, np.full(self.size, year)) + 1 for name in term]
        sampled = [self.cells.variables[name].codes[examples] + 1 for name in term]
        wanted, known = (np.ravel_multi_index(codes, sizes) for codes in (on_grid, sampled))
        order = np.argsort(known)
        found = order[np.searchsorted(known, wanted, sorter=order).clip(max=len(known) - 1)]
        return np.where(known[found] == wanted, found, MISSING)

    def is_in(self, term: Term, is_chosen: Flags) -> Flags:
        """Say whether each grid cell has the level of some chosen cell of samples."""
        if not is_chosen.any():
            return np.zeros(self.size, dtype=bool)
        return np.asarray(self.places(term, np.flatnonzero(is_chosen)) != MISSING)

    def outside(self, name: str) -> Flags:
        """Find the cells with no value, or one unlike any sample's."""
        if name in self.codes:
            return ~self.is_in((name,), self.cells.n > 0)
        variable = self.cells.variables[name]
        sampled, values = variable.levels[variable.codes], self.values[name]
        return np.asarray(~((sampled.min() <= values) & (values <= sampled.max())))


def _matches(own: Variable, sampled: Variable) -> Ints:
    """Two files may write one level as 1 and 1.0, or as Sand and SAND."""
    names = [sampled.level_name(code) for code in range(len(sampled.levels))]
    exact = {name: code for code, name in enumerate(names)}
    alike = {_meaning(name): code for code, name in enumerate(names)}
    wanted = (own.level_name(code) for code in range(len(own.levels)))
    found = [exact.get(name, alike.get(_meaning(name), MISSING)) for name in wanted]
    return np.array(found, dtype=np.intp)


def _meaning(name: str) -> str | float:
    text = name.strip().casefold()
    try:
        return float(text)
    except ValueError:
        return _YES_AND_NO.get(text, text)
