"""Remembers what the last build was made from, so that a build with no change is skipped."""

import json
from contextlib import suppress
from dataclasses import asdict
from hashlib import sha256
from pathlib import Path

from fishhouse._build.draft import file_state, warehouse_state
from fishhouse._build.summary import Summary
from fishhouse._project import code_fingerprint
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.paths import private_dir, releases_dir


def of_inputs(workspace: Workspace) -> str:
    """Changes whenever anything that a build reads is touched. Taken before the build starts."""
    files = [
        path
        for source in workspace.spec.sources
        for file_set in source.roles().values()
        for path in file_set.paths(workspace.root)
    ]
    files += workspace.stock_files + sorted(releases_dir(workspace.root).rglob("*"))
    states = [(str(path), file_state(path)) for path in files]
    return sha256(repr((code_fingerprint(), workspace.spec, states)).encode()).hexdigest()


def summary_if_current(workspace: Workspace, inputs: str) -> Summary | None:
    with suppress(OSError, ValueError, KeyError, TypeError):
        stamp = json.loads(_path(workspace).read_bytes())
        if stamp["made_from"] == _made_from(workspace, inputs):
            return Summary(**stamp["summary"])
    return None


def write(workspace: Workspace, inputs: str, summary: Summary) -> None:
    stamp = {"made_from": _made_from(workspace, inputs), "summary": asdict(summary)}
    # The warehouse is already in place. Without the stamp, the next build only takes longer.
    with suppress(OSError):
        _path(workspace).write_text(json.dumps(stamp), encoding="utf-8")


def _made_from(workspace: Workspace, inputs: str) -> str:
    return repr((inputs, warehouse_state(workspace.warehouse_path)))


def _path(workspace: Workspace) -> Path:
    return private_dir(workspace.root) / "stamp.json"
