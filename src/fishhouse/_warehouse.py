"""Opens a built warehouse for reading."""

from pathlib import Path

import duckdb

from fishhouse._errors import FishhouseError, WorkspaceError
from fishhouse._workspace.paths import warehouse_path


def open_warehouse(root: Path) -> duckdb.DuckDBPyConnection:
    path = warehouse_path(root)
    if not path.is_file():
        raise WorkspaceError(f"There is no warehouse at {path}. Run `fishhouse build {root}`.")
    try:
        return open_read_only(path)
    except duckdb.Error as error:
        if is_lock_error(error):
            raise FishhouseError(
                f"Another program has {path} open for writing. Close it, or connect it read-only."
            ) from error
        raise FishhouseError(
            f"{path} cannot be opened ({error}). `fishhouse build {root}` makes a new one."
        ) from error


def open_read_only(path: Path) -> duckdb.DuckDBPyConnection:
    return duckdb.connect(str(path), read_only=True, config={"autoinstall_known_extensions": False})


def is_lock_error(error: Exception) -> bool:
    return any(words in str(error) for words in ("Could not set lock", "used by another process"))
