"""The caveats of a stock status. Each has one letter, in every table and figure."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from string import ascii_letters

from fishhouse._report.doubts import described_flags, flag_name
from fishhouse._report.tables import Row


@dataclass(frozen=True)
class Flag:
    name: str
    letter: str
    short: str
    meaning: str
    applies: Callable[[Row], bool | None]


def _column(name: str) -> Callable[[Row], bool | None]:
    return lambda row: row.get(name)


# By column, where there is one. A new flag goes last, so that the others keep their letters.
_WORDED: dict[str, tuple[str, str]] = {
    "has_few_fish": ("few measured", "Few animals were measured."),
    "has_mixed_length_types": (
        "mixed length types",
        "Lengths of different types could not be converted to one.",
    ),
    "is_limit_extrapolated": (
        "size limit extrapolated",
        "The size limit is extrapolated: the built-in limits end in 2000.",
    ),
    "is_lc_doubtful": (
        "Lc doubtful",
        "The means include animals below the assumed Lc, so F is overstated.",
    ),
    "is_outdated": ("series ended early", "The series ended well before the others of its source."),
    "z_below_m": (
        "F set to 0",
        "The mean length is above that of an unfished stock, so F is set to 0.",
    ),
    "is_f_given": ("F given", "F was given by the source, not estimated from mean length."),
    "has_slot_limit": ("slot limit", "A slot limit was in force, which overstates F."),
    "is_closed": ("fishery closed", "The fishery was closed."),
    "confidence": (
        "weak life history",
        "The life history rests on no data, or wholly or partly on maximum size.",
    ),
    "is_lc_below_lm": ("Lc below maturity", "Animals can be caught before they mature."),
}
_DERIVED: dict[str, Callable[[Row], bool | None]] = {
    "z_below_m": lambda row: row["status"] == "z_below_m",
    "confidence": lambda row: row["confidence"] in (0, 1, 2),
}
_SHORT = {
    "has_heap_at_lc": "lengths heaped at Lc",
    "has_unmeasured_fish": "strata without lengths",
    "is_spr_implausible": "SPR implausibly low",
}
FLAGS_OF_A_MEAN = ("has_few_fish", "is_lc_doubtful", "has_unmeasured_fish")
_NOT_CAVEATS = ("is_overfished", "is_overfishing")


@cache
def all_flags() -> tuple[Flag, ...]:
    """Every true-or-false column of a status is a caveat, worded here or by its description."""
    worded = dict(_WORDED)
    for table in ("current_stock_status", "stock_status"):
        for name, meaning in described_flags(table).items():
            if name not in _NOT_CAVEATS:
                worded.setdefault(name, (_SHORT.get(name, flag_name(name)), meaning))
    return tuple(
        Flag(name, ascii_letters[number], *words, _DERIVED.get(name) or _column(name))
        for number, (name, words) in enumerate(worded.items())
    )


def flags_of(rows: Sequence[Row], among: Sequence[str] = ()) -> list[Flag]:
    """Those that any row has. `among` limits them to some, by name."""
    wanted = [flag for flag in all_flags() if flag.name in among or not among]
    return [flag for flag in wanted if any(map(flag.applies, rows))]


def letters(row: Row) -> str:
    return "".join(flag.letter for flag in flags_of([row]))


def footnotes(rows: Sequence[Row]) -> list[str]:
    return [f"({flag.letter})\xa0{flag.meaning}" for flag in flags_of(rows)]


def figure_notes(rows: Sequence[Row], among: Sequence[str] = ()) -> list[str]:
    """A figure is read away from its page, so it carries its own caveats."""
    found = flags_of(rows, among)
    always = [flag.short for flag in found if all(map(flag.applies, rows))]
    sometimes = [flag.short for flag in found if flag.short not in always]
    kinds = (("Caveats", always), ("In some years", sometimes))
    notes = [f"{heading}: {'; '.join(shorts)}." for heading, shorts in kinds if shorts]
    is_uncertain = any(row.get("verdict") == "uncertain" for row in rows)
    return ["The verdict is uncertain."] * is_uncertain + notes
