"""The tables of what lengths say of a stock, for its pages and its paper."""

import re
from collections.abc import Mapping, Sequence

from fishhouse._report.document import Cell, Column, Table, column, limits_column
from fishhouse._report.stock import pooled_years, verdict_name
from fishhouse._report.tables import Row
from fishhouse._report.wording import DASH, Words, change, fixed, hundredths, in_words, whole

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


def status_table(
    caption: str, heading: str, names: Sequence[Cell | str], rows: Sequence[Row]
) -> Table:
    """Tabulate current or yearly statuses. A single year gets no verdict."""
    columns = [Column(heading, names, "name")]
    if rows and "verdict" in rows[0]:
        verdicts = [Cell(verdict_name(r), is_alert=r["verdict"] == "overfished") for r in rows]
        columns += [
            Column("Years", [*map(pooled_years, rows)]),
            Column("Verdict", verdicts, "name"),
        ]
    columns += [
        column("SPR", rows, "spr", hundredths),
        limits_column("95% interval", rows, "spr_lower", "spr_upper", hundredths),
        column("F", rows, "f", hundredths),
        column("F/Fmsy", rows, "f_over_fmsy", hundredths),
        column("B/Bmsy", rows, "b_over_bmsy", hundredths),
        column("Measured", rows, "n_fish", whole),
        column("Mean (mm)", rows, "lbar_mm", whole),
        column("Lc (mm)", rows, "lc_mm", whole),
    ]
    return Table(caption, columns, doubts=[row["doubts"] for row in rows])


def years_table(rows: Sequence[Row], of_basis: str = "") -> Table:
    caption = f"What each year's lengths would say alone{of_basis}."
    return status_table(caption, "Year", [str(row["year"]) for row in rows], rows)


def alternatives_table(rows: Sequence[Row]) -> Table:
    sides = [
        DASH
        if row["is_overfished"] is None
        else Cell("Yes" if row["is_overfished"] else "No", is_alert=bool(row["is_contrary"]))
        for row in rows
    ]
    return Table(
        "The status from lengths, with one input or method changed at a time.",
        [
            column("Alternative", rows, "description", kind="prose"),
            column("F", rows, "f", hundredths),
            column("SPR", rows, "spr", hundredths),
            Column("Below the limit", sides, "name"),
        ],
    )


def periods_table(periods: Sequence[Row]) -> Table:
    """Tabulate the Gedamke-Hoenig models that have a result."""
    rows = [row for row in periods if row["z"] is not None]
    changes = [f"{row['n_changes']}{', chosen' * bool(row['is_selected'])}" for row in rows]
    return Table(
        "Gedamke-Hoenig: total mortality in each period, by the number of changes allowed.",
        [
            Column("Changes", changes, "name"),
            Column("From", [f"{r['start_year']:.{int(r['period'] > 1)}f}" for r in rows]),
            column("Z", rows, "z", hundredths),
            column("SE", rows, "se", hundredths),
            column("F", rows, "f", hundredths),
            column("AIC", rows, "aic", fixed(1)),
        ],
        doubts=[row["doubts"] if row["is_selected"] else [] for row in rows],
        is_folded=True,
    )


def length_spr_table(years: Sequence[Row], subject: str = "LB-SPR") -> Table:
    return Table(
        f"{subject} by year. The gear takes half of the animals at SL50, and 95% at SL95.",
        [
            column("Year", years, "year", kind="name"),
            column("SPR", years, "spr", hundredths),
            limits_column("95% interval", years, "spr_lower", "spr_upper", hundredths),
            column("F/M", years, "f_over_m", hundredths),
            column("SL50 (mm)", years, "sl50_mm", whole),
            column("SL95 (mm)", years, "sl95_mm", whole),
            column("Measured", years, "n_fish", whole),
        ],
        doubts=[row["doubts"] for row in years],
        is_folded=True,
    )


def options_table(options: Sequence[Row]) -> Table:
    order = {option: number for number, option in enumerate(_OPTIONS)}
    rows = sorted(options, key=lambda r: (r["is_scenario"], order.get(r["option"], 0)))
    names = [r["option"] if r["is_scenario"] else _OPTIONS[r["option"]] for r in rows]
    target = f" The target is an SPR of {rows[0]['target_spr']:g}." if rows else ""
    kinds = sorted({row["size_limit_length_type"] for row in rows} - {"unknown"})
    length_type = f", {' or '.join(kinds)} length" if kinds else ""
    return Table(
        f"Management options at their new equilibrium.{target}",
        [
            Column("Option", names, "name"),
            column("Outcome", rows, "status", in_words, "name"),
            column("F", rows, "f", fixed(2)),
            column(f"Least size (mm{length_type})", rows, "size_limit_mm", whole),
            column("SPR", rows, "spr", fixed(2)),
            column("Change in yield", rows, "yield_change", change),
            column("Years to target", rows, "years_to_target", fixed(1)),
        ],
    )


def life_history_table(lives: Mapping[str, Row]) -> Table:
    """Give a column to each row of `stock_parameters`, under its heading."""
    columns = [Column("Parameter", [*_LIFE_HISTORY.values()], "name")]
    for heading, life in lives.items():
        values = [{"value": life[key]} for key in _LIFE_HISTORY]
        columns.append(
            column(heading, values, "value", lambda v: re.sub("^-", "\N{MINUS SIGN}", f"{v:.4g}"))
        )
    origins = {"workspace": "the analyst", "species file": "the source's list of species"}
    citations = dict.fromkeys(life["citation"] or "workspace" for life in lives.values())
    notes = [
        f"From {'; '.join(origins.get(one, one) for one in text.split('; '))}."
        for text in citations
    ]
    return Table("The life history that was used.", columns, notes)
