"""Indices as assessment models take them: positive estimates, with errors on the log scale."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from fishhouse._errors import WorkspaceError, suggestion


@dataclass(frozen=True)
class Observation:
    estimate: float
    log_se: float


@dataclass(frozen=True)
class IndexSeries:
    name: str
    source: str
    species: str
    is_biomass: bool
    is_simulated: bool
    sampled_years: list[int]
    by_year: dict[int, Observation]  # only the years that a model can use


def read_series(warehouse: DuckDBPyConnection, species: Sequence[str]) -> list[IndexSeries]:
    """Those of the given species, or all."""
    rows = warehouse.execute(
        """
        select
            index_name, indices.source, indices.species, is_biomass, indices.is_simulated,
            list((year, estimate, cv) order by year)
        from indices
        inner join abundance_index using (index_name)
        group by all
        order by index_name
        """
    ).fetchall()
    return [
        IndexSeries(
            *(name, source, of_species, is_biomass, is_simulated),
            sampled_years=[year for year, _, _ in years],
            by_year={
                year: Observation(estimate, math.sqrt(math.log1p(cv * cv)))
                for year, estimate, cv in years
                if estimate and cv and estimate > 0
            },
        )
        for name, source, of_species, is_biomass, is_simulated, years in rows
        if not species or of_species in species
    ]


def notes_on_gaps(series: list[IndexSeries]) -> list[str]:
    return [
        f"{index.name} has no positive estimate with a CV for {', '.join(map(str, gaps))}."
        for index in series
        if (gaps := [year for year in index.sampled_years if year not in index.by_year])
    ]


def resolve_species(warehouse: DuckDBPyConnection, names: Sequence[str]) -> list[str]:
    """The species that scientific or common names mean."""
    known = warehouse.execute("select species, common_name from species").fetchall()
    resolved: list[str] = []
    for name in names:
        meant = {row[0] for row in known if name.casefold() == row[0].casefold()} or {
            row[0] for row in known if name.casefold() == (row[1] or "").casefold()
        }
        if not meant:
            hint = suggestion(name, {text for row in known for text in row if text})
            raise WorkspaceError(f"--species: unknown species '{name}'.{hint}")
        if len(meant) > 1:
            raise WorkspaceError(f"--species: '{name}' could be {' or '.join(sorted(meant))}.")
        resolved += meant
    return resolved
