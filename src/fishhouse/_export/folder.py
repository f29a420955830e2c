"""Replaces `DIR/exports/KIND` as a whole, so that a failed export leaves the last one in place."""

from contextlib import AbstractContextManager
from pathlib import Path

from fishhouse._folders import replacing_folder


def export_dir(root: Path, kind: str) -> Path:
    return root.absolute() / "exports" / kind


def replacing_export(root: Path, kind: str) -> AbstractContextManager[Path]:
    return replacing_folder(root, export_dir(root, kind), f"{kind} export")
