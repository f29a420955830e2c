"""Which row of a file is its header, and which of its columns are the ones wanted."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from fishhouse._errors import InputError, WorkspaceError, suggestion
from fishhouse._expressions import column_key
from fishhouse._reading import limits
from fishhouse._reading.layout import CELL, FILE_LINE, Layout, match_key

FILL_IN = "FILL_IN"  # `inspect` writes it, and the build stops until it is replaced
_N_SHOWN = 40  # columns in a message, and characters of each
# What a file can do without each of the columns that it most often lacks.
_STAND_INS = {
    "sample_id": f"If each row is one sample, 'sample_id: {FILE_LINE}' numbers them.",
    "effort": "If all samples took the same effort, write 'effort: 1' and set 'effort_unit'.",
    "species": "If each species has its own column, list them under 'species_columns'.",
}


class NoHeaderError(InputError):
    """No row has the columns that the role needs."""


class UnknownColumnError(WorkspaceError):
    """A key of the role uses a column that the file does not have."""


@dataclass(frozen=True)
class Header:
    cells: tuple[str, ...]
    line: int
    n_lines: int = 1  # a quoted name may hold line breaks


@dataclass(frozen=True)
class Placement:
    """Where each column stands in one file, counted from 0."""

    listed: dict[str, int]
    inputs: dict[str, int]  # of the role's expressions
    others: dict[str, int]
    species: list[int]  # all of `species_columns`
    pseudonymous: dict[str, int]
    first_private: int | None


def choose_header(layout: Layout, label: str, candidates: Iterable[Header]) -> Header:
    """Find the first row with all that is needed. A lone cell is a title if a later row fits."""
    candidates = _within_limit(candidates, label)
    if layout.choose_header:
        chosen: Header | None = layout.choose_header(candidates)
        if chosen:
            return chosen
    needed = {match_key(name) for names in layout.needed.values() for name in names}
    nearest: tuple[tuple[bool, int, int], Header] | None = None
    for header in candidates:
        keys = {match_key(cell) for cell in header.cells} - {""}
        n_known = len(keys & (layout.listed.keys() | needed))
        fits = n_known > 0 and needed <= keys and not lacking_columns(layout, keys)
        if fits and len(keys) > 1:
            return header
        rank = (fits, n_known, len(keys))
        if keys and (nearest is None or rank > nearest[0]):
            nearest = rank, header
    if nearest is None:
        raise NoHeaderError(
            f"{label} is empty: it has no header in its first "
            f"{limits.MAX_LINES_ABOVE_HEADER + 1} lines."
        )
    (fits, n_known, _), header = nearest
    # Where every needed column is made up by the mapping, no name marks the header.
    if fits or (not (needed or lacking_columns(layout, set())) and layout.mapped):
        return header
    raise _misfit(layout, label, header, is_header=n_known > 0)


def _within_limit(candidates: Iterable[Header], label: str) -> Iterator[Header]:
    for header in candidates:
        if len(header.cells) > limits.MAX_COLUMNS:
            raise InputError(
                f"{label}, line {header.line}: more than {limits.MAX_COLUMNS:,} columns, which is "
                "the limit. Leave out those that are not needed."
            )
        yield header


def lacking_columns(layout: Layout, keys: set[str]) -> list[str]:
    """Find the needed columns that are absent, by the list of needs that is most nearly met."""
    present = {name for name, spellings in layout.spellings.items() if keys & set(spellings)}
    present |= layout.mapped.keys()
    lacking = [[name for name in names if name not in present] for names in layout.role.needs]
    return min(lacking, key=len, default=[])


def _misfit(layout: Layout, label: str, header: Header, is_header: bool) -> Exception:
    cells = [cell.strip() for cell in header.cells if cell.strip()]
    keys = {match_key(cell) for cell in cells}
    for key, names in layout.needed.items():
        for name in (name for name in names if match_key(name) not in keys):
            return _unknown_column(label, header, key, name)
    lacking = lacking_columns(layout, keys) or list(layout.role.columns)[:1]
    unknown = [cell for cell in cells if match_key(cell) not in layout.listed]
    limit = limits.MAX_LINES_ABOVE_HEADER + 1
    problem = (
        "the header lacks" if is_header else f"found no header in the first {limit} lines with"
    )
    is_of_samples = "effort" in layout.role.columns
    stand_ins = [
        _STAND_INS[name]
        for name in lacking
        if name in _STAND_INS and (is_of_samples or "weight_kg" in layout.role.columns)
    ]
    return NoHeaderError(
        f"{label}, line {header.line}: {problem} {', '.join(repr(name) for name in lacking)}."
        f"{suggestion(lacking[0], unknown)}{_shown(cells)} If a column goes by another name, map "
        + " ".join([f"it, as in 'columns: {{{lacking[0]}: its_name}}'.", *stand_ins])
    )


def _unknown_column(label: str, header: Header, key: str, name: str) -> UnknownColumnError:
    cells = [cell.strip() for cell in header.cells if cell.strip()]
    if name == FILL_IN.lower():
        return UnknownColumnError(
            f"{label}: '{key}' still says {FILL_IN}. In fishhouse.yml, replace that with one of "
            f"your columns, as the comment beside it says.{_shown(cells)}"
        )
    is_expression = key not in ("by", "species_columns")
    as_text = " A text needs quotes of its own, as in \"'some text'\"." if is_expression else ""
    return UnknownColumnError(
        f"{label}, line {header.line}: '{key}' uses '{name}', but the file has no such column."
        f"{suggestion(name, cells) or _shown(cells) + as_text}"
    )


def _shown(cells: Sequence[str]) -> str:
    return f" It has: {', '.join(cell[:_N_SHOWN] for cell in cells[:_N_SHOWN])}."


def place_columns(layout: Layout, label: str, header: Header) -> Placement:
    keys = [match_key(cell) for cell in header.cells]
    places: dict[str, list[int]] = {}
    for at, key in enumerate(keys):
        places.setdefault(key, []).append(at)

    def position(name: str, spellings: Sequence[str] = ()) -> int | None:
        found = next((places[s] for s in spellings or [match_key(name)] if s in places), [])
        if len(found) > 1:
            found = [at for at in found if column_key(header.cells[at]) == name] or found
        if len(found) > 1:
            raise InputError(
                f"{label}, line {header.line}: columns {found[0] + 1} and {found[1] + 1} "
                f"are both named '{header.cells[found[0]].strip()}'. Rename or remove one."
            )
        return found[0] if found else None

    # Beside a column for each species, one named weight_kg is of them all.
    of_one_species = (*layout.role.amounts, "category") if layout.species_column else ()
    not_by_header = {*layout.mapped, *of_one_species}
    listed = {
        name: found
        for name, spellings in layout.spellings.items()
        if name not in not_by_header and (found := position(name, spellings)) is not None
    }
    species = {name: position(column_key(name)) for name in layout.files.species_columns}
    inputs: dict[str, int] = {}
    for name in layout.inputs():
        ours = layout.our_name(name)
        cell_at = species[layout.species_column] if layout.species_column and name == CELL else None
        candidates = (cell_at, position(name), listed.get(ours or ""))
        if places_of_name := [at for at in candidates if at is not None]:
            inputs[name] = places_of_name[0]
        elif name != FILE_LINE and ours not in layout.mapped:
            raise _unknown_column(label, header, "where", name)
    private = [at for at, key in enumerate(keys) if key in layout.never_load]
    taken = {*listed.values(), *private}
    replaced = {match_key(name) for name in layout.mapped}
    others: dict[str, int] = {}
    joined = {match_key(name): column_key(name) for name in layout.files.by}
    for at, cell in enumerate(header.cells):
        if at not in taken and keys[at] not in replaced:
            name = joined.get(keys[at]) or column_key(cell) or f"column_{at + 1}"
            others[f"{name}_{at + 1}" if name in others else name] = at
    species_places = [at for at in species.values() if at is not None]
    pseudonymous = {
        name: found
        for name, headers in layout.role.pseudonyms.items()
        if name not in listed and name not in layout.mapped
        if (found := position(name, [match_key(cell) for cell in headers])) is not None
    }
    first_private = min(private, default=None)
    return Placement(listed, inputs, others, species_places, pseudonymous, first_private)
