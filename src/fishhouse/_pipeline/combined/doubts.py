"""What a reader of a combined index must be told."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from fishhouse._doubts import declared_codes, doubt, in_sentences
from fishhouse._pipeline.combined.series import Series
from fishhouse._pipeline.rows import Row

# With fewer, a series' level and its process error cannot be told apart.
_MIN_SHARED_YEARS = 3
_MAX_PRIOR_PULL = 1.25


def doubts_on_series(used: Sequence[Series]) -> Iterator[Row]:
    """List the doubts that hold in every year, and need no fit."""
    for series in used:
        if checks := ", ".join(declared_codes()[code].short for code in series.doubt_codes):
            yield doubt("series_fails_checks", name=series.name, checks=checks)
        others = {year for other in used if other is not series for year in other.values}
        if (n_shared := len(others & series.values.keys())) < _MIN_SHARED_YEARS:
            yield doubt("series_barely_overlaps", name=series.name, n=n_shared)
    for one, other in combinations(used, 2):
        if share_samples(one, other):
            yield doubt("series_share_samples", one=one.name, other=other.name)
    if len(stages := {series.life_stage for series in used} - {None}) > 1:
        yield doubt("series_of_different_stages", stages=", ".join(sorted(map(str, stages))))
    if {series.is_biomass for series in used} >= {True, False}:
        yield doubt("series_count_and_weigh")


def share_samples(one: Series, other: Series) -> bool:
    """Two different filters are taken to pick different samples."""
    are_fitted = one.life_stage is not None and other.life_stage is not None
    may_overlap = one.where == other.where or None in (one.where, other.where)
    return are_fitted and one.source == other.source and may_overlap


def doubts_on_year(year: int, used: Sequence[Series], prior_pull: float) -> Iterator[Row]:
    if len(present := [series for series in used if year in series.values]) == 1:
        yield doubt("year_of_one_series", year=year, name=present[0].name)
    if not 1 / _MAX_PRIOR_PULL < prior_pull < _MAX_PRIOR_PULL:
        side = "above" if prior_pull > 1 else "below"
        yield doubt("pulled_by_prior", year=year, pull=abs(prior_pull - 1), side=side)
    yield from gaps_in_year(year, used)


def gaps_in_year(year: int, used: Sequence[Series]) -> Iterator[Row]:
    for series in used:
        if year in series.zero_years:
            yield doubt("series_caught_none", year=year, name=series.name)
        if year in series.unusable_years:
            yield doubt("series_year_left_out", year=year, name=series.name)


def reason_of(found: Sequence[Row]) -> str | None:
    return " ".join(map(in_sentences, found)) or None
