"""JABBA's wide tables of catch, cpue and se: all with the same row for every year."""

import csv
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse._errors import FishhouseError
from fishhouse._export.catch import CatchSeries
from fishhouse._export.folder import Written
from fishhouse._export.inputs import SpeciesInputs, read_inputs, selection_written
from fishhouse._export.managed import read_stock
from fishhouse._export.selection import EVERY_YEAR, Selection, in_runs
from fishhouse._export.series import IndexSeries, export_order, repeats_of_others
from fishhouse._table_files import escaped_for_csv

_FILES = ("catch.csv", "cpue.csv", "se.csv", "cpue_combined.csv", "se_combined.csv", "notes.txt")
_Columns = list[tuple[str, Mapping[int, float]]]


def export_jabba(
    warehouse: DuckDBPyConnection, folder: Path, selection: Selection, *, has_own_catch: bool
) -> Written:
    """Each species has files of its own. Those with the plain names hold all that was asked for.

    Beside a catch.csv of the user's own, those keep to the years of the indices, as it must.
    """
    asked = read_inputs(warehouse, selection, with_compositions=False)
    stocks = [stock for stock in asked if not stock.is_empty]
    if not stocks:
        raise FishhouseError(
            "There is no fitted index to export. Add one under 'indices' in fishhouse.yml, and "
            "build. For a catch table alone, name a species that has removals with --species."
        )
    notes = [f"{stock.species} has no index and no catch." for stock in asked if stock.is_empty]
    for stock in stocks:
        years = _years(stock.indices, stock.catches, selection)
        _write_tables(folder, f"{stock.file_stem}_", years, stock.indices, stock.catches)
        own_notes = [*_notes(stock, years)]
        _write_notes(folder / f"{stock.file_stem}_notes.txt", stock.species, own_notes)
        notes += stock.named(own_notes) if len(asked) > 1 else own_notes
    indices = sorted((index for stock in stocks for index in stock.indices), key=export_order)
    # JABBA adds up the columns of a catch table, so one must never hold two species.
    catches = stocks[0].catches if len(stocks) == 1 else []
    if catches and has_own_catch:
        catches = []
        notes.append(
            "Your own catch.csv is kept. The catch from this workspace is in "
            f"{stocks[0].file_stem}_catch.csv, which goes with the other files of that name."
        )
    if indices or catches:
        _write_tables(folder, "", _years(indices, catches, selection), indices, catches)
    if len(stocks) > 1:
        notes.append(
            f"The columns of cpue.csv cover {len(stocks)} species, and JABBA fits one. Take the "
            "files that start with its name, or use --species."
        )
    prefixes = ["", *(f"{stock.file_stem}_" for stock in asked)]
    scope = {prefix + name for prefix in prefixes for name in _FILES}
    return selection_written(notes, scope, asked, selection)


def export_jabba_stock(
    warehouse: DuckDBPyConnection, folder: Path, name: str, selection: Selection
) -> Written:
    """The years and the catch are those of stock_catch, as in our own production model."""
    stock = read_stock(warehouse, name, selection, by_age=False)
    _write_tables(folder, "", stock.years, stock.inputs.indices, stock.inputs.catches)
    notes = [*_notes(stock.inputs, stock.years), *stock.notes]
    if not stock.inputs.indices:
        notes.insert(0, "The stock has no index in these years, so there is a catch table alone.")
    _write_notes(folder / "notes.txt", f"{name} ({stock.inputs.species})", notes)
    return Written(notes, sources=stock.inputs.sources)


def _write_notes(path: Path, subject: str, notes: Sequence[str]) -> None:
    path.write_bytes(("\n\n".join([f"{subject}, for JABBA", *notes]) + "\n").encode())


def _years(
    indices: Sequence[IndexSeries], catches: Sequence[CatchSeries], selection: Selection
) -> range:
    """Take the indices' years, and go outwards for as long as all the catch is known."""
    if selection.years != EVERY_YEAR:
        return selection.years
    sampled = [year for index in indices for year in index.sampled_years]
    sampled = sampled or [year for series in catches for year in series.years]
    first, last = min(sampled), max(sampled)
    while catches and all(first - 1 in series.by_year for series in catches):
        first -= 1
    while catches and all(last + 1 in series.by_year for series in catches):
        last += 1
    return range(first, last + 1)


def _write_tables(
    folder: Path,
    prefix: str,
    years: range,
    indices: Sequence[IndexSeries],
    catches: Sequence[CatchSeries],
) -> None:
    repeats = repeats_of_others(indices)
    members = {name for index in repeats for name in index.members}
    choices = {"": [index for index in indices if index not in repeats]}
    if repeats:
        choices["_combined"] = [index for index in indices if index.name not in members]
    for suffix, chosen in choices.items():
        for name, part in (("cpue", "estimate"), ("se", "log_se")):
            columns: _Columns = [
                (
                    _heading(index.name, index.is_simulated),
                    {year: getattr(seen, part) for year, seen in index.by_year.items()},
                )
                for index in chosen
            ]
            _write_table(folder / f"{prefix}{name}{suffix}.csv", years, columns)
    _write_table(folder / f"{prefix}catch.csv", years, [_catch_column(s, years) for s in catches])


def _catch_column(series: CatchSeries, years: range) -> tuple[str, dict[int, float]]:
    name = series.sector + ("_at_least" if any(map(series.is_too_low, years)) else "")
    return _heading(name, series.is_simulated), {y: c.amount for y, c in series.by_year.items()}


def _write_table(path: Path, years: range, columns: _Columns) -> None:
    if columns:
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(["year", *(heading for heading, _ in columns)])
            writer.writerows([year, *(values.get(year) for _, values in columns)] for year in years)


def _heading(name: str, is_simulated: bool) -> str:
    """The layout has no place for a comment, so the heading says that a column is simulated."""
    needs_mark = is_simulated and "simulated" not in name.lower()
    return escaped_for_csv(f"{name}_simulated" if needs_mark else name)


def _notes(stock: SpeciesInputs, years: range) -> Iterator[str]:
    if blank := [year for series in stock.catches for year in series.unknown_in(years)]:
        yield (
            f"The catch table has blanks in {in_runs(blank)}, and JABBA stops at a blank. They are "
            "unknown: do not make them 0. Fill them in a copy, or choose other --years."
        )
    if outside := [y for series in stock.catches for y in series.years if y not in years]:
        yield (
            f"The catch of {in_runs(outside)} is left out, as a year without a known total parts "
            "it from the indices. To include it, give --years."
        )
    yield from stock.catch_notes(years)
    for index in repeats_of_others(stock.indices):
        yield (
            f"{index.name} combines {index.source}. So that none counts twice, the cpue and se "
            "tables hold those, and cpue_combined and se_combined hold it in their place."
        )
    yield from stock.index_notes()
    if counts := [index.name for index in stock.indices if index.is_biomass is False]:
        yield f"JABBA takes an index to follow biomass, but these count fish: {', '.join(counts)}."
