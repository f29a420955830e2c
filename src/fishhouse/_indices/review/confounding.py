"""Find variables that changed with the years, and that the model leaves in the index unnoticed.

Link two years if they share a level of a factor. If that splits the years into groups, a change
between the groups may be the factor's as well as the stock's: a new boat that never fished beside
the old one. A fixed term of that kind makes the years not estimable. But selection finds that
such a candidate explains nothing, and a random term gives it no variance.
"""

from collections.abc import Iterator

import numpy as np
import scipy

from fishhouse._indices.cells import YEAR, Cells, Floats, Ints
from fishhouse._indices.regression.part import Part
from fishhouse._indices.spec import IndexSpec, Term, label, variables_of

LEAST_RANDOM_LEVELS = 5
"""With so many levels in each group of years, their effects are taken to average out."""


def confounded_with_year(part: Part, spec: IndexSpec) -> Iterator[str]:
    """Return a sentence for each such candidate or random term."""
    design, cells = part.plan.design, part.plan.design.cells
    in_model = variables_of(design.terms)
    left_out = [(name,) for name in variables_of(spec.candidates) if name not in in_model]
    for term in (*left_out, *(term for term in design.random if YEAR not in term)):
        year_group, n_levels = _groups_of_years(cells, part.n, term)
        if len(n_levels) < 2:
            continue
        if not cells.is_factor(term):
            if _is_set_by_year(cells, part.n, term):
                yield f"The candidate {label(term)} has one value a year, so it cannot be tested."
        elif term in left_out or n_levels.min() < LEAST_RANDOM_LEVELS:
            kind = "candidate" if term in left_out else "random term"
            later = np.flatnonzero(year_group > 0)[0]
            yield (
                f"The {kind} {label(term)} cannot be told from year: no level links "
                f"{cells.year.level_name(later)} with the years before."
            )


def _groups_of_years(cells: Cells, n: Floats, term: Term) -> tuple[Ints, Ints]:
    """Return each year's group (-1 if it has no samples), and each group's number of levels."""
    level, size = cells.group(term)
    n_years = len(cells.year.levels)
    year, node = cells.year.codes[n > 0], n_years + level[n > 0]
    links = scipy.sparse.coo_array((n[n > 0], (year, node)), shape=(n_years + size,) * 2)
    group = scipy.sparse.csgraph.connected_components(links, directed=False)[1]
    used, n_levels = np.unique(group[np.unique(node)], return_counts=True)
    year_group = np.where(cells.by_year(n) > 0, np.searchsorted(used, group[:n_years]), -1)
    return year_group, n_levels


def _is_set_by_year(cells: Cells, n: Floats, term: Term) -> bool:
    n_pairs = len(np.unique(cells.group((YEAR, *term))[0][n > 0]))
    return bool(n_pairs == np.count_nonzero(cells.by_year(n)))
