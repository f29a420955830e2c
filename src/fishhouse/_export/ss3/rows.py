"""The parts of a data file that the blocks and the starting model share, as lines."""

import re
from collections.abc import Iterator, Mapping, Sequence

from fishhouse._export.bins import AgeBins, LengthBins
from fishhouse._export.catch import CatchSeries
from fishhouse._export.series import log_se
from fishhouse._export.ss3.fleets import MID_YEAR, Fleet
from fishhouse._export.ss3.text import one_line, row

# The program's own codes.
_FISHERY, _SURVEY = 1, 3
_ALL_SEASON, _BY_MONTH = -1, 1
_AREA = _SEASON = 1
_TONNES, _THOUSANDS = 1, 2
_NUMBERS, _BIOMASS = 0, 1
_NO_MULTIPLIER = _LOGNORMAL = _NO_SD_REPORT = _BOTH_SEXES = 0
_WHOLE_CATCH, _RETAINED = 0, 2
_DISCARDS_IN_NUMBERS, _LOGNORMAL_DISCARDS = 3, -2
_FIRST_AGEING_ERROR, _ALL_LENGTHS = 1, -1
_EQUILIBRIUM, _END = -999, -9999

ASSUMED_CATCH_SE = 0.05
ASSUMED_DISCARD_SE = 0.3
_EQUILIBRIUM_SE = 0.2


def fleet_definitions(fleets: Sequence[Fleet]) -> Iterator[str]:
    yield from ("#_Nfleets", row(len(fleets)), "#_type timing area units catch_mult fleetname")
    for fleet, name in zip(fleets, fleet_names(fleets), strict=True):
        kind = (_FISHERY, _ALL_SEASON) if fleet.catch else (_SURVEY, _BY_MONTH)
        units = _THOUSANDS if fleet.catch and fleet.catch.is_in_numbers else _TONNES
        yield f"{row(*kind, _AREA, units, _NO_MULTIPLIER)} {name}"


def fleet_names(fleets: Sequence[Fleet]) -> list[str]:
    """Each is one word, and no two are alike."""
    words = ["_".join(re.findall("[A-Za-z0-9]+", fleet.name)) or "fleet" for fleet in fleets]
    return [
        word if words.count(word) == 1 else f"{word}_{fleet.number}"
        for fleet, word in zip(fleets, words, strict=True)
    ]


def catches(
    fleets: Sequence[Fleet], years: range, equilibrium: Mapping[int, float]
) -> Iterator[str]:
    """`equilibrium` is the yearly catch before the first year, by fleet number."""
    yield "#_year season fleet catch catch_se"
    for fleet in fleets:
        if fleet.number in equilibrium:
            before = _EQUILIBRIUM, _SEASON, fleet.number, equilibrium[fleet.number]
            yield f"{row(*before, _EQUILIBRIUM_SE)} # ASSUMED: each year before {years[0]}"
        yield from _catch_rows(fleet.number, fleet.catch, years) if fleet.catch else ()
    yield _end(5)


def _catch_rows(fleet_number: int, series: CatchSeries, years: range) -> Iterator[str]:
    for year in years:
        start, why = row(year, _SEASON, fleet_number), one_line(series.why_lacking(year))
        if catch := series.by_year.get(year):
            line = (
                f"{start} {row(catch.amount, log_se(catch.cv) if catch.cv else ASSUMED_CATCH_SE)}"
            )
            yield f"{line} # TOO LOW: {why}" if series.is_too_low(year) else line
        else:
            yield f"# {start} UNKNOWN: {why}"


def indices(fleets: Sequence[Fleet]) -> Iterator[str]:
    yield "#_fleet units errtype SD_report"
    for fleet in fleets:
        units = _BIOMASS if fleet.index and fleet.index.is_biomass else _NUMBERS
        yield row(fleet.number, units, _LOGNORMAL, _NO_SD_REPORT)
    yield "#_year month fleet obs se"
    for fleet in fleets:
        number = fleet.number if fleet.is_fitted else -fleet.number
        for year, seen in fleet.index.by_year.items() if fleet.index else ():
            yield row(year, fleet.month(year), number, seen.estimate, seen.log_se)
    yield _end(5)


def catchability(fleets: Sequence[Fleet]) -> Iterator[str]:
    """The control file's lines. The program stops if an index lacks them, fitted or not."""
    indexed = [(f, name) for f, name in zip(fleets, fleet_names(fleets), strict=True) if f.index]
    yield "#_fleet link link_info extra_se biasadj float"
    yield from (f"{fleet.number} 1 0 0 0 1 # {name}" for fleet, name in indexed)
    yield _end(6)
    yield "#_LO HI INIT PRIOR PR_SD PR_type PHASE, and 7 columns for change over time"
    yield from (f"-50 50 0 0 0 0 -1 0 0 0 0 0 0 0 # LnQ_base_{name}" for _, name in indexed)


def discards(fleets: Sequence[Fleet]) -> Iterator[str]:
    releasing = [fleet for fleet in fleets if fleet.releases]
    yield f"{len(releasing)} # fleets with discards"
    if not releasing:
        return
    yield "#_fleet units errtype"
    yield from (row(f.number, _DISCARDS_IN_NUMBERS, _LOGNORMAL_DISCARDS) for f in releasing)
    yield "#_year month fleet thousands_released se"
    for fleet in releasing:
        for year, released in fleet.releases.items():
            se = log_se(released.cv) if released.cv else ASSUMED_DISCARD_SE
            yield row(year, MID_YEAR, fleet.number, released.amount, se)
    yield _end(5)


def lengths(
    fleets: Sequence[Fleet], bins: LengthBins, n_sexes: int, *, marks_every_creel: bool = False
) -> Iterator[str]:
    """A creel survey measures kept fish, but the program warns of that mark without discards."""
    yield from ("#_N_LengthBins, then their lower edges in cm", row(bins.count))
    yield row(*bins.lower_edges_cm())
    yield f"#_year month fleet sex part Nsamp {_vectors(n_sexes)}"
    for fleet in fleets:
        for series in fleet.lengths:
            is_kept = fleet.releases or (marks_every_creel and series.survey == "creel")
            for composition in series.compositions:
                start = _observation(fleet, composition.year, is_kept=bool(is_kept))
                yield row(
                    *start, composition.n_samples, *_sexed(bins.regroup(composition), n_sexes)
                )
    yield _end(6 + bins.count * n_sexes)


def age_bins(bins: AgeBins) -> Iterator[str]:
    yield from ("#_N_age_bins, then their ages", row(len(bins.ages)), row(*bins.ages))


def ages(fleets: Sequence[Fleet], bins: AgeBins, n_sexes: int) -> Iterator[str]:
    yield f"#_year month fleet sex part ageerr Lbin_lo Lbin_hi Nsamp {_vectors(n_sexes)}"
    for fleet in fleets:
        for composition in (each for series in fleet.ages for each in series.compositions):
            start = _observation(fleet, composition.year, is_kept=bool(fleet.releases))
            reading = _FIRST_AGEING_ERROR, _ALL_LENGTHS, _ALL_LENGTHS, composition.n_samples
            yield row(*start, *reading, *_sexed(bins.regroup(composition), n_sexes))
    yield _end(9 + len(bins.ages) * n_sexes)


def _observation(fleet: Fleet, year: int, *, is_kept: bool) -> tuple[float, ...]:
    part = _RETAINED if is_kept else _WHOLE_CATCH
    return year, fleet.month(year), fleet.number, _BOTH_SEXES, part


def _sexed(proportions: list[float], n_sexes: int) -> list[float]:
    """Fish of both sexes go in the female vector. The male one must be there, and is ignored."""
    return proportions + [0] * len(proportions) * (n_sexes - 1)


def _vectors(n_sexes: int) -> str:
    return "proportions" if n_sexes == 1 else "proportions_of_both_sexes zeros_for_males"


def _end(n_columns: int) -> str:
    return row(_END, *[0] * (n_columns - 1))
