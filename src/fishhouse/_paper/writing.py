"""Writes a paper into the workspace, beside the analyst's text and never over their edits."""

import io
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from pathlib import Path

from docx.document import Document
from docx.image.exceptions import (
    InvalidImageStreamError,
    UnexpectedEndOfFileError,
    UnrecognizedImageError,
)

from fishhouse._errors import FishhouseError, InputError
from fishhouse._folders import is_device_name, only_writer
from fishhouse._paper.manuscript import compose
from fishhouse._paper.own_text import STARTER, read_sections
from fishhouse._paper.subject import Subject
from fishhouse._paper.word import WordWriter
from fishhouse._report.file_names import file_names
from fishhouse._report.tables import Tables, reading

# A paper carries a digest of its own content, so it can be told from an edited one anywhere.
_SEAL = "fishhouse:{}"
_SEALED = re.compile(rb"fishhouse:([0-9a-f]{64})")
_PROPERTIES = "docProps/core.xml"


@dataclass(frozen=True)
class Paper:
    path: Path
    text_path: Path
    kept_paths: list[Path]
    n_figures: int
    n_tables: int
    simulated_sources: list[str]
    staleness: str | None


def write_paper(root: Path, name: str, is_a4: bool = False) -> Paper:
    folder = root.absolute() / "papers"
    with reading(root, "paper") as (warehouse, built, note):
        stock = Subject(Tables(warehouse), name)
        stem = _file_stem(stock)
        text_path = folder / f"{stem}.md"
        manuscript = compose(stock, read_sections(text_path), built, note)
    try:
        writer = WordWriter(manuscript, is_a4)
    except (InvalidImageStreamError, UnexpectedEndOfFileError, UnrecognizedImageError) as error:
        raise InputError(f"An image of {text_path} cannot be read. Save it as a PNG.") from error
    content = _sealed(writer.document)
    if folder.is_file():
        raise FishhouseError(f"{folder} is a file, but the paper needs a folder there. Move it.")
    with only_writer(root, "paper"):
        folder.mkdir(exist_ok=True)
        with suppress(FileExistsError), text_path.open("x", encoding="utf-8") as file:
            file.write(STARTER)
        *kept, path = _up_to_first_free(folder, stem)
        _replace(path, content)
    n_figures, n_tables = writer.counts["Figure"], writer.counts["Table"]
    return Paper(path, text_path, kept, n_figures, n_tables, stock.simulated_sources, note)


def _file_stem(stock: Subject) -> str:
    keys = [(row["stock_name"],) for row in stock.tables.rows("stock_summary")]
    stem = file_names("", keys)[stock["stock_name"],]
    return f"stock{stem}" if stem.startswith(".") else f"{stem}_" if is_device_name(stem) else stem


def _up_to_first_free(folder: Path, stem: str) -> Iterator[Path]:
    """Yield the papers that were edited, and then the path for the new one."""
    for number in count(1):
        yield (path := folder / (f"{stem}.docx" if number == 1 else f"{stem}.{number}.docx"))
        if not os.path.lexists(path) or _is_untouched(path):
            return


def _digest(file: Path | io.BytesIO) -> tuple[str, str]:
    """Return the digest of a Word file without its seal, and that which the seal claims."""
    digest, claimed = sha256(), b""
    with zipfile.ZipFile(file) as archive:
        for name in sorted(archive.namelist()):
            content = archive.read(name)
            if name == _PROPERTIES and (seal := _SEALED.search(content)):
                claimed, content = seal[1], content.replace(seal[1], b"")
            digest.update(name.encode() + sha256(content).digest())
    return digest.hexdigest(), claimed.decode()


def _is_untouched(path: Path) -> bool:
    try:
        found, claimed = _digest(path)
    except (OSError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return False
    return found == claimed


def _sealed(document: Document) -> bytes:
    def saved(digest: str) -> io.BytesIO:
        document.core_properties.identifier = _SEAL.format(digest)
        document.save(file := io.BytesIO())
        return file

    return saved(_digest(saved(""))[0]).getvalue()


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.write_bytes(content)
        try:
            draft.replace(path)
        except PermissionError as error:
            raise FishhouseError(f"{path} cannot be replaced. Close it in Word.") from error
    finally:
        draft.unlink(missing_ok=True)
