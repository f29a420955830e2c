"""JABBA's two wide tables: a row for every year, and a column for each index."""

import csv
from collections.abc import Sequence
from operator import attrgetter
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse._errors import FishhouseError
from fishhouse._export.flat_files import escaped_for_csv
from fishhouse._export.series import IndexSeries, notes_on_gaps, read_series


def export_jabba(warehouse: DuckDBPyConnection, folder: Path, species: Sequence[str]) -> list[str]:
    every_series = read_series(warehouse, species)
    series = [index for index in every_series if index.by_year]
    if not series:
        raise FishhouseError(
            "There is no fitted index to export. Add one under 'indices' in fishhouse.yml, "
            "and build."
        )
    sampled = [year for index in series for year in index.sampled_years]
    for name, value in (("cpue", attrgetter("estimate")), ("se", attrgetter("log_se"))):
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(["year", *map(_heading, series)])
            for year in range(min(sampled), max(sampled) + 1):
                observations = [index.by_year.get(year) for index in series]
                writer.writerow([year, *(value(seen) if seen else "" for seen in observations)])
    notes = notes_on_gaps(every_series)
    if (n_species := len({index.species for index in series})) > 1:
        notes.append(f"The columns cover {n_species} species. JABBA fits one: use --species.")
    return notes


def _heading(index: IndexSeries) -> str:
    """The layout has no place for a comment, so the heading says that an index is simulated."""
    needs_mark = index.is_simulated and "simulated" not in index.name.lower()
    return escaped_for_csv(f"{index.name}_simulated" if needs_mark else index.name)
