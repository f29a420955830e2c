"""The front page: the stocks that most need attention, and the way to everything else."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fishhouse._report import column
from fishhouse._report.document import (
    Block,
    Cell,
    Column,
    Figure,
    Figures,
    Page,
    Pointer,
    Section,
    Table,
)
from fishhouse._report.doubts import weighty
from fishhouse._report.figures.advice import all_stocks_figures
from fishhouse._report.numerals import DASH, change, figures, percent, whole
from fishhouse._report.pages.catalogue import ALL_SPECIES, ALL_STOCKS, DATA
from fishhouse._report.pages.managed import status_cell
from fishhouse._report.pages.places import real_and_simulated
from fishhouse._report.site import OVERVIEW, Site, has_status
from fishhouse._report.stock import Stock
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import Words, capitalized, counted, in_words, listed

_ONLY_MANAGED = "Catch and advice are given here only for managed stocks."
_IN_A_COUNT = Words(few_large_fish="with few large fish", too_little_data="with too little data")
_MEANINGS = {
    "overfished": "the stock is below its minimum size",
    "overfishing": "it is fished harder than it can sustain",
    "few_large_fish": "spawning looks too low, but the samples may miss the adults",
    "uncertain": "it could lie on either side of a limit",
    "within_limits": "it is on the safe side of its limits",
    "too_little_data": "the data give no status",
}


def overview_page(site: Site, title: str) -> Page:
    sections = [
        Section("Stocks", [*_stocks(site)]),
        Section("Against their limits", [Figures([*_charts(site)])]),
        Section("More", [*_pointers(site)]),
    ]
    counts = counted(len(site.species), "species", "species"), counted(len(site.sources), "source")
    return Page(OVERVIEW, title, Cell(" from ".join(counts)), site.simulated_sources(), sections)


def _stocks(site: Site) -> Iterator[Block]:
    if not site.sources:
        yield "The workspace lists no sources."
    elif not site.summaries:
        yield "No species has an index, lengths or ages, so no stock is assessed."
    yield " ".join(_tallies(site.summaries))
    yield _ranking(site, site.leading)
    rest = [row for row in site.summaries if row not in site.leading]
    n_judged = sum(map(has_status, rest))
    counts = {"with a status": n_judged, "with too little data": len(rest) - n_judged}
    if parts := [f"{whole(n)} {what}" for what, n in counts.items() if n]:
        yield Pointer(f"Not in the table: {listed(parts)}. See", Cell("all stocks", ALL_STOCKS))


def _tallies(summaries: Sequence[Row]) -> Iterator[str]:
    real = "real stock" if any(row["is_simulated"] for row in summaries) else "stock"
    for (is_simulated,), rows in sorted(grouped(summaries, "is_simulated").items()):
        found = Counter(row["status"] for row in rows)
        counts = [
            f"{found[s]} {_IN_A_COUNT[s]}" for s in dict.fromkeys([*_MEANINGS, *found]) if found[s]
        ]
        stocks = counted(len(rows), "simulated stock" if is_simulated else real)
        yield f"Of {stocks}: {listed(counts)}."


def _ranking(site: Site, rows: Sequence[Row]) -> Table:
    def tonnes(heading: str, name: str) -> Column:
        keys = f"{name}_t", f"{name}_year"
        cells = [
            DASH if row[keys[0]] is None else f"{figures(row[keys[0]])} t in {row[keys[1]]}"
            for row in rows
        ]
        return Column(heading, cells, values={key: [row[key] for row in rows] for key in keys})

    shown = {row["status"] for row in rows}
    meanings = (f"{capitalized(in_words(s))}: {m}." for s, m in _MEANINGS.items() if s in shown)
    return Table.of(
        f"Ranked by need of attention: {len(rows)} of the {whole(len(site.summaries))}.",
        rows,
        column.name("Stock", site.stock_link),
        column.name("Status", status_cell),
        column.prose("Evidence", _evidence),
        column.name("Trend", _trend),
        tonnes("Latest catch", "catch"),
        tonnes("Advice", "advice"),
        notes=[" ".join([*meanings, _ONLY_MANAGED])],
        doubts=(),
        is_ranking=True,
    )


def _evidence(row: Stock) -> str:
    """Give the figure that decided the status, with its place and year."""
    if row["b_over_bmsy"] is not None and row["status"] == "overfishing":
        figure = f"Fished at {percent(row['f_over_fmsy'])} of the sustainable rate"
    elif row["b_over_bmsy"] is not None:
        figure = f"{percent(row['b_over_bmsy'])} of target size"
    elif _is_implausible(row):
        figure = "The samples probably miss the adults"
    elif row["spr"] is not None:
        figure = f"{percent(row['spr'])} of unfished spawning"
        figure += ", if adults are not missed" * (row["status"] == "few_large_fish")
    else:
        return DASH
    place = "" if row["region"] in (None, "all") else f"{row['region']}, "
    dissent = "; other samples disagree" if row["is_disputed"] else ""
    return f"{figure} ({place}{row['year']}){dissent}"


def _is_implausible(stock: Stock) -> bool:
    """Whether its SPR says more of the samples than of the stock."""
    is_low = (stock["status"], stock["basis"]) == ("few_large_fish", "mean_length")
    lengths = stock.lengths if is_low else None
    return any(d["code"] == "spr_implausible" for d in lengths.lead["doubts"]) if lengths else False


def _trend(row: Stock) -> Cell | str:
    if row["trend"] is None:
        return DASH
    is_clear = row["trend"] in ("rising", "falling")
    cell = Cell(capitalized(row["trend"]) + f", {change(row['trend_per_year'])} a year" * is_clear)
    first, last = row["trend_first_year"], row["trend_last_year"]
    years = row.index_series.get(row["trend_index_name"], [])
    known = {
        y["year"]: y["estimate"] for y in years if y["estimate"] and first <= y["year"] <= last
    }
    line = [((year - first) / (last - first), v / max(known.values())) for year, v in known.items()]
    return replace(cell, line=line)


def _charts(site: Site) -> Iterator[Figure]:
    stocks = []
    for row in site.summaries:
        if model := row.model:
            over_limit = row["b_over_bmsy"] / model["msst_over_bmsy"]
            if row["f_over_fmsy"]:
                over_limit = min(over_limit, model["overfishing_threshold"] / row["f_over_fmsy"])
        elif row["spr"] is not None:
            over_limit = row["spr"] / site.tables.assessment["overfished_spr"]
        else:
            continue
        title, is_drawn = row.title + " *" * row["is_disputed"], not _is_implausible(row)
        stocks.append(row | {"title": title, "over_limit": over_limit, "is_drawn": is_drawn})
    for name, rows in real_and_simulated("stocks", stocks):
        yield from all_stocks_figures(name, rows)


def _pointers(site: Site) -> Iterator[Block]:
    tables = site.tables
    yield Pointer("By its common or scientific name:", Cell("find a species", ALL_SPECIES))
    yield Pointer("With the finding on each:", Cell("all stocks", ALL_STOCKS))
    doubted = {doubt["index_name"] for doubt in weighty(tables.rows("doubts"))} - {None}
    n_rejected = sum(row["rows_rejected"] for row in tables.rows("record_flow"))
    counts = f"{counted(len(doubted), 'index', 'indices')} in doubt"
    counts += f" and {counted(n_rejected, 'rejected row')}"
    yield Pointer(f"For the analyst, with {counts}:", Cell("indices and data", DATA))
