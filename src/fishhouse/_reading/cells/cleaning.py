"""Cells -> canonical text. Python sees only the distinct values of a column that are unusual."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from decimal import Decimal

import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._errors import InputError
from fishhouse._reading.batch import Batch
from fishhouse._reading.cells import spreadsheet_damage as damage
from fishhouse._reading.cells import values
from fishhouse._reading.cells.conventions import Conventions, Evidence, Kind
from fishhouse._reading.cells.spelling import ISO_DATE, Misreadable, Speller, TwoReadings
from fishhouse._reading.doubts import Doubt
from fishhouse._reading.headings.compared import Compared
from fishhouse._reading.lines.rows import Rows
from fishhouse._workspace.file_sets import FileSet

_NUMBER = r"-?\d+(?:\.0*[1-9]\d*)?(?:e-\d+)?"
_WORDS = r"[A-MO-Za-mo-z](?:[ -~]*[!-~])?"  # the missing values that are words start with n
_CANONICAL = {
    "number": _NUMBER,
    "date": r"[1-9]\d{3}-\d\d-\d\d",
    "text": rf"\d+|{_WORDS}",
    None: _NUMBER,
}
# R writes 100000 as 1e+05, which is exact up to 15 digits. A spreadsheet's 1.53472E+15 is not.
_SHORTENED_BY_R = re.compile(r"\d([.,]\d+)?e\+(0\d|1[0-4])")
_ROUNDED = re.compile(r"\d([.,]\d+E|([.,]\d+)?e)\+\d\d")


@dataclass(frozen=True)
class Cleaned:
    values: pa.Array
    faults: pa.Array | None = None


@dataclass(frozen=True)
class Purpose:
    """What a column is read for."""

    is_needed: bool = True  # else a value in doubt is only noted
    makes_text: bool = False  # it goes into a mapped id or code
    compared: Compared | None = None


_AS_LISTED = Purpose()


class Cleaner:
    def __init__(
        self,
        label: str,
        rows: Rows,
        kinds: dict[int, Kind | None],
        files: FileSet,
        notes: list[str],
        hours: Collection[int] = (),
    ) -> None:
        """`hours` has the positions of the columns in which 1:30 means 1.5."""
        self._hours = hours
        self._label, self._table = label, rows.table
        self.conventions = Conventions(rows, kinds, files)
        self._numbers = [at for at, kind in kinds.items() if kind == "number"]
        self._notes = notes
        self._doubts: dict[str, Doubt] = {}
        self._judged: set[tuple[int, object]] = set()
        self._not_missing = {text.lower() for text in files.not_missing}
        self._missing_codes = values.missing_codes(files.missing)
        self._speller = Speller(self.conventions, kinds, rows.table.separator, files)

    def look_at_first(self, batch: Batch) -> None:
        self._speller.look_at_first(batch)

    def doubts(self) -> list[Doubt]:
        if self._table.separator is None and self._speller.may_have_decimal_commas:
            seen = {self._name(at): self.conventions.evidence(at) for at in self._numbers}
            self._add(damage.half_converted_numbers(seen))
        return list(self._doubts.values())

    def clean(
        self, batch: Batch, at: int, kind: Kind | None, purpose: Purpose = _AS_LISTED
    ) -> Cleaned:
        """Read one column as `kind`, or as what it plainly is.

        Doubt is an error if it is needed.
        """
        column = batch.columns[at]
        if purpose.compared and "" in purpose.compared.texts:
            column = column.fill_null("")
        if column.null_count == len(column):
            return Cleaned(column)
        distinct = pc.unique(column).drop_null()
        changes: dict[str, str | None] = {}
        faults: dict[str, str] = {}
        if kind == "text":
            self._add(damage.cut_identifiers(self._name(at), distinct, len(column)))
        for value in self._unusual(distinct, kind, purpose).to_pylist():
            try:
                changes[value] = self._canonical(value, at, kind, purpose)
            except Misreadable as fault:
                faults[value] = f"{self._name(at)} {fault}"
                if values.why_unreadable(value):
                    changes[value] = None
                    if not purpose.is_needed:
                        self._note(batch, at, value, f"{faults[value]}.", "Left empty")
            except TwoReadings as doubt:
                changes[value] = values.trimmed(values.untyped(value))
                problem = f"{self._name(at)} '{changes[value]}' {doubt}"
                self._note(
                    batch, at, value, problem, None if purpose.is_needed else "Left as written"
                )
        if not faults and all(before == after for before, after in changes.items()):
            return Cleaned(column)
        positions, written = pc.index_in(column, distinct), distinct.to_pylist()
        canonical = pa.array([changes.get(value, value) for value in written], pa.string())
        reasons = pa.array([faults.get(value) for value in written], pa.string())
        return Cleaned(canonical.take(positions), reasons.take(positions) if faults else None)

    def _unusual(self, written: pa.Array, kind: Kind | None, purpose: Purpose) -> pa.Array:
        if purpose.compared and purpose.compared.is_date:
            return written
        if self._missing_codes or (self._speller.may_have_decimal_commas and kind != "text"):
            return written
        is_canonical = pc.match_substring_regex(written, f"^(?:{_CANONICAL[kind]})$")
        return written.filter(pc.invert(is_canonical))

    def _canonical(self, written: str, at: int, kind: Kind | None, purpose: Purpose) -> str | None:
        if reason := values.why_unreadable(written):
            raise Misreadable(reason)
        value = values.trimmed(values.untyped(written))
        is_text = kind == "text" or (kind is None and purpose.makes_text)
        if purpose.compared and purpose.compared.has_text(value):
            return value
        if self._looks_missing(value.lower(), purpose):
            return value if self._is_a_value(value.lower(), at, kind, is_text) else None
        if at in self._hours and kind == "number" and (hours := values.read_hours(value)):
            return hours
        if kind is None and purpose.compared and purpose.compared.is_date and value.isdigit():
            kind = "date"  # 20100325, or a count of days, would otherwise be compared as text
        if written.startswith(values.TYPED) and kind != "date":
            return self._typed_as_text(value, at) if is_text else value
        if kind in ("text", None) and (digits := _in_full(value)):
            return digits
        if is_text and _ROUNDED.fullmatch(value):
            raise Misreadable("was rounded by a spreadsheet or by R, and has lost digits")
        respelled = self._speller.respelled(value, at, kind)
        if self._table.separator is None and respelled != value and re.match(ISO_DATE, respelled):
            self._judge(at, damage.half_converted_dates)
        return respelled

    def _looks_missing(self, lower_case: str, purpose: Purpose) -> bool:
        if self._is_missing_code(lower_case):
            return not (purpose.compared and purpose.compared.has_number(lower_case))
        return lower_case in values.MISSING or lower_case in values.MISSING_UNLESS_TEXT

    def _is_a_value(self, lower_case: str, at: int, kind: Kind | None, is_text: bool) -> bool:
        """Among numbers and dates, even a text under `not_missing` can only mean missing."""
        if self._is_missing_code(lower_case) or kind in ("number", "date"):
            return False
        if lower_case in self._not_missing:
            return is_text or not self._has_numbers_or_dates(at)
        is_word = lower_case in values.MISSING_UNLESS_TEXT
        return is_word and (kind == "text" or not self._has_numbers_or_dates(at))

    def _typed_as_text(self, value: str, at: int) -> str:
        if damage.CUT_TO_15_DIGITS.fullmatch(value):
            if not self.conventions.evidence(at).has_16_exact_digits:
                raise TwoReadings(
                    "is held as a number, of which a spreadsheet keeps only 15 digits, so "
                    f"different ids have become one. {damage.IMPORT_AS_TEXT}"
                )
        elif re.match(ISO_DATE, value):
            self._judge(at, damage.dates_among_codes)
        return value

    def _is_missing_code(self, value: str) -> bool:
        return bool(self._missing_codes) and values.is_one_of(value, self._missing_codes)

    def holds_mostly_numbers(self, at: int) -> bool:
        seen = self.conventions.evidence(at)
        return seen.n_numbers >= seen.n_values / 2

    def _has_numbers_or_dates(self, at: int) -> bool:
        return self.conventions.evidence(at).n_values > 0 and self.conventions.kind(at) != "text"

    def _note(self, batch: Batch, at: int, value: str, problem: str, remedy: str | None) -> None:
        """Says once for a column what was done about a problem. With no remedy it is an error."""
        if remedy and any(f": {self._name(at)} " in note for note in self._notes):
            return
        # The cells of a ragged row may stand in the wrong column, and settle nothing.
        lines = batch.lines.filter(
            pc.and_(pc.equal(batch.columns[at], value), batch.faults.is_null())
        )
        if len(lines):
            if not remedy:
                raise InputError(f"{self._label}, line {lines[0]}: {problem}") from None
            self._notes.append(f"{remedy}, line {lines[0]}: {problem}")

    def _judge(self, at: int, test: Callable[[str, Evidence], Doubt | None]) -> None:
        """Puts a test of the whole column, once."""
        if (at, test) not in self._judged:
            self._judged.add((at, test))
            self._add(test(self._name(at), self.conventions.evidence(at)))

    def _add(self, doubt: Doubt | None) -> None:
        if doubt:
            self._doubts.setdefault(doubt["code"], doubt)

    def _name(self, at: int) -> str:
        return self._table.header.cells[at].strip() or f"column {at + 1}"


def _in_full(value: str) -> str | None:
    """Return the digits of a whole number that R wrote with an exponent."""
    if not _SHORTENED_BY_R.fullmatch(value):
        return None
    digits = f"{Decimal(value.replace(',', '.')):f}"
    return digits if digits.isdigit() else None
