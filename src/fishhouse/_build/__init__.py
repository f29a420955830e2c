"""`fishhouse build`: dbt works on a copy, which replaces the warehouse only when it is whole."""

import time

from fishhouse._build import stamp
from fishhouse._build.dbt_run import DamagedDatabaseError, dbt_build
from fishhouse._build.draft import Draft, WarehouseChangedError, open_draft
from fishhouse._build.summary import Summary, check_indices, print_summary
from fishhouse._workspace.loading import Workspace


def build(workspace: Workspace, *, strict: bool = False, full_refresh: bool = False) -> None:
    started = time.monotonic()
    with open_draft(workspace.root) as draft:
        inputs = stamp.of_inputs(workspace)
        summary = None if full_refresh else stamp.summary_if_current(workspace, inputs)
        if summary is None:
            try:
                summary = _build_draft(workspace, draft, strict, full_refresh)
            except WarehouseChangedError:
                print("Another program wrote to the warehouse meanwhile. Building on its changes.")
                summary = _build_draft(workspace, draft, strict, full_refresh)
            stamp.write(workspace, inputs, summary)
        else:
            print("Nothing has changed since the last build.")
            check_indices(summary, strict=strict)
    print_summary(summary, workspace, time.monotonic() - started)


def _build_draft(
    workspace: Workspace, draft: Draft, strict: bool, full_refresh: bool
) -> Summary:
    try:
        draft.start_from_warehouse()
        dbt_build(workspace, draft.path, full_refresh=full_refresh)
    except DamagedDatabaseError as error:
        print(f"{workspace.warehouse_path} is damaged ({error}). Building a new one.")
        draft.start_empty()
        dbt_build(workspace, draft.path, full_refresh=True)
    summary = Summary.read(draft.path)
    check_indices(summary, strict=strict)
    draft.swap_in()
    return summary
