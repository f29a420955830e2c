"""The caveats of a stock status. Each has one letter, in every table and figure."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import itemgetter

from fishhouse._report.tables import Row


@dataclass(frozen=True)
class Flag:
    letter: str
    short: str
    meaning: str
    applies: Callable[[Row], bool | None]


FLAGS = (
    Flag("a", "few fish", "Few fish were measured.", itemgetter("has_few_fish")),
    Flag(
        "b",
        "mixed length types",
        "Lengths of different types could not be converted to one.",
        itemgetter("has_mixed_length_types"),
    ),
    Flag(
        "c",
        "size limit extrapolated",
        "The size limit is extrapolated: the built-in limits end in 2000.",
        itemgetter("is_limit_extrapolated"),
    ),
    Flag(
        "d",
        "Lc doubtful",
        "The means include fish below the assumed Lc, so F is overstated.",
        itemgetter("is_lc_doubtful"),
    ),
    Flag(
        "e",
        "series ended early",
        "The series ended well before the others of its source.",
        lambda row: row.get("is_outdated"),
    ),
    Flag(
        "f",
        "F set to 0",
        "The mean length is above that of an unfished stock, so F is set to 0.",
        lambda row: row["status"] == "z_below_m",
    ),
    Flag(
        "g",
        "F given",
        "F was given by the source, not estimated from mean length.",
        itemgetter("is_f_given"),
    ),
    Flag(
        "h",
        "slot limit",
        "A slot limit was in force, which overstates F.",
        itemgetter("has_slot_limit"),
    ),
    Flag("i", "fishery closed", "The fishery was closed.", itemgetter("is_closed")),
    Flag(
        "j",
        "weak life history",
        "The life history rests on no data, or on maximum size alone.",
        lambda row: row["confidence"] in (0, 1),
    ),
    Flag(
        "k",
        "Lc below maturity",
        "Fish can be caught before they mature.",
        itemgetter("is_lc_below_lm"),
    ),
)


def flags_of(rows: Iterable[Row]) -> list[Flag]:
    rows = list(rows)
    return [flag for flag in FLAGS if any(map(flag.applies, rows))]


def letters(row: Row) -> str:
    return "".join(flag.letter for flag in FLAGS if flag.applies(row))


def footnotes(rows: Iterable[Row]) -> list[str]:
    return [f"({flag.letter})\xa0{flag.meaning}" for flag in flags_of(rows)]


def figure_notes(rows: Sequence[Row]) -> list[str]:
    """A figure is read away from its page, so it carries its own caveats."""
    found = [
        flag.short if all(map(flag.applies, rows)) else f"{flag.short} in some years"
        for flag in flags_of(rows)
    ]
    return [f"Caveats: {'; '.join(found)}."] if found else []
