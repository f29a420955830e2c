"""The source formats, each described by the `format.toml` in its staging folder."""

import tomllib
from functools import cache
from typing import Literal

from fishhouse._project import project_dir
from fishhouse._workspace.base import Section


class FormatColumn(Section):
    kind: Literal["text", "number", "date"] = "text"
    aliases: tuple[str, ...] = ()


class FormatRole(Section):
    columns: dict[str, FormatColumn]
    needs: tuple[tuple[str, ...], ...] = ()
    keep_other_columns: bool = False
    never_load: tuple[str, ...] = ()
    detail_columns: tuple[str, ...] = ()  # all others repeat over many rows, and are stored once
    members: tuple[str, ...] = ()  # how this role's files are named inside a zip archive


class Format(Section):
    survey: str | None = None
    length_type: str | None = None
    needs_one_of: tuple[str, ...]
    code_fields: tuple[str, ...] = ()  # those whose codes its SQL looks up
    roles: dict[str, FormatRole]


@cache
def formats() -> dict[str, Format]:
    return {
        path.parent.name: Format.model_validate(tomllib.loads(path.read_text(encoding="utf-8")))
        for path in sorted((project_dir() / "models" / "staging").glob("*/format.toml"))
    }
