"""Files and archive members as streams of bytes. Their kind is told by content, not by name."""

import bz2
import fnmatch
import gzip
import hashlib
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, Literal, cast

from fishhouse._errors import FishhouseError, InputError
from fishhouse._reading import limits

Kind = Literal["text", "parquet", "workbook", "sas7bdat", "r"]
Opener = Callable[[], IO[bytes]]

_COMPRESSED = re.compile(rb"(\x1f\x8b)|(BZh[1-9]1AY&SY)|(\xfd7zXZ)")
_DECOMPRESSORS = (gzip.open, bz2.open, lzma.open)
_N_MARK_BYTES = 10
_XLS = b"\xd0\xcf\x11\xe0"
_R = re.compile(rb"(RD[XAB][23]\r?\n)?(X\n\0{3}[\2\3]|B\n[\2\3]\0{3}|A\r?\n[23]\r?\n\d{6}\r?\n)")
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_SAS = bytes(12) + bytes.fromhex("c2ea8160b31411cf")
_UNREADABLE = {
    b"\x00\x01\x00\x00Standard": "an Access database",
    b"HEADER RECORD*******": "a SAS transport file",
    b"SQLite format 3": "an SQLite database",
    b"%PDF-": "a PDF document",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
    b"<?xml": "an XML document",
    b"<!DOCTYPE html": "a web page, as a failed download leaves",
    b"version https://git-lfs": "a Git LFS pointer, not the file itself",
}
_TABLE_SUFFIXES = {
    *(".csv", ".tsv", ".txt", ".tab", ".dat", ".gz", ".bz2", ".xz", ".parquet", ".sas7bdat"),
    *(".xlsx", ".xls", ".ods", ".rds", ".rda", ".rdata"),
}
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile, zipfile.BadZipFile)
_CHUNK_BYTES = 2**16  # small, as the first is unpacked several times to see what a file is


@dataclass(frozen=True)
class Part:
    """Where one table is: a whole file, or one member of a zip archive."""

    path: Path
    label: str  # how messages and tables name it
    member: str | None = None
    lines: range | None = None  # of one table among several that are stacked in a file
    sheet: str | None = None  # that holds those lines, in a workbook

    def chunks(self) -> Iterator[bytes]:
        """Return the unpacked content."""
        with reading_errors(self.label), ExitStack() as stack:
            stream: IO[bytes] = stack.enter_context(self.path.open("rb"))
            packed_bytes = self.path.stat().st_size
            if self.member is not None:
                archive = stack.enter_context(zipfile.ZipFile(stream))
                packed_bytes = archive.getinfo(self.member).compress_size
                stream = stack.enter_context(archive.open(self.member))
            if mark := _COMPRESSED.match(cast(io.BufferedReader, stream).peek(_N_MARK_BYTES)):
                decompress: Callable[..., Any] = _DECOMPRESSORS[(mark.lastindex or 1) - 1]
                stream = stack.enter_context(decompress(stream))
            n_bytes = 0
            while chunk := stream.read(_CHUNK_BYTES):
                n_bytes += len(chunk)
                check_expansion(self.label, packed_bytes, n_bytes)
                yield chunk

    def start(self) -> bytes:
        return next(self.chunks(), b"")

    def content_digest(self) -> str:
        digest = hashlib.sha256()
        for chunk in self.chunks():
            digest.update(chunk)
        return digest.hexdigest()

    def kind(self) -> Kind:
        start = self.start()
        if start.startswith(b"PAR1"):
            return "parquet"
        if start.startswith(_SAS):
            return "sas7bdat"
        if start.startswith((*_ZIP, _XLS)):
            return "workbook"
        if _R.match(start):
            return "r"
        if _COMPRESSED.match(start):
            raise InputError(f"{self.label} is an archive inside an archive. Unpack it first.")
        for mark, what in _UNREADABLE.items():
            if start.startswith(mark):
                raise InputError(f"{self.label} is {what}. Save the table as CSV or xlsx.")
        return "text"

    def seekable(self, scratch: Path | None) -> Opener:
        """Return the content, for the formats that are not read from front to back."""
        with self.path.open("rb") as file:
            if self.member is None and not _COMPRESSED.match(file.read(_N_MARK_BYTES)):
                return lambda: self.path.open("rb")
        if scratch is None:
            return partial(io.BytesIO, b"".join(self.chunks()))
        with (scratch / "unpacked").open("wb") as copy:
            copy.writelines(self.chunks())
        return lambda: (scratch / "unpacked").open("rb")


def archive_members(path: Path, label: str) -> list[str] | None:
    """List a zip archive's members that may be tables. Other files and workbooks give None."""
    with reading_errors(label), path.open("rb") as file:
        if not file.read(4).startswith(_ZIP):
            return None
        with zipfile.ZipFile(file) as archive:
            entries = archive.infolist()
    names = sorted(entry.filename for entry in entries if not entry.is_dir())
    if "xl/workbook.xml" in names or {"content.xml", "META-INF/manifest.xml"} <= set(names):
        return None
    if "content.xml" in names or "[Content_Types].xml" in names:
        raise InputError(f"{label} is an office document but not xlsx. Save it as CSV or xlsx.")
    if len(names) > limits.MAX_ARCHIVE_MEMBERS:
        raise InputError(
            f"{label} holds more than {limits.MAX_ARCHIVE_MEMBERS:,} files, which is the limit. "
            "Unpack it, and name the files inside."
        )
    if len(set(names)) < len(names):
        raise InputError(f"{label} holds two files of the same name. Pack it again.")
    if any(entry.flag_bits & 1 for entry in entries):
        raise InputError(f"{label} has a password. Unpack it, and name the files inside.")
    # macOS adds a hidden twin of each file.
    names = [name for name in names if not PurePosixPath(name).name.startswith((".", "~$"))]
    return [n for n in names if PurePosixPath(n).suffix.lower() in _TABLE_SUFFIXES] or names


def members_matching(names: list[str], patterns: tuple[str, ...]) -> list[str]:
    """Patterns match a member's whole name or its last part, in any case."""
    return [
        name
        for name in names
        if any(
            fnmatch.fnmatchcase(spelling.lower(), pattern.lower())
            for pattern in patterns
            for spelling in (name, PurePosixPath(name).name)
        )
    ]


def check_expansion(label: str, packed_bytes: int, unpacked_bytes: int) -> None:
    allowed = max(limits.EXPANSION_ALWAYS_ALLOWED_BYTES, limits.MAX_EXPANSION * packed_bytes)
    if unpacked_bytes > allowed:
        raise InputError(
            f"{label} expands to more than {limits.MAX_EXPANSION} times its size, which no survey "
            "file does. If it is sound, unpack it and name the unpacked file."
        )


@contextmanager
def reading_errors(label: str) -> Iterator[None]:
    """Turn a failure to read or unpack a file into a message that names it."""
    try:
        yield
    except _DAMAGE as error:
        raise InputError(
            f"{label} is cut short or damaged ({error}). Copy or download it again."
        ) from error
    except NotImplementedError as error:
        raise InputError(
            f"{label} is packed by a method that cannot be read here ({error}). Unpack it first."
        ) from error
    except OSError as error:
        raise InputError(f"{label} cannot be read: {error.strerror or error}.") from error


@contextmanager
def library_errors(label: str) -> Iterator[None]:
    """Libraries raise errors of many kinds for a damaged file, and Rust's are no Exception."""
    try:
        yield
    except (FishhouseError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:
        raise InputError(
            f"{label} is cut short or damaged ({error}). Copy, download or save it again."
        ) from error
