"""Reads the data files on a second core, in the seconds that dbt takes to start.

The model `landed_files` then finds them read. If this fails, that model fails too and says why.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from fishhouse._build.dbt_run import open_for_writing
from fishhouse._workers import standing_worker, worker_count
from fishhouse._workspace.loading import Workspace, load_workspace

# Beyond this dbt would stand waiting, and the model shows its progress.
_MOST_BYTES = 100 * 2**20


@contextmanager
def reading_ahead(workspace: Workspace, database: Path) -> Iterator[Callable[[], object]]:
    """Give a function that waits until the database is free. The worker stays for the fits."""
    if (
        worker_count() == 1
        or not 0 < sum(path.stat().st_size for path in workspace.data_files) < _MOST_BYTES
    ):
        yield lambda: None
        return
    with standing_worker() as worker:
        reading = worker.submit(_land, workspace.root, database)
        worker.submit(_import_fits)
        yield lambda: wait([reading])


def _land(root: Path, database: Path) -> None:
    import pyarrow

    from fishhouse._pipeline.landing.landed_files import land_files

    workspace = load_workspace(root)
    with open_for_writing(database) as connection:
        if workspace.spec.memory_limit_gb:
            connection.execute(f"set memory_limit = '{workspace.spec.memory_limit_gb}GB'")
        land_files(connection, workspace)
    pyarrow.default_memory_pool().release_unused()


def _import_fits() -> None:
    import_module("fishhouse._pipeline.stocks.species")
