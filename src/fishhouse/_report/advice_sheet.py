"""What is said first of a stock: four sentences, four small charts and its doubts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from fishhouse._errors import FishhouseError, suggestion
from fishhouse._report.document import Figure
from fishhouse._report.doubts import doubts_of, weighty
from fishhouse._report.figures.advice import catch_figure, length_status_figures
from fishhouse._report.figures.ages import catch_curve_figure
from fishhouse._report.figures.comparisons import comparison_figures
from fishhouse._report.figures.production import production_figures
from fishhouse._report.figures.stock_lengths import composition_figure, mean_length_figure
from fishhouse._report.figures.surveys import estimate_figures, nominal_figure
from fishhouse._report.stock import StockSeries, stock_series
from fishhouse._report.tables import Row, Tables, grouped
from fishhouse._report.wording import capitalized, counted, figures, in_words, listed, place

_N_FIGURES, _PLOT_HEIGHT = 4, 88.0
_MOST_FLEETS_NAMED = 3
_FROM_MODEL = {
    "biomass": ("Stock size", "Size over its target (B/Bmsy)"),
    "fishing": ("Fishing pressure", "Over the sustainable rate (F/Fmsy)"),
}


@dataclass(frozen=True)
class AdviceSheet:
    title: str
    sentences: dict[str, str]
    """They are keyed Status, Trend, Catch and Advice."""
    figures: list[Figure]
    """A stock with little data has fewer than four."""
    doubts: list[Row]
    """The gravest come first, and notes are left out. That of an index says what it is `about`."""


def advice_sheet(tables: Tables, summary: Row) -> AdviceSheet:
    title, fleets = stock_title(tables, summary), _catches(tables, summary)
    no_trend = "No index has enough years to show a trend."
    if not index_series(tables, summary):
        no_trend = "The stock has no index of abundance, so no trend is stated."
    sentences = {
        "Status": summary["status_text"],
        "Trend": summary["trend_text"] or no_trend,
        "Catch": _catch_sentence(summary, fleets),
        "Advice": _advice_sentence(tables, summary),
    }
    drawn = []
    for topic, figure in [*_figures(tables, summary, fleets)][:_N_FIGURES]:
        chart = replace(figure.chart, title=f"{topic}: {title}", plot_height=_PLOT_HEIGHT)
        drawn.append(replace(figure, name=f"sheet-{figure.name}", chart=chart))
    return AdviceSheet(title, sentences, drawn, _doubts(tables, summary))


def find_stock(tables: Tables, name: str) -> Row:
    """Find a row of `stock_summary` by its own name, or else by either name of its species."""
    rows = tables.rows("stock_summary")
    wanted = " ".join(name.split()).casefold()
    for keys in (["stock_name"], ["species", "common_name"]):
        found = [row for row in rows if wanted in [(row[key] or "").casefold() for key in keys]]
        if len(exact := [row for row in found if row["stock_name"] == name] or found) == 1:
            return exact[0]
        if found:
            names = listed([f"'{row['stock_name']}'" for row in found], "or")
            raise FishhouseError(f"'{name}' is more than one stock. Name {names}.")
    known = [row[key] for row in rows for key in ("stock_name", "common_name") if row[key]]
    raise FishhouseError(
        f"The table stock_summary has no stock '{name}'." + suggestion(name, known)
    )


def stock_title(tables: Tables, summary: Row) -> str:
    """Name the species, and the managed stock too where its name says more."""
    name, own = tables.common_name(summary["species"]), in_words(summary["stock_name"])
    if own.casefold() in (name.casefold(), in_words(summary["species"]).casefold()):
        return name
    return capitalized(own) if name.casefold() in own.casefold() else f"{name} ({own})"


def titled_series(tables: Tables, series: Mapping[str, list[Row]]) -> dict[str, list[Row]]:
    return {capitalized(tables.index_title(name)): years for name, years in series.items()}


def index_series(tables: Tables, summary: Row) -> dict[str, list[Row]]:
    """Give the years of each of the stock's indices by its name, the leading one first."""
    species = summary["species"]
    fitted, combined = (
        tables.rows(t, species=species) for t in ("abundance_index", "combined_index")
    )
    rows = [
        *(row for row in fitted if row["status"] != "other_area"),
        *tables.rows("outside_indices", species=species),
        *(row | {"estimate": row["relative_estimate"]} for row in combined),
    ]
    if managed := managed_entry(tables, summary):
        rows = [row for row in rows if row["index_name"] in (managed["index_names"] or [])]
    else:
        rows = [row for row in rows if row["is_simulated"] == summary["is_simulated"]]
    series = {name: years for (name,), years in grouped(rows, "index_name").items()}
    names = sorted(series, key=lambda name: name != summary["trend_index_name"])
    return {n: series[n] for n in names if any((row["estimate"] or 0) > 0 for row in series[n])}


def leading_lengths(tables: Tables, summary: Row) -> StockSeries | None:
    """Find the source and region whose lengths speak for the stock, or else the best measured."""
    species = summary["species"]
    if managed := managed_entry(tables, summary):
        return stock_series(tables, managed["length_source"], managed["length_region"], species)
    rows = tables.rows(
        "current_stock_status", species=species, is_simulated=summary["is_simulated"]
    )
    where = summary["source"], summary["region"]
    rows = sorted(rows, key=lambda r: ((r["source"], r["region"]) != where, -(r["n_fish"] or 0)))
    return stock_series(tables, rows[0]["source"], rows[0]["region"], species) if rows else None


def managed_entry(tables: Tables, summary: Row) -> Row | None:
    """Give a managed stock's settings, as the build resolved them."""
    name = summary["stock_name"]
    return tables.row("managed_stocks", stock_name=name) if summary["is_managed"] else None


def _catches(tables: Tables, summary: Row) -> dict[str, list[Row]]:
    """Only a managed stock says which sources add up, so another has a series for each fleet."""
    if summary["is_managed"]:
        years = tables.rows("stock_catch", stock_name=summary["stock_name"])
        return {"Catch": years} if years else {}
    key = {name: summary[name] for name in ("species", "is_simulated")}
    fleets = grouped(tables.rows("fleet_removals", **key), "sector", "source")
    return {f"{sector}, {source}": years for (sector, source), years in fleets.items()}


def _catch_sentence(summary: Row, fleets: dict[str, list[Row]]) -> str:
    years = [row for rows in fleets.values() for row in rows]
    if not years:
        return "No catch is recorded."
    whole_years = {
        name: [row for row in rows if row["is_complete"]] for name, rows in fleets.items()
    }
    latest = {name: rows[-1] for name, rows in whole_years.items() if rows}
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


def _advice_sentence(tables: Tables, summary: Row) -> str:
    entries = tables.rows("catch_advice", stock_name=summary["stock_name"])
    if summary["advice_t"] is None:
        if entries:
            return "None can be given, because its rules lack some of their inputs."
        return "No catch advice was asked for."
    (entry,) = (row for row in entries if row["advice_name"] == summary["advice_name"])
    limit = entry["ofl_t"]
    above = f" A catch above {figures(limit)} t would be overfishing." if limit else ""
    return f"Catch no more than {figures(entry['advice_t'])} t in {entry['year']}.{above}"


def _figures(
    tables: Tables, summary: Row, fleets: dict[str, list[Row]]
) -> Iterator[tuple[str, Figure]]:
    """Yield each chart with its topic, the most telling first."""
    yield from (("Catch", figure) for figure in catch_figure(summary, fleets))
    indices = titled_series(tables, index_series(tables, summary))
    for figure in [*comparison_figures("indices", "", indices)][:1]:
        yield "Abundance", figure
    if summary["basis"] == "production_model":
        name = summary["stock_name"]
        for figure in production_figures(lambda table: tables.rows(table, stock_name=name)):
            if figure.name in _FROM_MODEL:
                topic, label = _FROM_MODEL[figure.name]
                chart = replace(figure.chart, y=replace(figure.chart.y, label=label))
                yield topic, replace(figure, chart=chart)
    if summary["basis"] == "catch_curve":
        key = {name: summary[name] for name in ("source", "region", "species")}
        status, ages = (tables.rows(t, **key) for t in ("catch_curve_status", "catch_curve_ages"))
        where = place(key["source"], key["region"])
        yield f"Ages in {where}", catch_curve_figure("ages", "", status[0], ages)
    if lengths := leading_lengths(tables, summary):
        years, means = (tables.rows(t, **lengths.key) for t in ("composition_lists", "mean_length"))
        of_lengths: dict[str, Sequence[Figure]] = {
            "Spawning": [*length_status_figures(lengths)],
            "Sizes": [*composition_figure(lengths, years, None)],
            "Mean size": [*mean_length_figure(lengths, means, [])],
            "Abundance": [] if indices else _plain_abundance(tables, lengths),
        }
        for topic, drawn in of_lengths.items():
            for figure in drawn:
                yield f"{topic} in {place(*lengths.place)}", figure


def _plain_abundance(tables: Tables, lengths: StockSeries) -> list[Figure]:
    """Without an index, draw the survey's own estimate, or else the plain catch rate."""
    estimates = tables.rows("survey_estimates", **lengths.key, life_stage="all")
    rates = tables.rows("nominal_rates", **lengths.key)
    return [*estimate_figures("survey", "", estimates), *nominal_figure("rate", "", rates)][:1]


def _doubts(tables: Tables, summary: Row) -> list[Row]:
    own = tables.rows("doubts", stock_name=summary["stock_name"])
    of_indices = [
        doubt | {"about": capitalized(tables.index_title(name))}
        for name in index_series(tables, summary)
        for doubt in tables.rows("doubts", index_name=name, year=None, stock_name=None)
    ]
    behind = []
    if summary["basis"] == "catch_curve":
        key = {name: summary[name] for name in ("source", "region", "species")}
        behind = tables.rows("catch_curve_status", **key)
    elif summary["basis"] == "mean_length" and (lengths := leading_lengths(tables, summary)):
        behind = [lengths.lead]
    doubts = weighty([*doubts_of(behind), *own, *of_indices])
    return sorted(doubts, key=lambda doubt: doubt["severity"] != "blocks")
