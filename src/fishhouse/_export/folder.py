"""Replaces `DIR/exports/KIND` as a whole, and loses nothing that was in it but our own old files.

A listing in the folder holds the checksum of each file that an export wrote. Any file that is
not in it, or no longer has that checksum, is the user's.
"""

import hashlib
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import count
from pathlib import Path

from fishhouse._errors import FishhouseError
from fishhouse._folders import LISTING_NAME, carry_over, flush_to_disk, replacing_folder
from fishhouse._workspace.paths import warehouse_path

# Listings of earlier versions have names alone.
_LISTED = re.compile(r"^(?:([0-9a-f]{64})  )?(.+)$", re.MULTILINE)
_MOST_NAMED = 5


@dataclass
class Written:
    """What an export says of the files that it has put in the draft."""

    notes: list[str] = field(default_factory=list)
    scope: Collection[str] | None = None
    """The names that it answers for, written or not. None is all: no earlier file of ours stays."""
    set_aside: Collection[str] = ()
    """Earlier files that hold more than the new ones of the same name."""
    sources: Collection[str] | None = None
    """Those whose data are in the files. None is all."""


def export_dir(root: Path, kind: str) -> Path:
    return root.absolute() / "exports" / kind


def is_hand_made(path: Path) -> bool:
    """True of a file in an export's folder that no export wrote."""
    return path.exists() and path.name not in _read_listing(path.parent)


def replace_export(
    root: Path, kind: str, write: Callable[[Path], Written], subfolder: str = ""
) -> Written:
    """Calls `write` on an empty folder."""
    written = Written()

    def keep_files(folder: Path, draft: Path) -> None:
        written.notes += _keep_files(folder, draft, written, warehouse_path(root).stat().st_mtime)

    place = export_dir(root, kind) / subfolder
    with replacing_folder(root, place, f"{kind} export", keep_files) as draft:
        written = write(draft)
    return written


def _keep_files(folder: Path, draft: Path, written: Written, built_at: float) -> list[str]:
    listed = _read_listing(folder)
    checksums = {path.name: _checksum(path) for path in draft.iterdir()}
    kept: list[Path] = []
    aside: list[Path] = []
    in_the_way: list[Path] = []
    for path in sorted(folder.glob("*")):
        name = path.name
        is_rewritten = (draft / name).exists()
        checksum = _checksum(path) if is_rewritten or name in listed else ""
        if name == LISTING_NAME or (is_rewritten and checksum == checksums.get(name)):
            continue
        if name not in listed or listed[name] not in ("", checksum):
            (in_the_way if is_rewritten else kept).append(path)
        elif not is_rewritten and written.scope is not None and name not in written.scope:
            kept.append(path)
            checksums[name] = listed[name]
        elif not listed[name] or name in written.set_aside:
            aside.append(path)
    if in_the_way:
        raise FishhouseError(
            f"Nothing was exported. The export would replace files in {folder} that were made or "
            f"edited by hand: {_some(in_the_way)}. Rename, move or delete them, and export again."
        )
    lines = [f"{checksum}  {name}".lstrip() for name, checksum in sorted(checksums.items())]
    (draft / LISTING_NAME).write_text("\n".join(lines) + "\n", encoding="utf-8")
    flush_to_disk(draft)
    for path in kept:
        carry_over(path, draft)
    notes = [_set_aside(aside, draft)] if aside else []
    if stale := [p for p in kept if p.name in checksums and p.stat().st_mtime < built_at]:
        notes.append(f"These files are kept from an export of an earlier build: {_some(stale)}.")
    return notes


def _read_listing(folder: Path) -> dict[str, str]:
    """The checksum by name; empty where it is not known whether the file was edited."""
    listing = folder / LISTING_NAME
    text = listing.read_text("utf-8", "replace") if listing.is_file() else ""
    return {name: checksum for checksum, name in _LISTED.findall(text)}


def _checksum(path: Path) -> str:
    if path.is_symlink() or not path.is_file():
        return "not a plain file"
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _set_aside(paths: Sequence[Path], draft: Path) -> str:
    places = (draft / f"earlier-{datetime.now():%Y-%m-%d}-{number}" for number in count(1))
    place = next(place for place in places if not place.exists())
    place.mkdir()
    for path in paths:
        carry_over(path, place)
    return (
        f"These earlier files may hold something that the new ones lack, and are now in the "
        f"folder {place.name}: {_some(paths)}."
    )


def _some(paths: Sequence[Path]) -> str:
    names = ", ".join(path.name for path in paths[:_MOST_NAMED])
    return names if len(paths) <= _MOST_NAMED else f"{names} and {len(paths) - _MOST_NAMED} more"
