"""Keeps the raw tables in step with the workspace's files, reading only those that changed."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb
import pyarrow as pa

from fishhouse._expressions import column_key
from fishhouse._pipeline.landing.files import RoleFile, role_files
from fishhouse._pipeline.landing.reads import Results, left_out_samples, read_in_order
from fishhouse._pipeline.landing.store import RawStore, Reading
from fishhouse._reading.files.opening import SCRATCH_PREFIX, workbench
from fishhouse._reading.lines.row_filter import NONE_LEFT
from fishhouse._system import remove_folder
from fishhouse._workspace.loading import Workspace

_N_READERS = 2
_NAMES = pa.list_(pa.string())
LANDED_FILES = pa.schema(
    {
        "file_id": pa.int64(),
        "source": pa.string(),
        "format": pa.string(),
        "role": pa.string(),
        "file": pa.string(),
        "place": pa.string(),
        "file_order": pa.int32(),
        "mapping_order": pa.int32(),
        "mapping": pa.string(),
        "repeats": pa.string(),
        "sha256": pa.string(),
        "size_bytes": pa.int64(),
        "rows_read": pa.int64(),
        "rows_skipped": pa.int64(),
        "rows_excluded": pa.int64(),
        "duplicate_of": pa.string(),
        "found_columns": _NAMES,
        "other_column_names": _NAMES,
        "mapped_columns": _NAMES,
        "join_keys": _NAMES,
        "notes": _NAMES,
        "warnings": pa.list_(
            pa.struct({"code": pa.string(), "n_records": pa.int64(), "figures": pa.string()})
        ),
    }
)


def land_files(
    session: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    *,
    full_refresh: bool = False,
    database: str | None = None,
) -> pa.Table:
    """Land the files, and return a row for each. The raw tables change in one transaction.

    They are those of the session's first database, or of the one that `database` names.
    """
    with (
        session.cursor() as connection,
        workbench(_scratch_folder(connection, workspace)) as bench,
        ThreadPoolExecutor(max_workers=1) as writer,
        ThreadPoolExecutor(max_workers=_N_READERS) as readers,
    ):
        files = list(role_files(workspace, bench, readers))
        if database:
            connection.execute(f"use {database}")
        connection.begin()  # closing the connection rolls back what an error leaves unfinished
        store = RawStore(connection, writer)
        readings = store.keep_only(set() if full_refresh else {file.file_id for file in files})
        new = [file for file in files if file.file_id not in readings and not file.duplicate_of]
        left_out = left_out_samples(new, files, bench)
        last_of_path = {file.version: file for file in new}
        for file, results in read_in_order(new, left_out, bench, readers):
            readings[file.file_id] = _land(file, results, store)
            if file is last_of_path[file.version]:
                file.version.check_unchanged(file.part.label)
        store.finish(readings)
        connection.commit()
    return pa.Table.from_pylist(list(_rows(files, readings)), LANDED_FILES)


def _scratch_folder(session: duckdb.DuckDBPyConnection, workspace: Workspace) -> Path:
    """Make a folder beside the database, whose lock shows that scratch there is a dead build's."""
    query = "select path from duckdb_databases() where database_name = current_database()"
    [(path,)] = session.execute(query).fetchall()
    folder = Path(path or workspace.warehouse_path).parent
    folder.mkdir(parents=True, exist_ok=True)
    for leftover in folder.glob(f"{SCRATCH_PREFIX}*"):
        remove_folder(leftover)
    return folder


def _land(file: RoleFile, results: Results, store: RawStore) -> Reading:
    try:
        while not isinstance(result := next(results), Reading):
            store.add(file.format, file.role, file.file_id, result)
        return result
    except Exception:
        file.version.check_unchanged(file.part.label)  # one that is half written fails in any way
        raise


def _rows(files: list[RoleFile], readings: dict[int, Reading]) -> Iterator[dict[str, object]]:
    with_rows = {
        _mapping_of(file)
        for file in files
        if readings[file.file_id].rows_read > readings[file.file_id].rows_skipped
    }
    with_archives = {_mapping_of(file) for file in files if file.part.member}
    for file in files:
        reading = readings[file.file_id]
        row = vars(reading) | {
            "file_id": file.file_id,
            "source": file.source,
            "format": file.format,
            "role": file.role,
            "file": file.label,
            "place": file.place,
            "file_order": file.order,
            "mapping_order": file.mapping_order,
            "mapping": str((file.layout.species_column, sorted(file.layout.mapped.items()))),
            "repeats": file.layout.files.repeats,
            "mapped_columns": list(file.layout.mapped),
            "join_keys": [file.layout.our_name(n) or column_key(n) for n in file.layout.files.by],
            "sha256": file.version.sha256,
            "size_bytes": file.version.size_bytes,
            "duplicate_of": file.duplicate_of,
        }
        if file.layout.files.members and _mapping_of(file) not in with_archives:
            row["notes"] = [*reading.notes, "This is not a zip archive, so 'members' was not used."]
        if file.duplicate_of:
            row |= {"file_id": None, "rows_skipped": reading.rows_read, "warnings": []}
        elif _mapping_of(file) in with_rows:  # `where` may well leave nothing of some files
            row["warnings"] = [own for own in reading.warnings if own["code"] != NONE_LEFT]
        elif none_left := [own for own in reading.warnings if own["code"] == NONE_LEFT]:
            row["warnings"] = none_left
        yield row


def _mapping_of(file: RoleFile) -> tuple[str, str, int]:
    return file.source, file.role, file.mapping_order
