"""The summary: the answer, its figures, and the doubts that weigh most."""

from collections.abc import Iterator

from fishhouse._paper.parts import Paragraph, Part, Passage, Span, listed_doubts
from fishhouse._paper.subject import Subject
from fishhouse._report.document import Column, Figures, Table
from fishhouse._report.numerals import figures, hundredths, interval
from fishhouse._report.stock import pooled_years

_MOST_DOUBTS = 3
_BASES = {
    "production_model": "a production model of the catch and indices",
    "catch_curve": "the ages of the fish sampled, which measure fishing and not biomass",
    "mean_length": "the lengths of the fish sampled, which measure fishing and not biomass",
}


def summary(stock: Subject) -> Iterator[Part]:
    sheet = stock.sheet
    for topic, text in sheet.sentences.items():
        yield Paragraph([Span(f"{topic}. ", is_bold=True), Span(text)])
    if doubts := listed_doubts(sheet.doubts):
        n_more = len(doubts) - _MOST_DOUBTS
        more = f" Diagnostics lists {n_more} more." * (n_more > 0)
        yield Paragraph([Span("Doubts that matter.", is_bold=True), Span(more)])
        yield from doubts[:_MOST_DOUBTS]
    basis = _BASES.get(stock["basis"])
    text = f"The status rests on {basis}." if basis else "The data give no status."
    yield Passage(text, [Figures(sheet.figures), _main_results(stock)])


def _main_results(stock: Subject) -> Table:
    rows = []

    def add(what: str, years: object, row: dict[str, float], key: str, limit: str = "") -> None:
        limits = interval(row.get(f"{key}_lower"), row.get(f"{key}_upper"), hundredths)
        rows.append((what, str(years), hundredths(row[key]), limits, limit))

    if model := stock.model:
        least, most = model["msst_over_bmsy"], model["overfishing_threshold"]
        what = "Biomass over its target (B/Bmsy)"
        add(what, model["year"], model, "b_over_bmsy", f"at least {least:.2f}")
        what = "Fishing over the sustainable rate (F/Fmsy)"
        add(what, model["year"], model, "f_over_fmsy", f"at most {most:.2f}")
    for basis, status in (("ages", stock.catch_curve), ("lengths", stock.length_status)):
        if status:
            limit = f"at least {stock.tables.assessment['overfished_spr']:.2f}"
            add(
                f"Spawning potential ratio, from {basis}",
                pooled_years(status),
                status,
                "spr",
                limit,
            )
    for key, name in (("b_over_bmsy", "B/Bmsy"), ("f_over_fmsy", "F/Fmsy")):
        if stock[f"official_{key}"] is not None:
            whose = stock["official_citation"] or "the official assessment"
            add(f"{name} in {whose}", stock["official_year"], stock, f"official_{key}")
    tonnes = [("Latest complete catch (t)", stock["catch_year"], stock["catch_t"])]
    if first := next((row for row in stock.advice if row["status"] == "ok"), None):
        tonnes.append(("Overfishing limit (t)", first["year"], first["ofl_t"]))
        tonnes.append(("Advised catch (t)", first["year"], first["advice_t"]))
    rows += [(what, str(year), figures(t), "", "") for what, year, t in tonnes if t is not None]
    headings = ("Years", "Estimate", "95% interval", "Limit")
    columns = [Column(name, [row[n] for row in rows]) for n, name in enumerate(headings, 1)]
    return Table("The main results.", [Column("Quantity", [r[0] for r in rows], "name"), *columns])
