"""YAML as people type it, with the line of every key kept for error messages."""

import codecs
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml

from fishhouse._errors import WorkspaceError

MAX_DEPTH = 50
MAX_VALUES = 1_000_000  # with each alias counted as all that it stands for

_TAG = "tag:yaml.org,2002:"
_BACKSLASH_CURE = (
    "Inside double quotes a backslash starts an escape. Write paths with /, or use single quotes."
)
_SYNTAX_CURE = (
    "Check the indentation (spaces, not tabs), and put quotes around text that holds ':' or "
    "starts with '*', '%' or a quotation mark."
)


class _Refusal(yaml.MarkedYAMLError):
    """Its problem also says the cure."""

    def __init__(self, problem: str, mark: Any) -> None:
        super().__init__(problem=problem, problem_mark=mark)


class _Loader(yaml.SafeLoader):
    """Leaves as text what YAML 1.1 would turn into another value: 010, 1.10, 1:30, no, 2001-02-03.

    Where a number is wanted, the text is still read as one.
    """

    def construct_plain(self, node: yaml.ScalarNode) -> Any:
        text = self.construct_scalar(node)
        if re.search("[\0\ud800-\udfff]", text):
            raise _Refusal(f"{text!r} is not text. {_BACKSLASH_CURE}", node.start_mark)
        if node.tag == f"{_TAG}str":
            return text
        if re.fullmatch(r"[-+]?(0|[1-9]\d{0,30})", text):
            return int(text)
        if re.fullmatch(r"[-+]?\d*\.\d*e[-+]\d+", text, re.IGNORECASE):
            return self.construct_yaml_float(node)
        if re.fullmatch(r"-?\d+\.\d+", text) and repr(float(text)) == text:
            return float(text)
        return {"true": True, "false": False}.get(text.lower(), text)

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        """As keys, Python would take 1, 1.0 and true for one."""
        if isinstance(node, yaml.MappingNode):
            self.flatten_mapping(node)
            for key, _ in node.value:
                if key.tag.removeprefix(_TAG) in ("float", "bool", "null"):
                    key.tag = f"{_TAG}str"
        return super().construct_mapping(node, deep)


for _kind in ("str", "bool", "int", "float", "timestamp", "value", "binary"):
    _Loader.add_constructor(_TAG + _kind, _Loader.construct_plain)


def read_yaml(path: Path, content: bytes | None = None) -> tuple[Any, yaml.Node | None]:
    """Return the file's values, and its tree for `locate`."""
    try:
        text = decode_text(path.read_bytes() if content is None else content)
        _check_size(text)
        loader = _Loader(text)
        tree = loader.get_single_node()
        _refuse_repeated_keys(tree, set())
        return (loader.construct_document(tree) if tree else None), tree
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        cure = _BACKSLASH_CURE if "escape" in str(error.problem) else _SYNTAX_CURE
        words = error.problem if isinstance(error, _Refusal) else f"{error.problem}. {cure}"
        raise WorkspaceError(f"{path}, line {mark.line + 1 if mark else 1}: {words}") from error
    except yaml.YAMLError as error:
        raise WorkspaceError(f"{path} is not plain text. Save it as UTF-8.") from error
    except (ValueError, OverflowError) as error:  # an escape that is no character
        raise WorkspaceError(f"{path} cannot be read: {error}. {_BACKSLASH_CURE}") from error


def _check_size(text: str) -> None:
    """Goes through the text without recursion, so that what follows can safely use it."""
    sizes: dict[str | None, tuple[int, int]] = {}  # by anchor: its values, and its depth
    unclosed: list[tuple[str | None, int, int]] = []  # anchor, values before it, deepest so far
    n_values = 0
    for event in yaml.parse(text, yaml.SafeLoader):
        n_added, depth = 1, 0
        if isinstance(event, yaml.CollectionStartEvent):
            unclosed.append((event.anchor, n_values, 0))
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, n_before, depth = unclosed.pop()
            depth += 1
            sizes[anchor] = n_values - n_before, depth
        elif isinstance(event, yaml.AliasEvent):
            if any(anchor == event.anchor for anchor, _, _ in unclosed):
                raise _Refusal(f"*{event.anchor} stands inside itself.", event.start_mark)
            n_added, depth = sizes.get(event.anchor, (1, 0))
        n_values += n_added
        if unclosed:
            unclosed[-1] = *unclosed[-1][:2], max(unclosed[-1][2], depth)
        if len(unclosed) + depth > MAX_DEPTH:
            problem = f"lists are nested more than {MAX_DEPTH} deep, the limit. Check the brackets."
            raise _Refusal(problem, event.start_mark)
        if n_values > MAX_VALUES:
            problem = (
                f"the file holds more than {MAX_VALUES:,} values, the limit. Check its aliases."
            )
            raise _Refusal(problem, event.start_mark)


def locate(tree: yaml.Node | None, keys: Sequence[str | int]) -> tuple[int, str]:
    """Return the line and the readable path of the deepest of these keys that is in the file."""
    node, line, path = tree, 1, ""
    for key in keys:
        if isinstance(node, yaml.SequenceNode) and isinstance(key, int) and key < len(node.value):
            node = node.value[key]
            line, path = node.start_mark.line + 1, f"{path}[{_label(node) or key + 1}]"
        elif entry := _entry(node, str(key)):
            node = entry[1]
            line, path = entry[0].start_mark.line + 1, f"{path}.{key}"
    return line, path.removeprefix(".")


def decode_text(content: bytes) -> str:
    """Read text as any editor may have saved it."""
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
        seen = set()
        for key in (key for key in keys if isinstance(key, yaml.ScalarNode)):
            if key.value in seen:
                raise _Refusal(f"the key '{key.value}' is given twice. Keep one.", key.start_mark)
            seen.add(key.value)
    for child in children:
        _refuse_repeated_keys(child, visited)
