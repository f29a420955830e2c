"""The tables of what lengths say of a stock, for its pages and its paper."""

import re
from collections.abc import Mapping, Sequence

from fishhouse._report import column
from fishhouse._report.document import Cell, Column, ColumnMaker, Table
from fishhouse._report.numerals import DASH, change, fixed, hundredths, whole
from fishhouse._report.stock import verdict_name
from fishhouse._report.tables import Row
from fishhouse._report.wording import Words, in_words

_LIFE_HISTORY = {
    "m": "Natural mortality, M (per year)",
    "max_age_years": "Greatest age (years)",
    "linf_mm": "Asymptotic length, L∞ (mm)",
    "k": "Growth coefficient, K (per year)",
    "t0_years": "Age at length zero, t0 (years)",
    "lm_mm": "Length at maturity (mm)",
    "alpha_wl": "Weight coefficient, a (grams from mm)",
    "beta_wl": "Weight exponent, b",
}
_OPTIONS = Words(
    status_quo="No change",
    cut_f="Cut F",
    raise_size_limit="Raise the size limit",
    close_fishery="Close the fishery",
)
_F, _SPR = column.number("F", "f", hundredths), column.number("SPR", "spr", hundredths)


def status_table(caption: str, names: ColumnMaker, rows: Sequence[Row]) -> Table:
    """Tabulate current or yearly statuses. A single year gets no verdict."""
    verdicts = column.name(
        "Verdict", lambda row: Cell(verdict_name(row), is_alert=row["verdict"] == "overfished")
    )
    return Table.of(
        caption,
        rows,
        names,
        *([column.YEARS, verdicts] if rows and "verdict" in rows[0] else []),
        _SPR,
        column.limits("spr_", hundredths),
        _F,
        column.number("F/Fmsy", "f_over_fmsy", hundredths),
        column.number("B/Bmsy", "b_over_bmsy", hundredths),
        column.number("Measured", "n_fish", whole),
        column.number("Mean (mm)", "lbar_mm", whole),
        column.number("Lc (mm)", "lc_mm", whole),
    )


def years_table(rows: Sequence[Row], of_basis: str = "") -> Table:
    return status_table(f"What each year's lengths would say alone{of_basis}.", column.YEAR, rows)


def alternatives_table(rows: Sequence[Row]) -> Table:
    def side(row: Row) -> Cell | str:
        text = "Yes" if row["is_overfished"] else "No"
        return DASH if row["is_overfished"] is None else Cell(text, is_alert=row["is_contrary"])

    caption = "The status from lengths, with one input or method changed at a time."
    names = column.prose("Alternative", "description")
    return Table.of(caption, rows, names, _F, _SPR, column.name("Below the limit", side))


def periods_table(periods: Sequence[Row]) -> Table:
    """Tabulate the Gedamke-Hoenig models that have a result."""
    rows = [row for row in periods if row["z"] is not None]
    return Table.of(
        "Gedamke-Hoenig: total mortality in each period, by the number of changes allowed.",
        rows,
        column.name("Changes", lambda r: f"{r['n_changes']}{', chosen' * bool(r['is_selected'])}"),
        column.number("From", lambda row: f"{row['start_year']:.{int(row['period'] > 1)}f}"),
        column.number("Z", "z", hundredths),
        column.number("SE", "se", hundredths),
        _F,
        column.number("AIC", "aic", fixed(1)),
        doubts=[row["doubts"] if row["is_selected"] else [] for row in rows],
        is_folded=True,
    )


def length_spr_table(years: Sequence[Row], subject: str = "LB-SPR") -> Table:
    return Table.of(
        f"{subject} by year. The gear takes half of the animals at SL50, and 95% at SL95.",
        years,
        column.YEAR,
        _SPR,
        column.limits("spr_", hundredths),
        column.number("F/M", "f_over_m", hundredths),
        column.number("SL50 (mm)", "sl50_mm", whole),
        column.number("SL95 (mm)", "sl95_mm", whole),
        column.number("Measured", "n_fish", whole),
        is_folded=True,
    )


def options_table(options: Sequence[Row]) -> Table:
    order = {option: number for number, option in enumerate(_OPTIONS)}
    rows = sorted(options, key=lambda r: (r["is_scenario"], order.get(r["option"], 0)))
    target = f" The target is an SPR of {rows[0]['target_spr']:g}." if rows else ""
    kinds = sorted({row["size_limit_length_type"] for row in rows} - {"unknown"})
    length_type = f", {' or '.join(kinds)} length" if kinds else ""
    return Table.of(
        f"Management options at their new equilibrium.{target}",
        rows,
        column.name("Option", lambda r: r["option"] if r["is_scenario"] else _OPTIONS[r["option"]]),
        column.name("Outcome", "status", in_words),
        column.number("F", "f", fixed(2)),
        column.number(f"Least size (mm{length_type})", "size_limit_mm", whole),
        column.number("SPR", "spr", fixed(2)),
        column.number("Change in yield", "yield_change", change),
        column.number("Years to target", "years_to_target", fixed(1)),
    )


def life_history_table(lives: Mapping[str, Row]) -> Table:
    """Give a column to each row of `stock_parameters`, under its heading."""
    columns = [Column("Parameter", [*_LIFE_HISTORY.values()], "name")]
    for heading, life in lives.items():
        values = [{"value": life[key]} for key in _LIFE_HISTORY]
        make = column.number(heading, "value", lambda v: re.sub("^-", "\N{MINUS SIGN}", f"{v:.4g}"))
        columns.append(make(values))
    origins = {"workspace": "the analyst", "species file": "the source's list of species"}
    citations = dict.fromkeys(life["citation"] or "workspace" for life in lives.values())
    notes = [
        f"From {'; '.join(origins.get(one, one) for one in text.split('; '))}."
        for text in citations
    ]
    return Table("The life history that was used.", columns, notes)
