"""Set aside the samples and terms that a model cannot use."""

from collections.abc import Iterable

import numpy as np

from fishhouse._indices.categories import N_CATEGORIES
from fishhouse._indices.cells import MISSING, YEAR, Cells, Flags, Floats, total_by
from fishhouse._indices.results import DroppedSamples
from fishhouse._indices.spec import Term, label

_LEVELS_NAMED = 8


def usable_cells(
    cells: Cells, variables: Iterable[str], is_categorical: bool
) -> tuple[Cells, list[DroppedSamples]]:
    """Leave out samples with an unknown or impossible value, each under its first fault."""
    is_invalid = (cells.count < 0) | np.isinf(cells.count)
    if is_categorical:
        is_invalid |= ~np.isin(cells.count, range(N_CATEGORIES))
    faults = [
        ("unknown_catch", "The catch is not known.", np.isnan(cells.count)),
        ("invalid_catch", "The catch is negative or not a possible value.", is_invalid),
        (
            "invalid_effort",
            "The effort is unknown, zero or negative.",
            ~(np.isfinite(cells.effort) & (cells.effort > 0)),
        ),
    ]
    is_missing = {name: cells.variables[name].codes == MISSING for name in variables}
    incomplete = ", ".join(name for name, flags in is_missing.items() if flags.any())
    faults.append(
        ("missing_covariate", f"No value of {incomplete}.", np.any([*is_missing.values()], axis=0))
    )
    keep = np.ones(len(cells.n), dtype=bool)
    dropped = []
    for reason, detail, has_fault in faults:
        if n_samples := int(cells.n[keep & has_fault].sum()):
            dropped.append(DroppedSamples(reason, n_samples, detail))
        keep &= ~has_fault
    return cells.take(keep), dropped


def factor_terms(cells: Cells, terms: Iterable[Term]) -> list[Term]:
    """List the terms that have levels of their own, apart from year."""
    return [term for term in terms if YEAR not in term and cells.is_factor(term)]


def in_uniform_level(cells: Cells, n: Floats, term: Term, is_so: Flags) -> Flags:
    """Return the cells of those levels of a term in which something is so of every sample."""
    level, size = cells.group(term)
    is_uniform: Flags = total_by(level, n * ~is_so, size) == 0
    return is_uniform[level] & (n > 0)


def without_uniform_levels(
    cells: Cells, n: Floats, terms: Iterable[Term], is_so: Flags
) -> tuple[Floats, dict[Term, Flags]]:
    """Return the samples that are left without such levels, and the cells that each term lost."""
    lost = {term: in_uniform_level(cells, n, term, is_so) for term in factor_terms(cells, terms)}
    lost = {term: flags for term, flags in lost.items() if flags.any()}
    return (n * ~np.any([*lost.values()], axis=0) if lost else n), lost


def name_levels(cells: Cells, found: dict[Term, Flags]) -> str:
    """Write a short list such as `habitat SAND, zone 7` of the levels that some cells are in."""
    names = []
    for term, flags in found.items():
        variables = [cells.variables[name] for name in term]
        for codes in np.unique([variable.codes[flags] for variable in variables], axis=1).T:
            level = ":".join(v.level_name(code) for v, code in zip(variables, codes, strict=True))
            names.append(f"{label(term)} {level}")
    more = f" and {len(names) - _LEVELS_NAMED} more" if len(names) > _LEVELS_NAMED else ""
    return ", ".join(names[:_LEVELS_NAMED]) + more


def informative_samples(
    cells: Cells, n: Floats, terms: Iterable[Term], ceiling: float | None
) -> tuple[Floats, list[DroppedSamples]]:
    """Leave out levels whose effect would be infinite: never a catch, or always at the ceiling."""
    rules = [("level_without_catch", "Never a catch in", cells.count == 0)]
    if ceiling is not None:
        rules.append(("level_always_censored", "Always censored in", cells.count >= ceiling))
    terms, dropped = list(terms), []
    # Without any catch it is the years that are at fault, not the levels.
    while (n * cells.count).any():
        before = n.sum()
        for reason, words, is_so in rules:
            left, lost = without_uniform_levels(cells, n, terms, is_so)
            if lost:
                detail = f"{words} {name_levels(cells, lost)}."
                dropped.append(DroppedSamples(reason, int((n - left).sum()), detail))
            n = left
        if ceiling is None or n.sum() == before:
            break
    return n, dropped


def in_years_with_catch(cells: Cells, n: Floats) -> Floats:
    return n * ~in_uniform_level(cells, n, (YEAR,), cells.count == 0)


def constant_variables(cells: Cells, n: Floats, names: Iterable[str]) -> list[str]:
    """List the variables, other than year, that have one value in all these samples."""
    return [
        name
        for name in names
        if name != YEAR and np.count_nonzero(np.bincount(cells.variables[name].codes[n > 0])) < 2
    ]
