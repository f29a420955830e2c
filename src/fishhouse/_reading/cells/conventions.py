"""What only the whole file can tell: its decimal mark, its order of day and month, and which
unlisted columns hold numbers or dates.

Each answer is worked out when first asked for, so a file in canonical form is read only once.
"""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, TypeVar

import pyarrow.compute as pc

from fishhouse._reading.cells.values import (
    MISSING,
    MISSING_UNLESS_TEXT,
    TYPED,
    DateOrder,
    DecimalMark,
    read_date,
    read_number,
    read_whole_number,
    trimmed,
    untyped,
    why_unreadable,
)
from fishhouse._reading.layout import match_key
from fishhouse._reading.lines.rows import Rows
from fishhouse._workspace.file_sets import FileSet
from fishhouse._workspace.formats import formats

Kind = Literal["text", "number", "date"]
_Choice = TypeVar("_Choice")
_MARKS: tuple[DecimalMark, ...] = (".", ",")

# A few slips do not outweigh the rest of a column. They are rejected one by one.
_CLEAR_MAJORITY = 0.9


@dataclass
class Evidence:
    """Counts of the values in a column, by what they can be."""

    n_values: int = 0
    n_numbers: int = 0
    n_dates: int = 0
    marks: Counter[DecimalMark] = field(default_factory=Counter)
    n_whole: Counter[DecimalMark] = field(default_factory=Counter)
    orders: Counter[DateOrder] = field(default_factory=Counter)
    n_either_order: int = 0
    typed_dates: Counter[dt.date] = field(default_factory=Counter)
    has_16_exact_digits: bool = False
    typed_fractions: Counter[str] = field(default_factory=Counter)

    def add(self, value: str, n_rows: int) -> None:
        self.n_values += n_rows
        if value.startswith(TYPED):
            self._add_typed(untyped(value), n_rows)
        else:
            self._add_text(value, n_rows)

    def _add_typed(self, value: str, n_rows: int) -> None:
        if not read_number(value, "."):
            self.n_dates += n_rows
            self.typed_dates[dt.datetime.fromisoformat(value).date()] += n_rows
            return
        self.n_numbers += n_rows
        if value.isdigit():
            self.n_whole.update(dict.fromkeys(_MARKS, n_rows))
            self.has_16_exact_digits |= bool(value[15:].strip("0"))
        else:
            self.typed_fractions[value] += n_rows

    def _add_text(self, value: str, n_rows: int) -> None:
        with_point, with_comma = read_number(value, "."), read_number(value, ",")
        if with_point or with_comma:
            self.n_numbers += n_rows
            for mark in _MARKS:
                self.n_whole[mark] += n_rows if read_whole_number(value, mark) else 0
            if not (with_point and with_comma):
                self.marks["." if with_point else ","] += n_rows
        elif date := read_date(value):
            self.n_dates += n_rows
            if not (date.day_first and date.month_first):
                self.orders["day_first" if date.day_first else "month_first"] += n_rows
            elif date.day_first != date.month_first:
                self.n_either_order += n_rows


class Conventions:
    def __init__(self, rows: Rows, kinds: dict[int, Kind | None], files: FileSet) -> None:
        """`kinds` has each column that is read, by position; None where it is not listed."""
        self._rows, self._kinds = rows, kinds
        self._separator, self._files = rows.table.separator, files
        self._unread = [at for at in range(len(rows.table.header.cells)) if at not in kinds]
        self._evidence: dict[int, Evidence] = {}
        self._missing = MISSING | MISSING_UNLESS_TEXT | {code.lower() for code in files.missing}

    def evidence(self, at: int) -> Evidence:
        if at not in self._evidence:
            # Another pass over a large file is dear, so it takes in all columns of this sort.
            is_text = self._kinds.get(at) == "text"
            alike = [other for other, kind in self._kinds.items() if (kind == "text") == is_text]
            alike = alike if at in self._kinds else self._unread
            self._gather([at] if self._rows.is_in_memory else alike)
        return self._evidence[at]

    def _gather(self, positions: Collection[int]) -> None:
        self._evidence |= {at: Evidence() for at in positions}
        for batch in self._rows.batches():
            is_sound = batch.faults.is_null()
            for at in positions:
                counts = pc.value_counts(batch.columns[at].filter(is_sound).drop_null())
                values, n_rows = (counts.field(name).to_pylist() for name in ("values", "counts"))
                for value, n in zip(map(trimmed, values), n_rows, strict=True):
                    if untyped(value).lower() not in self._missing and not why_unreadable(value):
                        self._evidence[at].add(value, n)

    def kind(self, at: int) -> Kind:
        """Say what an unlisted column plainly is."""
        seen = self.evidence(at)
        if seen.n_dates > _CLEAR_MAJORITY * seen.n_values:
            return "date"
        return "number" if seen.n_numbers >= _CLEAR_MAJORITY * seen.n_values else "text"

    def whole_number(self, at: int, value: str, may_have_commas: bool) -> str | None:
        """Give the digits of a code that was saved as a number, 12.0 or 1,200, if they all were."""
        mark = self._files.decimal or (
            _by_first_to_tell(self._marks_of_numbers) if may_have_commas else "."
        )
        seen = self.evidence(at)
        marks = [mark] if mark else _MARKS
        readings = {read_whole_number(value, m) for m in marks if seen.n_whole[m] == seen.n_values}
        return readings.pop() if len(readings) == 1 else None

    def decimal_mark(self, at: int) -> DecimalMark | None:
        """Go by the setting, else the column, else the other numbers. None means doubt."""
        if self._files.decimal:
            return self._files.decimal
        if self._kinds[at] is None and self._separator == "," and self._marks_of_numbers()["."]:
            return "."  # so a list of codes, such as "1,2", is not taken for a number
        return _by_first_to_tell(
            lambda: self.evidence(at).marks,
            self._marks_of_numbers,
            self._marks_of_other_columns,
        )

    def _marks_of_other_columns(self) -> Counter[DecimalMark]:
        """Count in the whole table, since another role may read its other numbers.

        Between commas, "1,2" may be a list of codes, unless the column's name is that of a number.
        """
        names, marks = self._rows.table.header.cells, Counter[DecimalMark]()
        for at in (*self._unread, *(at for at, kind in self._kinds.items() if kind is None)):
            if self.kind(at) == "number":
                own = self.evidence(at).marks
                is_sure = self._separator != "," or match_key(names[at]) in _names_of_numbers()
                marks += own if is_sure else Counter({".": own["."]})
        return marks

    def _marks_of_numbers(self) -> Counter[DecimalMark]:
        numbers = [at for at, kind in self._kinds.items() if kind == "number"]
        return _total(self.evidence(at).marks for at in numbers)

    def date_order(self, at: int) -> DateOrder | None:
        """Go by the setting, else the column, else the other dates. None means doubt."""
        if match := re.match(r"\W*%-?([dm])\W*%-?[dm]", self._files.date_format or ""):
            stated: DateOrder = "day_first" if match[1] == "d" else "month_first"
            if self._kinds[at] == "date" or not self.evidence(at).orders:
                return stated
        # A listed date is never settled by an unlisted one, which another program may have added.
        listed = [other for other, kind in self._kinds.items() if kind == "date"]
        return _by_first_to_tell(
            lambda: self.evidence(at).orders,
            lambda: _total(self.evidence(other).orders for other in listed),
        )


@cache
def _names_of_numbers() -> set[str]:
    roles = (role for listed in formats().values() for role in listed.roles.values())
    return {
        match_key(spelling)
        for role in roles
        for name, column in role.columns.items()
        if column.kind == "number"
        for spelling in (name, *column.aliases)
    }


def _by_first_to_tell(*witnesses: Callable[[], Counter[_Choice]]) -> _Choice | None:
    for witness in witnesses:
        if counts := witness():
            choice, n = counts.most_common(1)[0]
            return choice if n >= _CLEAR_MAJORITY * counts.total() else None
    return None


def _total(counters: Iterable[Counter[_Choice]]) -> Counter[_Choice]:
    return sum(counters, Counter[_Choice]())
