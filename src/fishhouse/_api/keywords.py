"""A function's keywords as a section of `fishhouse.yml`, checked by the same code."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from fishhouse._errors import WorkspaceError
from fishhouse._workspace.loading import Workspace, first_fault
from fishhouse._workspace.spec import Spec

_Checked = TypeVar("_Checked", bound=BaseModel)


class KeywordWorkspace(Workspace):
    """Its faults name a keyword, since they stand on no line."""

    @classmethod
    def of(cls, root: Path, sections: Mapping[str, Any]) -> "KeywordWorkspace":
        return cls(root, checked(Spec, sections))

    def error(self, message: str, *keys: str | int) -> WorkspaceError:
        return _keyword_error(keys, message)


def checked(section: type[_Checked], keys: Mapping[str, Any]) -> _Checked:
    try:
        return section.model_validate(_as_yaml_values(keys))
    except ValidationError as error:
        raise _keyword_error(*first_fault(error)) from None


def _as_yaml_values(value: Any) -> Any:
    """Turn tuples, arrays, Series and NumPy's scalars into what YAML would give."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return {_as_yaml_values(key): _as_yaml_values(inner) for key, inner in value.items()}
    return [*map(_as_yaml_values, value)] if isinstance(value, list | tuple | range) else value


def _keyword_error(keys: Sequence[str | int], message: str) -> WorkspaceError:
    """The keywords of a call are the keys of one entry, so its section and place are left out."""
    is_entry = len(keys) > 1 and isinstance(keys[1], int)
    path = ".".join(key for key in keys[2 * is_entry :] if isinstance(key, str))
    return WorkspaceError(f"{path}: {message}" if path else message)
