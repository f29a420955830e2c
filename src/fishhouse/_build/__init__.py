"""`fishhouse build`: dbt works on a copy, which replaces the warehouse only when it is whole."""

import gc
import time
from collections.abc import Iterator
from contextlib import contextmanager

from fishhouse._build.dbt_run import DamagedDatabaseError, dbt_build, open_for_writing
from fishhouse._build.draft import Draft, WarehouseChangedError, open_draft
from fishhouse._build.reach import EVERYTHING, READERS, SIZES, Selection, reached_by
from fishhouse._build.stamp import Stamp, inputs_of
from fishhouse._build.summary import Summary, check_indices, print_summary
from fishhouse._errors import FishhouseError
from fishhouse._own_project import has_own_code, is_dbt_project, other_packages, update_package
from fishhouse._releases.provenance import settings_fingerprint
from fishhouse._releases.run_log import mark_as_whole
from fishhouse._workspace.loading import Workspace


def build(workspace: Workspace, *, strict: bool = False, full_refresh: bool = False) -> None:
    started, root = time.monotonic(), workspace.root
    with _rare_collections(), open_draft(root) as draft:
        if is_dbt_project(root):
            update_package(root)
        inputs = inputs_of(workspace)
        last = None if full_refresh else Stamp.read(workspace)
        selection = _selection(workspace, last.changed(inputs)) if last else EVERYTHING
        if last and not selection.select:
            print("Nothing has changed since the last build.")
            summary = last.summary
            check_indices(summary, strict=strict)
        else:
            try:
                summary = _build_draft(workspace, draft, selection, strict, full_refresh)
            except WarehouseChangedError:
                print("Another program wrote to the warehouse meanwhile. Building on its changes.")
                summary = _build_draft(workspace, draft, EVERYTHING, strict, full_refresh)
            Stamp(inputs, summary).write(workspace)
    print_summary(summary, workspace, time.monotonic() - started)


@contextmanager
def _rare_collections() -> Iterator[None]:
    """dbt makes millions of small objects and frees few, so looking for garbage only costs time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000, 50)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def _selection(workspace: Workspace, changed: set[str]) -> Selection:
    if changed and changed <= READERS.keys():
        changed = _previewed(workspace, changed)
    reached = reached_by(changed, workspace.spec.indices)
    if not has_own_code(workspace.root):
        return reached
    # The analyst's models may read anything, such as a file, so they always run.
    own = [f"package:{name}" for name in ("this", *other_packages(workspace.root))]
    return Selection([*reached.select, *own], reached.exclude)


def _previewed(workspace: Workspace, changed: set[str]) -> set[str]:
    """The samples are as built, so a slip, and how far an edit reaches, show before dbt starts."""
    from fishhouse._pipeline.indices.fits import check_indices as check_columns
    from fishhouse._pipeline.preview.indices import index_inputs, open_preview
    from fishhouse._pipeline.preview.stocks import changes_sizes

    with open_preview(workspace.root, workspace) as preview:
        if "indices" in changed:
            check_columns(preview.connection, workspace, **index_inputs(preview))
        if "stocks" in changed and changes_sizes(preview, workspace):
            return changed | {SIZES}
    return changed


def _build_draft(
    workspace: Workspace, draft: Draft, selection: Selection, strict: bool, full_refresh: bool
) -> Summary:
    settings = settings_fingerprint(workspace)
    try:
        draft.start_from_warehouse()
        dbt_build(workspace, draft.path, full_refresh=full_refresh, selection=selection)
    except DamagedDatabaseError as error:
        print(f"{workspace.warehouse_path} is damaged ({error}). Building a new one.")
        draft.start_empty()
        dbt_build(workspace, draft.path, full_refresh=True)
    with open_for_writing(draft.path) as connection:
        if not mark_as_whole(connection, settings):
            raise FishhouseError("The settings were edited during the build. Build again.")
        summary = Summary.read(connection)
    check_indices(summary, strict=strict)
    draft.swap_in()
    return summary
