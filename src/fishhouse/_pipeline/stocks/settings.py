"""Life history and size limits: a row for each species in general, and for each of its places."""

import json
from collections import defaultdict
from collections.abc import Callable
from operator import itemgetter

import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._errors import suggestion
from fishhouse._pipeline.rows import Row, rows_of
from fishhouse._pipeline.stocks.entries import read_stocks, stock_error
from fishhouse._pipeline.stocks.impossible import scenario_suspicions
from fishhouse._pipeline.stocks.layers import EntryFault, Inputs, Layers
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.stock_options import Scenario
from fishhouse._workspace.stocks import StockEntry

# Source, region and species. The general values of a species have no source or region.
Place = tuple[str | None, str | None, str]
PLACE = ("source", "region", "species")
place_of: Callable[[Row], Place] = itemgetter(*PLACE)

_NUMBERS = (
    *("m", "max_age_years", "linf_mm", "k", "t0_years", "lm_mm", "lm95_mm", "lc_mm", "llambda_mm"),
    *("alpha_wl", "beta_wl", "catch_alpha_wl", "catch_beta_wl"),
    *("fork_to_total_intercept_mm", "fork_to_total_slope"),
    *("standard_to_total_intercept_mm", "standard_to_total_slope"),
)
_TEXTS = (
    *("source", "region", "species", "length_type", "lc_length_type", "lm_length_type"),
    *("lc_origin", "lm_origin", "wl_origin", "growth_origin"),
    *("life_history_from", "citation", "all_values"),
)
_LIMIT = pa.struct(
    {
        **dict.fromkeys(("from_year", "to_year"), pa.int32()),
        **dict.fromkeys(("min_mm", "max_mm"), pa.float64()),
        "is_closed": pa.bool_(),
        **dict.fromkeys(("length_type", "origin"), pa.string()),
    }
)
_SCHEMA = pa.schema(
    {
        **dict.fromkeys(_TEXTS, pa.string()),
        **dict.fromkeys(_NUMBERS, pa.float64()),
        "confidence": pa.int32(),
        "has_own_curve": pa.bool_(),
        **dict.fromkeys(("size_limits", "converted_limits"), pa.list_(_LIMIT)),
        "warnings": pa.list_(pa.string()),
    }
)


def accepted_names(workspace_species: DuckDBPyRelation) -> dict[str, str]:
    return dict(workspace_species.select("name, species").fetchall())


def scenarios_for(species: str, workspace: Workspace, accepted: dict[str, str]) -> list[Scenario]:
    return [
        scenario
        for scenario in workspace.spec.scenarios
        if not scenario.species or species in map(accepted.get, scenario.species)
    ]


def stocks_table(
    workspace: Workspace, workspace_species: DuckDBPyRelation, stock_inputs: DuckDBPyRelation
) -> pa.Table:
    """`all_values` is for the Python models that follow."""
    places = stock_inputs.filter("source is not null").select("source, region").distinct()
    accepted = accepted_names(workspace_species)
    entries = entries_by_species(workspace, accepted, places.fetchall())
    known = rows_of(stock_inputs.order("species, source, region"))
    general = {row["species"] for row in known if row["source"] is None}
    known += [
        {"source": None, "region": None, "species": name} for name in entries.keys() - general
    ]

    rows = []
    for row in sorted(known, key=lambda row: row["species"]):
        place = {key: row[key] for key in PLACE}
        holding = {
            position: entry
            for position, entry in entries.get(row["species"], {}).items()
            if entry.source in (None, row["source"]) and entry.region in (None, row["region"])
        }
        given = {name: row[name] for name in Inputs.__dataclass_fields__ if row.get(name)}
        if not (holding or given.keys() - {"source_length_type", "fitted"}):
            continue
        try:
            values = Layers(Inputs(**given), holding).resolved() | place
        except EntryFault as fault:
            raise stock_error(workspace, fault.position, fault.key, str(fault)) from fault
        scenarios = scenarios_for(row["species"], workspace, accepted)
        values["scenario_names"] = [scenario.name for scenario in scenarios]
        values["warnings"] += scenario_suspicions(scenarios, values.get("linf_mm"))
        rows.append(values | {"all_values": json.dumps(values)})
    return pa.Table.from_pylist(rows, schema=_SCHEMA)


def values_by_place(workspace_stocks: DuckDBPyRelation) -> dict[Place, Row]:
    rows = workspace_stocks.select("source, region, species, all_values").fetchall()
    return {(source, region, name): json.loads(values) for source, region, name, values in rows}


def entries_by_species(
    workspace: Workspace, accepted: dict[str, str], places: list[tuple[str, str]]
) -> dict[str, dict[int, StockEntry]]:
    """Group the entries by species and position, the weakest first.

    `places` are the sources' regions.
    """
    entries: dict[str, dict[int, StockEntry]] = defaultdict(dict)
    typed = list(enumerate(read_stocks(workspace)))
    typed.sort(key=lambda item: (item[1].region is not None, item[1].source is not None))
    for position, entry in typed:
        species = accepted[entry.species]
        _check_place(workspace, position, entry, places)
        for other in entries[species].values():
            if (other.source, other.region) == (entry.source, entry.region):
                message = (
                    f"{species} is already listed, as '{other.species}'. Keep one, or give each "
                    "its own source or region."
                )
                raise stock_error(workspace, position, "species", message)
        entries[species][position] = entry
    return entries


def _check_place(
    workspace: Workspace, position: int, entry: StockEntry, places: list[tuple[str, str]]
) -> None:
    sources = workspace.spec.sources
    with_specimens = {source.name for source in sources if "specimens" in source.roles()}
    if (name := entry.life_history_from) and name not in with_specimens:
        hint = suggestion(name, with_specimens) or " Name one that has files under 'specimens'."
        message = f"'{name}' is not a source with specimens.{hint}"
        raise stock_error(workspace, position, "life_history_from", message)
    choices = {
        "source": {source.name for source in sources},
        "region": {region for source, region in places if entry.source in (None, source)},
    }
    for key, known in choices.items():
        name = getattr(entry, key)
        if name is not None and name not in known:
            hint = suggestion(name, known) or f" The {key}s are: {', '.join(sorted(known))}."
            raise stock_error(workspace, position, key, f"unknown {key} '{name}'.{hint}")
