"""The index and length blocks of a Stock Synthesis 3.30 data file, for each species."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse._errors import FishhouseError
from fishhouse._export.length_bins import Composition, LengthBins
from fishhouse._export.series import IndexSeries, notes_on_gaps, read_series

_NUMBERS, _BIOMASS = 0, 1
_LOGNORMAL = _NO_SD_REPORT = _BOTH_SEXES = 0
_WHOLE_CATCH, _RETAINED = 0, 2
_MID_YEAR = 7
_END = -9999

_Months = dict[tuple[str, int], int]


@dataclass(frozen=True)
class _LengthSeries:
    source: str
    region: str
    survey: str
    length_types: str
    is_simulated: bool
    compositions: list[Composition]


def export_ss3(
    warehouse: DuckDBPyConnection, folder: Path, species: Sequence[str], bins: LengthBins | None
) -> list[str]:
    series = read_series(warehouse, species)
    lengths = _read_lengths(warehouse, species)
    indices = defaultdict(list)
    for index in series:
        if index.by_year:
            indices[index.species].append(index)
    if not indices and not lengths:
        raise FishhouseError("There is no fitted index and no length composition to export.")
    months = _median_months(warehouse)
    for name, stem in _file_stems(sorted({*indices, *lengths})).items():
        fleets = _Fleets(name, indices[name], lengths[name], months)
        blocks = {}
        if fleets.indices:
            blocks["index"] = fleets.index_block()
        if fleets.lengths:
            blocks["lengths"] = fleets.length_block(bins)
        for block, lines in blocks.items():
            text = "\n".join([*fleets.legend(), *lines]) + "\n"
            (folder / f"{stem}_{block}.dat").write_bytes(text.encode())
    return notes_on_gaps(series)


@dataclass(frozen=True)
class _Fleets:
    """One species' indices, then its length series, numbered from 1 alike in both files."""

    species: str
    indices: list[IndexSeries]
    lengths: list[_LengthSeries]
    months: _Months

    def legend(self) -> list[str]:
        fleets = [(f"index {i.name}, from {i.source}", i.is_simulated) for i in self.indices] + [
            (f"lengths ({s.length_types}) from {s.source}, region {s.region}", s.is_simulated)
            for s in self.lengths
        ]
        lines = [f"{self.species}, for Stock Synthesis 3.30"]
        if any(is_simulated for _, is_simulated in fleets):
            lines.append("SIMULATED DATA: the fleets marked simulated are not observations.")
        for fleet, (text, is_simulated) in enumerate(fleets, start=1):
            lines.append(f"fleet {fleet}: {text}{' (simulated)' if is_simulated else ''}")
        return [f"# {''.join(c if c.isprintable() else ' ' for c in line)}" for line in lines]

    def index_block(self) -> list[str]:
        units = [_BIOMASS if index.is_biomass else _NUMBERS for index in self.indices]
        lines = ["#_fleet units errtype SD_report"]
        for fleet, unit in enumerate(units + [_NUMBERS] * len(self.lengths), start=1):
            lines.append(_row(fleet, unit, _LOGNORMAL, _NO_SD_REPORT))
        lines.append("#_year month fleet obs se")
        for fleet, index in enumerate(self.indices, start=1):
            for year, seen in index.by_year.items():
                month = self.months.get((index.source, year), _MID_YEAR)
                lines.append(_row(year, month, fleet, seen.estimate, seen.log_se))
        return [*lines, _row(_END, 0, 0, 0, 0)]

    def length_block(self, bins: LengthBins | None) -> list[str]:
        bins = bins or LengthBins.covering([c for s in self.lengths for c in s.compositions])
        lines = ["#_N_LengthBins, then their lower edges in cm", _row(bins.count)]
        lines += [_row(*bins.lower_edges_cm()), "#_year month fleet sex part Nsamp proportions"]
        for fleet, series in enumerate(self.lengths, start=len(self.indices) + 1):
            part = _RETAINED if series.survey == "creel" else _WHOLE_CATCH
            for composition in series.compositions:
                month = self.months.get((series.source, composition.year), _MID_YEAR)
                start = composition.year, month, fleet, _BOTH_SEXES, part, composition.n_samples
                lines.append(_row(*start, *bins.regroup(composition)))
        return [*lines, _row(_END, *[0] * (5 + bins.count))]


def _row(*numbers: float) -> str:
    return " ".join(f"{number:.10g}" for number in numbers)


def _file_stems(species: list[str]) -> dict[str, str]:
    """Only letters and digits reach a file's name. A hash tells apart names that then agree."""
    stems = {s: "_".join(re.findall("[a-z0-9]+", s.lower()))[:60] or "species" for s in species}
    taken = list(stems.values())
    return {
        name: stem
        if taken.count(stem) == 1
        else f"{stem}_{hashlib.sha256(name.encode()).hexdigest()[:8]}"
        for name, stem in stems.items()
    }


def _read_lengths(
    warehouse: DuckDBPyConnection, species: Sequence[str]
) -> defaultdict[str, list[_LengthSeries]]:
    rows = warehouse.execute(
        """
        with yearly as (
            select
                species, source, region, is_simulated, year, length_type, n_samples_measured,
                max(bin_width_mm) as bin_width_mm,
                list((length_mm, proportion) order by length_mm) as bins
            from length_compositions
            where proportion is not null
            group by all
        )
        select
            species, source, region, survey,
            string_agg(distinct yearly.length_type, ', ' order by yearly.length_type),
            yearly.is_simulated,
            list((year, n_samples_measured, bin_width_mm, bins) order by year)
        from yearly
        inner join sources using (source)
        group by all
        order by species, source, region
        """
    ).fetchall()
    lengths = defaultdict(list)
    for name, source, region, survey, length_types, is_simulated, years in rows:
        if not species or name in species:
            compositions = [Composition(y, n, width, dict(bins)) for y, n, width, bins in years]
            lengths[name].append(
                _LengthSeries(source, region, survey, length_types, is_simulated, compositions)
            )
    return lengths


def _median_months(warehouse: DuckDBPyConnection) -> _Months:
    rows = warehouse.execute(
        "select source, year, quantile_disc(month, 0.5) from samples "
        "where month is not null group by all"
    ).fetchall()
    return {(source, year): month for source, year, month in rows}
