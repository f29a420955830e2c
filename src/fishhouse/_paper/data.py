"""The section on the data: sources, catch, indices, lengths and life history."""

from collections.abc import Iterator
from functools import partial

from fishhouse._paper.parts import Heading, Part, Passage, sentences
from fishhouse._paper.subject import Subject
from fishhouse._report import column
from fishhouse._report.document import Table
from fishhouse._report.model_words import model_name
from fishhouse._report.numerals import DASH, figures, percent, span, whole
from fishhouse._report.pages.length_tables import life_history_table
from fishhouse._report.stock import StockSeries, pooled_years
from fishhouse._report.tables import Row
from fishhouse._report.wording import (
    capitalized,
    counted,
    in_words,
    length_label,
    listed,
    place,
    source_kind,
)

_KINDS = {"outside": "Worked out elsewhere", "combined": "Combined from others"}


def data(stock: Subject) -> Iterator[Part]:
    if not stock.sources:
        yield "No source has data on this stock."
        return
    n_sources = counted(len(stock.sources), "source")
    yield Passage(f"This assessment draws on {n_sources}.", [_sources_table(stock)])
    if years := stock.rows("stock_catch"):
        yield Heading("Catch")
        yield _catch(stock, years)
    if stock.indices:
        yield Heading("Indices of abundance")
        n_indices = counted(len(stock.indices), "index", "indices")
        yield Passage(f"Abundance was followed with {n_indices}.", [_indices_table(stock)])
    if stock.lengths or stock.catch_curve:
        yield Heading("Lengths, ages and life history" if stock.catch_curve else "Lengths")
        yield from _lengths(stock.lengths) if stock.lengths else []
        if curve := stock.catch_curve:
            yield (
                f"Ages came from {place(curve['source'], curve['region'])}: "
                f"{whole(curve['n_aged'])} fish in {pooled_years(curve)}."
            )
        if stock.life_histories:
            lives = {f"For {basis}": life for basis, life in stock.life_histories.items()}
            text = "The spawning potential also rests on the stock's life history."
            yield Passage(text, [life_history_table(lives)])


def _sources_table(stock: Subject) -> Table:
    def total(key: str, source: Row) -> str:
        files = stock.tables.rows("record_flow", source=source["source"])
        return whole(sum(row[key] for row in files))

    return Table.of(
        "The sources. Rows are those of the whole source, of all species; a rejected row could "
        "not be used.",
        stock.sources,
        column.name("Source", "source"),
        column.name("Kind", lambda row: source_kind(row) + " (simulated)" * row["is_simulated"]),
        column.name("Used for", lambda row: capitalized(listed(stock.uses[row["source"]]))),
        column.number("Rows read", partial(total, "rows_read")),
        column.number("Rejected", partial(total, "rows_rejected")),
    )


def _catch(stock: Subject, years: list[Row]) -> str:
    complete = [row for row in years if row["is_complete"]]
    sectors = sorted({in_words(row["sector"]) for row in stock.rows("stock_fleet_catch")})
    text = f"The catch series covers {span(years[0]['year'], years[-1]['year'])}"
    text += f" ({listed(sectors)})." if len(sectors) > 1 else "."
    if n_partial := len(years) - len(complete):
        some = n_partial if complete else "all"
        text += f" It is incomplete or unknown in {some} of those years."
    if len(complete) == 1:
        text += f" It was {figures(complete[0]['catch_t'])} t in {complete[0]['year']}."
    elif complete:
        most, last = max(complete, key=lambda row: row["catch_t"]), complete[-1]
        among = "Among the complete years, it" if n_partial else "It"
        text += f" {among} was highest in {most['year']}, at {figures(most['catch_t'])} t"
        text += (
            "." if most is last else f", and was {figures(last['catch_t'])} t in {last['year']}."
        )
    return sentences(text, _releases(stock))


def _releases(stock: Subject) -> str | None:
    if (share := stock.entry["release_mortality"]) is None:
        is_released = any(row["released_number"] for row in stock.rows("stock_fleet_catch"))
        return "Fish that anglers released alive were not counted." if is_released else None
    kg = stock.entry["released_weight_kg"]
    return (
        f"Of the fish that anglers released alive, {percent(share)} were taken to die, each "
        f"weighing {f'{kg:g} kg' if kg else 'as much as one that was kept'}."
    )


def _indices_table(stock: Subject) -> Table:
    def method(index: Row) -> str:
        return _KINDS.get(index["kind"]) or f"{capitalized(model_name(index['model']))} index"

    return Table.of(
        "The indices of abundance.",
        stock.indices,
        column.name("Source", lambda index: index["source"] or DASH),
        column.name("Name", "index_name"),
        column.name("Method", method),
        column.number("Period", pooled_years),
        column.number("Years", lambda index: str(index["n_years"] or 0)),
        column.SAMPLES,
    )


def _lengths(lengths: StockSeries) -> Iterator[Part]:
    status, means = lengths.lead, lengths.lead_rows("mean_length")
    text = f"Lengths came from {place(*lengths.place)}"
    if years := [row["year"] for row in means]:
        text += f", in {span(min(years), max(years))}"
    if status["n_fish"] is None or status["lc_mm"] is None:
        yield f"{text}."
        return
    text += (
        f". In {pooled_years(status)}, {whole(status['n_fish'])} fish "
        f"were measured at or above the length at first capture, Lc, of {whole(status['lc_mm'])} mm"
        f" ({length_label(row['length_type'] for row in means)})."
    ).replace(" (length)", "")
    if status["n_effective_fish"] and status["n_effective_fish"] < 0.9 * status["n_fish"]:
        text += f" Their unequal weights make them worth {whole(status['n_effective_fish'])}."
    yield text
