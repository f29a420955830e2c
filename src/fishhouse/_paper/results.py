"""The section on results, and the appendix of yearly values."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fishhouse._paper.parts import Part, Passage, headed, item, sentences
from fishhouse._paper.subject import Subject
from fishhouse._report.chart import SERIES_STYLES
from fishhouse._report.document import Column, Figure, Table, column
from fishhouse._report.doubts import doubts_of
from fishhouse._report.figures.ages import catch_curve_figure
from fishhouse._report.figures.index_trends import trend_figures
from fishhouse._report.figures.series import LIMITS, Z_95, chunks, trend_chart, yearly
from fishhouse._report.figures.stock_lengths import composition_figure, mean_length_figure
from fishhouse._report.methods import formulas_table
from fishhouse._report.pages.index import index_table
from fishhouse._report.pages.index_model import deviance_tables
from fishhouse._report.pages.length_tables import status_table, years_table
from fishhouse._report.pages.managed import (
    catch_table,
    is_advised,
    model_figures,
    model_sentence,
    model_years_table,
    parameters_table,
    projections_table,
    rule_name,
)
from fishhouse._report.stock import StockSeries
from fishhouse._report.tables import Row
from fishhouse._report.wording import (
    estimate,
    figures,
    fixed,
    hundredths,
    listed,
    percent,
    place,
    span,
    whole,
)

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
    drawn = {figure.name: figure for figure in model_figures(stock.tables, stock.summary)}
    return [drawn[name] for name in names if name in drawn]


def titled(stock: Subject, index: Row) -> Row:
    """Rename an index for the titles of its figures."""
    return index | {"index_name": f"{stock.title}, {stock.tables.index_title(index['index_name'])}"}


def _abundance(stock: Subject) -> Iterator[Part]:
    texts, drawn = [], []
    for index in stock.fitted_indices:
        years = stock.tables.rows("abundance_index", index_name=index["index_name"])
        drawn += [*trend_figures(titled(stock, index), years, [])][:1]
        texts.append(_level(stock.tables.index_title(index["index_name"]), years))
    for years in [*stock.outside_indices, *stock.combined_indices]:
        drawn += _relative_figure(titled(stock, years[0])["index_name"], years)
        texts.append(_level(stock.tables.index_title(years[0]["index_name"]), years))
    if texts:
        yield Passage(sentences(*texts, stock.summary["trend_text"]), drawn)


def _level(name: str, years: Sequence[Row]) -> str:
    if not (known := [row for row in years if row["relative_estimate"] is not None]):
        return f"The {name} could not be estimated."
    last = max(known, key=lambda row: (row.get("status") != "other_area", row["year"]))
    return (
        f"In {last['year']}, the {name} stood at {percent(last['relative_estimate'])} of its "
        f"mean over {span(known[0]['year'], known[-1]['year'])}."
    )


def _relative_figure(name: str, years: Sequence[Row]) -> Iterator[Figure]:
    known = [row for row in years if row["relative_estimate"] is not None]
    if not known:
        return
    rows = [_lognormal_limits(row) | row for row in known]
    line = yearly(rows, "relative_estimate", SERIES_STYLES[0], "", LIMITS)
    chart = trend_chart(name, known[0]["is_simulated"], "Index over its mean", [line])
    yield Figure("index", chart, "The index over its own mean, with 95% intervals.")


def _lognormal_limits(row: Row) -> Row:
    if row["cv"] is None:
        return dict.fromkeys(LIMITS)
    factor = math.exp(Z_95 * math.sqrt(math.log1p(row["cv"] ** 2)))
    limits = row["relative_estimate"] / factor, row["relative_estimate"] * factor
    return dict(zip(LIMITS, limits, strict=True))


def _production(stock: Subject) -> Iterator[Part]:
    if not (status := stock.model):
        refusals = stock.tables.rows(
            "doubts", stock_name=stock.name, table_name="production_status"
        )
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
    advice_t = stock.summary["advice_t"]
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
        key = {name: curve[name] for name in ("source", "region", "species")}
        title = f"{stock.title} ({place(curve['source'], curve['region'])})"
        ages = stock.tables.rows("catch_curve_ages", **key)
        figure = catch_curve_figure("catch-curve", title, curve, ages)
        yield Passage(f"By the catch curve, {_mortality(curve)}", [figure])
    if not (lengths := stock.lengths):
        return
    if not (status := stock.length_status):
        why = (doubt["finding"] for doubt in doubts_of([lengths.lead])[:2])
        yield sentences("No status was taken from the lengths.", *why)
        return
    years = span(status["first_year"], status["last_year"])
    mean = status["lbar_mm"] and f"The mean length in {years} was {whole(status['lbar_mm'])} mm."
    yield Passage(sentences(mean, _mortality(status)), [*_length_figures(stock, lengths)])
    if stock.other_places:
        rows = [one.lead for one in [lengths, *stock.other_places]]
        low, high = (hundredths(end(row["spr"] for row in rows)) for end in (min, max))
        text = f"Among all sources and regions with enough fish, SPR ran from {low} to {high}."
        names = [place(row["source"], row["region"]) for row in rows]
        caption = "The status from lengths in each source and region."
        table = status_table(caption, "Place", names, rows)
        narrower = [c for c in table.columns if c.heading not in ("Verdict", "F/Fmsy", "B/Bmsy")]
        yield Passage(text, [replace(table, columns=narrower)])


def _length_figures(stock: Subject, lengths: StockSeries) -> Iterator[Figure]:
    def rows(table: str) -> list[Row]:
        return stock.tables.rows(table, **lengths.key)

    yield from mean_length_figure(lengths, rows("mean_length"), [])
    lm_mm = stock.life_histories.get("lengths", {}).get("lm_mm")
    yield from composition_figure(lengths, rows("composition_lists"), lm_mm)


def _advice(stock: Subject) -> Iterator[Part]:
    if not stock.advice:
        return
    if (about := stock.summary)["advice_t"] is None:
        yield "No rule could give advice."
    else:
        is_one_of_several = sum(row["status"] == "ok" for row in stock.advice) > 1
        yield (
            f"The advised catch for {about['advice_year']} is {figures(about['advice_t'])} t. It "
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
        years = stock.tables.rows("abundance_index", index_name=index["index_name"])
        doubts = stock.tables.rows("doubts", index_name=index["index_name"])
        title = stock.tables.index_title(index["index_name"])
        tables.append(index_table(index, years, doubts, title))
        chosen = deviance_tables(stock.tables, index) if index["selection_rule"] else []
        tables += (replace(one, caption=f"The {title}. {one.caption}") for one in chosen)
    series = [*stock.outside_indices, *stock.combined_indices]
    tables += (_series_table(some) for _, some in chunks(series, _MOST_INDICES_A_TABLE))
    if stock.lengths and stock.length_status:
        tables.append(years_table(stock.lengths.years_on(stock.length_status["basis"])))
    tables.append(formulas_table(stock.fitted_indices))
    if tables := [table for table in tables if table.rows]:
        yield Passage("", tables)


def _series_table(series: Sequence[Sequence[Row]]) -> Table:
    years = sorted({row["year"] for rows in series for row in rows})
    columns = [Column("Year", [*map(str, years)], "name")]
    for rows in series:
        by_year = {row["year"]: row for row in rows}
        filled = [by_year.get(year, {"relative_estimate": None, "cv": None}) for year in years]
        columns.append(column(rows[0]["index_name"], filled, "relative_estimate", fixed(3)))
        columns.append(column("CV", filled, "cv", fixed(2)))
    return Table("Indices from elsewhere, or combined, each over its own mean.", columns)
