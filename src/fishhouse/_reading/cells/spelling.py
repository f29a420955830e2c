"""Numbers and dates in canonical spelling, by the conventions that their file shows."""

import re

import pyarrow as pa
import pyarrow.compute as pc

from fishhouse._reading.batch import Batch
from fishhouse._reading.cells import values
from fishhouse._reading.cells.conventions import Conventions, Kind
from fishhouse._workspace.file_sets import FileSet

ISO_DATE = r"\d{4}-\d\d-\d\d"
_DRESSED_WHOLE_NUMBER = re.compile(r"-?(\d+[.,]0+|[1-9]\d{0,2}([., ]\d{3})+([.,]0+)?)")
_MAY_HAVE_THOUSANDS_POINT = "^ *[-+\u2212]?[1-9]\\d{0,2}\\.\\d{3} *$"
_HAS_DECIMAL_COMMA = r"^ *-?(0,\d+|\d+,(\d\d?|\d{4,})|\d{1,3}(\.\d{3})+,\d+) *$"
_HAS_COMMA = "^[\\s\\pZ]*[-+\u2212]?[\\d.]*,\\d"
_HAS_DECIMAL_POINT = r"^-?(0\.\d+|\d+\.(\d\d?|\d{4,}))$"
_YEAR_LAST = re.compile(r"\d{1,3}[-/ ]\d+[-/ ]\d")
_DAY_COUNT = re.compile(r"\d{5}([.,]\d+)?")
_VERSION_OR_CODE = re.compile(r"\d{8}|\d\d?[-.]\d\d?[-.]\d\d")


class TwoReadings(Exception):
    """A value has two readings. The text follows the value in the message."""


class Misreadable(Exception):
    """A value would be misread by SQL if it were left as written."""


class Speller:
    def __init__(
        self,
        conventions: Conventions,
        kinds: dict[int, Kind | None],
        separator: str | None,
        files: FileSet,
    ) -> None:
        self._conventions, self._kinds = conventions, kinds
        self._separator, self._files = separator, files
        self.may_have_decimal_commas = False

    def look_at_first(self, batch: Batch) -> None:
        """1.234 is a plain number unless the file gives a reason for doubt."""
        if self._files.decimal:
            self.may_have_decimal_commas = self._files.decimal == ","
            return
        numbers = [batch.columns[at] for at, kind in self._kinds.items() if kind == "number"]
        if any(_any_match(column, _HAS_COMMA) for column in numbers):
            self.may_have_decimal_commas = True
        elif not any(_any_match(column, _HAS_DECIMAL_POINT) for column in numbers):
            self.may_have_decimal_commas = self._separator not in (",", None) or (
                any(_any_match(column, _MAY_HAVE_THOUSANDS_POINT) for column in numbers)
                # Only commas between the cells make a decimal point the likelier.
                and (
                    self._separator is None
                    or any(_any_match(column, _HAS_DECIMAL_COMMA) for column in batch.columns)
                )
            )

    def respelled(self, value: str, at: int, kind: Kind | None) -> str:
        is_listed = kind is not None
        if kind == "text" and _DRESSED_WHOLE_NUMBER.fullmatch(value):
            return self._conventions.whole_number(at, value, self.may_have_decimal_commas) or value
        if kind is None and _could_be_respelled(value):
            kind = self._conventions.kind(at)
        if kind == "number":
            return self._number(value, at) if is_listed or value[0] != "+" else value
        return self._date(value, at, keeps_time=not is_listed) if kind == "date" else value

    def _number(self, value: str, at: int) -> str:
        with_point, with_comma = values.read_number(value, "."), values.read_number(value, ",")
        if with_point == with_comma or not with_comma:
            return with_point or value
        if not self.may_have_decimal_commas and re.match(_MAY_HAVE_THOUSANDS_POINT, value):
            return with_point or value
        mark = self._conventions.decimal_mark(at)
        if mark is None and with_point:
            raise TwoReadings(
                f"could be {with_point} or {with_comma}, and the file does not show which. "
                "Set 'decimal: \".\"' or 'decimal: \",\"' beside 'files'."
            )
        return (with_point or value) if mark == "." else with_comma

    def _date(self, value: str, at: int, keeps_time: bool) -> str:
        date_format = self._files.date_format
        if date_format and not keeps_time:
            if formatted := values.read_formatted_date(value, date_format):
                return formatted
        elif _DAY_COUNT.fullmatch(value) and self._conventions.kind(at) == "number":
            raise TwoReadings(
                "is a count of days, and the file does not show from when. "
                "Set 'date_format: excel' or 'date_format: sas' beside 'files'."
            )
        readings = values.read_date(value)
        date = readings.day_first if readings else None
        if readings and readings.day_first != readings.month_first:
            order = self._conventions.date_order(at)
            if order is None:
                raise TwoReadings(_order_doubt(readings))
            date = readings.under(order)
        if date is None and _YEAR_LAST.match(value) and not keeps_time:
            raise Misreadable("is not a date")  # DuckDB would read 31/02/04 as a day in the year 31
        if date and keeps_time and readings and readings.time:
            return value if value.startswith(date) else f"{date} {readings.time}"
        return date or value


def _order_doubt(readings: values.DateReadings) -> str:
    problem = (
        f"could be {readings.day_first} or {readings.month_first}, and the file does not show which"
        if readings.day_first and readings.month_first
        else "is in a column where some dates put the day first and others the month"
    )
    return (
        f"{problem}. Set 'date_format: \"%d/%m/%Y\"' or 'date_format: \"%m/%d/%Y\"' beside 'files'."
    )


def _could_be_respelled(value: str) -> bool:
    """Say whether a value would change if its unlisted column held numbers or dates."""
    if {values.read_number(value, "."), values.read_number(value, ",")} - {None, value}:
        return True
    if _VERSION_OR_CODE.fullmatch(value) or re.match(ISO_DATE, value):
        return False
    return values.read_date(value) is not None


def _any_match(column: pa.Array, pattern: str) -> bool:
    return bool(pc.match_substring_regex(pc.unique(column), pattern).true_count)
