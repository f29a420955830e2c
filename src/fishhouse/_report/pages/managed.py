"""The page of one managed stock, and the advice sheet with which it and a species' page open."""

from collections.abc import Iterator, Sequence
from functools import partial

from fishhouse._report import column
from fishhouse._report.advice_sheet import AdviceSheet, advice_sheet
from fishhouse._report.document import (
    Block,
    Cell,
    Figure,
    Figures,
    Finding,
    Findings,
    Page,
    Pointer,
    Section,
    Table,
    Tone,
)
from fishhouse._report.doubts import alerts
from fishhouse._report.figures.production import is_advised, production_figures
from fishhouse._report.numerals import aligned, estimate, figures, fixed, hundredths, percent
from fishhouse._report.pages.sensitivities import run_blocks
from fishhouse._report.site import Site
from fishhouse._report.stock import Stock
from fishhouse._report.tables import Row, by
from fishhouse._report.wording import RULES, Words, capitalized, in_words, place

_TONES: dict[str, Tone] = {
    "overfished": "bad",
    "overfishing": "bad",
    "within_limits": "good",
    "too_little_data": "plain",
}
_PARAMETERS = {
    "msy_t": "Maximum sustainable yield, MSY (t)",
    "bmsy_t": "Biomass that gives it, Bmsy (t)",
    "fmsy": "Harvest rate that gives it, Fmsy",
    "k_t": "Unfished biomass, K (t)",
    "r": "Growth rate, r",
    "initial_depletion": "First year's biomass over K",
    "process_sd": "Process error (SD)",
}
_CHECKS = Words(learned_r="growth rate", runs="runs of residuals", shape="production curve")
_OUTCOMES: dict[bool | None, Cell | str] = {
    True: "Passed",
    False: Cell("Failed", is_alert=True),
    None: "Not made",
}


def managed_page(site: Site, stock: Stock) -> Page:
    rows, species, drawn = stock.rows, stock["species"], model_figures(stock)

    def shown(*names: str) -> Figures:
        return Figures([figure for figure in drawn if figure.name in names])

    model: list[Block] = []
    if stock.model:
        model.append(model_sentence(stock.model))
        model.append(shown("kobe", "retrospective", "indices", "priors"))
        model.append(parameters_table(rows("production_parameters")))
        model.append(model_years_table(rows("production_years")))
    projections = projections_table(rows("production_projections"), stock["advice_t"])
    runs = run_blocks(site.tables.common_name(species), rows("sensitivity_runs"), True)
    sections = [
        Section("Summary", [*sheet_blocks(advice_sheet(stock), stock)]),
        Section("Advice", [_advice(stock.advice), shown("projections"), projections]),
        Section("Catch", [catch_table(rows("stock_catch"))]),
        Section("Production model", [*model, checks_table(rows("production_checks"))]),
        Section("What if", [*runs]),
        Section("The data behind it", [*_evidence(site, stock)]),
    ]
    name = site.page("managed", stock["stock_name"])
    subtitle = site.subtitle(species, "A managed stock")
    simulated = site.simulated_sources(species) * stock["is_simulated"]
    return Page(name, stock.title, subtitle, simulated, sections, [site.species_link(species)])


def model_figures(stock: Stock) -> list[Figure]:
    advised = [row["advice_t"] for row in stock.rows("catch_advice") if row["advice_t"] is not None]
    drawn = production_figures(stock.rows, stock.tables.index_title, advised) if stock.model else []
    return [figure.titled(f"{stock.title}: production model") for figure in drawn]


def model_sentence(status: Row) -> str:
    return (
        f"At the start of {status['year']}, B/Bmsy was {estimate(status, 'b_over_bmsy')}, and "
        f"the probability that the stock was below its minimum size was "
        f"{percent(status['p_below_msst'])}. F/Fmsy was {estimate(status, 'f_over_fmsy')}, and "
        f"the probability of overfishing was {percent(status['p_above_f_limit'])}."
    )


def rule_name(entry: Row) -> str:
    rule, name = RULES[entry["rule"]], entry["advice_name"]
    return rule if name == entry["rule"] else f"{rule} ({in_words(name)})"


def sheet_blocks(sheet: AdviceSheet, summary: Row) -> Iterator[Block]:
    tones = {"Status": status_cell(summary).tone}
    said = sheet.sentences.items()
    yield Findings([Finding(topic, tones.get(topic) or "plain", text) for topic, text in said])
    yield Figures(sheet.figures, is_sheet=True)
    yield alerts("Doubts that matter", sheet.doubts, "about")


def status_cell(summary: Row) -> Cell:
    status = summary["status"]
    return Cell(capitalized(in_words(status)), tone=_TONES.get(status, "doubt"))


def _evidence(site: Site, stock: Stock) -> Iterator[Block]:
    for name in stock.index_series:
        if page := site.find("index", name) or site.find("combined", name):
            yield Pointer("The fit and checks of the", Cell(site.tables.index_title(name), page))
    if (lengths := stock.lengths) and lengths.has_result:
        yield Pointer("The lengths from", site.link(place(*lengths.place), "stock", *lengths.names))
    yield Pointer("Surveys, catches and maps of", site.species_link(stock["species"]))


def _advice(entries: Sequence[Row]) -> Table:
    return Table.of(
        "The advised catch by each rule. The summary gives the first that has a result.",
        entries,
        column.name("Rule", rule_name),
        column.number("Year", "year"),
        column.number("Advice (t)", "advice_t", figures),
        column.number("Overfishing limit (t)", "ofl_t", figures),
        column.prose("Working", "working"),
        is_ranking=True,
    )


def catch_table(years: Sequence[Row]) -> Table:
    tonnes = partial(column.number, write=aligned(row["known_t"] for row in years))
    parts = [tonnes("Landed", "landed_t"), tonnes("Dead releases", "dead_discards_t")]
    return Table.of(
        "The catch by year, in tonnes.",
        [row | {"known_t" if row["is_complete"] else "catch_t": None} for row in years],
        column.YEAR,
        tonnes("Catch", "catch_t"),
        tonnes("At least", "known_t"),
        *(parts if any(row["dead_discards_t"] for row in years) else []),
        column.prose("Why it is partial", "reason"),
        is_lookup=True,
    )


def model_years_table(years: Sequence[Row]) -> Table:
    return Table.of(
        "Stock size and fishing pressure by year.",
        years,
        column.YEAR,
        column.number("Catch (t)", "catch_t", aligned(row["catch_t"] for row in years)),
        column.number("Biomass (t)", "biomass_t", figures),
        column.number("B / Bmsy", "b_over_bmsy", hundredths),
        column.limits("b_over_bmsy_", hundredths),
        column.number("F / Fmsy", "f_over_fmsy", hundredths),
        column.limits("f_over_fmsy_", hundredths),
        is_folded=True,
    )


def parameters_table(parameters: Sequence[Row]) -> Table:
    return Table.of(
        "The reference points and parameters.",
        [row for name in _PARAMETERS for row in parameters if row["parameter"] == name],
        column.name("Quantity", "parameter", _PARAMETERS.__getitem__),
        column.number("Median", "estimate", figures),
        column.limits("", figures),
    )


def projections_table(projected: Sequence[Row], advice_t: float | None) -> Table:
    return Table.of(
        "The stock in the tenth year of each catch.",
        [years[-1] for years in by(projected, "catch_t").values()],
        column.number(
            "Catch (t)", "catch_t", lambda t: "Advised: " * is_advised(t, advice_t) + figures(t)
        ),
        column.number("B / Bmsy", "b_over_bmsy", fixed(2)),
        column.number("Chance below Bmsy", "p_below_bmsy", percent),
        column.number("Chance below the minimum", "p_below_msst", percent),
        column.number("Chance above Fmsy", "p_above_fmsy", percent),
    )


def checks_table(checks: Sequence[Row]) -> Table:
    return Table.of(
        "The checks of the production model.",
        checks,
        column.name("Check", "check_name", lambda name: capitalized(_CHECKS[name])),
        column.name("Result", lambda row: _OUTCOMES[row["is_passed"]]),
        column.prose("Finding", "finding"),
        is_folded=True,
    )
