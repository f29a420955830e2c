"""Jobs for other processes. Each process imports this module, so it imports little."""

import os
import time
from pathlib import Path

from filelock import FileLock

from fishhouse._workers import run_all


def meet(folder, own, other):
    """Returns only if both jobs run at once."""
    (folder / own).touch()
    wait_for(folder / other)
    print("Output is not mistaken for an answer.")
    return os.getpid()


def wait_for(path):
    deadline = time.monotonic() + 60
    while not path.exists():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def end_if_worker(folder, parent, how):
    if os.getpid() == parent:
        return wait_for(folder / "started")
    with FileLock(folder / "lock"):
        (folder / "started").touch()
        return {
            "exit": lambda: os._exit(1),
            "raise": lambda: 1 / 0,
            "hang": lambda: time.sleep(90),
        }[how]()


def run_two(folder, how):
    jobs = [(key, (Path(folder), os.getpid(), how)) for key in range(2)]
    return run_all(end_if_worker, jobs, n_workers=2, patience_seconds=0.05)
