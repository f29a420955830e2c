"""What a build has to do: all that lies downstream of a change, and that the workspace needs."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from fishhouse._pipeline.graph import Graph
from fishhouse._pipeline.needs import unneeded_models
from fishhouse._releases.stored import release_folders
from fishhouse._warehouse import attach_warehouse
from fishhouse._workspace.loading import Workspace

if TYPE_CHECKING:
    from fishhouse._pipeline.preview.session import Preview


@dataclass
class Plan:
    graph: Graph
    unneeded: set[str]
    is_whole: bool
    to_run: set[str] = field(default_factory=set)
    to_empty: set[str] = field(default_factory=set)
    """The unneeded models whose contracts give their tables."""


class Changes(NamedTuple):
    """What is known since the last build by the same code."""

    inputs: set[str]
    unneeded_before: set[str]


def plan_build(workspace: Workspace, graph: Graph, changes: Changes | None = None) -> Plan:
    """Without `changes`, everything counts as changed."""
    has_releases = bool(release_folders(workspace.root))
    unneeded = unneeded_models(graph, workspace.spec, has_releases=has_releases)
    plan = Plan(graph, unneeded, is_whole=changes is None)
    if changes is None:
        changed = set(graph)
    else:
        with ExitStack() as stack:

            @cache
            def preview() -> "Preview":
                from fishhouse._pipeline.preview.session import Preview

                return stack.enter_context(Preview(attach_warehouse(workspace.root), workspace))

            changed = _reached(plan, changes, preview)
    for key in changed:
        node = graph[key]
        if key in plan.unneeded and node.has_contract:
            plan.to_empty.add(key)
        elif not (node.is_ephemeral or node.is_key_test or _tests_nothing(plan, key)):
            plan.to_run.add(key)
    return plan


def _reached(plan: Plan, changes: Changes, preview: Callable[[], "Preview"]) -> set[str]:
    """The nodes whose rows may differ. A slip that a preview finds is raised before dbt starts."""
    changed: set[str] = set()
    unknown: set[str] = set()  # Those of them whose new rows the preview does not hold.
    for key, node in plan.graph.items():
        if key in plan.unneeded and key in changes.unneeded_before:
            continue
        # The analyst's models may read anything, such as a file, so they always run.
        if not node.is_ours or key in plan.unneeded or key in changes.unneeded_before:
            is_foreseen = False
        elif node.input in changes.inputs or changed.intersection(node.parents):
            is_foreseen = unknown.isdisjoint(node.parents)
        else:
            continue
        if node.has_check and key not in plan.unneeded and unknown.isdisjoint(node.parents):
            preview().call(node.name, "check")
        if not (is_foreseen and node.is_previewed):
            changed.add(key)
            unknown.add(key)
        elif preview().remake(node.name):
            changed.add(key)
    return changed


def _tests_nothing(plan: Plan, key: str) -> bool:
    node = plan.graph[key]
    is_of_tables = node.is_test and node.is_ours and bool(node.parents)
    return is_of_tables and plan.unneeded.issuperset(node.parents)
