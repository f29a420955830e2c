"""What builds, exports, releases and the report share in writing a folder safely."""

import os
import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from fishhouse._errors import FishhouseError
from fishhouse._system import remove_folder
from fishhouse._workspace.paths import private_dir

LISTING_NAME = ".exported"


@contextmanager
def only_writer(root: Path, task: str) -> Iterator[None]:
    """While it is held, a leftover draft of this task is known to be abandoned."""
    private_dir(root).mkdir(parents=True, exist_ok=True)
    lock = FileLock(private_dir(root) / f"{task.replace(' ', '_')}.lock", timeout=0)
    try:
        held = lock.acquire()
    except Timeout as error:
        raise FishhouseError(f"Another {task} of {root} is running. Wait for it to end.") from error
    with held:
        yield


def flush_to_disk(folder: Path) -> None:
    """Without it, a power cut after the rename could leave a finished folder of empty files."""
    for path in filter(Path.is_file, folder.iterdir()):
        with path.open("rb+") as file:
            os.fsync(file.fileno())


def is_device_name(name: str) -> bool:
    """Windows allows no file of such a name."""
    return bool(re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", name, re.IGNORECASE))


def carry_over(path: Path, folder: Path) -> None:
    """Copies a file, link or folder into `folder`, with its times and permissions."""
    if path.is_dir() and not path.is_symlink():
        shutil.copytree(path, folder / path.name, symlinks=True)
    else:
        shutil.copy2(path, folder / path.name, follow_symlinks=False)


def _keep_unlisted_files(folder: Path, draft: Path) -> None:
    """Lists what the draft holds, and adds to it what the last listing lacks."""
    names = sorted(path.name for path in draft.iterdir())
    (draft / LISTING_NAME).write_text("\n".join(names), encoding="utf-8")
    flush_to_disk(draft)
    listing = folder / LISTING_NAME
    listed = listing.read_text("utf-8", "replace").split("\n") if listing.is_file() else []
    for path in folder.glob("*"):
        if path.name not in listed and not (draft / path.name).exists():
            carry_over(path, draft)


@contextmanager
def replacing_folder(
    root: Path,
    folder: Path,
    task: str,
    keep_files: Callable[[Path, Path], None] = _keep_unlisted_files,
) -> Iterator[Path]:
    """Gives an empty draft, which becomes `folder` if the block ends without an error.

    `keep_files(folder, draft)` first adds to the draft whatever must outlast the old folder.
    """
    folder = folder.resolve()
    draft, old = (folder.with_name(f".{folder.name}.{state}") for state in ("new", "old"))
    if folder.is_file():
        raise FishhouseError(f"{folder} is a file, but the {task} needs a folder there. Move it.")
    with only_writer(root, task):
        if old.exists() and not folder.exists():
            old.rename(folder)  # the last run was killed between its two renames
        for leftover in (draft, old):
            remove_folder(leftover)
            if leftover.exists():
                raise FishhouseError(
                    f"{leftover} is left from an earlier {task}, and cannot be removed. Close any "
                    "program that has one of its files open, or delete it."
                )
        draft.mkdir(parents=True)
        try:
            yield draft
            keep_files(folder, draft)
            if folder.exists():
                shutil.copymode(folder, draft)
                _swap(folder, draft, old)
            else:
                draft.rename(folder)
        finally:
            remove_folder(draft)


def _swap(folder: Path, draft: Path, old: Path) -> None:
    try:
        folder.rename(old)
    except PermissionError as error:
        raise FishhouseError(
            f"{folder} cannot be replaced. Close any program that has one of its files open."
        ) from error
    try:
        draft.rename(folder)
    except BaseException:
        old.rename(folder)
        raise
    remove_folder(old)
