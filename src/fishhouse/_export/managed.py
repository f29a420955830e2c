"""Gathers a managed stock's inputs: the catch, indices and samples of its entry, and no others."""

import json
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from duckdb import DuckDBPyConnection

from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._export.compositions import read_samples
from fishhouse._export.inputs import SpeciesInputs, file_stems, from_this_version
from fishhouse._export.managed_catch import read_stock_catch
from fishhouse._export.selection import EVERY_YEAR, Selection, in_runs
from fishhouse._export.series import IndexSeries, read_series
from fishhouse._export.twins import read_twins
from fishhouse._folders import is_device_name

_SAMPLED = """
    select distinct 'lengths', source, region, year from length_compositions where species = $1
    union all
    select distinct 'ages', source, region, year from age_compositions where species = $1
"""
_RELEASES = "from stock_fleet_catch where stock_name = ? and released_number > 0"
_LIFE_HISTORY = """
    from (
        select 1 as choice, * from stock_parameters
        where species = $species and source = $source and region = $region
        union all by name
        select 2 as choice, * from life_history where species = $species
    )
    order by choice
"""


@dataclass(frozen=True)
class ManagedStock:
    name: str
    inputs: SpeciesInputs
    years: range
    release_mortality: float | None
    released_weight_kg: float | None
    life_history: dict[str, Any]
    spr_limit: float
    notes: list[str]


@from_this_version()
def stock_folder_name(warehouse: DuckDBPyConnection, name: str) -> str:
    """Return a safe name for the folder of a stock, which must be in the warehouse."""
    found = warehouse.execute("select stock_name from staging.int_managed_stocks").fetchall()
    stems = file_stems([known for (known,) in found])
    if name not in stems:
        hint = suggestion(name, stems) or (
            f" There are: {', '.join(stems)}."
            if stems
            else " Add it under `managed_stocks` in fishhouse.yml, and build."
        )
        raise WorkspaceError(f"--stock: there is no managed stock '{name}'.{hint}")
    return f"{stems[name]}_stock" if is_device_name(stems[name]) else stems[name]


@from_this_version()
def read_stock(
    warehouse: DuckDBPyConnection, name: str, selection: Selection, *, by_age: bool
) -> ManagedStock:
    """Read the stock's inputs. Only a model `by_age` takes lengths and ages."""
    entry = _first(warehouse, "from staging.int_managed_stocks where stock_name = ?", [name])
    species, place = entry["species"], (entry["length_source"], entry["length_region"])
    catches = read_stock_catch(warehouse, name, species, selection, by_age=by_age)
    if not catches:
        raise WorkspaceError(
            f"The stock {name} has no catch, and a model needs it. Add a source of format "
            "landings, or MRIP with weights. For the other data alone, export with --species."
        )
    years = catches[0].years if selection.years == EVERY_YEAR else selection.years
    known = {index.name: index for index in read_series(warehouse, years)}
    indices = _chosen([known[name] for name in entry["index_names"]], selection.indices)
    places = {place, *(place for catch in catches for place in catch.places)}
    places |= {(i.source, region) for i in indices if i.life_stage == "all" for region in i.regions}
    samples = read_samples(warehouse, years) if by_age else []
    inputs = SpeciesInputs(
        species,
        stock_folder_name(warehouse, name),
        indices,
        [one for one in samples if one.species == species and one.place in places],
        catches,
        sectors_left_out={},
        twins=read_twins(warehouse, years).get(species, {}),
    )
    keys = {"species": species, "source": place[0], "region": place[1]}
    life_history = _first(warehouse, _LIFE_HISTORY, keys)
    assessment = _first(warehouse, "from staging.settings_assessment", [])
    spr_limit = json.loads(assessment["given"])["overfished_spr"]
    mortality, weight_kg = entry["release_mortality"], entry["released_weight_kg"]
    notes: list[str] = []
    if selection.years == EVERY_YEAR:
        notes += _notes_on_other_years(warehouse, indices, years)
    if by_age:
        notes += _notes_on_other_samples(warehouse, species, places, years)
    if mortality is None and _first(warehouse, _RELEASES, [name]):
        notes.append("Released fish all survive, as the stock has no `release_mortality`.")
    elif mortality and not by_age:
        notes.append(f"The catch includes the {100 * mortality:g}% of released fish that die.")
    return ManagedStock(name, inputs, years, mortality, weight_kg, life_history, spr_limit, notes)


def _chosen(indices: Sequence[IndexSeries], asked: Sequence[str]) -> list[IndexSeries]:
    names = [index.name for index in indices]
    for name in asked:
        if name not in names:
            has = ", ".join(names) or "none"
            raise WorkspaceError(f"--index: '{name}' is not one of the stock's, which are: {has}.")
    return [index for index in indices if not asked or index.name in asked]


def _first(warehouse: DuckDBPyConnection, query: str, values: object) -> dict[str, Any]:
    found = warehouse.execute(query, values)
    return dict(zip((name for name, *_ in found.description), found.fetchone() or (), strict=False))


def _notes_on_other_years(
    warehouse: DuckDBPyConnection, indices: Sequence[IndexSeries], years: range
) -> Iterator[str]:
    names = {index.name for index in indices}
    whole = [index for index in read_series(warehouse, EVERY_YEAR) if index.name in names]
    if others := [year for index in whole for year in index.by_year if year not in years]:
        yield f"The indices of {in_runs(others)} are left out, as the stock has no catch then."


def _notes_on_other_samples(
    warehouse: DuckDBPyConnection, species: str, places: Collection[tuple[str, str]], years: range
) -> Iterator[str]:
    rows = warehouse.execute(_SAMPLED, [species]).fetchall()
    own = {(source, region, year) for _, source, region, year in rows if (source, region) in places}
    if others := [year for *_, year in own if year not in years]:
        yield f"The lengths and ages of {in_runs(others)} are outside the model's years."
    aged = {source for kind, source, *_ in rows if kind == "ages"}
    if unused := aged - {source for source, *_ in own}:
        yield (
            f"The ages of {', '.join(sorted(unused))} are left out, as no index or catch of the "
            "stock is from there. To use them, name that source under the stock's `lengths`."
        )
