"""Each entry of `managed_stocks` as a row, once every name in it is found in the warehouse."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import NormalDist
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._doubts import doubt
from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._pipeline.combined.doubts import share_samples
from fishhouse._pipeline.combined.series import IndexTables, Series, read_series, unknown_index
from fishhouse._pipeline.doubts import DOUBTS_TYPE
from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.settings import accepted_names, values_by_place
from fishhouse._stocks.parameters import Rules
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.managed_stocks import Advice, Lengths

_TEXT, _NUMBER = pa.string(), pa.float64()
_ADVICE = pa.struct(
    dict.fromkeys(("advice_name", "rule", "source", "region", "index_name"), _TEXT)
    | dict.fromkeys(("p_star", "p_star_z", "sigma"), _NUMBER)
    | dict.fromkeys(("previous_t", "trigger_index", "reference_length_mm"), _NUMBER)
)
_SCHEMA = pa.schema(
    dict.fromkeys(("stock_name", "species", "length_source", "length_region", "production"), _TEXT)
    | dict.fromkeys(("typed_source", "typed_region"), _TEXT)
    | dict.fromkeys(("stock_order", "first_year", "last_year", "official_year"), pa.int32())
    | dict.fromkeys(("catch_sources", "catch_regions", "index_names"), pa.list_(_TEXT))
    | dict.fromkeys(("release_mortality", "released_weight_kg", "m", "k", "linf_mm"), _NUMBER)
    | dict.fromkeys(("msst_over_bmsy", "overfishing_threshold"), _NUMBER)
    | dict.fromkeys(("official_b_over_bmsy", "official_f_over_fmsy"), _NUMBER)
    | dict.fromkeys(("reach_adults", "is_simulated"), pa.bool_())
    | {"official_citation": _TEXT, "advice": pa.list_(_ADVICE), "doubts": DOUBTS_TYPE}
)


@dataclass(frozen=True)
class Holdings:
    """The tables in which an entry's names are looked up."""

    workspace_species: DuckDBPyRelation
    workspace_stocks: DuckDBPyRelation
    sources: DuckDBPyRelation
    landings: DuckDBPyRelation
    recreational_totals: DuckDBPyRelation
    sampled_places: DuckDBPyRelation
    length_places: DuckDBPyRelation
    catch_curve_status: DuckDBPyRelation
    combined_index: DuckDBPyRelation
    series: IndexTables


def managed_stocks(workspace: Workspace, holdings: Holdings) -> pa.Table:
    positions = range(len(workspace.spec.managed_stocks))
    if not positions:
        return _SCHEMA.empty_table()
    known = _Known(holdings)
    return pa.Table.from_pylist([_Entry(workspace, at, known).row() for at in positions], _SCHEMA)


def _distinct(table: DuckDBPyRelation, columns: str) -> list[tuple[Any, ...]]:
    return table.select(columns).distinct().fetchall()


class _Known:
    def __init__(self, holdings: Holdings) -> None:
        place = "source, region, species"
        self.accepted = accepted_names(holdings.workspace_species)
        self.life_history = values_by_place(holdings.workspace_stocks)
        self.is_simulated = dict(_distinct(holdings.sources, "source, is_simulated"))
        self.angled = {name for (name,) in _distinct(holdings.recreational_totals, "source")}
        self.caught = [
            row
            for table in (holdings.landings, holdings.recreational_totals)
            for row in _distinct(table, f"{place}, year")
        ]
        self.measured = holdings.length_places.order("place_rank").select(place).fetchall()
        sampled = holdings.sampled_places.filter("source is not null")
        self.aged = _distinct(holdings.catch_curve_status, place)
        self.sampled = _distinct(sampled, place) + self.measured + self.aged
        self.series = read_series(holdings.series)
        self.combined = {
            name: Series(name, "", species, None, is_simulated)
            for name, species, is_simulated in _distinct(
                holdings.combined_index, "index_name, species, is_simulated"
            )
        }


class _Entry:
    def __init__(self, workspace: Workspace, position: int, known: _Known) -> None:
        self._workspace, self._position, self._known = workspace, position, known
        self._stock = workspace.spec.managed_stocks[position]
        self._species = known.accepted[self._stock.species]

    def row(self) -> Row:
        stock, known, assessment = self._stock, self._known, self._workspace.spec.assessment
        catch_sources, series = self._catch_sources(), self._series()
        source, region = self._length_place()
        for position, advice in enumerate(stock.advice):
            self._check_advice(position, advice, [one.name for one in series])
        general = known.life_history.get((None, None, self._species), {})
        life = known.life_history.get((source, region, self._species), general)
        official = stock.official.model_dump() if stock.official else {}
        doubts = [*_doubts_on_series(series)]
        if source and (source, region, self._species) not in known.measured + known.aged:
            doubts.append(doubt("stock_lengths_unused", source=source))
        rules = Rules(msst_over_bmsy=assessment.msst_over_bmsy)
        return {
            "stock_name": stock.name,
            "stock_order": self._position + 1,
            "species": self._species,
            **stock.catch.model_dump(exclude={"sources", "regions"}),
            "catch_sources": catch_sources,
            "catch_regions": stock.catch.regions,
            "index_names": [one.name for one in series],
            "length_source": source,
            "length_region": region,
            "typed_source": stock.lengths.source,
            "typed_region": stock.lengths.region,
            "reach_adults": stock.lengths.reach_adults,
            **{key: life.get(key) for key in ("m", "k", "linf_mm")},
            # Without an M, the least size that the rule allows.
            "msst_over_bmsy": rules.minimum_stock_size(life.get("m") or 1.0),
            "overfishing_threshold": assessment.overfishing_threshold,
            "production": stock.production and stock.production.model_dump_json(),
            "advice": [*map(_advice_row, stock.advice)],
            **{f"official_{key}": value for key, value in official.items()},
            "is_simulated": any(map(known.is_simulated.get, [*catch_sources, source]))
            or any(one.is_simulated for one in series),
            "doubts": doubts,
        }

    def _catch_sources(self) -> list[str]:
        """Return the sources of the stock's catch. Each name that is listed must add to it."""
        catch = self._stock.catch
        caught = [(s, r, year) for s, r, name, year in self._known.caught if name == self._species]
        places = [(s, r) for s, r, _ in caught]
        for position, name in enumerate(catch.sources or ()):
            if name not in (sources := {source for source, _ in places}):
                message = f"'{name}' gives no landings or total catch of {self._species}."
                raise self._error(
                    message + _choices("sources", sources), "catch", "sources", position
                )
        places = [(s, r) for s, r in places if catch.sources is None or s in catch.sources]
        for position, name in enumerate(catch.regions or ()):
            if name not in (regions := {region for _, region in places}):
                message = f"there is no catch of {self._species} in a region '{name}'."
                hint = suggestion(name, regions) + _choices("regions", regions)
                raise self._error(message + hint, "catch", "regions", position)
        used = {s for s, r in places if catch.regions is None or r in catch.regions}
        for position, name in enumerate(catch.sources or ()):
            if name not in used:
                message = f"'{name}' has no catch in the regions listed."
                hint = _choices("regions", {r for s, r in places if s == name})
                raise self._error(message + hint, "catch", "sources", position)
        if catch.model_fields_set and not used:
            message = f"no source gives landings or total catch of {self._species}."
            raise self._error(message, "catch")
        if catch.release_mortality is not None and not used & self._known.angled:
            message = (
                "no source of this catch counts released fish. Take the key out, and give dead "
                "discards as a sector of the landings."
            )
            raise self._error(message, "catch", "release_mortality")
        regions = set(catch.regions or (region for _, region in places))
        self._check_years({year for s, r, year in caught if s in used and r in regions})
        return sorted(used)

    def _check_years(self, years: Collection[int]) -> None:
        first, last = self._stock.catch.first_year, self._stock.catch.last_year
        if years and not any((first or year) <= year <= (last or year) for year in years):
            message = f"this leaves no year: the catch is of {min(years)} to {max(years)}."
            raise self._error(message, "catch", "first_year" if first else "last_year")

    def _series(self) -> list[Series]:
        if self._stock.indices is None:
            own = [one for one in self._known.series.values() if one.species == self._species]
            return sorted(own, key=lambda one: (not one.is_biomass, -len(one.values), one.name))
        known = self._known.series | self._known.combined
        for position, name in enumerate(self._stock.indices):
            if name not in known:
                raise self._error(unknown_index(name, known), "indices", position)
            if known[name].species != self._species:
                message = (
                    f"'{name}' is of {known[name].species}, not {self._species}. If these are "
                    "one species, say so under 'aliases'."
                )
                raise self._error(message, "indices", position)
        return [known[name] for name in self._stock.indices]

    def _length_place(self) -> tuple[str | None, str | None]:
        """Return the best-sampled source and region among those that `lengths` allows."""
        lengths = self._stock.lengths
        sampled = self._places(lengths, "lengths")
        for source, region, species in [*self._known.measured, *sorted(self._known.aged)]:
            if species == self._species and (source, region) in sampled:
                return source, region
        if lengths.model_fields_set and not sampled:
            raise self._error(f"no source has samples of {self._species}.", "lengths")
        return min(sampled) if lengths.model_fields_set else (None, None)

    def _check_advice(self, position: int, advice: Advice, index_names: Sequence[str]) -> None:
        self._places(advice, "advice", position)
        if advice.index is not None and advice.index not in index_names:
            message = f"'{advice.index}' is not one of this stock's indices."
            hint = suggestion(advice.index, index_names) or " List it under the stock's 'indices'."
            raise self._error(message + hint, "advice", position, "index")

    def _places(self, given: Lengths | Advice, *keys: str | int) -> set[tuple[str, str]]:
        """Return the species' sampled places that match the given source and region."""
        places = {(s, r) for s, r, species in self._known.sampled if species == self._species}
        for column, (key, name) in enumerate([("source", given.source), ("region", given.region)]):
            names = {place[column] for place in places}
            if name is not None and name not in names:
                message = f"there are no samples of {self._species} in a {key} '{name}'."
                hint = suggestion(name, names) + _choices(f"{key}s", names)
                raise self._error(message + hint, *keys, key)
            places = {place for place in places if name in (None, place[column])}
        return places

    def _error(self, message: str, *keys: str | int) -> WorkspaceError:
        return self._workspace.error(message, "managed_stocks", self._position, *keys)


def _advice_row(advice: Advice) -> Row:
    return advice.model_dump() | {
        "advice_name": advice.name,
        "index_name": advice.index,
        "trigger_index": advice.trigger,
        "p_star_z": NormalDist().inv_cdf(advice.p_star),
    }


def _choices(kind: str, names: Collection[str]) -> str:
    return f" The {kind} with some are: {', '.join(sorted(names))}." if names else ""


def _doubts_on_series(series: Sequence[Series]) -> Iterator[Row]:
    for one, other in combinations(series, 2):
        if share_samples(one, other):
            yield doubt("indices_share_samples", one=one.name, other=other.name)
