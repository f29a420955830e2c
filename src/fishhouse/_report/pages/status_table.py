"""The table of stock statuses that the stock and multispecies pages share."""

from collections.abc import Sequence

from fishhouse._report.document import Cell, Column, Table, column
from fishhouse._report.flags import footnotes
from fishhouse._report.tables import Row
from fishhouse._report.wording import hundredths, in_words, interval, whole

_NO_RESULT = {
    "lbar_not_above_lc": "mean not above Lc",
    "lbar_too_high": "mean too high",
    "no_fmsy": "no Fmsy",
}


def status_table(caption: str, rows: Sequence[Row], first_columns: Sequence[Column]) -> Table:
    """A row's flags are for the caller to put on its first cell."""

    columns = [
        *first_columns,
        Column("Status", [verdict(row) for row in rows], "name"),
        column("SPR", rows, "spr", hundredths),
        Column("95%", [interval(r["spr_lower"], r["spr_upper"], hundredths) for r in rows]),
        column("F", rows, "f", hundredths),
        Column("95%", [interval(r["f_lower"], r["f_upper"], hundredths) for r in rows]),
        column("F/Fmsy", rows, "f_over_fmsy", hundredths),
        column("B/Bmsy", rows, "b_over_bmsy", hundredths),
        column("Fish", rows, "n_fish", whole),
        column("Mean (mm)", rows, "lbar_mm", whole),
        column("Lc (mm)", rows, "lc_mm", whole),
    ]
    return Table(caption, columns, footnotes(rows))


def verdict(row: Row) -> Cell:
    found = [word for word in ("overfished", "overfishing") if row[f"is_{word}"]]
    is_judged = row["is_overfished"] is not None and row["is_overfishing"] is not None
    if not is_judged:
        reason = _NO_RESULT.get(row["status"], in_words(row["status"]))
        found.append(f"{'no result' if row['f'] is None else 'not fully judged'}: {reason}")
    text = ", ".join(found) or "within limits"
    is_alert = bool(row["is_overfished"] or row["is_overfishing"])
    return Cell(text[0].upper() + text[1:], is_alert=is_alert)
