"""The small charts of an advice sheet, and the chart of all stocks."""

from collections.abc import Iterator, Mapping, Sequence

from fishhouse._report.axes import floats, from_zero, greatest, rows_axis, rows_height
from fishhouse._report.chart import Boxes, Chart, Layer, Rule, Series
from fishhouse._report.document import Figure
from fishhouse._report.figures.catches import partial_note
from fishhouse._report.figures.series import chunks, point, trend_chart, with_limits_in_view, yearly
from fishhouse._report.numerals import hundredths
from fishhouse._report.stock import StockSeries, pooled_years
from fishhouse._report.styles import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LIMIT,
    ORANGE,
    PALE,
    SKY,
    VERMILION,
    Style,
    series_styles,
)
from fishhouse._report.tables import Row, by
from fishhouse._report.wording import capitalized, in_words, left_out

_STATUS_STYLES = {
    "overfished": Style(VERMILION, 0, marker="square", radius=2.6),
    "overfishing": Style(VERMILION, 0, marker="triangle", radius=2.6),
    "few_large_fish": Style(ORANGE, 0, marker="diamond", radius=2.3),
    "uncertain": Style(GREY, 0, marker="circle", radius=2.3, is_open=True),
    "within_limits": Style(GREEN, 0, marker="circle", radius=2.3),
}
_MOST_STOCKS_A_CHART = 60


def catch_figure(summary: Row, fleets: Mapping[str, Sequence[Row]]) -> Iterator[Figure]:
    """Draw only whole years: a part of one would look like a fall."""
    known = {name: [row for row in rows if row["is_complete"]] for name, rows in fleets.items()}
    ranked = sorted(filter(known.get, known), key=lambda n: -sum(r["catch_t"] for r in known[n]))
    if not any(row["catch_t"] for rows in known.values() for row in rows):
        return
    layers: list[Layer] = []
    if summary["is_managed"]:
        (rows,) = known.values()
        bars = [(row["year"] - 0.4, row["year"] + 0.4, 0.0, row["catch_t"]) for row in rows]
        layers += [Boxes(bars, SKY, None, "Catch"), yearly(rows, "catch_t", Style(SKY, 0))]
    else:
        layers += [
            yearly(known[name], "catch_t", style, capitalized(name))
            for name, style in zip(ranked, series_styles(radius=1.4), strict=False)
        ]
    if summary["advice_t"] is not None:
        year, style = summary["advice_year"], Style(VERMILION, marker="diamond", radius=2.4)
        layers.append(point(year, summary["advice_t"], style, f"Advice for {year}"))
    partial = {row["year"] for rows in fleets.values() for row in rows if not row["is_complete"]}
    chart = trend_chart("", summary["is_simulated"], "Tonnes", layers, partial_note(partial))
    yield Figure("catch", chart, "The catch of each year that is known in full.")


def length_status_figures(stock: StockSeries) -> Iterator[Figure]:
    """Draw the SPR of each year with enough fish, and that of the years that give the status."""
    now, every_year = stock.lead, stock.years
    years = [row for row in every_year if row["spr"] is not None and not row["has_few_fish"]]
    if not stock.is_well_measured:
        return
    ends = floats([now["first_year"] - 0.4, now["last_year"] + 0.4])
    layers: list[Layer] = []
    if years:
        style = Style(BLUE, 0.6, marker="circle", radius=1.4)
        layers.append(yearly(years, "spr", style, "Each year", ("spr_lower", "spr_upper")))
    layers += [
        Series(ends, floats([now["spr"]] * 2), Style(INK, 1.8), pooled_years(now)),
        Rule("y", now["overfished_spr"], LIMIT, "Limit"),
    ]
    notes = left_out(len(every_year) - len(years), "year", "with few fish or no result")
    chart = trend_chart("", stock.is_simulated, "Share of unfished (SPR)", layers, notes)
    yield Figure(
        "spawning",
        with_limits_in_view(chart),
        "Spawning as a share of that without fishing, judged from the sizes of the fish. Bars are "
        "95% intervals.",
    )


def all_stocks_figures(name: str, stocks: Sequence[Row]) -> Iterator[Figure]:
    """Draw rows of `stock_summary`, each with its `title`, `is_drawn` and measure `over_limit`."""
    drawn = sorted((row for row in stocks if row["is_drawn"]), key=lambda row: row["over_limit"])
    notes = left_out(len(stocks) - len(drawn), "stock", "whose samples probably miss the adults")
    for suffix, rows in chunks(drawn, _MOST_STOCKS_A_CHART):
        values, places = floats(row["over_limit"] for row in rows), floats(range(len(rows)))
        stems = floats(end for value in values for end in (1, value, None))
        layers: list[Layer] = [
            Series(stems, places.repeat(3), Style(PALE, 0.6)),
            Rule("x", 1, LIMIT),
        ]
        for status, of_status in by(rows, "status").items():
            shown = [rows.index(row) for row in of_status]
            style = _STATUS_STYLES.get(status, _STATUS_STYLES["uncertain"])
            label = capitalized(in_words(status))
            layers.append(Series(values[shown], places[shown], style, label))
        x = from_zero("Margin to the nearest limit (1 is at the limit)", max(greatest(values), 1.5))
        y = rows_axis([row["title"] for row in rows], [hundredths(value) for value in values])
        title, height = "Stocks against their limits", rows_height(len(rows))
        yield Figure(
            name + suffix,
            Chart(title, rows[0]["is_simulated"], x, y, layers, notes, height),
            "A stock left of the dashed line is past a limit, by the best estimate. The margin is "
            "its size or spawning over the least allowed, or, if that is less, the most fishing "
            "allowed over its own."
            + " With few large fish, the margin is too low if the samples miss the adults."
            * any(row["status"] == "few_large_fish" for row in rows)
            + " * Other samples disagree." * any(row["is_disputed"] for row in rows),
        )
