"""Replaces `DIR/exports/KIND` as a whole, so that a failed export leaves the last one in place."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fishhouse._errors import FishhouseError
from fishhouse._folders import flush_to_disk, only_writer

_LISTING_NAME = ".exported"


def export_dir(root: Path, kind: str) -> Path:
    return root.absolute() / "exports" / kind


@contextmanager
def replacing_export(root: Path, kind: str) -> Iterator[Path]:
    """Gives an empty folder, which becomes the export if the block ends without an error."""
    folder = export_dir(root, kind).resolve()
    draft, old = (folder.with_name(f".{folder.name}.{state}") for state in ("new", "old"))
    if folder.is_file():
        raise FishhouseError(f"{folder} is a file, but the export needs a folder there. Move it.")
    with only_writer(root, f"{kind} export"):
        if old.exists() and not folder.exists():
            old.rename(folder)  # the last export was killed between its two renames
        for leftover in (draft, old):
            shutil.rmtree(leftover, ignore_errors=True)
        draft.mkdir(parents=True)
        try:
            yield draft
            names = sorted(path.name for path in draft.iterdir())
            (draft / _LISTING_NAME).write_text("\n".join(names), encoding="utf-8")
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
    listing = folder / _LISTING_NAME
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
