"""Remembers what the last build was made from, so that the next runs only what an edit reaches."""

import json
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Self

from fishhouse._build.draft import file_state, warehouse_state
from fishhouse._build.plan import Changes
from fishhouse._build.summary import Summary
from fishhouse._pipeline.graph import Graph, Node
from fishhouse._project import code_fingerprint
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.paths import private_dir, releases_dir

Inputs = dict[str, str]
"""A hash each for the code, the settings, the data files and the releases."""


def inputs_of(workspace: Workspace) -> Inputs:
    """One changes whenever anything that a build reads is touched. Taken before a build starts."""
    files = workspace.data_files
    if workspace.spec.sensitivities:
        from fishhouse._pipeline.sensitivities.settings import run_workspaces

        files += [path for run in run_workspaces(workspace) for path in run.data_files]
    project = [workspace.root / name for name in ("dbt_project.yml", "profiles.yml")]
    inputs = {
        "code": (code_fingerprint(), _states(project)),
        "files": _states([*dict.fromkeys(files)]),
        "releases": _states(sorted(releases_dir(workspace.root).rglob("*"))),
        "settings": (workspace.spec.model_dump_json(), _states(workspace.stock_files)),
    }
    return {name: sha256(repr(value).encode()).hexdigest() for name, value in inputs.items()}


@dataclass(frozen=True)
class Stamp:
    inputs: Inputs
    summary: Summary
    graph: Graph
    unneeded: list[str]

    @classmethod
    def read(cls, workspace: Workspace, inputs: Inputs) -> Self | None:
        """Gives None unless the warehouse is still just as a build by this code left it."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            stamp = json.loads(_path(workspace).read_bytes())
            state = repr(warehouse_state(workspace.warehouse_path))
            if stamp["warehouse"] == state and stamp["inputs"]["code"] == inputs["code"]:
                graph = {key: Node(**node) for key, node in stamp["graph"].items()}
                return cls(stamp["inputs"], Summary(**stamp["summary"]), graph, stamp["unneeded"])
        return None

    def write(self, workspace: Workspace) -> None:
        stamp = vars(self) | {"warehouse": repr(warehouse_state(workspace.warehouse_path))}
        # The warehouse is already in place. Without the stamp, the next build only takes longer.
        with suppress(OSError):
            _path(workspace).write_text(json.dumps(stamp, default=vars), encoding="utf-8")

    def changes(self, inputs: Inputs) -> Changes:
        changed = {name for name, digest in inputs.items() if self.inputs[name] != digest}
        return Changes(changed, set(self.unneeded))


def _states(paths: list[Path]) -> list[object]:
    return [(str(path), file_state(path)) for path in paths]


def _path(workspace: Workspace) -> Path:
    return private_dir(workspace.root) / "stamp.json"
