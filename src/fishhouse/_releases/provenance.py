"""What a warehouse was built from, and whether its workspace has moved on since."""

import json
from importlib.metadata import version
from typing import Any, Self

import duckdb
from pydantic import BaseModel

from fishhouse import __version__
from fishhouse._errors import FishhouseError
from fishhouse._project import code_fingerprint
from fishhouse._releases.stored import InputFile, Software, file_sha256
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.paths import SPEC_NAME

_LIBRARIES = ("dbt-core", "dbt-duckdb", "duckdb", "numpy", "scipy", "statsmodels")


class BuildRecord(BaseModel):
    """What a build notes about itself, beside the specification and `record_flow`."""

    software: Software
    stock_files: list[InputFile]

    @classmethod
    def of(cls, workspace: Workspace) -> Self:
        software = Software(
            fishhouse_version=__version__,
            code_fingerprint=code_fingerprint(),
            libraries={name: version(name) for name in _LIBRARIES},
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
            InputFile(source=source, role=role, file=file, sha256=sha256)
            for source, role, file, sha256 in files
        ]
        return cls(
            software=record.software,
            specification=json.loads(spec),
            input_files=source_files + record.stock_files,
        )

    def has_specification_of(self, workspace: Workspace) -> bool:
        return self.specification == workspace.spec.model_dump(mode="json")

    def changes_in(self, workspace: Workspace) -> list[str]:
        """Each way in which a build of the workspace would now start from something else."""
        now = BuildRecord.of(workspace)
        changes = [] if self.has_specification_of(workspace) else [f"{SPEC_NAME} has changed"]
        if now.software.code_fingerprint != self.software.code_fingerprint:
            changes.append("fishhouse or one of its libraries has changed")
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
