"""Whether the warehouse is whole, from the notes that dbt's runs leave in `staging.run_log`.

Each step has a version: a hash of the code and settings that it ran with, and of its parents'
versions at that time. The warehouse is whole if every step has the version that one complete run
would give it. macros/building/run_log.sql writes the notes.
"""

import json
from collections.abc import Collection
from dataclasses import dataclass
from graphlib import TopologicalSorter
from hashlib import sha256

import duckdb

LANDING = "model.fishhouse.landed_files"
_Versions = dict[str, str | None]


@dataclass(frozen=True)
class _Run:
    code: str
    settings: str
    files: str | None
    """A hash of the landed files, if this run landed them."""
    parents: dict[str, list[str]]
    ephemeral: list[str]
    started: list[str]
    passed: list[str]

    def make(self, steps: set[str], versions: _Versions, files: str | None) -> None:
        for step in TopologicalSorter(self.parents).static_order():
            if step in steps or step in self.ephemeral:
                inputs = [self.code, files if step == LANDING else None]
                inputs += [self.settings] if step.startswith("model.") else []
                inputs += [versions.get(parent) for parent in sorted(self.parents[step])]
                versions[step] = sha256(repr(inputs).encode()).hexdigest()


def unfinished_steps(warehouse: duckdb.DuckDBPyConnection) -> list[str]:
    """List the models and data tests that failed, or have not run since what they read changed."""
    made: _Versions = {}
    latest, files = None, None
    for run in _runs(warehouse):
        files = run.files or files
        made |= dict.fromkeys(run.started)
        run.make(set(run.passed), made, files)
        if latest is None or any(step.startswith("model.") for step in run.started):
            latest = run
    if latest is None:
        return []
    wanted: _Versions = {}
    latest.make(set(latest.parents), wanted, files)
    stale = {step for step in wanted.keys() - latest.ephemeral if made.get(step) != wanted[step]}
    return sorted(step.split(".")[2] for step in stale)


def unmanaged_tables(warehouse: duckdb.DuckDBPyConnection, tables: Collection[str]) -> list[str]:
    """List the tables whose models the latest run did not know, as the analyst disabled them."""
    known = [{step.split(".")[2] for step in run.parents} for run in _runs(warehouse)]
    return sorted(set(tables) - known[-1]) if known else []


def made_from(warehouse: duckdb.DuckDBPyConnection, model: str) -> set[str]:
    """Name a model and all that lay downstream of it in the latest run."""
    found = {model}
    for run in _runs(warehouse)[-1:]:
        for step in TopologicalSorter(run.parents).static_order():
            if any(parent.split(".")[2] in found for parent in run.parents.get(step, [])):
                found.add(step.split(".")[2])
    return found


def mark_as_whole(warehouse: duckdb.DuckDBPyConnection, settings: str) -> bool:
    """Note that a run made all that the changes since a whole build could reach.

    Returns False, and marks nothing, if the run saw other settings than those it was planned for.
    """
    last = _runs(warehouse)[-1]
    if last.settings != settings or (last.started and not last.passed):
        return False
    warehouse.execute(
        """
        update staging.run_log
        set
            passed = json_keys(parents),
            files = (select arg_max(files, run_number) from staging.run_log);
        delete from staging.run_log where run_number < (select max(run_number) from staging.run_log)
        """
    )
    return True


def _runs(warehouse: duckdb.DuckDBPyConnection) -> list[_Run]:
    try:
        rows = warehouse.execute(
            """
            select code, settings, files, parents, ephemeral, started, coalesce(passed, [])
            from staging.run_log order by run_number
            """
        ).fetchall()
    except duckdb.CatalogException:  # The first version of fishhouse kept no notes.
        return []
    return [
        _Run(code, settings, files, json.loads(parents), *steps)
        for code, settings, files, parents, *steps in rows
    ]
