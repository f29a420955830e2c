"""The series that a combined index may list: those fitted here, and those worked out elsewhere."""

import json
from dataclasses import dataclass, field

from duckdb import DuckDBPyRelation

from fishhouse._errors import suggestion
from fishhouse._workspace.loading import Workspace


@dataclass(frozen=True)
class IndexTables:
    indices: DuckDBPyRelation
    abundance_index: DuckDBPyRelation
    outside_indices: DuckDBPyRelation


@dataclass
class Series:
    name: str
    source: str
    species: str
    is_biomass: bool | None
    is_simulated: bool
    # These four are known only of an index that was fitted here.
    life_stage: str | None = None
    where: str | None = None
    failure: str | None = None
    doubt_codes: list[str] = field(default_factory=list)
    """Those that hold in all its years."""
    values: dict[int, tuple[float, float]] = field(default_factory=dict)
    """The estimate and CV of each year that the model can take."""
    zero_years: list[int] = field(default_factory=list)
    unusable_years: list[int] = field(default_factory=list)

    def add_year(self, year: int, estimate: float | None, cv: float | None, status: str) -> None:
        if status in ("bridged", "no_samples"):
            return  # the year was not sampled
        if estimate and cv and status != "other_area":
            self.values[year] = estimate, cv
        elif estimate == 0 or status == "no_positives":
            self.zero_years.append(year)
        else:
            self.unusable_years.append(year)


def read_series(tables: IndexTables) -> dict[str, Series]:
    heading = "index_name, source, species, is_biomass, is_simulated"
    series = {
        row[0]: Series(*row) for row in tables.outside_indices.select(heading).distinct().fetchall()
    }
    about_fit = "life_stage, specification, if(status = 'ok', null, coalesce(reason, status))"
    for row in tables.indices.select(f"{heading}, {about_fit}").fetchall():
        name, source, species, is_biomass, is_simulated, life_stage, specification, failure = row
        series[name] = Series(
            *(name, source, species, is_biomass, is_simulated, life_stage),
            where=json.loads(specification).get("where"),
            failure=failure,
        )
    for table, status in ((tables.abundance_index, "status"), (tables.outside_indices, "'ok'")):
        years = table.select(f"index_name, year, estimate, cv, {status}").order("year")
        for name, *year in years.fetchall():
            series[name].add_year(*year)
    return series


def listed_series(workspace: Workspace, position: int, known: dict[str, Series]) -> list[Series]:
    """List one entry's series by name, so that the order of its list cannot change the draws."""
    entry, keys = workspace.spec.combined_indices[position], ("combined_indices", position)
    if entry.name.casefold() in map(str.casefold, known):
        message = f"there is already an index named '{entry.name}'. Rename one."
        raise workspace.error(message, *keys, "name")
    for place, name in enumerate(entry.indices):
        if name not in known:
            raise workspace.error(unknown_index(name, known), *keys, "indices", place)
        first = known[entry.indices[0]]
        if known[name].species != first.species:
            raise workspace.error(
                f"'{name}' is of {known[name].species}, and '{first.name}' of {first.species}. "
                "List indices of one species; if these are one, say so under 'aliases'.",
                *(*keys, "indices", place),
            )
    return [known[name] for name in sorted(entry.indices)]


def unknown_index(name: str, known: dict[str, Series]) -> str:
    if longer := [n for n in sorted(known) if n.startswith(f"{name}_") or n.endswith(f"_{name}")]:
        return f"no index is named just '{name}'. Write {' or '.join(longer)}."
    hint = suggestion(name, known) or (
        " Define it under 'indices', or give it in the 'indices' files of a summaries source."
    )
    return f"unknown index '{name}'.{hint}"
