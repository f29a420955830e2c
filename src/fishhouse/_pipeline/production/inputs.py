"""A stock's catch, indices and keys as the model takes them, or the reason that it cannot."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from duckdb import DuckDBPyRelation

from fishhouse._doubts import doubt
from fishhouse._pipeline.rows import Row
from fishhouse._production.model import (
    FOX_M,
    SCHAEFER_M,
    InverseGamma,
    Lognormal,
    Model,
    log_sd_of,
    m_for,
)
from fishhouse._production.refits import MIN_INDEX_YEARS
from fishhouse._production.status import Limits
from fishhouse._workspace.production import DepletionPrior, Production

_K_OVER_LARGEST_CATCH = 8
# One value of an index says nothing of the trend, and only fixes its catchability.
_MIN_YEARS_OF_ONE_INDEX = 2
_MOST_YEARS_AFTER_INDICES = 2
_FIRST_YEARS, _MOST_OF_PEAK_AT_FIRST = 3, 0.5


class IndexValue(NamedTuple):
    year: int
    estimate: float
    cv: float | None


@dataclass(frozen=True)
class StockInputs:
    """All that decides a stock's results."""

    settings: Production
    limits: Limits
    catch_t: dict[int, float | None]  # by year, and None where it is not wholly known
    indices: dict[str, list[IndexValue]]  # by name, and empty for one that has no result


@dataclass(frozen=True)
class Prepared:
    model: Model
    years: range
    index_names: list[str]
    doubts: list[Row]


class Refusal(Exception):
    """The data cannot be fitted. Its argument is the doubt that says why."""


def read_stocks(
    stocks: DuckDBPyRelation, catch: DuckDBPyRelation, indices: DuckDBPyRelation
) -> dict[str, StockInputs]:
    """Read the managed stocks that ask for a model, each with its catch and indices."""
    keys = "stock_name, production, msst_over_bmsy, overfishing_threshold, index_names"
    wanted = stocks.filter("production is not null").project(keys).order("stock_name").fetchall()
    found = {
        name: StockInputs(
            Production.model_validate_json(text),
            Limits(msst, threshold),
            catch_t={},
            indices={index: [] for index in sorted(index_names)},
        )
        for name, text, msst, threshold, index_names in wanted
    }
    known = catch.project("stock_name, year, if(is_complete, catch_t, null)").order("year")
    for name, year, catch_t in known.fetchall():
        if name in found:
            found[name].catch_t[year] = _rounded(catch_t)
    values = indices.project("stock_name, index_name, year, estimate, cv").order("year")
    for name, index, year, estimate, cv in values.filter("estimate is not null").fetchall():
        if name in found:
            found[name].indices[index].append(IndexValue(year, _rounded(estimate), _rounded(cv)))
    return found


def prepared(stock: StockInputs) -> Prepared:
    """Raises Refusal where the catch has a gap, or the indices say too little."""
    years, settings = _catch_years(stock.catch_t), stock.settings
    catch_t = np.array([stock.catch_t[year] for year in years], dtype=float)
    doubts: list[Row] = []
    series = {
        name: usable
        for name, values in stock.indices.items()
        if (usable := _usable(name, values, years, doubts))
    }
    index_years = {value.year for values in series.values() for value in values}
    if len(index_years) < MIN_INDEX_YEARS:
        n, spans = len(index_years), in_spans(years)
        raise Refusal(doubt("production_few_index_years", n=n, years=spans, needed=MIN_INDEX_YEARS))
    if years[-1] - max(index_years) > _MOST_YEARS_AFTER_INDICES:
        doubts.append(doubt("production_indices_end_early", last=max(index_years), end=years[-1]))
    first_share = catch_t[:_FIRST_YEARS].mean() / catch_t.max()
    if first_share > _MOST_OF_PEAK_AT_FIRST and settings.initial_depletion == DepletionPrior():
        doubts.append(doubt("production_fished_before", first=years[0], share=first_share))

    log_index, cv = np.full((2, len(series), len(years)), np.nan)
    for row, (name, values) in enumerate(series.items()):
        columns = [years.index(value.year) for value in values]
        log_index[row, columns] = np.log([value.estimate for value in values])
        known = [value.cv for value in values if value.cv is not None]
        cv[row, columns] = [max(known, default=0) if v.cv is None else v.cv for v in values]
        if lacking := [value.year for value in values if value.cv is None]:
            doubts.append(
                doubt("production_cv_unknown", part=name, name=name, years=in_spans(lacking))
            )
    k_median = settings.k_t.median or _K_OVER_LARGEST_CATCH * float(catch_t.max())
    model = Model(
        catch=catch_t,
        log_index=log_index,
        sampling_variance=np.log1p(cv**2) + settings.added_sd**2,
        m=_shape(settings.shape),
        r=Lognormal.from_cv(settings.r.median, settings.r.cv),
        k=Lognormal.from_cv(k_median, settings.k_t.cv),
        initial_depletion=Lognormal.from_cv(**settings.initial_depletion.model_dump()),
        process_variance=InverseGamma(**settings.process_variance.model_dump()),
        is_flat_in_q=settings.catchability_prior == "uniform",
        catch_log_sd=log_sd_of(settings.catch_cv),
    )
    return Prepared(model, years, list(series), doubts)


def in_spans(years: Iterable[int]) -> str:
    """Write years as in "1990-1993, 1997"."""
    runs = groupby(enumerate(sorted(years)), lambda pair: pair[1] - pair[0])
    spans = ([year for _, year in run] for _, run in runs)
    return ", ".join(f"{span[0]}-{span[-1]}" if span[1:] else str(span[0]) for span in spans)


def _catch_years(catch_t: dict[int, float | None]) -> range:
    years = range(min(catch_t, default=0), max(catch_t, default=-1) + 1)
    if unknown := [year for year in years if catch_t.get(year) is None]:
        raise Refusal(doubt("production_catch_unknown", years=in_spans(unknown)))
    if not any(catch_t.values()):
        raise Refusal(doubt("production_no_catch"))
    return years


def _usable(
    name: str, values: list[IndexValue], years: range, doubts: list[Row]
) -> list[IndexValue]:
    """Give the values of one index that can be fitted, and raise a doubt for the rest."""
    inside = [value for value in values if value.year in years]
    usable = [value for value in inside if value.estimate > 0]
    if len(usable) < _MIN_YEARS_OF_ONE_INDEX:
        doubts.append(doubt("production_index_unused", part=name, name=name, n=len(usable)))
        return []
    for code, left_out in (
        ("production_index_beyond_catch", {*values} - {*inside}),
        ("production_index_zero", {*inside} - {*usable}),
    ):
        if left_out:
            doubts.append(
                doubt(code, part=name, name=name, years=in_spans(v.year for v in left_out))
            )
    return usable


def _shape(shape: str | float) -> float:
    return {"schaefer": SCHAEFER_M, "fox": FOX_M}[shape] if isinstance(shape, str) else m_for(shape)


def _rounded(value: float | None) -> Any:
    """A sum's last digits follow the order of its terms, and would undo the cache."""
    return None if value is None else float(f"{value:.12g}")
