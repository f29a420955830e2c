"""The usual spellings of missing values, numbers and dates, one value at a time."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

DecimalMark = Literal[".", ","]
DateOrder = Literal["day_first", "month_first"]

MISSING = frozenset(
    {"", ".", "-", "--", "\u2013", "\u2014", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "nat"}
    | {"null", "(null)", "#null!", "\\n", "0000-00-00", "0000-00-00 00:00:00"}
)
# In a column of text these may mean something.
MISSING_UNLESS_TEXT = frozenset({"?", "none", "missing", "unknown", "unk", "nd", "n.d.", "n/d"})

# Starts a cell that its file holds as a fraction, a long number or a date, and that therefore
# follows no convention of the text beside it. No text file can hold this character.
TYPED = "\0"
_UNREADABLE = TYPED + "!"

_CODE_WITH_DECIMALS = re.compile(r"(-?\d+)[.,](\d+)")
_CODE_WITH_EXPONENT = re.compile(r"-?\d([.,]\d+)?e[-+]\d\d?", re.ASCII)
_DOLLAR_SIGN = re.compile(r"^(-?)(?:US)?\$ *")
_EXCEL_TEXT = re.compile(r'="(.*)"')
_INVISIBLE = str.maketrans("\u00a0\u2009\u202f", "   ", "\u200b\ufeff\u00ad")
_GROUP_MARKS = " '\u2019"
_NUMBERS = {
    mark: re.compile(
        rf"(-?)(\d*|[1-9]\d{{0,2}}(?:[{other}{_GROUP_MARKS}]\d{{3}})+)"
        rf"(?:[{mark}](\d*))?([eE][-+]?\d+)?",
        re.ASCII,
    )
    for mark, other in (((".", ","), (",", ".")))
}

_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_MONTHS = {name[:n]: at + 1 for at, name in enumerate(_MONTH_NAMES) for n in (3, 4, 9)}
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +)?"
_TIME = r"(?:(?:t|,? +|:)(?P<time>\d\d?:\d\d[\d:.]*(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[-+][\d:]+))?))?"
_YEAR, _DAY = r"(?P<year>\d{4}|\d\d)", r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_DATES = [
    re.compile(_WEEKDAY + pattern + _TIME, re.ASCII | re.IGNORECASE)
    for pattern in (
        r"(?P<year>\d{4})(?P<mark>[-/.])(?P<month>\d\d?|[a-z]{3,9})(?P=mark)(?P<day>\d\d?)",
        r"(?P<first>\d\d?)(?P<mark>[-/.]) ?(?P<second>\d\d?)(?P=mark) ?" + _YEAR,
        _DAY + r"[-/. ]*(?P<month>[a-z]{3,9})[-/., ]*" + _YEAR,
        r"(?P<month>[a-z]{3,9})[-/. ]+" + _DAY + r"[-/, ]+" + _YEAR,
        r"(?P<year>(?:18|19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
    )
]
_HOURS = re.compile(r"(?:(\d) days?, )?(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?", re.ASCII)
_FIRST_TWO_DIGIT_YEAR = 1950
DAY_ZERO = {"excel": dt.date(1899, 12, 30), "sas": dt.date(1960, 1, 1)}


def untyped(cell: str) -> str:
    return cell.removeprefix(TYPED)


def unreadable(reason: str) -> str:
    """Make a cell that stands for one whose value cannot be had."""
    return _UNREADABLE + reason


def why_unreadable(cell: str) -> str | None:
    return cell.removeprefix(_UNREADABLE) if cell.startswith(_UNREADABLE) else None


def missing_codes(codes: Iterable[str]) -> set[str]:
    return {spelling for code in codes for spelling in (code.lower(), _plain_code(code.lower()))}


def is_one_of(lower_case: str, codes: set[str]) -> bool:
    return lower_case in codes or _plain_code(lower_case) in codes


def _plain_code(code: str) -> str:
    """-9 is also met as -9.0 or -9,00, and -99.9 as -99,90. But 9.000 may be nine thousand."""
    code = code.replace("\u2212", "-")
    if _CODE_WITH_EXPONENT.fullmatch(code):
        code = f"{Decimal(code.replace(',', '.')):f}"
    match = _CODE_WITH_DECIMALS.fullmatch(code)
    if not match or (len(match[2]) == 3 and not code.startswith("-") and match[1] != "0"):
        return code
    return f"{match[1]}.{match[2].rstrip('0')}".removesuffix(".")


def trimmed(value: str) -> str:
    """Remove padding, and the ="007" that keeps a spreadsheet from dropping leading zeros."""
    if not value.isascii():  # spellings that look the same must be the same
        value = unicodedata.normalize("NFC", value).translate(_INVISIBLE)
    value = value.strip()
    wrapped = _EXCEL_TEXT.fullmatch(value)
    return wrapped[1].strip() if wrapped else value


def read_number(value: str, mark: DecimalMark) -> str | None:
    """Write a number with a point and no thousands marks, if it is one under this decimal mark."""
    value = value.replace("\u2212", "-").removeprefix("+")
    if "$" in value and mark == ".":  # as a spreadsheet saves a column of currency
        value = _DOLLAR_SIGN.sub(r"\1", value)
    match = _NUMBERS[mark].fullmatch(value)
    if not match or not (match[2] or match[3]):
        return None
    sign, whole, fraction, exponent = match.groups(default="")
    if exponent and whole and not whole.isdigit():  # 1.200E+03 has no thousands mark
        return None
    digits = whole if whole.isdigit() else re.sub(r"\D", "", whole) or "0"
    return sign + digits + (f".{fraction}" if fraction.strip("0") else "") + exponent


def read_hours(value: str) -> str | None:
    """Return as a number the hours written as 1:30, or as a spreadsheet's time, 01:30:00."""
    if not (match := _HOURS.fullmatch(value)):
        return None
    days, hours, minutes, seconds = map(float, match.groups(default="0"))
    return f"{24 * days + hours + minutes / 60 + seconds / 3600:.15g}"


def read_whole_number(value: str, mark: DecimalMark) -> str | None:
    """Return the digits of a value that is a whole number, such as 12.0 or 1,200."""
    number = read_number(value, mark)
    return number if number and number.removeprefix("-").isdigit() else None


@dataclass(frozen=True)
class DateReadings:
    """A date's ISO text under each order, or None where that order gives no date."""

    day_first: str | None
    month_first: str | None
    time: str | None = None

    def under(self, order: DateOrder) -> str | None:
        return self.day_first if order == "day_first" else self.month_first


def read_date(value: str) -> DateReadings | None:
    match = next((found for pattern in _DATES if (found := pattern.fullmatch(value))), None)
    if match is None:
        return None
    parts = match.groupdict()
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year = _in_its_century(year)
    if "first" in parts:
        first, second = int(parts["first"]), int(parts["second"])
        readings = _iso(year, second, first), _iso(year, first, second)
    else:
        name = parts["month"].lower()
        month = int(name) if name.isdigit() else _MONTHS.get(name, 0)
        readings = (_iso(year, month, int(parts["day"])),) * 2
    return DateReadings(*readings, parts["time"]) if any(readings) else None


def read_formatted_date(value: str, date_format: str) -> str | None:
    """Read by a strptime pattern, or as a count of days from the day zero of `excel` or `sas`."""
    try:
        if date_format in DAY_ZERO:
            days = float(read_number(value, ".") or read_number(value, ",") or "")
            date = DAY_ZERO[date_format] + dt.timedelta(days=days // 1)
            return date.isoformat() if days else None
        date = dt.datetime.strptime(value, date_format).date()
    except (ValueError, OverflowError):
        return None
    year = _in_its_century(date.year % 100) if "%y" in date_format else date.year
    return _iso(year, date.month, date.day)


def _in_its_century(two_digits: int) -> int:
    return _FIRST_TWO_DIGIT_YEAR + (two_digits - _FIRST_TWO_DIGIT_YEAR) % 100


def _iso(year: int, month: int, day: int) -> str | None:
    try:
        return dt.date(year, month, day).isoformat()
    except ValueError:
        return None
