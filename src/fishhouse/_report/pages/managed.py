"""The page of one managed stock, and the advice sheet with which it and a species' page open."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fishhouse._report.advice_sheet import (
    AdviceSheet,
    advice_sheet,
    index_series,
    leading_lengths,
    stock_title,
)
from fishhouse._report.document import (
    MOST_ROWS_UNFOLDED,
    Block,
    Cell,
    Column,
    Figure,
    Figures,
    Finding,
    Findings,
    Page,
    Pointer,
    Section,
    Table,
    Tone,
    column,
    limits_column,
)
from fishhouse._report.doubts import alerts
from fishhouse._report.figures.production import production_figures
from fishhouse._report.pages.sensitivities import run_blocks
from fishhouse._report.site import Site
from fishhouse._report.tables import Row, Tables, grouped
from fishhouse._report.wording import (
    RULES,
    Words,
    aligned,
    capitalized,
    estimate,
    figures,
    fixed,
    hundredths,
    in_words,
    percent,
    place,
)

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


def managed_page(site: Site, summary: Row) -> Page:
    tables, name, species = site.tables, summary["stock_name"], summary["species"]

    def rows(table: str) -> list[Row]:
        return tables.rows(table, stock_name=name)

    subject, fits = tables.common_name(species), rows("production_status")
    drawn = model_figures(tables, summary)

    def shown(*names: str) -> Figures:
        return Figures([figure for figure in drawn if figure.name in names])

    model: list[Block] = []
    if drawn:
        model += [model_sentence(fits[0])] if fits[0]["status"] else []
        model += [shown("kobe", "retrospective", "indices", "priors")]
        model += [
            parameters_table(rows("production_parameters")),
            model_years_table(rows("production_years")),
        ]
    projections = projections_table(rows("production_projections"), summary["advice_t"])
    sections = [
        Section("Summary", [*sheet_blocks(advice_sheet(tables, summary), summary)]),
        Section("Advice", [_advice(rows("catch_advice")), shown("projections"), projections]),
        Section("Catch", [catch_table(rows("stock_catch"))]),
        Section("Production model", [*model, checks_table(rows("production_checks"))]),
        Section("What if", [*run_blocks(subject, rows("sensitivity_runs"), True)]),
        Section("The data behind it", [*_evidence(site, summary)]),
    ]
    return Page(
        site.page("managed", name),
        stock_title(tables, summary),
        site.subtitle(species, "A managed stock"),
        site.simulated_sources(species) * summary["is_simulated"],
        sections,
        [site.species_link(species)],
    )


def model_figures(tables: Tables, summary: Row) -> list[Figure]:
    def rows(table: str) -> list[Row]:
        found = tables.rows(table, stock_name=summary["stock_name"])
        if table == "production_residuals":
            return [
                r | {"index_name": capitalized(tables.index_title(r["index_name"]))} for r in found
            ]
        return found

    title = f"{stock_title(tables, summary)}: production model"
    drawn = production_figures(rows) if rows("production_status") else []
    return [replace(figure, chart=replace(figure.chart, title=title)) for figure in drawn]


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
    yield Findings(
        [
            Finding(topic, tones.get(topic) or "plain", sentence)
            for topic, sentence in sheet.sentences.items()
        ]
    )
    yield Figures(sheet.figures, is_sheet=True)
    yield alerts("Doubts that matter", sheet.doubts, "about")


def status_cell(summary: Row) -> Cell:
    status = summary["status"]
    return Cell(capitalized(in_words(status)), tone=_TONES.get(status, "doubt"))


def _evidence(site: Site, summary: Row) -> Iterator[Block]:
    for name in index_series(site.tables, summary):
        if page := site.find("index", name) or site.find("combined", name):
            yield Pointer("The fit and checks of the", Cell(site.tables.index_title(name), page))
    if (lengths := leading_lengths(site.tables, summary)) and lengths.has_result:
        yield Pointer("The lengths from", site.link(place(*lengths.place), "stock", *lengths.names))
    yield Pointer("Surveys, catches and maps of", site.species_link(summary["species"]))


def _advice(entries: Sequence[Row]) -> Table:
    rows = sorted(entries, key=lambda row: row["advice_order"])
    return Table(
        "The advised catch by each rule. The summary gives the first that has a result.",
        [
            Column("Rule", [*map(rule_name, rows)], "name"),
            column("Year", rows, "year"),
            column("Advice (t)", rows, "advice_t", figures),
            column("Overfishing limit (t)", rows, "ofl_t", figures),
            column("Working", rows, "working", kind="prose"),
        ],
        is_ranking=True,
    )


def catch_table(years: Sequence[Row]) -> Table:
    write = aligned(row["known_t"] for row in years)
    rows = [
        row | {"catch_t": None} if not row["is_complete"] else row | {"known_t": None}
        for row in years
    ]
    parts = [
        column("Landed", rows, "landed_t", write),
        column("Dead releases", rows, "dead_discards_t", write),
    ]
    return Table(
        "The catch by year, in tonnes.",
        [
            column("Year", rows, "year", kind="name"),
            column("Catch", rows, "catch_t", write),
            column("At least", rows, "known_t", write),
            *(parts if any(row["dead_discards_t"] for row in years) else []),
            column("Why it is partial", rows, "reason", kind="prose"),
        ],
        is_folded=len(rows) > MOST_ROWS_UNFOLDED,
    )


def model_years_table(years: Sequence[Row]) -> Table:
    columns = [column("Year", years, "year", kind="name")]
    columns.append(column("Catch (t)", years, "catch_t", aligned(row["catch_t"] for row in years)))
    columns.append(column("Biomass (t)", years, "biomass_t", figures))
    for key, heading in (("b_over_bmsy", "B / Bmsy"), ("f_over_fmsy", "F / Fmsy")):
        columns.append(column(heading, years, key, hundredths))
        columns.append(
            limits_column("95% interval", years, f"{key}_lower", f"{key}_upper", hundredths)
        )
    return Table("Stock size and fishing pressure by year.", columns, is_folded=True)


def parameters_table(parameters: Sequence[Row]) -> Table:
    rows = [row for name in _PARAMETERS for row in parameters if row["parameter"] == name]
    return Table(
        "The reference points and parameters.",
        [
            column("Quantity", rows, "parameter", _PARAMETERS.__getitem__, "name"),
            column("Median", rows, "estimate", figures),
            limits_column("95% interval", rows, "lower", "upper", figures),
        ],
    )


def projections_table(projected: Sequence[Row], advice_t: float | None) -> Table:
    rows = [years[-1] for years in grouped(projected, "catch_t").values()]

    def write(catch_t: float) -> str:
        return "Advised: " * is_advised(catch_t, advice_t) + figures(catch_t)

    return Table(
        "The stock in the tenth year of each catch.",
        [
            column("Catch (t)", rows, "catch_t", write),
            column("B / Bmsy", rows, "b_over_bmsy", fixed(2)),
            column("Chance below Bmsy", rows, "p_below_bmsy", percent),
            column("Chance below the minimum", rows, "p_below_msst", percent),
            column("Chance above Fmsy", rows, "p_above_fmsy", percent),
        ],
    )


def is_advised(catch_t: float, advice_t: float | None) -> bool:
    return advice_t is not None and figures(catch_t) == figures(advice_t)


def checks_table(checks: Sequence[Row]) -> Table:
    return Table(
        "The checks of the production model.",
        [
            column("Check", checks, "check_name", lambda c: capitalized(_CHECKS[c]), "name"),
            Column("Result", [_OUTCOMES[row["is_passed"]] for row in checks], "name"),
            column("Finding", checks, "finding", kind="prose"),
        ],
        is_folded=True,
    )
