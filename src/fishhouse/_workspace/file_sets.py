"""A role of a source: its files, and what cannot be told from the files themselves."""

import codecs
import glob
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._project import PACKAGE_DIR
from fishhouse._workspace.base import Expression, OneOrMore, Section, without_curly_quotes

_PUBLISHED_PREFIX = "published:"
_HOW_FILES_ARE_SAVED = (
    *("files", "members", "encoding", "decimal", "date_format", "missing", "not_missing"),
)


def _named_by_header(given: Any) -> Any:
    """In a list, each column is named for its species."""
    is_list = isinstance(given, list) and all(isinstance(name, str | int) for name in given)
    return {name: name for name in given} if is_list else given


_SpeciesColumns = Annotated[
    dict[str, str],
    BeforeValidator(_named_by_header, json_schema_input_type=dict[str, str] | list[str]),
]


class FileSet(Section):
    """Files that are all read in the same way."""

    files: OneOrMore = Field(min_length=1)
    """Paths, or patterns such as `data/trip_*.csv`, starting from the workspace."""
    columns: dict[str, Expression] = Field(default_factory=dict)
    """How to get our columns from the file's, as in `{effort: minutes / 60}`."""
    where: Expression | None = None
    """An expression that picks the rows to load."""
    species_columns: _SpeciesColumns = Field(default_factory=dict)
    """For `catches` with one column a species, as in `{brown: brown shrimp}`."""
    repeats: Literal["add", "drop"] | None = None
    """What to do with rows that are the same in every column."""
    repeated_totals: OneOrMore = ()
    """Columns that give a catch's total again on each of its rows."""
    by: OneOrMore = ()
    """For `covariates`: the columns that a row shares with its samples."""
    sheet: str | None = None
    """The sheet of a workbook, or the data frame of an R file."""
    date_format: str | None = None
    """A pattern as in R, such as `"%d/%m/%Y"`; or `excel` or `sas` for counts of days."""
    encoding: str | None = None
    """The character set, such as `cp1250`. A file's own byte-order mark overrules it."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark."""
    missing: OneOrMore = ()
    """More codes for a missing value, in every column, as in `[-9, -999]`."""
    not_missing: OneOrMore = ()
    """Texts that look missing but are values, such as `NA`, in columns of text."""
    members: OneOrMore = ()
    """Patterns for the files inside a zip archive."""

    @field_validator("missing", "not_missing")
    @classmethod
    def _are_single_codes(cls, codes: tuple[str, ...]) -> tuple[str, ...]:
        for code in (code for code in codes if re.search(r"\d,[- ]|, -?\d", code)):
            raise ValueError(f"'{code}' looks like several codes. Write them as [{code}].")
        return tuple(without_curly_quotes(code).strip() for code in codes)

    @field_validator("encoding")
    @classmethod
    def _is_an_encoding(cls, name: str) -> str:
        try:
            "a".encode(name)
            codecs.getincrementaldecoder(name)
        except (LookupError, ValueError):
            raise ValueError(f"unknown encoding '{name}'. Try utf-8, cp1252 or utf-16.") from None
        return name

    @field_validator("date_format")
    @classmethod
    def _gives_a_whole_date(cls, pattern: str) -> str:
        date = datetime(2001, 11, 23)
        with suppress(ValueError, re.error):
            if (
                pattern in ("excel", "sas")
                or date.strptime(date.strftime(pattern), pattern) == date
            ):
                return pattern
        raise ValueError(
            f"'{pattern}' does not give a year, month and day. Write a pattern such as "
            '"%d/%m/%Y", or excel or sas for counts of days.'
        )

    def paths(self, root: Path) -> list[Path]:
        """List each file once, in the order listed, and by name within a pattern."""
        return list(dict.fromkeys(p for pattern in self.files for p in _matches(pattern, root)))

    def for_another_table(self) -> "FileSet":
        """Return the same files, without what was said of one table in them."""
        return FileSet(**{key: getattr(self, key) for key in _HOW_FILES_ARE_SAVED})


@dataclass(frozen=True)
class Role:
    mappings: tuple[FileSet, ...]

    def paths(self, root: Path) -> list[Path]:
        return list(dict.fromkeys(path for files in self.mappings for path in files.paths(root)))


def as_mappings(given: Any) -> Any:
    """A role is a path, a list of paths, a mapping, or a list of mappings and paths."""
    is_list = isinstance(given, list | tuple)
    is_mixed = is_list and any(isinstance(entry, dict | FileSet) for entry in given)
    entries = given if is_mixed else [given]
    return [entry if isinstance(entry, dict | FileSet) else {"files": entry} for entry in entries]


def _matches(pattern: str, root: Path) -> list[Path]:
    if pattern.startswith(_PUBLISHED_PREFIX):
        known = {_PUBLISHED_PREFIX + p.stem: p for p in (PACKAGE_DIR / "_published").glob("*.csv")}
        if pattern not in known:
            raise WorkspaceError(f"there is no series '{pattern}'.{suggestion(pattern, known)}")
        return [known[pattern]]
    if re.search(r"[\x00-\x1f]", pattern):
        raise WorkspaceError(
            f"the path {pattern!r} holds a control character, which is what a backslash makes "
            "inside double quotes. Write paths with /, or in single quotes."
        )
    try:
        return _files_matching(pattern, root)
    except (OSError, RuntimeError) as error:  # RuntimeError: ~name is nobody's home
        reason = getattr(error, "strerror", None) or error
        raise WorkspaceError(f"cannot look for '{pattern[:200]}': {reason}") from error


def _files_matching(pattern: str, root: Path) -> list[Path]:
    path = root / Path(pattern).expanduser()
    if path.is_file():
        return [path]
    names = glob.glob(str(Path(pattern).expanduser()), root_dir=root, recursive=True)  # noqa: PTH207
    # Excel leaves a ~$ lock file beside a workbook that is open.
    found = [root / name for name in sorted(names) if not Path(name).name.startswith("~$")]
    if files := [match for match in found if match.is_file()]:
        return files
    neighbours = [p.name for p in path.parent.iterdir()] if path.parent.is_dir() else []
    hint = suggestion(path.name, neighbours) or " Paths are relative to the workspace."
    if path.is_dir():
        hint = f" It is a folder: name its files, as in '{pattern.rstrip('/')}/*.csv'."
    elif "\\" in pattern:
        hint = " Write paths with /, which works on every system."
    elif "://" in pattern:
        hint = " Nothing is downloaded: save the file in the workspace, and name it there."
    raise WorkspaceError(f"no file matches '{pattern}'.{hint}")
