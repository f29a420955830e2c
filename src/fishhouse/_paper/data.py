"""The section on the data: sources, catch, indices, lengths and life history."""

from collections.abc import Iterator

from fishhouse._paper.parts import Heading, Part, Passage, sentences
from fishhouse._paper.subject import Subject
from fishhouse._report.document import Column, Table, column
from fishhouse._report.model_words import model_name
from fishhouse._report.pages.length_tables import life_history_table
from fishhouse._report.stock import StockSeries
from fishhouse._report.tables import Row, grouped
from fishhouse._report.wording import (
    DASH,
    capitalized,
    counted,
    figures,
    in_words,
    length_label,
    listed,
    percent,
    place,
    source_kind,
    span,
    whole,
)


def data(stock: Subject) -> Iterator[Part]:
    if not stock.sources:
        yield "No source has data on this stock."
        return
    n_sources = counted(len(stock.sources), "source")
    yield Passage(f"This assessment draws on {n_sources}.", [_sources_table(stock)])
    if years := stock.rows("stock_catch"):
        yield Heading("Catch")
        yield _catch(stock, years)
    if stock.index_names:
        yield Heading("Indices of abundance")
        n_indices = counted(len(stock.index_names), "index", "indices")
        yield Passage(f"Abundance was followed with {n_indices}.", [_indices_table(stock)])
    if stock.lengths or stock.catch_curve:
        yield Heading("Lengths, ages and life history" if stock.catch_curve else "Lengths")
        yield from _lengths(stock, stock.lengths) if stock.lengths else []
        if curve := stock.catch_curve:
            yield (
                f"Ages came from {place(curve['source'], curve['region'])}: "
                f"{whole(curve['n_aged'])} fish in {span(curve['first_year'], curve['last_year'])}."
            )
        if stock.life_histories:
            lives = {f"For {basis}": life for basis, life in stock.life_histories.items()}
            text = "The spawning potential also rests on the stock's life history."
            yield Passage(text, [life_history_table(lives)])


def _sources_table(stock: Subject) -> Table:
    def kind(source: Row) -> str:
        return source_kind(source) + " (simulated)" * bool(source["is_simulated"])

    def total(key: str) -> list[str]:
        flows = (stock.tables.rows("record_flow", source=source) for source in stock.uses)
        return [whole(sum(row[key] for row in files)) for files in flows]

    return Table(
        "The sources. Rows are those of the whole source, of all species; a rejected row could "
        "not be used.",
        [
            column("Source", stock.sources, "source", kind="name"),
            Column("Kind", [*map(kind, stock.sources)], "name"),
            Column("Used for", [capitalized(listed(u)) for u in stock.uses.values()], "name"),
            Column("Rows read", total("rows_read")),
            Column("Rejected", total("rows_rejected")),
        ],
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
    def years_of(index: Row) -> list[Row]:
        return stock.tables.rows("abundance_index", index_name=index["index_name"])

    series = [
        *((i, years_of(i), f"{model_name(i['model'])} index") for i in stock.fitted_indices),
        *((years[0], years, "worked out elsewhere") for years in stock.outside_indices),
        *((years[0], years, "combined from others") for years in stock.combined_indices),
    ]
    indices = [index for index, _, _ in series]
    known = [[r["year"] for r in ys if r["relative_estimate"] is not None] for _, ys, _ in series]
    return Table(
        "The indices of abundance.",
        [
            Column("Source", [index.get("source", DASH) for index in indices], "name"),
            column("Name", indices, "index_name", kind="name"),
            Column("Method", [capitalized(method) for _, _, method in series], "name"),
            Column("Period", [span(min(years), max(years)) if years else DASH for years in known]),
            Column("Years", [str(len(years)) for years in known]),
            Column("Samples", [whole(n) if (n := i.get("n_samples")) else DASH for i in indices]),
        ],
    )


def _lengths(stock: Subject, lengths: StockSeries) -> Iterator[Part]:
    status = lengths.lead
    means = stock.tables.rows("mean_length", **lengths.key, basis=status["basis"])
    text = f"Lengths came from {place(*lengths.place)}"
    if years := [year for (year,) in grouped(means, "year")]:
        text += f", in {span(min(years), max(years))}"
    if status["n_fish"] is None or status["lc_mm"] is None:
        yield f"{text}."
        return
    text += (
        f". In {span(status['first_year'], status['last_year'])}, {whole(status['n_fish'])} fish "
        f"were measured at or above the length at first capture, Lc, of {whole(status['lc_mm'])} mm"
        f" ({length_label(row['length_type'] for row in means)})."
    ).replace(" (length)", "")
    if status["n_effective_fish"] and status["n_effective_fish"] < 0.9 * status["n_fish"]:
        text += f" Their unequal weights make them worth {whole(status['n_effective_fish'])}."
    yield text
