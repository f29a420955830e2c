"""Opens a built warehouse for reading."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from fishhouse._errors import FishhouseError, WorkspaceError
from fishhouse._system import says_file_is_locked
from fishhouse._workspace.paths import warehouse_path

_OFFLINE = {"autoinstall_known_extensions": False}


def open_warehouse(root: Path) -> duckdb.DuckDBPyConnection:
    with _explained(root) as path:
        return _finding_files_in(root, open_read_only(path))


def attach_warehouse(root: Path) -> duckdb.DuckDBPyConnection:
    """Open a database in memory, which uses the warehouse as the file is now.

    Opening it by its path would give the file of before a build, as long as any other connection
    of this process still had that one open.
    """
    with _explained(root) as path:
        connection = open_memory()
        quoted = str(path).replace("'", "''")
        connection.execute(f"attach '{quoted}' as fishhouse (read_only); use fishhouse")
        return _finding_files_in(root, connection)


def _finding_files_in(
    root: Path, connection: duckdb.DuckDBPyConnection
) -> duckdb.DuckDBPyConnection:
    """An analyst's model may be a view of a file, by a path that starts from the workspace."""
    return connection.execute("set file_search_path = ?", [str(root.absolute())])


def open_read_only(path: Path) -> duckdb.DuckDBPyConnection:
    return duckdb.connect(str(path), read_only=True, config={**_OFFLINE})


def open_memory() -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(config={**_OFFLINE})
    return connection.execute("set enable_progress_bar = false")


@contextmanager
def _explained(root: Path) -> Iterator[Path]:
    path = warehouse_path(root)
    if not path.is_file():
        raise WorkspaceError(f"There is no warehouse at {path}. Run `fishhouse build {root}`.")
    try:
        yield path
    except duckdb.Error as error:
        if says_file_is_locked(str(error)):
            raise FishhouseError(
                f"Another program has {path} open for writing. Close it, or connect it read-only."
            ) from error
        raise FishhouseError(
            f"{path} cannot be opened ({error}). `fishhouse build {root}` makes a new one."
        ) from error
