"""`fishhouse build`: dbt works on a copy, which replaces the warehouse only when it is whole."""

import time
from contextlib import ExitStack
from typing import Any

from fishhouse._build.dbt_run import DamagedDatabaseError, dbt_build, open_for_writing, parse
from fishhouse._build.draft import Draft, WarehouseChangedError, open_draft
from fishhouse._build.head_start import reading_ahead
from fishhouse._build.plan import Plan, plan_build
from fishhouse._build.stamp import Stamp, inputs_of
from fishhouse._build.summary import Summary, check_indices, print_summary
from fishhouse._errors import FishhouseError
from fishhouse._own_project import has_own_code, is_dbt_project, update_package
from fishhouse._pipeline.graph import graph_of
from fishhouse._releases.provenance import settings_fingerprint
from fishhouse._releases.run_log import LANDING, mark_as_whole
from fishhouse._workspace.loading import Workspace


def build(workspace: Workspace, *, strict: bool = False, full_refresh: bool = False) -> None:
    started = time.monotonic()
    summary = refresh(workspace, strict=strict, full_refresh=full_refresh)
    print_summary(summary, workspace, time.monotonic() - started)


def refresh(
    workspace: Workspace, *, strict: bool, full_refresh: bool = False, manifest: Any = None
) -> Summary:
    """Brings the warehouse up to date. `manifest` is a parse that no run has used yet."""
    with open_draft(workspace.root) as draft:
        if is_dbt_project(workspace.root):
            update_package(workspace.root)
        inputs = inputs_of(workspace)
        last = None if full_refresh else Stamp.read(workspace, inputs)
        plan = None
        if last:
            # With the last build's graph, a slip shows before dbt has been imported.
            graph = {key: node for key, node in last.graph.items() if node.is_ours}
            if has_own_code(workspace.root):
                manifest = manifest or parse(workspace)
                graph = graph_of(manifest)
            plan = plan_build(workspace, graph, last.changes(inputs))
            if not (plan.to_run or plan.to_empty):
                print("Nothing has changed since the last build.")
                check_indices(last.summary, strict=strict)
                return last.summary
        try:
            plan, summary = _build_draft(workspace, draft, plan, manifest, strict, full_refresh)
        except WarehouseChangedError:
            print("Another program wrote to the warehouse meanwhile. Building on its changes.")
            plan, summary = _build_draft(workspace, draft, None, None, strict, full_refresh)
        Stamp(inputs, summary, plan.graph, sorted(plan.unneeded)).write(workspace)
    return summary


def _build_draft(
    workspace: Workspace,
    draft: Draft,
    plan: Plan | None,
    manifest: Any,
    strict: bool,
    full_refresh: bool,
) -> tuple[Plan, Summary]:
    """Build the draft and swap it in. Without a `plan`, everything is built."""
    settings = settings_fingerprint(workspace)
    try:
        draft.start_from_warehouse()
        plan = _run(workspace, draft, plan, manifest, full_refresh)
    except DamagedDatabaseError as error:
        print(f"{workspace.warehouse_path} is damaged ({error}). Building a new one.")
        draft.start_empty()
        plan = _run(workspace, draft, None, None, full_refresh=True)
    with open_for_writing(draft.path) as connection:
        if not mark_as_whole(connection, settings):
            raise FishhouseError("The settings were edited during the build. Build again.")
        summary = Summary.read(connection)
    check_indices(summary, strict=strict)
    draft.swap_in()
    return plan, summary


def _run(
    workspace: Workspace, draft: Draft, plan: Plan | None, manifest: Any, full_refresh: bool
) -> Plan:
    print(f"Building {workspace.root}")
    with ExitStack() as stack:
        if not (manifest or full_refresh) and (plan is None or LANDING in plan.to_run):
            wait_for_reading = stack.enter_context(reading_ahead(workspace, draft.path))
            manifest = parse(workspace)
            wait_for_reading()
        manifest = manifest or parse(workspace)
        plan = plan or plan_build(workspace, graph_of(manifest))
        dbt_build(workspace, draft.path, plan, manifest, full_refresh=full_refresh)
    return plan
