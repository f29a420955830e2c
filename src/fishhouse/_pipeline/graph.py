"""dbt's graph, as far as a build plans by it. A model speaks for itself in its `meta`:

needs         Without any of these in the workspace it has no rows. See needs.py.
input         It reads this from outside the warehouse: settings, files or releases.
is_previewed  It is quick, and an edit often leaves it as it is. A build runs it in memory first,
              and goes no further if its rows are the same.
"""

import json
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from fishhouse._workspace.formats import formats

_STEPS = ("model", "seed", "snapshot", "test")


@dataclass(frozen=True)
class Node:
    name: str
    parents: list[str]
    needs: list[str]
    input: str | None
    is_ours: bool
    is_test: bool
    is_key_test: bool
    """Whether it is a test that our materialization puts itself, if it is not selected."""
    is_ephemeral: bool
    is_view: bool
    is_previewed: bool
    has_contract: bool
    has_check: bool
    """Whether it is a Python model with a function `check`, which finds slips without fitting."""


Graph = dict[str, Node]
"""The nodes by dbt's ids, each after its parents."""


def graph_of(manifest: Any) -> Graph:
    steps = {key: node for key, node in manifest.nodes.items() if node.resource_type in _STEPS}
    parents = {
        key: [parent for parent in node.depends_on_nodes if parent in steps]
        for key, node in steps.items()
    }
    order = TopologicalSorter(parents).static_order()
    return {key: _node(steps[key], {each: steps[each] for each in parents[key]}) for key in order}


def graph_of_json(text: str) -> Graph:
    """Read the row of `int_model_graph`, which is how a Python model sees the graph."""
    nodes = json.loads(text, object_hook=lambda fields: SimpleNamespace(**fields))
    for node in nodes:
        node.config.meta = vars(node.config.meta)
    return graph_of(SimpleNamespace(nodes={node.unique_id: node for node in nodes}))


def _node(node: Any, parents: dict[str, Any]) -> Node:
    is_ours = node.package_name == "fishhouse"
    meta = node.config.meta if is_ours else {}
    folder = Path(node.original_file_path).parent.name
    needs = meta.get("needs", f"format:{folder}" if is_ours and folder in formats() else [])
    made_as = [parent.config.materialized for parent in parents.values()]
    is_key_test = is_ours and node.name.startswith("unique_key")
    return Node(
        name=node.name,
        parents=list(parents),
        needs=[needs] if isinstance(needs, str) else needs,
        input=meta.get("input"),
        is_ours=is_ours,
        is_test=node.resource_type == "test",
        is_key_test=is_key_test and made_as == ["fishhouse_table"],
        is_ephemeral=node.config.materialized == "ephemeral",
        is_view=node.config.materialized == "fishhouse_view",
        is_previewed=meta.get("is_previewed", False),
        has_contract=node.resource_type == "model" and node.config.contract.enforced,
        has_check="\ndef check(" in node.raw_code,
    )
