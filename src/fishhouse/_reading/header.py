"""Which row of a file is its header, and which of its columns are the ones wanted."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from fishhouse._errors import InputError, WorkspaceError, suggestion
from fishhouse._expressions import column_key, column_names
from fishhouse._reading import limits
from fishhouse._workspace.formats import FormatRole
from fishhouse._workspace.sources import FileSet


class NoHeaderError(InputError):
    """No row has the columns that the role needs."""


class UnknownColumnError(WorkspaceError):
    """An expression under `columns` uses a column that the file does not have."""


@lru_cache(maxsize=10_000)
def match_key(name: str) -> str:
    """`SampleID`, `sample id` and `Sample.Id` are one name."""
    return column_key(name).replace("_", "")


@dataclass(frozen=True)
class Header:
    cells: tuple[str, ...]
    line: int
    n_lines: int = 1  # a quoted name may hold line breaks


class Layout:
    """The columns wanted from the files of one role: the format's list, and the user's mapping."""

    def __init__(self, role: FormatRole, files: FileSet) -> None:
        self.role, self.files = role, files
        self.never_load = {match_key(name) for name in role.never_load}
        self._spellings = {
            name: [match_key(spelling) for spelling in (name, *column.aliases)]
            for name, column in role.columns.items()
        }
        self._listed = {key: name for name, keys in self._spellings.items() for key in keys}
        self._listed |= {match_key(name): name for name in role.columns}
        self.mapped: dict[str, str] = {}
        for name, expression in files.columns.items():
            target = self._target(name)
            if target in self.mapped:
                raise WorkspaceError(f"'columns' gives '{target}' twice.")
            self.mapped[target] = expression
        self.inputs = {name: column_names(text) for name, text in self.mapped.items()}
        self._input_keys = {match_key(key) for keys in self.inputs.values() for key in keys}
        for key in sorted(self._input_keys & self.never_load):
            raise WorkspaceError(f"'columns' uses '{key}', which this format never loads.")

    def _target(self, name: str) -> str:
        if listed := self._listed.get(match_key(name)):
            return listed
        if self.role.keep_other_columns and column_key(name):
            return column_key(name)
        hint = suggestion(name, self.role.columns) or f" They have {', '.join(self.role.columns)}."
        raise WorkspaceError(f"'columns' gives '{name}', which these files do not have.{hint}")

    def choose_header(self, label: str, candidates: Iterable[Header]) -> Header:
        """The first row with all that is needed. A lone cell is a title if a later row fits too."""
        nearest: tuple[tuple[bool, int, int], Header] | None = None
        for header in candidates:
            if len(header.cells) > limits.MAX_COLUMNS:
                raise InputError(
                    f"{label}, line {header.line}: more than {limits.MAX_COLUMNS:,} columns."
                )
            keys = {match_key(cell) for cell in header.cells} - {""}
            n_known = len(keys & (self._listed.keys() | self._input_keys))
            fits = n_known > 0 and self._input_keys <= keys and not self._lacking(keys)
            if fits and len(keys) > 1:
                return header
            rank = (fits, n_known, len(keys))
            if keys and (nearest is None or rank > nearest[0]):
                nearest = rank, header
        if nearest is None:
            raise NoHeaderError(f"{label} is empty: it has no header.")
        if nearest[0][0]:
            return nearest[1]
        raise self._misfit(label, nearest[1], is_header=nearest[0][1] > 0)

    def _lacking(self, keys: set[str]) -> list[str]:
        """The needed columns that are absent, by the list of needs that is nearest to being met."""
        present = {name for name, spellings in self._spellings.items() if keys & set(spellings)}
        present |= self.mapped.keys()
        lacking = [[name for name in names if name not in present] for names in self.role.needs]
        return min(lacking, key=len, default=[])

    def _misfit(self, label: str, header: Header, is_header: bool) -> Exception:
        cells = [cell.strip() for cell in header.cells if cell.strip()]
        keys = {match_key(cell) for cell in cells}
        place = f"{label}, line {header.line}"
        shown = f" It has: {', '.join(cell[:40] for cell in cells[:40])}."
        for target, inputs in self.inputs.items():
            for name in (name for name in inputs if match_key(name) not in keys):
                return UnknownColumnError(
                    f"{place}: 'columns: {target}' uses '{name}', but the file has no such column."
                    f"{suggestion(name, cells) or shown}"
                )
        lacking = self._lacking(keys) or list(self.role.columns)[:1]
        unknown = [cell for cell in cells if match_key(cell) not in self._listed]
        problem = "the header lacks" if is_header else "found no header with"
        return NoHeaderError(
            f"{place}: {problem} {', '.join(repr(name) for name in lacking)}."
            f"{suggestion(lacking[0], unknown)}{shown} If a column goes by another name, map it, "
            f"as in 'columns: {{{lacking[0]}: its_name}}'."
        )

    def place_columns(self, label: str, header: Header) -> "Placement":
        keys = [match_key(cell) for cell in header.cells]

        def position(name: str, spellings: Sequence[str]) -> int | None:
            for spelling in spellings:
                found = [at for at, key in enumerate(keys) if key == spelling]
                if len(found) > 1:
                    found = [at for at in found if column_key(header.cells[at]) == name] or found
                if len(found) > 1:
                    raise InputError(
                        f"{label}, line {header.line}: columns {found[0] + 1} and {found[1] + 1} "
                        f"are both named '{header.cells[found[0]].strip()}'. Rename or remove one."
                    )
                if found:
                    return found[0]
            return None

        listed = {
            name: at
            for name, spellings in self._spellings.items()
            if name not in self.mapped and (at := position(name, spellings)) is not None
        }
        inputs = {
            name: at
            for names in self.inputs.values()
            for name in names
            if (at := position(name, [match_key(name)])) is not None
        }
        private = [at for at, key in enumerate(keys) if key in self.never_load]
        replaced = {match_key(name) for name in self.mapped}
        others: dict[str, int] = {}
        for at, cell in enumerate(header.cells):
            if at not in listed.values() and at not in private and keys[at] not in replaced:
                name = column_key(cell) or f"column_{at + 1}"
                others[f"{name}_{at + 1}" if name in others else name] = at
        return Placement(listed, inputs, others, min(private, default=None))


@dataclass(frozen=True)
class Placement:
    """Where each column stands in one file, counted from 0."""

    listed: dict[str, int]
    inputs: dict[str, int]  # of the mapping's expressions
    others: dict[str, int]
    first_private: int | None
