"""A species' removals as one yearly series a sector, summed over sources and regions.

A sum with an unknown part is unknown. Only `--partial-catch` writes its known part instead.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Self

from duckdb import DuckDBPyConnection

from fishhouse._export.doubts import doubt_notes
from fishhouse._export.selection import Selection, in_runs

_DECIMALS = 6
_MOST_REGIONS_NAMED = 8
_REMOVALS = """
    select
        source, region, year, sector, known_kg / 1000, se_kg / 1000, is_complete, status,
        removals.is_simulated, format = 'landings',
        coalesce(split(also_given_by, ', '), [])
    from removals
    inner join sources using (source)
    where species = ?
    order by sector, year, region, source
"""
_DOUBTS = """
    table_name = 'removals' and coalesce(species = ?, true) and coalesce(part = ?, true)
    and coalesce(list_contains(?::integer[], year), true)
    and list_contains(?::varchar[][], [source, region])
    and not (? and code = 'releases_left_out')
"""
_REGIONS_BY_SECTOR = """
    select sector, list(distinct region order by region) from removals
    where species = ? group by sector order by sector
"""


@dataclass(frozen=True)
class _Removal:
    source: str
    region: str
    year: int
    sector: str
    known_t: float | None
    se_t: float | None
    is_complete: bool
    status: str
    is_simulated: bool
    is_landing: bool
    also_given_by: list[str]


@dataclass(frozen=True)
class Catch:
    amount: float  # tonnes, or thousands of fish
    cv: float | None  # None where no part has a standard error

    @classmethod
    def total(cls, parts: Sequence[tuple[float | None, float | None]]) -> Self:
        """Add up independent parts, each an amount and its standard error."""
        amount = math.fsum(amount or 0 for amount, _ in parts)
        se = math.hypot(*(se or 0 for _, se in parts))
        return cls(round(amount, _DECIMALS), se / amount if se and amount else None)


@dataclass
class CatchSeries:
    sector: str
    places: set[tuple[str, str]]  # the sources and regions that it adds up
    is_simulated: bool
    years: range  # from its first record to its last, within those asked for
    is_in_numbers: bool = False
    by_year: dict[int, Catch] = field(default_factory=dict)  # those that may be written
    releases: dict[int, Catch] = field(default_factory=dict)  # alive, in thousands of fish
    lacking: dict[int, str] = field(default_factory=dict)  # why a year is not wholly known
    partly_known: set[int] = field(default_factory=set)
    doubts: list[str] = field(default_factory=list)

    def add(self, year: int, known: Catch, causes: Collection[str], takes_partial: bool) -> None:
        """`causes` are the reasons why `known` is not the whole catch."""
        if causes:
            self.lacking[year] = ", ".join(sorted(causes))
        if causes and known.amount:
            self.partly_known.add(year)
        if not causes or (known.amount and takes_partial):
            self.by_year[year] = known

    def is_too_low(self, year: int) -> bool:
        return year in self.lacking and year in self.by_year

    def unknown_in(self, years: range) -> list[int]:
        return [year for year in years if year not in self.by_year]

    def why_lacking(self, year: int) -> str:
        return self.lacking.get(year, "no record")

    def unknown_note(self, years: range) -> str:
        unknown, cure = self.unknown_in(years), "Get the figures from the agency"
        if partly := self.partly_known.intersection(unknown):
            cure += f", or write the known part of {in_runs(partly)} with --partial-catch"
        return (
            f"The {self.sector} catch is UNKNOWN, not 0, in {self._with_causes(unknown)}. {cure}."
        )

    def notes(self, years: range) -> Iterator[str]:
        """`years` are the model's, which may reach beyond the sector's records."""
        start = f"The {self.sector} catch"
        if self.unknown_in(years):
            yield self.unknown_note(years)
        if partial := [year for year in years if self.is_too_low(year)]:
            yield (
                f"{start} is TOO LOW in {self._with_causes(partial)}, as only its known part is "
                "written."
            )
        units = "thousands of fish" if self.is_in_numbers else "tonnes"
        yield f"{start} is in {units}, summed over {_origin(self.places)}."
        yield from (f"{start} {doubt}" for doubt in self.doubts)

    def _with_causes(self, years: Sequence[int]) -> str:
        causes = dict.fromkeys(map(self.why_lacking, years))
        return "; ".join(
            f"{in_runs(y for y in years if self.why_lacking(y) == cause)} ({cause})"
            for cause in causes
        )


class CatchReader:
    def __init__(self, warehouse: DuckDBPyConnection, selection: Selection) -> None:
        self._warehouse, self._selection = warehouse, selection
        covered = "select distinct source, region, sector, year from removals"
        self._reported = set(warehouse.execute(covered).fetchall())
        self.regions_found: set[str] = set()

    def read(self, species: str) -> list[CatchSeries]:
        rows = [_Removal(*row) for row in self._warehouse.execute(_REMOVALS, [species]).fetchall()]
        self.regions_found.update(row.region for row in rows)
        regions, by_sector = self._selection.catch_regions, defaultdict(list)
        # A sector or region with records in other years only is unknown in these, not absent.
        for row in rows:
            if not regions or row.region in regions:
                by_sector[row.sector].append(row)
        return [self._series(species, rows) for rows in by_sector.values()]

    def sectors_left_out(self, species: str) -> dict[str, list[str]]:
        """The regions of each sector that has catch, but none in the regions asked for."""
        found = self._warehouse.execute(_REGIONS_BY_SECTOR, [species]).fetchall()
        asked = set(self._selection.catch_regions)
        return {sector: regions for sector, regions in found if asked and asked.isdisjoint(regions)}

    def _series(self, species: str, rows: Sequence[_Removal]) -> CatchSeries:
        asked = self._selection.years
        years = range(max(rows[0].year, asked[0]), min(rows[-1].year, asked[-1]) + 1)
        places = {(row.source, row.region) for row in rows}
        is_simulated = any(row.is_simulated for row in rows)
        series = CatchSeries(rows[0].sector, places, is_simulated, years)
        unlisted = set()
        for year in years:
            given = [row for row in rows if row.year == year]
            absent = _absent_regions(rows, given)
            # Landings list no zeros. A region that reports other species landed none of this one.
            idle = absent & {
                row.region
                for row in rows
                if row.is_landing and (row.source, row.region, row.sector, year) in self._reported
            }
            causes = {row.status.replace("_", " ") for row in given if not row.is_complete}
            if not given:
                causes.add("no record")
            elif absent - idle:
                causes.add(f"no record for {', '.join(sorted(absent - idle))}")
            known = Catch.total([(row.known_t, row.se_t) for row in given])
            series.add(year, known, causes, self._selection.takes_partial_catch)
            unlisted |= idle if year in series.by_year else set()
        series.doubts += removal_notes(self._warehouse, species, series)
        if unlisted:
            series.doubts.append(
                f"takes nothing to be landed in {', '.join(sorted(unlisted))} in the years for "
                "which the files list only other species there. A report may have withheld it."
            )
        return series


def removal_notes(
    warehouse: DuckDBPyConnection, species: str, series: CatchSeries, *, has_releases: bool = False
) -> list[str]:
    """The doubts about the rows of `removals` that are written."""
    places = [list(place) for place in series.places]
    years = [*series.by_year]
    found = doubt_notes(warehouse, _DOUBTS, species, series.sector, years, places, has_releases)
    return [*found] if years else []


def _absent_regions(rows: Sequence[_Removal], given: Sequence[_Removal]) -> set[str]:
    """List other years' regions that one year lacks, unless another source gives their catch."""
    sources = {row.source for row in given}
    replaced = {source for row in given for source in row.also_given_by}
    accounted = {row.region for row in given} | {
        row.region
        for row in rows
        if row.source in replaced or (row.source not in sources and sources & {*row.also_given_by})
    }
    return {row.region for row in rows} - accounted


def _origin(places: set[tuple[str, str]]) -> str:
    described = []
    for source in sorted({source for source, _ in places}):
        regions = sorted(region for other, region in places if other == source)
        named = f"{len(regions)} regions" if len(regions) > _MOST_REGIONS_NAMED else None
        described.append(f"{source} ({named or ', '.join(regions)})")
    return " and ".join(described)
