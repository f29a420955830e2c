"""Rows of the table `doubts`, as alerts and as footnotes beside the numbers."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import count, product
from string import ascii_lowercase

from fishhouse._doubts import declared_codes
from fishhouse._report.document import Alerts, Cell, Remark, Table
from fishhouse._report.tables import Row
from fishhouse._report.wording import PARTS

# A doubt whose figure varies more than this from row to row gets one note, with an example.
_MOST_NOTES_A_CODE = 2


def short_names(doubts: Iterable[Row]) -> list[str]:
    """A warehouse of another version may hold codes that this one lacks."""
    known, codes = declared_codes(), dict.fromkeys(doubt["code"] for doubt in doubts)
    return [*dict.fromkeys(known[c].short if c in known else c.replace("_", " ") for c in codes)]


def weighty(doubts: Iterable[Row]) -> list[Row]:
    return [doubt for doubt in doubts if doubt["severity"] != "note"]


def doubts_of(rows: Iterable[Row]) -> list[Row]:
    """List the doubts of any of these rows of results, each once, gravest first."""
    found = {doubt["doubt_order"]: doubt for row in rows for doubt in row["doubts"]}
    return [found[order] for order in sorted(found)]


def of_year(doubts: Iterable[Row], year: int | None) -> list[Row]:
    return [doubt for doubt in doubts if doubt["year"] == year]


def caveats(rows: Iterable[Row]) -> list[str]:
    """Word the doubts that matter for a figure, which is read away from its page."""
    names = short_names(weighty(doubts_of(rows)))
    return [f"Caveats: {'; '.join(names)}."] if names else []


def alerts(heading: str, doubts: Iterable[Row], naming: str = "") -> Alerts:
    """Each item starts with its value of the column `naming` and its year, if it has them."""
    items = []
    for doubt in doubts:
        about = PARTS.get(doubt["part"], doubt["part"]) if naming == "part" else doubt.get(naming)
        year = str(doubt["year"] or "")
        items.append(
            Remark(": ".join(filter(None, [about, year, doubt["finding"]])), doubt["remedy"])
        )
    return Alerts(heading, [*dict.fromkeys(items)])


def with_footnotes(table: Table) -> Table:
    """Turn the rows' doubts into notes. One that holds for every row needs no letter."""
    if not any(table.doubts):
        return table
    first, *rest = table.columns
    labels = [cell if isinstance(cell, Cell) else Cell(cell) for cell in first.cells]
    examples: dict[str, dict[str, Remark]] = defaultdict(dict)
    for label, of_row in zip(labels, table.doubts, strict=True):
        for doubt in of_row:
            text = f"As in {doubt['year'] or label.text}: {doubt['finding']}"
            examples[doubt["code"]][doubt["finding"]] = Remark(text, doubt["remedy"])

    def note_on(doubt: Row) -> Remark:
        of_code = examples[doubt["code"]]
        if len(of_code) > _MOST_NOTES_A_CODE:
            return next(reversed(of_code.values()))
        return Remark(doubt["finding"], of_code[doubt["finding"]].remedy)

    rows = [set(map(note_on, of_row)) for of_row in table.doubts]
    in_order = dict.fromkeys(map(note_on, doubts_of({"doubts": own} for own in table.doubts)))
    general = [note for note in in_order if all(note in row for row in rows)]
    lettered = [note for note in in_order if note not in general]
    unused = ("".join(p) for size in count(1) for p in product(ascii_lowercase, repeat=size))
    marks = dict(zip(lettered, unused, strict=False))
    cells = [
        replace(label, marks=",".join(mark for note, mark in marks.items() if note in row))
        for label, row in zip(labels, rows, strict=True)
    ]
    notes = [replace(note, text=f"({mark})\xa0{note.text}") for note, mark in marks.items()]
    return replace(
        table, columns=[replace(first, cells=cells), *rest], notes=[*table.notes, *general, *notes]
    )
