"""What exports and releases share in writing a folder safely."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from fishhouse._errors import FishhouseError
from fishhouse._workspace.paths import private_dir


@contextmanager
def only_writer(root: Path, task: str) -> Iterator[None]:
    """While it is held, a leftover draft of this task is known to be abandoned."""
    private_dir(root).mkdir(parents=True, exist_ok=True)
    lock = FileLock(private_dir(root) / f"{task.replace(' ', '_')}.lock", timeout=0)
    try:
        lock.acquire()
    except Timeout as error:
        raise FishhouseError(f"Another {task} of {root} is running. Wait for it to end.") from error
    try:
        yield
    finally:
        lock.release()


def flush_to_disk(folder: Path) -> None:
    """Without it, a power cut after the rename could leave a finished folder of empty files."""
    for path in folder.iterdir():
        with path.open("rb+") as file:
            os.fsync(file.fileno())


def is_device_name(name: str) -> bool:
    """Windows allows no file of such a name."""
    return bool(re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", name, re.IGNORECASE))
