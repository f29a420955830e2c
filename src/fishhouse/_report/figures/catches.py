"""Landings, recreational totals, effort and fleets."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from fishhouse._report.chart import Layer, Series
from fishhouse._report.document import Figure
from fishhouse._report.doubts import caveats, doubts_of, weighty
from fishhouse._report.figures.series import (
    LIMITS,
    apart,
    hollow,
    in_tonnes,
    trend_chart,
    with_limits,
    yearly,
)
from fishhouse._report.styles import series_styles
from fishhouse._report.tables import Row, by, grouped
from fishhouse._report.wording import capitalized, counted, listed

_FILLED_STYLES = series_styles(is_open=False, radius=1.6)[:-1]
_ROUNDER_COUNTS = ((1e6, "millions"), (1e3, "thousands"))


def yearly_landings(landings: Sequence[Row]) -> list[Row]:
    """Added over regions and species, by source, sector and year. An unknown part is not a zero."""
    totals = []
    for _, rows in sorted(grouped(landings, "source", "sector", "year").items()):
        known = [row["public_kg"] for row in rows if row["public_kg"] is not None]
        values = [row["value_usd"] for row in rows]
        totals.append(
            rows[0]
            | {"estimate": sum(known) if known else None, "doubts": doubts_of(rows)}
            | {"is_partial": any(row["landed_kg"] is None for row in rows)}
            | {"value_usd": None if None in values else sum(values)}
        )
    return totals


def landings_figure(name: str, title: str, totals: Sequence[Row]) -> Iterator[Figure]:
    """`totals` come from `yearly_landings`."""
    divisor, unit = in_tonnes(max((row["estimate"] or 0 for row in totals), default=0))
    sectors = {capitalized(key[0]): rows for key, rows in grouped(totals, "sector").items()}
    if layers := _doubted_series(sectors, divisor, "Open: in doubt, or a part"):
        notes = caveats(totals) + _left_out(sectors)
        yield Figure(
            name,
            trend_chart(title, totals[0]["is_simulated"], f"Landings ({unit})", layers, notes),
            "Landings, added over the source's regions. Confidential landings are left out.",
        )


def totals_figure(
    name: str, title: str, label: str, series: Mapping[str, Sequence[Row]], caption: str
) -> Iterator[Figure]:
    """Draw rows of `recreational_totals` or `recreational_effort`.

    A total of some months or states is left out, since it would look like a fall.
    """
    partial = {row["year"] for rows in series.values() for row in rows if weighty(row["doubts"])}
    series = {
        label: [row | {"estimate": None} if weighty(row["doubts"]) else row for row in of_series]
        for label, of_series in series.items()
    }
    rows = [row for of_series in series.values() for row in of_series if row["estimate"]]
    highest = max((row["estimate"] for row in rows), default=0)
    divisor, unit = next(((n, f" ({w})") for n, w in _ROUNDER_COUNTS if highest >= 2 * n), (1, ""))
    bounded = {key: with_limits(of_series) for key, of_series in series.items()}
    if layers := _doubted_series(bounded, divisor, "Open: in doubt"):
        notes = caveats(rows) + _left_out(series) + partial_note(partial)
        chart = trend_chart(title, rows[0]["is_simulated"], label + unit, layers, notes)
        yield Figure(name, chart, caption)


def fleet_figure(name: str, title: str, fleets: Sequence[Row]) -> Iterator[Figure]:
    """Figure 23 of Ault et al. (2001), for one source and region."""
    layers: list[Layer] = []
    sectors = by(fleets, "sector")
    for (sector, rows), style in zip(sectors.items(), _FILLED_STYLES, strict=False):
        if any(row["effective_vessels"] not in (None, row["vessels"]) for row in rows):
            effective = replace(style, dash=(4, 2), is_open=True)
            label = f"{capitalized(sector)} \N{MULTIPLICATION SIGN} fishing power"
            layers.append(yearly(rows, "effective_vessels", effective, label))
        layers.append(yearly(rows, "vessels", replace(style, dash=()), capitalized(sector)))
    chart = trend_chart(title, fleets[0]["is_simulated"], "Vessels", layers, _left_out(sectors))
    yield Figure(name, chart, "The size of the fleet, in the years that the source gives.")


def partial_note(years: Collection[int]) -> list[str]:
    return [f"Not drawn: partial totals in {counted(len(years), 'year')}."] if years else []


def _left_out(labels: Iterable[str]) -> list[str]:
    rest = [*labels][len(_FILLED_STYLES) :]
    return [f"Not shown: {listed(rest)}."] if rest else []


def _doubted_series(
    series: Mapping[str, Sequence[Row]], divisor: float, doubt: str
) -> list[Series]:
    """Mark each year in doubt with an open marker. Draw nothing unless two years have a value."""
    if len({row["year"] for rows in series.values() for row in rows if row["estimate"]}) < 2:
        return []
    lines, marks = [], []
    for number, (label, style) in enumerate(zip(series, _FILLED_STYLES, strict=False)):
        rows = series[label]
        limits = LIMITS if LIMITS[0] in rows[0] else None
        shift = apart(number, len(series)) if limits else 0
        line = yearly(rows, "estimate", style, label, limits, divisor, shift)
        joined = [row | {"estimate": None} if row.get("is_partial") else row for row in rows]
        lines.append(yearly(joined, "estimate", style, label, limits, divisor, shift))
        is_doubted = (_is_doubted(row) for row in rows if row["estimate"] is not None)
        marks += hollow(line, is_doubted, doubt)
    return lines + marks


def _is_doubted(row: Row) -> bool:
    """A note on the whole series would open every marker, and so point at nothing."""
    is_pointed = (doubt["year"] or doubt["severity"] != "note" for doubt in row["doubts"])
    return bool(row.get("is_partial")) or any(is_pointed)
