"""What is wanted from the files of one role: the format's columns, and the user's mapping."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._expressions import column_key, column_names, quote_text
from fishhouse._workspace.base import repeated
from fishhouse._workspace.file_sets import FileSet
from fishhouse._workspace.formats import FormatRole

FILE_LINE = "file_line"
CELL = "cell"  # under `species_columns`, the value in the species' own column


@lru_cache(maxsize=10_000)
def match_key(name: str) -> str:
    """`SampleID`, `sample id` and `Sample.Id` are one name."""
    return column_key(name).replace("_", "")


class Layout:
    """A file with `species_columns` has one layout for each of them."""

    def __init__(self, role: FormatRole, files: FileSet, species_column: str | None = None) -> None:
        self.role, self.species_column = role, species_column
        missing = [code for code in role.missing if code not in files.not_missing]
        self.files = files.model_copy(
            update={
                "missing": (*missing, *files.missing),
                "not_missing": (*role.not_missing, *files.not_missing),
            }
        )
        # Finds a header by other means than the needed columns. It takes and gives `Header`s.
        self.choose_header: Callable[[Any], Any] | None = None
        self.never_load = {match_key(name) for name in role.never_load}
        self.spellings = {
            name: [match_key(spelling) for spelling in (name, *column.aliases)]
            for name, column in role.columns.items()
        }
        self.listed = {key: name for name, keys in self.spellings.items() for key in keys}
        self.listed |= {match_key(name): name for name in role.columns}
        self.mapped = self._mapping()
        # For each key of the role, the columns that a file must have for it.
        self.needed = {f"columns: {n}": self._in_file(text) for n, text in self.mapped.items()}
        self.needed |= {
            "where": [name for name in self._in_file(files.where) if not self.our_name(name)],
            "by": [name for name in files.by if not self.our_name(name)],
            "species_columns": list(files.species_columns),
        }
        for key, names in self.needed.items():
            for name in (name for name in names if match_key(name) in self.never_load):
                raise WorkspaceError(f"'{key}' uses '{name}', which this format never loads.")

    @classmethod
    def all_of(cls, role: FormatRole, files: FileSet) -> list["Layout"]:
        if repeat := repeated(map(match_key, files.species_columns)):
            name = list(files.species_columns)[repeat[0]]
            raise WorkspaceError(f"'species_columns' gives the column '{name}' twice.")
        columns: list[str | None] = [*files.species_columns] or [None]
        return [cls(role, files, column) for column in columns]

    def inputs(self) -> list[str]:
        """List the keys of all the columns that its expressions name."""
        texts = filter(None, [*self.mapped.values(), self.files.where])
        return sorted({key for text in texts for key in column_names(text)})

    def our_name(self, name: str) -> str | None:
        """Return the listed or mapped column that a name stands for."""
        key = match_key(name)
        return self.listed.get(key) or next((n for n in self.mapped if match_key(n) == key), None)

    def check_where_keeps_zeros(self) -> None:
        """Refuse a `where` that would lose the zeros of files whose only rows are of fish."""
        if not self.files.where:
            return
        of_fish = {name for name in self.role.fish_columns if name in self.mapped}
        inputs = {match_key(key) for name in of_fish for key in column_names(self.mapped[name])}
        for name in column_names(self.files.where):
            if self.our_name(name) in self.role.fish_columns or match_key(name) in inputs:
                counts = [*self.role.amounts, *self.role.fish_columns]
                count = next((n for n in counts if self.role.columns[n].kind == "number"), "number")
                raise WorkspaceError(
                    f"'where' uses '{name}', which describes a fish. The samples without such fish "
                    "would be lost, and they are zeros. Use 'only_species', or set the count to 0, "
                    f"as in 'columns: {{{count}: case when ... then {count} else 0 end}}'."
                )

    def _in_file(self, expression: str | None) -> list[str]:
        made_here = (FILE_LINE, CELL) if self.species_column else (FILE_LINE,)
        keys = column_names(expression) if expression else []
        return [key for key in keys if key not in made_here]

    def _mapping(self) -> dict[str, str]:
        mapped: dict[str, str] = {}
        for name, expression in self.files.columns.items():
            target = self._target(name)
            if target in mapped:
                raise WorkspaceError(f"'columns' gives '{target}' twice.")
            mapped[target] = expression
        return mapped | self._of_species_column(mapped)

    def _of_species_column(self, mapped: dict[str, str]) -> dict[str, str]:
        if self.species_column is None:
            return {}
        if "species" in mapped:
            raise WorkspaceError(
                "'species_columns' names the species, so take it out of 'columns'."
            )
        of_cell = [name for name, text in mapped.items() if CELL in column_names(text)]
        if not of_cell and "number" in mapped:
            raise WorkspaceError(
                f"under 'species_columns' a species' own value is called '{CELL}'. Use it in "
                f"'columns', as in 'number: {CELL} * 10'."
            )
        species = quote_text(self.files.species_columns[self.species_column])
        return {"species": species} | ({} if of_cell else {"number": CELL})

    def _target(self, name: str) -> str:
        if listed := self.listed.get(match_key(name)):
            return listed
        for refused, reason in self.role.refuses.items():
            if match_key(refused) == match_key(name):
                raise WorkspaceError(f"'columns' cannot give '{name}'. {reason}")
        if self.role.keep_other_columns and column_key(name):
            return column_key(name)
        hint = suggestion(name, self.role.columns) or f" They have {', '.join(self.role.columns)}."
        raise WorkspaceError(f"'columns' gives '{name}', which these files do not have.{hint}")
