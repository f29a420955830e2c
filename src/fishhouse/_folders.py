"""What builds, exports, releases and the report share in writing a folder safely."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from fishhouse._errors import FishhouseError
from fishhouse._workspace.paths import private_dir

LISTING_NAME = ".exported"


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
    for path in filter(Path.is_file, folder.iterdir()):
        with path.open("rb+") as file:
            os.fsync(file.fileno())


def is_device_name(name: str) -> bool:
    """Windows allows no file of such a name."""
    return bool(re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", name, re.IGNORECASE))


@contextmanager
def replacing_folder(root: Path, folder: Path, task: str) -> Iterator[Path]:
    """Gives an empty folder, which becomes `folder` if the block ends without an error."""
    folder = folder.resolve()
    draft, old = (folder.with_name(f".{folder.name}.{state}") for state in ("new", "old"))
    if folder.is_file():
        raise FishhouseError(f"{folder} is a file, but the {task} needs a folder there. Move it.")
    with only_writer(root, task):
        if old.exists() and not folder.exists():
            old.rename(folder)  # the last run was killed between its two renames
        for leftover in (draft, old):
            shutil.rmtree(leftover, ignore_errors=True)
        draft.mkdir(parents=True)
        try:
            yield draft
            names = sorted(path.name for path in draft.iterdir())
            (draft / LISTING_NAME).write_text("\n".join(names), encoding="utf-8")
            flush_to_disk(draft)
            if folder.exists():
                _carry_over_other_files(folder, draft)
                _swap(folder, draft, old)
            else:
                draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def _carry_over_other_files(folder: Path, draft: Path) -> None:
    """People keep files of their own beside an export, such as JABBA's catch table."""
    listing = folder / LISTING_NAME
    exported = listing.read_text("utf-8", "replace").split("\n") if listing.is_file() else []
    for path in folder.iterdir():
        if path.name in exported or (draft / path.name).exists():
            continue
        if path.is_dir() and not path.is_symlink():
            shutil.copytree(path, draft / path.name, symlinks=True)
        else:
            shutil.copy2(path, draft / path.name, follow_symlinks=False)
    shutil.copymode(folder, draft)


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
    shutil.rmtree(old, ignore_errors=True)
