"""Loads `fishhouse.yml`, and turns any fault in it into one message with its line."""

import os
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import yaml
from pydantic import ValidationError

from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._workspace.base import KeyFault
from fishhouse._workspace.paths import SPEC_NAME, WORKSPACE_VARIABLE, warehouse_path
from fishhouse._workspace.spec import Spec
from fishhouse._workspace.yaml_text import locate, read_yaml

_PLAIN_WORDS = {
    "tuple_type": "expected a list, with '-' before each entry",
    "string_type": "expected one value, not a list or 'key: value' lines",
    "too_short": "this list needs at least one entry",
    "model_type": "expected 'key: value' lines",
    "dict_type": "expected 'key: value' lines",
}


@dataclass(frozen=True)
class Workspace:
    root: Path
    spec: Spec
    _tree: yaml.Node | None = None

    @property
    def warehouse_path(self) -> Path:
        return warehouse_path(self.root)

    @property
    def data_files(self) -> list[Path]:
        roles = [role for source in self.spec.sources for role in source.roles().values()]
        return [path for role in roles for path in role.paths(self.root)]

    @property
    def stock_files(self) -> list[Path]:
        """The table that `stocks` names, if it names one."""
        return [self.root / self.spec.stocks] if isinstance(self.spec.stocks, str) else []

    def error(self, message: str, *keys: str | int) -> WorkspaceError:
        """Make an error that names a key's line, as in `error("...", "indices", 0, "where")`."""
        line, path = locate(self._tree, keys)
        place = f"{self.root / SPEC_NAME}, line {line}{path and ', '}{path}"
        return WorkspaceError(f"{place}: {message}")


PREVIEWED: ContextVar[Workspace | None] = ContextVar("previewed")


def load_workspace(directory: Path | str) -> Workspace:
    root = Path(directory).absolute()
    if "?" in str(root):
        raise WorkspaceError(f"DuckDB cannot keep a database under {root}. Take the '?' out of it.")
    if not (root / SPEC_NAME).is_file():
        raise WorkspaceError(
            f"There is no {SPEC_NAME} in {root}. Name a workspace, or start one with "
            "`fishhouse init`."
        )
    workspace = _checked(root, (root / SPEC_NAME).read_bytes())
    check_files(workspace)
    return workspace


@lru_cache(maxsize=1)
def _checked(root: Path, content: bytes) -> Workspace:
    """The last answer is kept, since every Python model of a build asks for it."""
    values, tree = read_yaml(root / SPEC_NAME, content)
    try:
        return Workspace(root, Spec.model_validate({} if values is None else values), tree)
    except ValidationError as error:
        keys, message = first_fault(error)
        raise Workspace(root, Spec(), tree).error(message, *keys) from error


def check_files(workspace: Workspace) -> None:
    for position, source in enumerate(workspace.spec.sources):
        for name, role in source.roles().items():
            for at, files in enumerate(role.mappings):
                try:
                    files.paths(workspace.root)
                except WorkspaceError as error:
                    raise workspace.error(str(error), "sources", position, name, at) from error


def current_workspace() -> Workspace:
    """Return the workspace that is being previewed, or else the one that dbt is building."""
    return PREVIEWED.get(None) or load_workspace(os.environ.get(WORKSPACE_VARIABLE, "demo"))


def first_fault(error: ValidationError) -> tuple[tuple[str | int, ...], str]:
    """A value that may take several forms fails as each; the form it got furthest in is meant."""
    # A list whose entry is refused is also reported as too short.
    faults = [f for f in error.errors() if f["type"] != "too_short" or not f["input"]]
    faults = faults or error.errors()
    section = [fault for fault in faults if fault["loc"][:1] == faults[0]["loc"][:1]]
    fault = max(section, key=lambda f: (not f["type"].endswith("_type"), f is section[0]))
    keys, context = fault["loc"], fault.get("ctx", {})
    if cause := context.get("error"):
        return (*keys, *(cause.keys if isinstance(cause, KeyFault) else ())), str(cause)
    if fault["type"] == "missing":
        return keys, f"add the key '{keys[-1]}'."
    if fault["type"] == "literal_error":
        choices = context["expected"].replace(" or ", ", ").replace("'", "").split(", ")
        hint = suggestion(str(fault["input"]), choices)
        return keys, f"'{fault['input']}' is not one of {', '.join(choices)}.{hint}"
    if fault["type"] == "string_type" and not isinstance(fault["input"], dict | list):
        return keys, "this needs text. Put quotes around a word such as true or null."
    words = _PLAIN_WORDS.get(fault["type"]) or fault["msg"].replace("Input should", "this should")
    given = "" if isinstance(fault["input"], dict | list) else f", not '{fault['input']}'"
    return keys, f"{words}{given}."
