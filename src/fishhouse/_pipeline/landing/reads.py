"""Reads the next files in the background. Rows and errors still come in the order of the files."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Executor, Future
from dataclasses import replace

import pyarrow as pa

from fishhouse._errors import FishhouseError
from fishhouse._pipeline.landing.files import RoleFile, naming
from fishhouse._pipeline.landing.store import Reading
from fishhouse._reading.files.opening import Workbench
from fishhouse._reading.headings.species_columns import WideTable
from fishhouse._reading.layout import Layout
from fishhouse._reading.lines.row_filter import keys_only_in
from fishhouse._reading.reader import TableReader

# A file's rows, block by block, and last what reading it showed.
Results = Iterator[pa.Table | Reading]
# The last table with one column a species, kept for the columns that follow.
_LastWide = dict[tuple[object, ...], WideTable]

_FILES_AHEAD = 2


def left_out_samples(
    new: list[RoleFile], files: list[RoleFile], bench: Workbench
) -> dict[str, pa.Array]:
    """Find each source's samples that `where` leaves out, if new files may name them."""
    waiting = {f.source for f in new if f.role != "samples" and f.layout.role.sample_key}
    samples = [f for f in files if f.role == "samples" and f.layout.role.sample_key]
    keys = {}
    for source in waiting & {file.source for file in samples if file.layout.files.where}:
        kept, left_out = [], []
        for file in (file for file in samples if file.source == source):
            with naming(source, file.role):
                # A file without `where` keeps all its samples, which a true one makes it list.
                where = {"where": file.layout.files.where or "true"}
                layout = Layout(file.layout.role, file.layout.files.model_copy(update=where))
                reader = TableReader(file.part, layout, bench, line_prefix=file.line_prefix)
                deque(reader.tables(), maxlen=0)
            kept += reader.filter.keys_kept
            left_out += reader.filter.keys_left_out
        keys[source] = keys_only_in(left_out, kept)
    return keys


def read_in_order(
    files: list[RoleFile], left_out: dict[str, pa.Array], bench: Workbench, readers: Executor
) -> Iterator[tuple[RoleFile, Results]]:
    started: deque[tuple[RoleFile, Results]] = deque()
    last_wide: _LastWide = {}
    for file in files:
        names_samples = file.role != "samples" and file.layout.role.sample_key
        keys = left_out.get(file.source) if names_samples else None
        results = _read(file, keys, last_wide, bench)
        if file.is_unasked:
            results = _whole_or_none(file, results)
        # Other kinds share a scratch file, and libraries that two threads cannot use at once.
        if not file.layout.species_column and file.part.kind() == "text":
            results = _one_ahead(results, readers.submit(next, results, None), readers)
        started.append((file, results))
        if len(started) > _FILES_AHEAD:
            yield started.popleft()
    yield from started


def _whole_or_none(file: RoleFile, results: Results) -> Results:
    try:
        yield from list(results)
    except FishhouseError as error:
        n_rows = max(len(file.part.lines or ()) - 1, 1)
        yield Reading(n_rows, n_rows, [], [], [f"Its {file.role} were left out. {error}"])


def _one_ahead(
    results: Results, coming: Future[pa.Table | Reading | None], readers: Executor
) -> Results:
    while (result := coming.result()) is not None:
        coming = readers.submit(next, results, None)
        yield result


def _read(
    file: RoleFile, left_out: pa.Array | None, last_wide: _LastWide, bench: Workbench
) -> Results:
    table = (file.source, file.mapping_order, file.part)
    with bench.engine.cursor() as engine, naming(file.source, file.role):
        reader = TableReader(
            *(file.part, file.layout, replace(bench, engine=engine)),
            line_prefix=file.line_prefix,
            left_out_samples=left_out,
            wide=last_wide.get(table) if file.layout.species_column else None,
        )
        yield from reader.tables()
        doubts = reader.doubts()
    if reader.wide:
        last_wide.clear()
        last_wide[table] = reader.wide
    other_names = reader.other_column_names if file.layout.role.keep_other_columns else set()
    yield Reading(
        reader.n_rows_read,
        reader.n_rows_skipped,
        reader.found_columns,
        sorted(other_names),
        reader.notes,
        doubts,
        reader.filter.n_rows_excluded,
    )
