"""Indices as assessment models take them: positive estimates, with errors on the log scale."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Literal

from duckdb import DuckDBPyConnection

from fishhouse._export.doubts import doubt_notes
from fishhouse._export.selection import in_runs
from fishhouse._export.twins import Twins

# A row for each index, with the fields of IndexSeries in their order.
_INDICES = """
    select
        index_name, 'fitted', source, [source], [], species, is_biomass, is_simulated,
        life_stage, coalesce(regions::json::varchar[], []), specification ->> 'where',
        n_samples / (
            select count(*) from samples
            where samples.source = indices.source
                and list_contains(indices.regions::json::varchar[], samples.region)
                and year in (
                    select year from abundance_index where index_name = indices.index_name
                )
        )
    from indices
    union all
    select distinct
        index_name, 'outside', source, [source], [], species, is_biomass, is_simulated,
        null, [], null, 1
    from outside_indices
    union all
    select
        index_name, 'combined', string_agg(series_name, ', ' order by series_name),
        list(source), list(series_name order by series_name), species,
        if(count(distinct is_biomass) = 1, bool_or(is_biomass), null), is_simulated,
        null, [], null, 1
    from combined_series
    where status != 'left_out'
    group by index_name, species, is_simulated
"""
# A bridged year was not sampled: its estimate is the model's guess between its neighbours.
# A year of another area is not comparable with the rest.
_YEARS = """
    select
        index_name, year, if(status = 'other_area', null, estimate), cv, median_month,
        status = 'no_positives'
    from abundance_index where status != 'bridged'
    union all
    select index_name, year, estimate, cv, month, estimate = 0 from outside_indices
    union all
    select index_name, year, relative_estimate, cv, null, false
    from combined_index where n_series > 0
    order by year
"""
# The export has its own words for the years that it leaves out.
_DOUBTS = """
    index_name = ? and code != 'index_year_without_catch'
    and (year is null or severity != 'note' and year between ? and ?)
"""


@dataclass(frozen=True)
class Observation:
    estimate: float
    log_se: float
    month: float | None


@dataclass
class IndexSeries:
    name: str
    kind: Literal["fitted", "outside", "combined"]
    source: str  # of a combined index, the names of its series
    sources: list[str]
    members: list[str]
    species: str
    is_biomass: bool | None
    is_simulated: bool
    life_stage: str | None
    regions: list[str]
    where: str | None
    sample_share: float  # of its source's samples in its regions and years
    doubts: list[str] = field(default_factory=list)
    sampled_years: list[int] = field(default_factory=list)
    zero_years: list[int] = field(default_factory=list)
    by_year: dict[int, Observation] = field(default_factory=dict)  # those that a model can use

    def notes(self) -> Iterator[str]:
        if not self.sampled_years:
            yield f"{self.name} is left out, as it has no estimate in these years."
            return
        yield from (f"{self.name} {doubt}" for doubt in self.doubts)
        if gaps := [year for year in self.sampled_years if year not in self.by_year]:
            yield f"{self.name} has no positive estimate with a CV for {in_runs(gaps)}."
        if self.by_year and self.zero_years:
            yield (
                f"{self.name} caught none in {in_runs(self.zero_years)}. The model will read that "
                "as not sampled, and so miss the lowest years."
            )


def read_series(warehouse: DuckDBPyConnection, years: range) -> list[IndexSeries]:
    series = {row[0]: IndexSeries(*row) for row in warehouse.execute(_INDICES).fetchall()}
    for name, year, estimate, cv, month, is_zero in warehouse.execute(_YEARS).fetchall():
        if year not in years or name not in series:
            continue
        series[name].sampled_years.append(year)
        if is_zero:
            series[name].zero_years.append(year)
        elif estimate and cv and estimate > 0:
            series[name].by_year[year] = Observation(estimate, log_se(cv), month)
    for index in series.values():
        index.doubts += doubt_notes(warehouse, _DOUBTS, index.name, years[0], years[-1])
    return sorted(series.values(), key=export_order)


def export_order(index: IndexSeries) -> tuple[bool, bool, str]:
    """Fitted indices, then outside and then combined ones, each by name."""
    return index.kind == "combined", index.kind == "outside", index.name


def log_se(cv: float) -> float:
    return math.sqrt(math.log1p(cv * cv))


def repeats_of_others(series: Sequence[IndexSeries]) -> list[IndexSeries]:
    """The combined indices that would count some of these series a second time."""
    names = {index.name for index in series}
    return [index for index in series if names.intersection(index.members)]


def notes_on_shared_data(series: Sequence[IndexSeries], twins: Twins) -> Iterator[str]:
    """A model takes its indices as independent evidence."""
    sharing: dict[str, dict[str, None]] = defaultdict(dict)
    for one, other in combinations(series, 2):
        may_overlap = one.where == other.where or None in (one.where, other.where)
        if one.kind == other.kind == "fitted" and one.source == other.source and may_overlap:
            sharing[f"samples of {one.source}"] |= dict.fromkeys((one.name, other.name))
        elif _has_samples_of(one, other, twins) or _has_samples_of(other, one, twins):
            sources = " and ".join(sorted((one.source, other.source)))
            sharing[f"samples of {sources}"] |= dict.fromkeys((one.name, other.name))
        elif set(one.members) & set(other.members):
            sharing["series"] |= dict.fromkeys((one.name, other.name))
    for shared, names in sharing.items():
        yield (
            f"{', '.join(names)} rest on the same {shared}, which a model would count more than "
            "once. Choose among them with --index."
        )


def _has_samples_of(one: IndexSeries, other: IndexSeries, twins: Twins) -> bool:
    return any(other.source in twins.get((one.source, region), {}) for region in one.regions)
