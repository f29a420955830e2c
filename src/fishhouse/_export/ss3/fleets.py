"""Arranges a species' indices, lengths, ages and catch as the fleets of a Stock Synthesis model."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import median_low

from fishhouse._export.catch import Catch, CatchSeries
from fishhouse._export.compositions import Composition, Kind, SampleSeries
from fishhouse._export.inputs import SpeciesInputs
from fishhouse._export.series import IndexSeries, repeats_of_others

MID_YEAR = 7
_LEAST_SAMPLE_SHARE = 0.9


@dataclass
class Fleet:
    number: int
    name: str
    index: IndexSeries | None = None
    sampled: list[SampleSeries] = field(default_factory=list)
    catch: CatchSeries | None = None
    is_fitted: bool = True  # else the model shows its index, and leaves it out of the likelihood

    @property
    def lengths(self) -> list[SampleSeries]:
        return [series for series in self.sampled if series.kind == "length"]

    @property
    def ages(self) -> list[SampleSeries]:
        return [series for series in self.sampled if series.kind == "age"]

    @property
    def releases(self) -> dict[int, Catch]:
        return self.catch.releases if self.catch else {}

    @property
    def is_simulated(self) -> bool:
        return any(part.is_simulated for part in (self.index, self.catch, *self.sampled) if part)

    def month(self, year: int) -> float:
        """Give all of a year's rows one month, or the program warns.

        A fishery's stand for the year.
        """
        seen = self.index.by_year.get(year) if self.index else None
        if seen and seen.month:
            return seen.month
        months = [
            c.month for s in self.lengths for c in s.compositions if c.year == year and c.month
        ]
        return median_low(months) if months and not self.catch else MID_YEAR

    def description(self) -> str:
        parts = [f"{self.catch.sector} catch"] if self.catch else []
        parts += ["discards"] if self.releases else []
        parts += [f"index {self.index.name}, from {self.index.source}"] if self.index else []
        parts += [
            f"lengths ({', '.join(series.length_types)}) from {series.source}, "
            f"region {series.region}"
            for series in self.lengths
        ]
        parts += [f"ages from {series.source}, region {series.region}" for series in self.ages]
        return "; ".join(parts) + (" (simulated)" if self.is_simulated else "")


class Fleets(list[Fleet]):
    """Numbered in the order in which they are added. Each fish is given to one of them."""

    def __init__(self, stock: SpeciesInputs) -> None:
        self._stock = stock
        self._left_out: list[str] = []

    def add_fisheries(self) -> None:
        for catch in self._stock.catches:
            self.append(Fleet(len(self) + 1, catch.sector, catch=catch))

    def add_indices(self) -> None:
        repeats = repeats_of_others(self._stock.indices)
        for index in self._stock.indices:
            self.append(Fleet(len(self) + 1, index.name, index, is_fitted=index not in repeats))

    def add_samples(self, kind: Kind) -> None:
        """A series that belongs to no fleet becomes one, unless a fleet has its fish already."""
        homes = [(one, self._home_of(one)) for one in self._stock.samples if one.kind == kind]
        for series, fleet in homes:
            if fleet:
                fleet.sampled.append(series)
        homeless = [series for series, fleet in homes if not fleet]
        # Of a source and a part of it, the whole comes first, and so is the one kept.
        for series in sorted(homeless, key=self._is_part_of_another):
            if holder := self._holder_of(series):
                self._left_out.append(
                    f"The {kind}s of {series.source} in {series.region} are left out, as "
                    f"fleet {holder.number} has the same fish."
                )
            else:
                self.append(Fleet(len(self) + 1, "_".join(series.place), sampled=[series]))

    def compositions(self, kind: Kind) -> list[Composition]:
        return [c for f in self for one in f.sampled if one.kind == kind for c in one.compositions]

    def legend(self) -> Iterator[str]:
        if any(fleet.is_simulated for fleet in self):
            yield "SIMULATED DATA: the fleets marked simulated are not observations."
        yield from (f"fleet {fleet.number}: {fleet.description()}" for fleet in self)

    def index_notes(self) -> Iterator[str]:
        for fleet in self:
            if fleet.index and not fleet.is_fitted:
                yield (
                    f"{fleet.index.name} combines {fleet.index.source}. So that none counts twice, "
                    "its rows have a negative fleet, and are shown but not fitted. It still needs "
                    "its catchability lines. To fit it alone, use --index."
                )
        yield from self._stock.index_notes()
        indices = self._stock.indices
        if names := [index.name for index in indices if index.is_biomass is None]:
            yield (
                f"Units are written as numbers, but are not known for {', '.join(names)}. Give an "
                "outside series the column `measure`."
            )
        if names := [i.name for i in indices if not all(s.month for s in i.by_year.values())]:
            yield f"Month {MID_YEAR} stands where there is none, in {', '.join(names)}."

    def length_notes(self) -> Iterator[str]:
        yield from self._left_out
        for fleet in self:
            start = f"The lengths of fleet {fleet.number}"
            if fleet.lengths and fleet.index and fleet.index.sample_share < _LEAST_SAMPLE_SHARE:
                yield (
                    f"{start} are from all the samples of their regions, while {fleet.index.name} "
                    f"uses {fleet.index.sample_share:.0%} of them. Check that one selectivity "
                    "suits both."
                )
            yield from self._notes_on_shared_fish(fleet)
            for series in fleet.lengths:
                yield from (f"The length series of fleet {fleet.number} {d}" for d in series.doubts)
        if len(self.length_types()) > 1:
            yield (
                f"The lengths are of several types ({', '.join(self.length_types())}), and the "
                "model has one. Give each source its length_type, and the stock its conversions."
            )

    def age_notes(self) -> Iterator[str]:
        for fleet in self:
            for series in fleet.ages:
                yield from (f"The age series of fleet {fleet.number} {d}" for d in series.doubts)

    def length_types(self) -> list[str]:
        return sorted({kind for f in self for series in f.lengths for kind in series.length_types})

    def _notes_on_shared_fish(self, fleet: Fleet) -> Iterator[str]:
        for other in self[: fleet.number - 1]:
            shares = [
                max(self._shared(ours, theirs), self._shared(theirs, ours))
                for ours in fleet.lengths
                for theirs in other.lengths
            ]
            if any(shares):
                yield (
                    f"The lengths of fleets {other.number} and {fleet.number} rest on the same "
                    f"samples (up to {max(shares):.0%} of them), which a model would count twice. "
                    "Give one fleet's rows a negative fleet number."
                )

    def _home_of(self, series: SampleSeries) -> Fleet | None:
        """The fleet with its lengths or its catch, else the index nearest to being of its samples.

        Fish of all sizes would give an index of one life stage a false selectivity.
        """
        for fleet in self:
            if series.place in {held.place for held in fleet.lengths}:
                return fleet
            if fleet.catch and series.place in fleet.catch.places:
                return fleet
        ranked = [
            (len(index.regions), -index.sample_share, fleet.number)
            for fleet in self
            if (index := fleet.index) and index.life_stage == "all"
            if index.source == series.source and series.region in index.regions
        ]
        return self[min(ranked)[-1] - 1] if ranked else None

    def _holder_of(self, series: SampleSeries) -> Fleet | None:
        for fleet in self:
            alike = [held for held in fleet.sampled if held.kind == series.kind]
            if any(self._shared(series, held) >= _LEAST_SAMPLE_SHARE for held in alike):
                return fleet
        return None

    def _is_part_of_another(self, series: SampleSeries) -> bool:
        shares = self._stock.twins.get(series.place, {}).values()
        return any(share >= _LEAST_SAMPLE_SHARE for share in shares)

    def _shared(self, one: SampleSeries, other: SampleSeries) -> float:
        """The share of one's samples that the other's source holds too."""
        twins = self._stock.twins
        is_mutual = one.source in twins.get(other.place, {})
        share = twins.get(one.place, {}).get(other.source, 0)
        return share if is_mutual or one.region == other.region else 0
