"""The doubts of a row of results, as footnotes beside its numbers."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import count, groupby, product
from string import ascii_lowercase

from fishhouse._catalog import declared_tables
from fishhouse._report.document import Cell
from fishhouse._report.tables import Row
from fishhouse._report.wording import capitalized, in_words, percent, sentences

_NOT_FOR_READERS = re.compile(r"^True (where|if|when) |`|(?<=\.) NULL [^.]*\.")
_NUMBERS = re.compile(r"\d+(?:[,.] ?\d+)*")
_NOTABLE_UNSAMPLED_SHARE = 0.05
_SAMPLE_DOUBTS = {
    "n_unknown": "Catches that were not counted or weighed are left out: the mean may be low.",
    "n_samples_without_stratum": "Samples outside the known strata are left out.",
    "n_lonely_strata": "A stratum has only one sampling unit, so the error is approximate.",
}


@cache
def described_flags(table_name: str) -> dict[str, str]:
    """Each true-or-false column of a public table, with its description as a sentence."""
    return {
        column.name: capitalized(_NOT_FOR_READERS.sub("", column.description))
        or f"{capitalized(flag_name(column.name))}."
        for table in declared_tables()
        if table.name == table_name
        for column in table.columns
        if column.data_type == "BOOLEAN" and column.name != "is_simulated"
    }


def flag_name(column_name: str) -> str:
    return in_words(re.sub("^(is|has)_", "", column_name))


def doubts_of(table_name: str, row: Row) -> list[str]:
    """Its status and its flags. A `caution` covers both, and a `reason` the status."""
    if row.get("caution"):
        return [row["caution"]]
    status = row.get("status", "ok")
    found = [] if status == "ok" else [row.get("reason") or f"{capitalized(in_words(status))}."]
    return found + [text for name, text in described_flags(table_name).items() if row.get(name)]


def sampling_doubts(rows: Sequence[Row]) -> Iterator[str]:
    """What any of these rows of `survey_estimates` or `nominal_cpue` leaves out or assumes."""
    unsampled = max((row.get("unsampled_area_share") or 0 for row in rows), default=0)
    if unsampled > _NOTABLE_UNSAMPLED_SHARE:
        most = "Up to " * (len({row["period"] for row in rows}) > 1)
        yield f"{most}{percent(unsampled)} of the area was not sampled, and is left out."
    if any(row.get("design") == "simple_random" for row in rows):
        yield "No strata are known, so the samples are taken as a simple random sample."
    yield from (text for name, text in _SAMPLE_DOUBTS.items() if any(r.get(name) for r in rows))


def footnoted(
    labels: Iterable[object], doubts: Iterable[Iterable[str | None]]
) -> tuple[Sequence[Cell], list[str]]:
    """Each label with the letters of its doubts, and the notes that explain the letters."""
    unused = ("".join(p) for size in count(1) for p in product(ascii_lowercase, repeat=size))
    marks: dict[str, str] = {}
    cells = []
    for label, of_row in zip(labels, _one_by_one(doubts), strict=True):
        own = [*dict.fromkeys(of_row)]
        marks |= {text: next(unused) for text in own if text not in marks}
        cells.append(Cell(str(label), marks=",".join(marks[text] for text in marks if text in own)))
    return cells, [f"({letter})\xa0{text}" for text, letter in marks.items()]


def _one_by_one(doubts: Iterable[Iterable[str | None]]) -> list[list[str]]:
    """A caution strings several doubts together, and would make a long note of each mixture.

    Sentences that are found in the same rows, whatever their numbers, stay together: they are a
    doubt and its cure.
    """
    rows = [[sentences(text) for text in of_row if text] for of_row in doubts]
    found_in = defaultdict(set)
    for number, texts in enumerate(rows):
        for sentence in (sentence for text in texts for sentence in text):
            found_in[_NUMBERS.sub("", sentence)].add(number)
    return [
        [
            " ".join(run)
            for text in texts
            for _, run in groupby(text, lambda sentence: found_in[_NUMBERS.sub("", sentence)])
        ]
        for texts in rows
    ]
