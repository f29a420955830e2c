"""What a warehouse was built from, and whether its workspace has moved on since."""

import json
from collections.abc import Collection
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any, Self

import duckdb
from pydantic import BaseModel

from fishhouse._catalog import built_tables
from fishhouse._errors import FishhouseError, WorkspaceError
from fishhouse._project import code_fingerprint
from fishhouse._releases.run_log import unfinished_steps, unmanaged_tables
from fishhouse._releases.stored import InputFile, Software, file_sha256
from fishhouse._version import __version__
from fishhouse._workspace.loading import Workspace, load_workspace
from fishhouse._workspace.paths import SPEC_NAME

_LIBRARIES = ("dbt-core", "dbt-duckdb", "duckdb", "numpy", "scipy", "statsmodels")
_version = cache(version)  # which parses a library's whole metadata
_MOST_NAMED = 3
# The sections that shape no sample, so that an index can be tried without a build.
INDEX_SECTIONS = ("indices", "index_defaults", "combined_indices", "sensitivities")


class BuildRecord(BaseModel):
    """What a build notes about itself, beside the specification and `record_flow`."""

    software: Software
    stock_files: list[InputFile]

    @classmethod
    def of(cls, workspace: Workspace) -> Self:
        software = Software(
            fishhouse_version=__version__,
            code_fingerprint=code_fingerprint(),
            libraries={name: _version(name) for name in _LIBRARIES},
        )
        files = [
            InputFile(source=None, role="stocks", file=path.name, sha256=file_sha256(path))
            for path in workspace.stock_files
            if path.is_file()
        ]
        return cls(software=software, stock_files=files)


class Provenance(BaseModel):
    software: Software
    specification: dict[str, Any]
    input_files: list[InputFile]

    @classmethod
    def read(cls, warehouse: duckdb.DuckDBPyConnection) -> Self:
        check_whole(warehouse)
        try:
            ((spec, noted),) = warehouse.execute(
                "select spec, build_record from staging.workspace_settings"
            ).fetchall()
            files = warehouse.execute(
                "select source, role, file, sha256 from record_flow order by all"
            ).fetchall()
        except duckdb.Error as error:
            raise FishhouseError(
                "The warehouse does not say what it was built from. Run `fishhouse build`."
            ) from error
        record = BuildRecord.model_validate_json(noted)
        source_files = [
            InputFile(source=source, role=role, file=file, sha256=digest)
            for source, role, file, digest in files
        ]
        return cls(
            software=record.software,
            specification=json.loads(spec),
            input_files=source_files + record.stock_files,
        )

    def has_specification_of(self, workspace: Workspace, ignored: Collection[str] = ()) -> bool:
        built = {key: value for key, value in self.specification.items() if key not in ignored}
        return built == workspace.spec.model_dump(mode="json", exclude=set(ignored))

    def changes_in(self, workspace: Workspace, ignored: Collection[str] = ()) -> list[str]:
        """List each way in which a build of the workspace would now start from something else."""
        now = BuildRecord.of(workspace)
        changes = []
        if now.software.code_fingerprint != self.software.code_fingerprint:
            changes.append("fishhouse or one of its libraries has changed")
        # Another version has other defaults, so its specification says nothing of an edit.
        elif not self.has_specification_of(workspace, ignored):
            changes.append(f"{SPEC_NAME} has changed")
        then_hashes = {(file.source, file.role, file.sha256) for file in self.input_files}
        now_hashes = {(file.source, file.role, file.sha256) for file in now.stock_files} | {
            (source.name, role, file_sha256(path))
            for source in workspace.spec.sources
            for role, files in source.roles().items()
            for path in files.paths(workspace.root)
        }
        changed_files = {
            f"the {role} files of '{source}' have changed" if source else f"the {role} have changed"
            for source, role, _ in then_hashes ^ now_hashes
        }
        return changes + sorted(changed_files)

    def changes_at(
        self, root: Path, ignored: Collection[str] = ()
    ) -> tuple[Workspace | None, list[str]]:
        try:
            workspace = load_workspace(root)
            return workspace, self.changes_in(workspace, ignored)
        except WorkspaceError as error:
            return None, [f"the workspace can no longer be read ({error})"]


def settings_fingerprint(workspace: Workspace) -> str:
    """Fingerprint the values of `fishhouse.yml` and its table of stocks, and not the comments."""
    tables = [file_sha256(path) for path in workspace.stock_files if path.is_file()]
    return sha256(repr((workspace.spec, tables)).encode()).hexdigest()


def check_whole(warehouse: duckdb.DuckDBPyConnection) -> None:
    if steps := unfinished_steps(warehouse):
        n_more = len(steps) - _MOST_NAMED
        named = ", ".join(steps[:_MOST_NAMED]) + (f" and {n_more} more" if n_more > 0 else "")
        raise FishhouseError(
            f"The warehouse is only partly built. These steps failed, or have not run since what "
            f"they read changed: {named}. Run `fishhouse build`, or `dbt build` without --select."
        )
    if tables := unmanaged_tables(warehouse, [table.name for table in built_tables(warehouse)]):
        raise FishhouseError(
            f"dbt_project.yml disables {', '.join(tables)}, so what the warehouse holds there is "
            "from an earlier build. Enable it again, or drop the table."
        )


def staleness(
    root: Path, warehouse: duckdb.DuckDBPyConnection, ignored: Collection[str] = ()
) -> str | None:
    """Write a sentence to put beside the results, if the workspace has changed since the build.

    A partly built warehouse is an error, since its tables belong to no one set of settings.
    """
    _, changes = Provenance.read(warehouse).changes_at(root, ignored)
    if not changes:
        return None
    return f"These results are out of date: {'; '.join(changes)}. Run `fishhouse build`."
