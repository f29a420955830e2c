"""What the sensitivity runs change, for the page of a stock or species."""

import json
from collections.abc import Iterator, Sequence
from functools import partial

from fishhouse._report import column
from fishhouse._report.document import Block, Figure, Figures, Table, with_subject
from fishhouse._report.figures.sensitivities import QUANTITIES, series_figures, value_figure
from fishhouse._report.file_names import file_names
from fishhouse._report.numerals import figures
from fishhouse._report.tables import Row, by, grouped
from fishhouse._report.wording import in_words, listed

_YEARLY = ("abundance_index", "combined_index", "production_years", "stock_catch")
_RESULT = ("run_name", "table_name", "quantity", "subject", "basis")
_METHODS = {
    "current_stock_status": "mean length",
    "catch_curve_status": "catch curve",
    "production_status": "production model",
}


def run_blocks(subject: str, rows: Sequence[Row], is_drawn: bool) -> Iterator[Block]:
    """Show some rows of `sensitivity_runs`: those of one managed stock or species."""
    if not rows:
        return
    yield runs_table(changed := [row for row in rows if row["is_changed"]])
    changed = [r for r in changed if r["table_name"] not in _YEARLY or r["blocked_because"]]
    # F / Fmsy from lengths or ages says again what SPR says.
    changed = [r for r in changed if r["quantity"] != "f_over_fmsy" or r["stock_name"]]
    changed = [own[-1] for own in grouped(changed, *_RESULT).values()]
    changed.sort(key=lambda row: [*QUANTITIES].index(row["quantity"]))
    yield _changes_table(changed) if changed else "No run changes a status or the advice."
    yield Figures(with_subject(_figures(rows), subject) if is_drawn else [])


def runs_table(rows: Sequence[Row]) -> Table:
    return Table.of(
        "The sensitivity runs: the assessment made again with other data or assumptions.",
        [own[0] for own in by(rows, "run_name").values()],
        column.name("Run", "run_name"),
        column.remedy("What it changes", "settings", lambda text: _flat(json.loads(text))),
        doubts=(),
    )


def _figures(rows: Sequence[Row]) -> Iterator[Figure]:
    results = grouped(rows, "table_name", "quantity", "subject")
    names = file_names("run", results)
    for key in sorted(results, key=lambda key: [*QUANTITIES].index(key[1])):
        moved = {row["run_name"] for row in results[key] if row["is_changed"]}
        moved -= {row["run_name"] for row in results[key] if row["blocked_because"]}
        own = [row for row in results[key] if row["run_name"] in moved]
        if not any(row["estimate"] for row in own) or own[0]["basis"] == "legal":
            continue
        if key[0] in _YEARLY:
            yield from series_figures(names[key], own)
        elif key[1] in ("advice_t", "spr"):
            yield value_figure(names[key], own)


def _changes_table(rows: Sequence[Row]) -> Table:
    def result(side: str, row: Row) -> str:
        value = row[f"{side}estimate"]
        words = "" if row[f"{side}status"] in (None, "ok") else in_words(row[f"{side}status"])
        return ", ".join(filter(None, ["" if value is None else figures(value), words])) or "none"

    return Table.of(
        "Each status and advice that a run changes.",
        rows,
        column.name("Of", "subject"),
        column.name("Result", "quantity", QUANTITIES.__getitem__),
        column.name("By", "table_name", lambda name: _METHODS.get(name, "")),
        column.name("Run", "run_name"),
        column.name("In the base", partial(result, "base_")),
        column.name("In the run", partial(result, "")),
        column.prose("Not to be used", "blocked_because"),
        doubts=(),
        is_lookup=True,
    )


def _flat(setting: object) -> str:
    """Write nested settings without JSON's punctuation."""
    if isinstance(setting, list):
        return listed([*map(_flat, setting)]) or "none"
    if not isinstance(setting, dict):
        return "none" if setting is None else str(setting)
    return ", ".join(
        f"{key} ({_flat(value)})" if isinstance(value, dict) else f"{key}: {_flat(value)}"
        for key, value in setting.items()
    )
