"""The section on results, and the appendix of yearly values."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fishhouse._paper.parts import Part, Passage, headed, item, sentences
from fishhouse._paper.subject import Subject
from fishhouse._report import column
from fishhouse._report.document import Column, Figure, Table
from fishhouse._report.doubts import doubts_of
from fishhouse._report.figures.ages import catch_curve_figure
from fishhouse._report.figures.index_trends import trend_figures
from fishhouse._report.figures.production import is_advised
from fishhouse._report.figures.series import LIMITS, chunks, trend_chart, yearly
from fishhouse._report.figures.stock_lengths import composition_figure, mean_length_figure
from fishhouse._report.methods import formulas_table
from fishhouse._report.numerals import estimate, figures, fixed, hundredths, percent, span, whole
from fishhouse._report.pages.index import index_table
from fishhouse._report.pages.index_model import deviance_tables
from fishhouse._report.pages.length_tables import status_table, years_table
from fishhouse._report.pages.managed import (
    catch_table,
    model_figures,
    model_sentence,
    model_years_table,
    parameters_table,
    projections_table,
    rule_name,
)
from fishhouse._report.stock import pooled_years
from fishhouse._report.styles import SERIES_STYLES
from fishhouse._report.tables import Row
from fishhouse._report.wording import listed, place

_MOST_INDICES_A_TABLE = 3


def results(stock: Subject) -> Iterator[Part]:
    topics = {
        "Abundance": _abundance(stock),
        "Biomass and fishing": _production(stock),
        "Mortality and spawning potential": _spawning(stock),
        "Catch advice": _advice(stock),
    }
    return headed(topics)


def fit_figures(stock: Subject, *names: str) -> list[Figure]:
    drawn = {figure.name: figure for figure in model_figures(stock)}
    return [drawn[name] for name in names if name in drawn]


def _abundance(stock: Subject) -> Iterator[Part]:
    texts, drawn = [], []
    for index in stock.indices:
        years = stock.of_index(index, "index_years")
        texts.append(_level(index["title"], years))
        if index["kind"] == "fitted":
            [fit] = stock.of_index(index, "indices")
            drawn += [*trend_figures(stock.titled(index | fit), years, [])][:1]
        elif known := [row for row in years if row["relative_estimate"] is not None]:
            line = yearly(known, "relative_estimate", SERIES_STYLES[0], "", LIMITS)
            title = stock.titled(index)["index_name"]
            chart = trend_chart(title, index["is_simulated"], "Index over its mean", [line])
            drawn.append(Figure("index", chart, "The index over its own mean, with 95% intervals."))
    if texts:
        yield Passage(sentences(*texts, stock["trend_text"]), drawn)


def _level(name: str, years: Sequence[Row]) -> str:
    if not (known := [row for row in years if row["relative_estimate"] is not None]):
        return f"The {name} could not be estimated."
    last = max(known, key=lambda row: (row["status"] != "other_area", row["year"]))
    return (
        f"In {last['year']}, the {name} stood at {percent(last['relative_estimate'])} of its "
        f"mean over {span(known[0]['year'], known[-1]['year'])}."
    )


def _production(stock: Subject) -> Iterator[Part]:
    if not (status := stock.model):
        refusals = (d for d in stock.rows("doubts") if d["table_name"] == "production_status")
        yield from (doubt["finding"] for doubt in refusals if doubt["severity"] == "blocks")
        return
    yield Passage(model_sentence(status), fit_figures(stock, "biomass", "fishing"))
    parameters = stock.rows("production_parameters")
    median = {row["parameter"]: figures(row["estimate"]) for row in parameters}
    yield Passage(
        f"MSY was estimated at {median['msy_t']} t a year, from a biomass of {median['bmsy_t']} t.",
        [parameters_table(parameters)],
    )
    projected = stock.rows("production_projections")
    last_year = max(row["year"] for row in projected)
    ends = [row for row in projected if row["year"] == last_year]
    advice_t = stock["advice_t"]
    advised = [row for row in ends if is_advised(row["catch_t"], advice_t)]
    outcomes = dict.fromkeys(
        f"{hundredths(row['b_over_bmsy'])} with {'the advised' if row in advised else 'a'} "
        f"yearly catch of {figures(row['catch_t'])} t"
        for row in (*advised, ends[0], ends[-1])
    )
    yield Passage(
        f"By {last_year}, B/Bmsy is projected to be {listed([*outcomes])}.",
        [*fit_figures(stock, "kobe", "projections"), projections_table(projected, advice_t)],
    )


def _mortality(status: Row) -> str:
    z = "" if status["z"] is None else f"Z was {hundredths(status['z'])} a year and "
    return (
        f"{z}F was {estimate(status, 'f')}. That leaves an SPR of {estimate(status, 'spr')}, "
        "where 1 is the spawning of an unfished stock."
    )


def _spawning(stock: Subject) -> Iterator[Part]:
    if curve := stock.catch_curve:
        title = f"{stock.title} ({place(curve['source'], curve['region'])})"
        figure = catch_curve_figure("catch-curve", title, stock.tables, curve)
        yield Passage(f"By the catch curve, {_mortality(curve)}", [figure])
    if not (lengths := stock.lengths):
        return
    if not (status := stock.length_status):
        why = (doubt["finding"] for doubt in doubts_of([lengths.lead])[:2])
        yield sentences("No status was taken from the lengths.", *why)
        return
    years = pooled_years(status)
    mean = status["lbar_mm"] and f"The mean length in {years} was {whole(status['lbar_mm'])} mm."
    drawn = [*mean_length_figure(lengths), *composition_figure(lengths)]
    yield Passage(sentences(mean, _mortality(status)), drawn)
    if stock.other_places:
        rows = [one.lead for one in [lengths, *stock.other_places]]
        low, high = (hundredths(end(row["spr"] for row in rows)) for end in (min, max))
        text = f"Among all sources and regions with enough fish, SPR ran from {low} to {high}."
        names = column.name("Place", lambda row: place(row["source"], row["region"]))
        caption = "The status from lengths in each source and region."
        table = status_table(caption, names, rows)
        narrower = [c for c in table.columns if c.heading not in ("Verdict", "F/Fmsy", "B/Bmsy")]
        yield Passage(text, [replace(table, columns=narrower)])


def _advice(stock: Subject) -> Iterator[Part]:
    if not stock.advice:
        return
    if stock["advice_t"] is None:
        yield "No rule could give advice."
    else:
        is_one_of_several = sum(row["status"] == "ok" for row in stock.advice) > 1
        yield (
            f"The advised catch for {stock['advice_year']} is {figures(stock['advice_t'])} t. It "
            "has to cover dead discards too."
            + " The first rule below with a result gives it."
            * is_one_of_several
        )
    for row in stock.advice:
        working = row["working"].replace(" x ", " \N{MULTIPLICATION SIGN} ")
        yield item(working, f"{rule_name(row)}.")


def appendix(stock: Subject) -> Iterator[Part]:
    tables = [model_years_table(stock.rows("production_years"))] if stock.model else []
    catch = stock.rows("stock_catch")
    if not stock.model or any(row["dead_discards_t"] for row in catch):
        tables.append(catch_table(catch))
    for index in stock.fitted_indices:
        years, doubts = (stock.of_index(index, table) for table in ("abundance_index", "doubts"))
        tables.append(index_table(index, years, doubts, index["title"]))
        chosen = deviance_tables(stock.tables, index) if index["selection_rule"] else []
        tables += (replace(one, caption=f"The {index['title']}. {one.caption}") for one in chosen)
    series = [stock.of_index(i, "index_years") for i in stock.indices if i["kind"] != "fitted"]
    tables += (_series_table(some) for _, some in chunks(series, _MOST_INDICES_A_TABLE))
    if stock.measured:
        tables.append(years_table(stock.measured.years))
    tables.append(formulas_table(stock.fitted_indices))
    if tables := [table for table in tables if table.rows]:
        yield Passage("", tables)


def _series_table(series: Sequence[Sequence[Row]]) -> Table:
    years = sorted({row["year"] for rows in series for row in rows})
    columns = [Column("Year", [*map(str, years)], "name")]
    for rows in series:
        by_year = {row["year"]: row for row in rows}
        filled = [by_year.get(year, {"relative_estimate": None, "cv": None}) for year in years]
        columns.append(column.number(rows[0]["index_name"], "relative_estimate", fixed(3))(filled))
        columns.append(column.number("CV", "cv", fixed(2))(filled))
    return Table("Indices from elsewhere, or combined, each over its own mean.", columns)
