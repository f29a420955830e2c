"""The data frames of R's .rds and .rda files. The file is only parsed: nothing in it is run."""

import warnings
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._errors import InputError
from fishhouse._reading.files.sheets import choose_table
from fishhouse._reading.files.typed_files import ColumnarTable
from fishhouse._reading.headings.header import Header
from fishhouse._reading.layout import Layout

_RObject = Any  # rdata.parser.RObject, which is imported only when it is needed
_MISSING_INTEGER64 = np.iinfo(np.int64).min


class RTable(ColumnarTable):
    """`sheet` names one of several data frames, by its own name or its name in a list."""

    def _choose_header(self, layout: Layout) -> Header:
        with self._open() as file:
            parsed = _parsed(file.read())
        self._encoding = self._encoding or parsed.extra.encoding
        frames = dict(self._frames("", parsed.object))
        if not frames:
            raise InputError(
                f"{self._label} is an R file with no data frame in it. Save one with "
                "saveRDS(as.data.frame(x), file)."
            )
        headers = {name: [Header(self._names(frame), line=1)] for name, frame in frames.items()}
        self.name, header = choose_table(layout, self._label, headers, "data frame")
        frame = frames[self.name]
        n_rows = _n_rows(frame)
        columns = [self._column(_resolved(column)) for column in frame.value]
        self._columns = [c if len(c) == n_rows else pa.nulls(n_rows) for c in columns]
        unread = [n for n, c in zip(header.cells, columns, strict=True) if len(c) != n_rows]
        if unread:
            self.notes.append(f"Lists and matrices are read as empty: {', '.join(unread)}.")
        self._n_rows = n_rows
        return header

    def _typed_batches(self, n_rows: int) -> Iterator[list[pa.Array]]:
        for offset in range(0, self._n_rows, n_rows):
            yield [column.slice(offset, n_rows) for column in self._columns]

    def _frames(self, name: str, thing: _RObject) -> Iterator[tuple[str, _RObject]]:
        """List the data frames in a saved workspace, in a list, or standing alone."""
        thing = _resolved(thing)
        classes = self._attribute_texts(thing, "class")
        if "data.frame" in classes:
            yield name, thing
        elif thing.info.type.name == "LIST":
            for tag, value in _pairs(thing):
                yield from self._frames(tag, value)
        elif thing.info.type.name == "VEC":
            names = self._names(thing)
            for at, value in enumerate(thing.value):
                own_name = names[at] if names and names[at] else str(at + 1)
                yield from self._frames(f"{name}${own_name}" if name else own_name, value)

    def _names(self, thing: _RObject) -> tuple[str, ...]:
        return tuple(name or "" for name in self._attribute_texts(thing, "names"))

    def _attribute_texts(self, thing: _RObject, name: str) -> list[str | None]:
        attribute = _attributes(thing).get(name)
        return self._texts(attribute) if attribute and attribute.info.type.name == "STR" else []

    def _texts(self, vector: _RObject) -> list[str | None]:
        return [None if text.value is None else self._decoded(text) for text in vector.value]

    def _decoded(self, text: _RObject) -> str:
        from rdata.parser import CharFlags

        content: bytes = text.value
        if content.isascii() or text.info.gp & CharFlags.UTF8:
            return content.decode(errors="replace")
        if not text.info.gp & CharFlags.LATIN1:
            for encoding in filter(None, (self._encoding, "utf-8")):
                try:
                    return content.decode(encoding)
                except (UnicodeError, LookupError):
                    continue
        return content.decode("cp1252", errors="replace")

    def _column(self, vector: _RObject) -> pa.Array:
        kind, classes = vector.info.type.name, self._attribute_texts(vector, "class")
        if kind == "STR":
            return pa.array(self._texts(vector), pa.string())
        if kind not in ("LGL", "INT", "REAL"):
            return pa.nulls(0)
        data, is_missing = np.ma.getdata(vector.value), np.ma.getmaskarray(vector.value)
        data = data.astype(data.dtype.newbyteorder("="))
        if "integer64" in classes:
            return pa.array(data.view(np.int64), mask=data.view(np.int64) == _MISSING_INTEGER64)
        numbers = pa.array(data, mask=is_missing | np.isnan(data))
        if "factor" in classes:
            levels = pa.array(self._attribute_texts(vector, "levels"), pa.string())
            return levels.take(pc.subtract(numbers, 1))
        if "Date" in classes:
            return pc.floor(numbers).cast(pa.int32()).cast(pa.date32())
        if "POSIXct" in classes:
            zone = next(iter(self._attribute_texts(vector, "tzone")), None)
            if not zone and _NO_ZONE not in self.notes:
                self.notes.append(_NO_ZONE)
            return pc.floor(numbers).cast(pa.int64()).cast(pa.timestamp("s", zone or "UTC"))
        return numbers


@lru_cache(maxsize=1)
def _parsed(content: bytes) -> Any:
    """Parse once for all the roles that read a file, since each text in it becomes an object."""
    from rdata.parser import parse_data

    with warnings.catch_warnings(action="ignore"):  # about extensions
        return parse_data(content)


forget_parsed = _parsed.cache_clear

_NO_ZONE = (
    "A column of times has no time zone, so it was read as UTC, which may move a date by a day. "
    "In R, save it with as.Date(format(x)) or with its 'tzone' set."
)


def _resolved(thing: _RObject) -> _RObject:
    return thing.referenced_object or thing


def _pairs(pairlist: _RObject | None) -> Iterator[tuple[str, _RObject]]:
    while pairlist is not None and pairlist.info.type.name == "LIST":
        name = _resolved(pairlist.tag).value.value.decode(errors="replace") if pairlist.tag else ""
        value, pairlist = pairlist.value
        yield name, _resolved(value)


def _attributes(thing: _RObject) -> dict[str, _RObject]:
    return dict(_pairs(thing.attributes))


def _n_rows(frame: _RObject) -> int:
    """R stores the row names 1 to n as a missing value followed by n or -n."""
    names = _attributes(frame)["row.names"].value
    is_compact = len(names) == 2 and isinstance(names, np.ndarray) and np.ma.is_masked(names[0])
    return abs(int(names[1])) if is_compact else len(names)
