"""Runs dbt in this process, and turns a failed run into one message."""

import json
import os
import re
import sys
import textwrap
from collections.abc import Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, contextmanager, suppress
from datetime import UTC
from pathlib import Path
from typing import Any

import duckdb

from fishhouse._build.empty_tables import create_empty, drop_leftovers
from fishhouse._build.parses import shared_parse
from fishhouse._build.plan import Plan
from fishhouse._errors import FishhouseError, InputError, WorkspaceError
from fishhouse._own_project import DBT_CONNECTIONS, DRAFT_VARIABLE, is_dbt_project
from fishhouse._own_tables import set_aside_own_tables
from fishhouse._pipeline.imports import import_for_models
from fishhouse._project import project_dir
from fishhouse._system import says_disk_is_full
from fishhouse._warehouse import open_read_only
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.paths import WORKSPACE_VARIABLE, private_dir, timings_path

_SLOW_STEP_SECONDS = 1.0
_UNNEEDED_VARIABLE = "_FISHHOUSE_UNNEEDED"  # read by macros/settings.sql
_PLANNED_TAG = "fishhouse_planned"


class DamagedDatabaseError(FishhouseError):
    """The database that the build started from cannot be read."""


def parse(workspace: Workspace) -> Any:
    """Gives dbt's manifest, which serves for one run."""
    return run_dbt(workspace, workspace.warehouse_path, ["parse", "--no-write-json"])


def dbt_build(
    workspace: Workspace, database: Path, plan: Plan, manifest: Any, *, full_refresh: bool
) -> None:
    """Builds and tests the planned models in `database`."""
    if plan.to_empty or plan.is_whole:
        with ThreadPoolExecutor(1) as thread:  # DuckDB works while Python imports.
            prepared = thread.submit(_prepare, database, plan, manifest)
            import_for_models()
            prepared.result()
    # One tag for all, since dbt goes through every node for each selector.
    for key in plan.to_run:
        manifest.nodes[key].tags.append(_PLANNED_TAG)
    # Not --fail-fast: cancelling the other thread can raise, which hides the first error.
    arguments = ["build", "--exclude-resource-type", "unit_test", "--no-write-json"]
    arguments += ["--select", f"tag:{_PLANNED_TAG}", "--indirect-selection", "empty"]
    arguments += ["--use-fast-test-edges"]
    arguments += ["--full-refresh"] if full_refresh else []
    unneeded = [plan.graph[key].name for key in plan.unneeded]
    results = run_dbt(workspace, database, arguments, manifest, unneeded).results
    if sys.stdout.isatty():
        print("\r\x1b[K", end="")
    for result in results:
        if result.status in ("error", "fail"):
            _raise_failure(result, workspace, database)
    _write_timings(results, workspace)


def _prepare(database: Path, plan: Plan, manifest: Any) -> None:
    with open_for_writing(database) as connection:
        set_aside_own_tables(connection)
        ours = (node for node in plan.graph.values() if node.is_ours)
        drop_leftovers(connection, {node.name for node in ours if node.is_ephemeral})
        create_empty(connection, (manifest.nodes[key] for key in sorted(plan.to_empty)))


def run_dbt(
    workspace: Workspace,
    database: Path,
    arguments: list[str],
    manifest: Any = None,
    unneeded: Collection[str] = (),
) -> Any:
    project = workspace.root if is_dbt_project(workspace.root) else project_dir()
    target = target_dir(workspace)
    with _isolated(workspace, database, unneeded), chdir(project), shared_parse(project, target):
        from dbt.cli.main import dbtRunner

        outcome = dbtRunner(manifest, [_show_progress] if manifest else []).invoke(
            [
                *arguments,
                *("--project-dir", str(project), "--profiles-dir", str(project)),
                *("--target-path", str(target)),
                *("--log-path", str(private_dir(workspace.root)), "--log-level-file", "info"),
                *("--log-level", "none", "--no-send-anonymous-usage-stats"),
            ]
        )
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    if outcome.exception:
        raise_known_cause(str(outcome.exception))
        raise FishhouseError(f"dbt could not run: {outcome.exception}")
    return outcome.result


@contextmanager
def open_for_writing(database: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """A new file gets the format that profiles.yml asks for."""
    try:
        with duckdb.connect(database, config={"storage_compatibility_version": "v1.0.0"}) as opened:
            yield opened
    except duckdb.Error as error:
        raise_known_cause(str(error))
        raise FishhouseError(f"{database} cannot be written: {error}") from error


def target_dir(workspace: Workspace) -> Path:
    return private_dir(workspace.root) / "target"


def raise_known_cause(message: str) -> None:
    """dbt hands back text, not exceptions. Raises the error that the text stands for, if known."""
    if says_disk_is_full(message):
        raise FishhouseError(
            "The disk is full. A build needs room for a second copy of the warehouse: "
            "free some space and build again."
        )
    if damage := re.search(_SIGNS_OF_DAMAGE, message):
        raise DamagedDatabaseError(damage[0])
    for kind in (WorkspaceError, InputError, FishhouseError):
        marker = f"{kind.__module__}.{kind.__name__}: "
        if marker in message:
            before, _, own_words = message.rpartition(marker)
            raise kind(textwrap.dedent(before.rpartition("\n")[2] + own_words).strip())
    if "Out of Memory Error" in message:
        raise FishhouseError("DuckDB ran out of memory. Raise memory_limit_gb in fishhouse.yml.")


_SIGNS_OF_DAMAGE = (
    "Corrupt database file|not a valid DuckDB database file|Could not read enough bytes"
    "|Could not read all bytes|Failed to deserialize|Failure while replaying WAL"
)


@contextmanager
def _isolated(workspace: Workspace, database: Path, unneeded: Collection[str]) -> Iterator[None]:
    """Points dbt at the workspace, away from settings meant for the user's other dbt projects."""
    before = dict(os.environ)
    for name in [name for name in before if re.match("DBT_(?!ENV_)", name)]:
        del os.environ[name]
    os.environ |= {WORKSPACE_VARIABLE: str(workspace.root), DRAFT_VARIABLE: str(database)}
    os.environ[_UNNEEDED_VARIABLE] = " ".join(unneeded)
    try:
        yield
    finally:
        os.environ.clear()
        os.environ |= before
        _release_database()
        _drop_repeated_flags()


def _release_database() -> None:
    """dbt-duckdb would keep the file locked until the process ends."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    DuckDBConnectionManager.close_all_connections()
    while DBT_CONNECTIONS:
        DBT_CONNECTIONS.pop().close()


def _drop_repeated_flags() -> None:
    """dbt adds to this list at each run, and so would slow `--watch` down with every edit."""
    from dbt.adapters.base import impl

    flags = getattr(impl, "DEFAULT_BASE_BEHAVIOR_FLAGS", [])
    flags[:] = {flag["name"]: flag for flag in flags}.values()


def _write_timings(results: list[Any], workspace: Workspace) -> None:
    timings = [
        {
            "type": result.node.resource_type,
            "path": Path(result.node.original_file_path).as_posix(),
            "started": result.timing[0].started_at.replace(tzinfo=UTC).timestamp(),
            "seconds": result.execution_time,
        }
        for result in results
        if result.timing and result.node.resource_type != "operation"
    ]
    timings_path(workspace.root).write_text(json.dumps(timings), encoding="utf-8")


def _show_progress(event: Any) -> None:
    step, name = event.data, event.info.name
    with suppress(OSError):  # dbt would fail the step for a reader, such as `head`, that has gone.
        if name == "LogStartLine" and sys.stdout.isatty():
            shown = step.node_info.node_name[:60]
            print(f"\r\x1b[K  {step.index}/{step.total} {shown}", end="", flush=True)
        is_slow = name == "LogModelResult" and step.execution_time >= _SLOW_STEP_SECONDS
        if is_slow and not sys.stdout.isatty():
            shown = f"{step.node_info.node_name} {step.execution_time:.1f} s"
            print(f"  {step.index}/{step.total} {shown}")


def _raise_failure(result: Any, workspace: Workspace, database: Path) -> None:
    if result.status == "fail":
        with open_read_only(database) as connection:
            rows = connection.sql(result.node.compiled_code).limit(5)
            if rows.columns == ["message"]:
                raise InputError("\n".join(message for (message,) in rows.fetchall()))
            raise FishhouseError(f"The test {result.node.name} failed on these rows:\n{rows}")
    raise_known_cause(result.message)
    log = private_dir(workspace.root) / "dbt.log"
    cause = "\n".join(result.message.strip().splitlines()[-8:])
    raise FishhouseError(f"The step {result.node.name} failed (the log is {log}):\n{cause}")
