"""Spread independent jobs over the cores.

loky's workers are fresh interpreters: forking dbt's threads is unsafe, and multiprocessing would
import dbt, or run the user's script, again in each.
"""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from math import ceil
from typing import Any, TypeVar

import loky
import psutil
from threadpoolctl import threadpool_limits

from fishhouse._errors import FishhouseError, WorkspaceError

Key = TypeVar("Key")
Result = TypeVar("Result")

WORKERS_VARIABLE = "FISHHOUSE_WORKERS"
_WORTH_A_WORKER_SECONDS = 1.0
_POLL_SECONDS = 0.01
_BATCHES_A_WORKER = 5
_standing: list[loky.ProcessPoolExecutor] = []


def worker_count() -> int:
    if given := os.environ.get(WORKERS_VARIABLE, "").strip():
        if not (given.isdecimal() and int(given) > 0):
            raise WorkspaceError(f"{WORKERS_VARIABLE} must be 1 or more, not '{given}'.")
        return int(given)
    return int(loky.cpu_count())


@contextmanager
def standing_worker() -> Iterator[loky.ProcessPoolExecutor]:
    """Keep one worker for the length of a build, so that `run_all` need not wait for its start."""
    worker = _new_worker()
    _standing.append(worker)
    try:
        yield worker
    finally:
        _standing.clear()
        worker.shutdown(kill_workers=True)


def run_all(
    function: Callable[..., Result],
    jobs: Iterable[tuple[Key, tuple[Any, ...]]],
    n_workers: int,
    patience_seconds: float = _WORTH_A_WORKER_SECONDS,
) -> dict[Key, Result]:
    """Call a module's function with each job's arguments. Jobs are made only as they are needed.

    This process starts alone, and is joined by new ones only if jobs are left after a while.
    """
    waiting, lock, is_over = iter(jobs), threading.Lock(), threading.Event()
    results: dict[Key, Result] = {}

    def work(call: Callable[..., Result]) -> None:
        try:
            while True:
                with lock:
                    job = None if is_over.is_set() else next(waiting, None)
                if job is None:
                    return
                results[job[0]] = call(*job[1])
        finally:
            is_over.set()

    def assist() -> None:
        try:
            worker = _standing.pop()
            borrowed.append(worker)
        except IndexError:
            if is_over.wait(patience_seconds):
                return
            started.append(worker := _new_worker())
        # It takes no job until it has imported the function, or the last job would wait for that.
        is_ready = worker.submit(callable, function)
        while not is_ready.done():
            if is_over.wait(_POLL_SECONDS):
                return
        work(lambda *arguments: worker.submit(function, *arguments).result())

    borrowed: list[loky.ProcessPoolExecutor] = []
    started: list[loky.ProcessPoolExecutor] = []
    with ThreadPoolExecutor(n_workers) as threads:
        try:
            assistants = [threads.submit(assist) for _ in range(n_workers - 1)]
            work(function)
            for assistant in assistants:
                assistant.result()
            while borrowed:
                _standing.append(borrowed.pop())
        except loky.BrokenProcessPool as error:
            raise FishhouseError(
                "A worker process died, perhaps for lack of memory. "
                f"Set {WORKERS_VARIABLE}=1 to use one process."
            ) from error
        finally:
            for worker in started + borrowed:
                worker.shutdown(kill_workers=True)
    return results


def run_in_batches(
    function: Callable[..., list[Result]], items: list[Any], *arguments: Any
) -> list[Result]:
    """Give `function(items, *arguments)`, where the items have no bearing on each other."""
    n_workers = min(worker_count(), len(items)) or 1
    # Many items at once are quicker, but the cores must finish together.
    size = ceil(len(items) / (1 + _BATCHES_A_WORKER * (n_workers - 1))) or 1
    jobs = ((at, (items[at : at + size], *arguments)) for at in range(0, len(items), size))
    batches = run_all(partial(on_one_thread, function), jobs, n_workers)
    return [result for at in sorted(batches) for result in batches[at]]


def on_one_thread(function: Callable[..., Result], *arguments: Any) -> Result:
    """With more threads BLAS adds in another order, and results would differ between machines."""
    import scipy.linalg  # noqa: F401  # Its BLAS must be loaded before it can be limited.

    with threadpool_limits(1):
        return function(*arguments)


def _new_worker() -> loky.ProcessPoolExecutor:
    return loky.ProcessPoolExecutor(1, initializer=_end_with, initargs=(os.getpid(),))


def _end_with(parent: int) -> None:
    """A worker would otherwise finish its job, however long, after the build has been killed."""

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            psutil.Process(parent).wait()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
