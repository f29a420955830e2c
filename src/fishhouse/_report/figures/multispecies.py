"""SPR and F/Fmsy of every stock side by side: Figures 33 and 35 of Ault et al. (2001)."""

from collections.abc import Iterator, Sequence

from fishhouse._report.axes import Axis, arrays, floats, greatest, rows_axis, rows_height
from fishhouse._report.chart import Boxes, Chart, Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.series import chunks
from fishhouse._report.numerals import hundredths
from fishhouse._report.stock import BASES, VERDICTS
from fishhouse._report.styles import INK, LIMIT, VERMILION, WHITE, Style
from fishhouse._report.tables import Row
from fishhouse._report.wording import left_out, place

_MAX_BARS = 55
_FILLS_AND_OUTLINES = {
    "overfished": (VERMILION, VERMILION),
    "uncertain": ("#f3cdb3", VERMILION),
    "not_overfished": (WHITE, INK),
}
_MAX_F_OVER_FMSY = 10


def bar_figures(statuses: Sequence[Row], has_f: bool) -> Iterator[Figure]:
    """Draw the current statuses of one source, region and basis, each with a `name`."""
    known = [row for row in statuses if row["spr"] is not None and not row["has_few_fish"]]
    if len(known) < 2:
        return
    known.sort(key=lambda row: (row["spr"], row["name"]))
    basis, most_f = known[0]["basis"], known[0]["overfishing_threshold"]
    highest = greatest(*arrays(known, "f_over_fmsy"))
    f_axis = Axis("F / Fmsy", 0, 1.04 * max(min(highest, _MAX_F_OVER_FMSY), 1.5 * most_f))
    spr_axis = Axis("Spawning potential ratio", 0, 1.02)
    notes = left_out(len(statuses) - len(known), "stock", "with few fish or no result")
    for suffix, rows in chunks(known, _MAX_BARS):
        yield Figure(
            f"spr-{basis}{suffix}",
            _bars(rows, "spr", spr_axis, known[0]["overfished_spr"], notes),
            f"Current SPR, with Lc at {BASES[basis]}, and 95% intervals where they are known. A "
            "verdict is uncertain where other plausible inputs cross the limit.",
        )
        if has_f:
            yield Figure(
                f"f-{basis}{suffix}",
                _bars(rows, "f_over_fmsy", f_axis, most_f, notes),
                "Current F over Fmsy, in the same order and coloured by the verdict on SPR.",
            )


def _bars(rows: Sequence[Row], key: str, x: Axis, limit: float, notes: list[str]) -> Chart:
    layers: list[Layer] = []
    for verdict, colors in _FILLS_AND_OUTLINES.items():
        own = [(at, row[key] or 0) for at, row in enumerate(rows) if row["verdict"] == verdict]
        if edges := [(0.0, value, at + 0.34, at - 0.34) for at, value in own]:
            layers.append(Boxes(edges, *colors, VERDICTS[verdict]))
    values, lower, upper = (
        floats(row.get(key + end) for row in rows) for end in ("", "_lower", "_upper")
    )
    layers.append(Series(values, floats(range(len(rows))), Style(INK, 0), "", (lower, upper), True))
    layers.append(Rule("x", limit, LIMIT, f"Limit, {limit:g}"))
    written = ["none" if row[key] is None else hundredths(row[key]) for row in rows]
    y, first = rows_axis([row["name"] for row in rows], written), rows[0]
    title = f"{place(first['source'], first['region'])}: {first['basis']} basis"
    return Chart(title, first["is_simulated"], x, y, layers, notes, rows_height(len(rows)))
