"""What is said first of a stock: four sentences, four small charts and its doubts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice

from fishhouse._report.document import Figure
from fishhouse._report.doubts import doubts_of, weighty
from fishhouse._report.figures.advice import catch_figure, length_status_figures
from fishhouse._report.figures.ages import catch_curve_figure
from fishhouse._report.figures.comparisons import comparison_figures
from fishhouse._report.figures.production import production_figures
from fishhouse._report.figures.stock_lengths import composition_figure, mean_length_figure
from fishhouse._report.figures.surveys import estimate_figures, nominal_figure
from fishhouse._report.numerals import figures
from fishhouse._report.stock import Stock, StockSeries
from fishhouse._report.tables import Row, Tables, grouped
from fishhouse._report.wording import capitalized, counted, listed, place

_N_FIGURES, _PLOT_HEIGHT = 4, 88.0
_MOST_FLEETS_NAMED = 3
# The topic and scale of the production model's first two figures.
_FROM_MODEL = [
    ("Stock size", "Size over its target (B/Bmsy)"),
    ("Fishing pressure", "Over the sustainable rate (F/Fmsy)"),
]


@dataclass(frozen=True)
class AdviceSheet:
    sentences: dict[str, str]
    """They are keyed Status, Trend, Catch and Advice."""
    figures: list[Figure]
    """A stock with little data has fewer than four."""
    doubts: list[Row]
    """The gravest come first, and notes are left out. That of an index says what it is `about`."""


def advice_sheet(stock: Stock) -> AdviceSheet:
    fleets, no_trend = _catches(stock), "No index has enough years to show a trend."
    if not stock.index_series:
        no_trend = "The stock has no index of abundance, so no trend is stated."
    sentences = {
        "Status": stock["status_text"],
        "Trend": stock["trend_text"] or no_trend,
        "Catch": _catch_sentence(stock, fleets),
        "Advice": _advice_sentence(stock),
    }
    drawn = []
    for topic, figure in islice(_figures(stock, fleets), _N_FIGURES):
        chart = replace(figure.chart, title=f"{topic}: {stock.title}", plot_height=_PLOT_HEIGHT)
        drawn.append(replace(figure, name=f"sheet-{figure.name}", chart=chart))
    return AdviceSheet(sentences, drawn, _doubts(stock))


def titled_series(tables: Tables, series: Mapping[str, list[Row]]) -> dict[str, list[Row]]:
    return {capitalized(tables.index_title(name)): years for name, years in series.items()}


def _catches(stock: Stock) -> dict[str, list[Row]]:
    """Only a managed stock says which sources add up, so another has a series for each fleet."""
    if stock["is_managed"]:
        return {"Catch": years} if (years := stock.rows("stock_catch")) else {}
    fleets = grouped(stock.of_species("fleet_removals"), "sector", "source")
    return {f"{sector}, {source}": years for (sector, source), years in fleets.items()}


def _catch_sentence(summary: Row, fleets: dict[str, list[Row]]) -> str:
    years = [row for rows in fleets.values() for row in rows]
    if not years:
        return "No catch is recorded."
    latest = {name: row for name, rows in fleets.items() for row in rows if row["is_complete"]}
    if not latest:
        last = max(years, key=lambda row: (row["year"], row["known_t"] or 0))
        least = f" It was at least {figures(last['known_t'] or 0)} t in {last['year']}."
        return "The catch is not known in full for any year." + least * bool(last["known_t"])
    names = sorted(latest, key=lambda name: (-latest[name]["year"], -latest[name]["catch_t"]))
    amounts = [
        f"{figures(latest[name]['catch_t'])} t in {latest[name]['year']}"
        + f" ({name})" * (not summary["is_managed"])
        for name in names[:_MOST_FLEETS_NAMED]
    ]
    later = {row["year"] for row in years if row["year"] > latest[names[0]]["year"]}
    partly = f" That of {counted(len(later), 'later year')} is known only in part." * bool(later)
    return f"The catch was {listed(amounts)}.{partly}"


def _advice_sentence(stock: Stock) -> str:
    for entry in (row for row in stock.advice if row["status"] == "ok"):
        limit = entry["ofl_t"]
        above = f" A catch above {figures(limit)} t would be overfishing." if limit else ""
        return f"Catch no more than {figures(entry['advice_t'])} t in {entry['year']}.{above}"
    if stock.advice:
        return "None can be given, because its rules lack some of their inputs."
    return "No catch advice was asked for."


def _figures(stock: Stock, fleets: dict[str, list[Row]]) -> Iterator[tuple[str, Figure]]:
    """Yield each chart with its topic, the most telling first."""
    yield from (("Catch", figure) for figure in catch_figure(stock, fleets))
    indices = titled_series(stock.tables, stock.index_series)
    for figure in islice(comparison_figures("indices", "", indices), 1):
        yield "Abundance", figure
    if stock.model:
        for figure, (topic, label) in zip(
            production_figures(stock.rows), _FROM_MODEL, strict=False
        ):
            chart = replace(figure.chart, y=replace(figure.chart.y, label=label))
            yield topic, replace(figure, chart=chart)
    if stock["basis"] == "catch_curve" and (curve := stock.catch_curve):
        where = place(stock["source"], stock["region"])
        yield f"Ages in {where}", catch_curve_figure("ages", "", stock.tables, curve)
    if lengths := stock.lengths:
        of_lengths: dict[str, Iterator[Figure]] = {
            "Spawning": length_status_figures(lengths),
            "Sizes": composition_figure(lengths, with_maturity=False),
            "Mean size": mean_length_figure(lengths),
            "Abundance": islice(_plain_abundance(lengths), 0 if indices else 1),
        }
        for topic, drawn in of_lengths.items():
            yield from ((f"{topic} in {place(*lengths.place)}", figure) for figure in drawn)


def _plain_abundance(lengths: StockSeries) -> Iterator[Figure]:
    """Without an index, draw the survey's own estimate, or else the plain catch rate."""
    yield from estimate_figures("survey", "", lengths.rows("survey_estimates", life_stage="all"))
    yield from nominal_figure("rate", "", lengths.rows("nominal_rates"))


def _doubts(stock: Stock) -> list[Row]:
    of_indices = [
        doubt | {"about": capitalized(stock.tables.index_title(name))}
        for name in stock.index_series
        for doubt in stock.tables.rows("doubts", index_name=name, year=None, stock_name=None)
    ]
    lead = stock.lengths.lead if stock.lengths else None
    behind = {"catch_curve": stock.catch_curve, "mean_length": lead}.get(stock["basis"])
    doubts = weighty([*doubts_of([behind] if behind else []), *stock.rows("doubts"), *of_indices])
    return sorted(doubts, key=lambda doubt: doubt["severity"] != "blocks")
