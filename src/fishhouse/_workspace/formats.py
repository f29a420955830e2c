"""The source formats, each described by the `format.toml` in its staging folder."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from fishhouse._project import project_dir
from fishhouse._workspace.base import Section

SHARED = "shared"  # the folder of the roles that every format with samples has


class FormatColumn(Section):
    kind: Literal["text", "number", "date"] = "text"
    aliases: tuple[str, ...] = ()
    # A value that cannot be read is left empty with a warning, and its row is kept: always, or
    # where the file also has the column named here.
    optional: bool | str = False
    blank: str | None = None  # a pattern of the words that stand for no value, and are no slips
    resembles: str | None = None  # a pattern of the headers that may hold it, if it is not found
    is_hours: bool = False  # so 1:30 is 1.5


class FormatRole(Section):
    columns: dict[str, FormatColumn] = Field(default_factory=dict)
    needs: tuple[tuple[str, ...], ...] = ()
    keep_other_columns: bool = False
    never_load: tuple[str, ...] = ()
    # Listed columns that are made from headers under `never_load`, as keyed hashes.
    pseudonyms: dict[str, tuple[str, ...]] = Field(default_factory=dict)
    refuses: dict[str, str] = Field(default_factory=dict)  # names not to be mapped, and why
    detail_columns: tuple[str, ...] = ()  # all others repeat over many rows, and are stored once
    members: tuple[str, ...] = ()  # how this role's files are named inside a zip archive
    sample_key: tuple[str, ...] = ()  # the columns that name a row's sample
    amounts: tuple[str, ...] = ()  # the columns that add up over rows, the count first
    repeats_are_usual: bool = False  # so they are looked for only where `repeats: drop` asks
    # Under `repeats: drop`, other_columns holds a hash by which SQL finds repeats across files.
    keeps_row_hash: bool = False
    fish_columns: tuple[str, ...] = ()  # those that describe a fish and not its sample
    missing: tuple[str, ...] = ()
    not_missing: tuple[str, ...] = ()
    # In a file of stacked tables, the first cell of every header and of this role's rows.
    stacked_under: tuple[str, ...] = ()
    record_type: str | None = None
    unfilled: tuple[str, ...] = ()  # names that a header may hold although its rows lack them
    within: str | None = None  # the role whose files are read if this one is given none
    is_optional: bool = False  # those files may lack it, or hold it in a form that cannot be read
    is_shared: bool = False


class Format(Section):
    survey: str | None = None
    length_type: str | None = None
    needs_one_of: tuple[str, ...]
    code_fields: tuple[str, ...] = ()  # those whose codes its SQL looks up
    roles: dict[str, FormatRole]


@cache
def formats() -> dict[str, Format]:
    staging = project_dir() / "models" / "staging"
    shared = {
        role: description | {"is_shared": True}
        for path in staging.glob(f"{SHARED}/roles.toml")
        for role, description in _read(path)["roles"].items()
    }
    described = {path.parent.name: _read(path) for path in sorted(staging.glob("*/format.toml"))}
    for roles in (description["roles"] for description in described.values()):
        if roles.keys() & {"samples", "catches"}:
            roles |= {role: shared[role] for role in shared if role not in roles}
    return {name: Format.model_validate(description) for name, description in described.items()}


def raw_table_name(format_name: str, role: str) -> str:
    is_shared = formats()[format_name].roles[role].is_shared
    return f"raw_{SHARED if is_shared else format_name}__{role}"


def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))
