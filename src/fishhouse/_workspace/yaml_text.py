"""YAML as people type it, with the line of every key kept for error messages."""

import codecs
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml

from fishhouse._errors import WorkspaceError


class _Loader(yaml.SafeLoader):
    """Leaves as text what YAML 1.1 would turn into another value: 010, 1:30, no, 2001-02-03."""

    def construct_plain(self, node: yaml.ScalarNode) -> Any:
        if re.fullmatch(r"[-+]?(0|[1-9]\d*)", node.value):
            return int(node.value)
        return {"true": True, "false": False}.get(node.value.lower(), node.value)


for _tag in ("bool", "int", "timestamp"):
    _Loader.add_constructor(f"tag:yaml.org,2002:{_tag}", _Loader.construct_plain)


def read_yaml(path: Path) -> tuple[Any, yaml.Node | None]:
    """The file's values, and its tree for `locate`."""
    try:
        loader = _Loader(_decode(path.read_bytes()))
        tree = loader.get_single_node()
        _refuse_repeated_keys(tree, set())
        return (loader.construct_document(tree) if tree else None), tree
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        raise WorkspaceError(
            f"{path}, line {mark.line + 1 if mark else 1}: {error.problem}. Check the indentation "
            "(spaces, not tabs), and put quotes around text that holds ':' or starts with '*'."
        ) from error
    except yaml.YAMLError as error:
        raise WorkspaceError(f"{path} is not plain text. Save it as UTF-8.") from error


def locate(tree: yaml.Node | None, keys: Sequence[str | int]) -> tuple[int, str]:
    """The line and the readable path of the deepest of these keys that is in the file."""
    node, line, path = tree, 1, ""
    for key in keys:
        if isinstance(node, yaml.SequenceNode) and isinstance(key, int) and key < len(node.value):
            node = node.value[key]
            line, path = node.start_mark.line + 1, f"{path}[{_label(node) or key + 1}]"
        elif entry := _entry(node, str(key)):
            node = entry[1]
            line, path = entry[0].start_mark.line + 1, f"{path}.{key}"
    return line, path.removeprefix(".")


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _entry(node: yaml.Node | None, key: str) -> tuple[yaml.Node, yaml.Node] | None:
    entries = node.value if isinstance(node, yaml.MappingNode) else []
    # Merged entries come first, and the mapping's own override them.
    return next((entry for entry in reversed(entries) if entry[0].value == key), None)


def _label(node: yaml.Node) -> str | None:
    entry = _entry(node, "name") or _entry(node, "species")
    return entry[1].value if entry and isinstance(entry[1], yaml.ScalarNode) else None


def _refuse_repeated_keys(node: yaml.Node | None, visited: set[int]) -> None:
    """PyYAML would keep the last of two equal keys without a word."""
    if not isinstance(node, yaml.CollectionNode) or id(node) in visited:
        return
    visited.add(id(node))
    children = node.value
    if isinstance(node, yaml.MappingNode):
        keys, children = [key for key, _ in node.value], [value for _, value in node.value]
        for position, key in enumerate(keys):
            if any(key.value == earlier.value for earlier in keys[:position]):
                problem = f"the key '{key.value}' is given twice; keep one"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
    for child in children:
        _refuse_repeated_keys(child, visited)
