"""Leaves out the rows that a role's `where` does not want, and those of samples so left out."""

from collections.abc import Iterable
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._errors import values_of_columns
from fishhouse._reading.batch import Batch
from fishhouse._reading.doubts import Doubt, warning
from fishhouse._reading.headings.columns import Columns

NONE_LEFT = "where_leaves_nothing"


class RowFilter:
    def __init__(self, columns: Columns, left_out_samples: pa.Array | None) -> None:
        self._columns, self._left_out_samples = columns, left_out_samples
        self.n_rows_excluded = 0
        # The samples that `where` took rows of, and those that it left rows of.
        self.keys_left_out: list[pa.Array] = []
        self.keys_kept: list[pa.Array] = []
        self._undecided_lines: list[pa.Array] = []
        # The values that `where` has seen, for as long as it has kept no row.
        self._refused: dict[str, set[str]] | None = {}
        self._n_refused = 0

    def apply(self, batch: Batch) -> Batch:
        chosen = self._chosen(batch)
        self.n_rows_excluded += len(batch.lines) - len(chosen.lines)
        return chosen

    def _chosen(self, batch: Batch) -> Batch:
        """A ragged row stays, to be rejected: its cells may stand in the wrong columns."""
        if self._left_out_samples is not None and len(batch.lines):
            is_left_out = pc.is_in(self._columns.sample_keys(batch), self._left_out_samples)
            batch = batch.without(pc.and_(is_left_out, batch.faults.is_null()))
        if not len(batch.lines) or (answer := self._columns.condition(batch)) is None:
            return batch
        is_undecided = pc.and_(answer.values.is_null(), pc.is_null(answer.faults))
        is_unwanted = pc.or_(pc.equal(answer.values, "false").fill_null(False), is_undecided)
        is_left_out = pc.and_(is_unwanted, batch.faults.is_null())
        if is_left_out.false_count:
            self._refused = None
        if self._refused is not None:
            self._n_refused += len(batch.lines)
            for key, seen in self._columns.values_in_condition(batch).items():
                self._refused.setdefault(key, set()).update(seen)
        self._undecided_lines.append(batch.lines.filter(pc.and_(is_undecided, is_left_out)))
        if (keys := self._columns.sample_keys(batch)) is not None:
            self.keys_left_out.append(keys.filter(is_left_out).unique())
            self.keys_kept.append(keys.filter(pc.invert(is_left_out)).unique())
        return replace(batch, faults=pc.coalesce(batch.faults, answer.faults)).without(is_left_out)

    def doubts(self, defines_samples: bool) -> list[Doubt]:
        doubts = []
        if self._refused is not None and self._n_refused:
            held = values_of_columns(self._refused)
            doubts.append(warning(NONE_LEFT, self._n_refused, held=held))
        if n_rows := sum(map(len, self._undecided_lines)):
            line = pa.concat_arrays(self._undecided_lines)[0].as_py()
            doubts.append(warning("where_unknown", n_rows, line=line))
        left_out = _distinct(self.keys_left_out)
        split = left_out.filter(pc.is_in(left_out, _distinct(self.keys_kept))).to_pylist()
        if defines_samples and split:
            example = split[0].replace("\x1f", " ")
            doubts.append(warning("where_splits_samples", len(split), example=example))
        return doubts


def keys_only_in(some: Iterable[pa.Array], others: Iterable[pa.Array]) -> pa.Array:
    keys = _distinct(some)
    return keys.filter(pc.invert(pc.is_in(keys, _distinct(others))))


def _distinct(keys: Iterable[pa.Array]) -> pa.Array:
    return pa.chunked_array(list(keys), pa.string()).unique()
