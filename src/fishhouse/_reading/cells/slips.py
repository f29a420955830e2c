"""A slip in a column that the row can do without loses that value, and not the row."""

import re
from collections import Counter

import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._reading.batch import Batch
from fishhouse._reading.cells import values
from fishhouse._reading.cells.cleaning import Cleaned
from fishhouse._reading.doubts import Doubt, warning
from fishhouse._workspace.formats import FormatColumn


class Slips:
    def __init__(self) -> None:
        self._n_rows, self._first = Counter[str](), dict[str, str]()

    def emptied(self, name: str, column: FormatColumn, cleaned: Cleaned, batch: Batch) -> Cleaned:
        """Return the column without the values that cannot be read, and count those."""
        unread = _unread(cleaned.values, column)
        if not unread and cleaned.faults is None:
            return cleaned
        faults = pa.nulls(len(batch.lines)) if cleaned.faults is None else cleaned.faults

        def is_faulty(texts: list[str]) -> pa.Array:
            return pc.or_(pc.is_in(cleaned.values, pa.array(texts, pa.string())), faults.is_valid())

        slips = [v for v in unread if not (column.blank and re.fullmatch(column.blank, v.lower()))]
        # A ragged row is rejected anyway, and its cells may stand in the wrong columns.
        is_slip = pc.and_(is_faulty(slips), batch.faults.is_null())
        if is_slip.true_count:
            at = pc.index(is_slip, True).as_py()
            what = faults[at].as_py() or f"'{cleaned.values[at]}' is not a {column.kind}"
            self._first.setdefault(name, f"line {batch.lines[at]}: {what}")
            self._n_rows[name] += is_slip.true_count
        return Cleaned(pc.if_else(is_faulty(unread), None, cleaned.values))

    def doubts(self) -> list[Doubt]:
        return [
            warning("values_left_empty", n_rows, name=name, example=self._first[name])
            for name, n_rows in self._n_rows.items()
        ]


def _unread(texts: pa.Array, column: FormatColumn) -> list[str]:
    if column.kind == "number" and _are_numbers(texts):
        return []
    distinct = pc.unique(texts).drop_null().to_pylist()
    if column.kind == "date":
        return [text for text in distinct if not values.read_date(text)]
    return [text for text in distinct if not _are_numbers(pa.array([text]))]


def _are_numbers(texts: pa.Array) -> bool:
    try:
        return not pc.is_finite(texts.cast(pa.float64())).false_count
    except pa.ArrowInvalid:
        return False
