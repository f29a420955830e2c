"""Fits each entry of `combined_indices`. One that cannot be fitted does not stop the others."""

from collections.abc import Iterator, Sequence
from statistics import fmean

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._combined import checks
from fishhouse._combined.fit import fit_combined
from fishhouse._doubts import doubt
from fishhouse._pipeline.combined import doubts
from fishhouse._pipeline.combined.doubts import reason_of
from fishhouse._pipeline.combined.series import IndexTables, Series, listed_series, read_series
from fishhouse._pipeline.contracts import rows_type
from fishhouse._pipeline.doubts import DOUBTS_TYPE
from fishhouse._pipeline.rows import Row, table_of
from fishhouse._workspace.combined import CombinedIndex
from fishhouse._workspace.loading import Workspace

# One year says nothing of a trend.
_MIN_YEARS = 2
_MAX_MONTE_CARLO_CV = 0.02


def combine_indices(
    workspace: Workspace, tables: IndexTables, index_doubts: DuckDBPyRelation
) -> pa.Table:
    entries = workspace.spec.combined_indices
    known = read_series(tables)
    lasting = index_doubts.filter("year is null").select("index_name, code").distinct()
    for name, code in sorted(lasting.fetchall()):
        known[name].doubt_codes.append(code)
    lists = [listed_series(workspace, position, known) for position in range(len(entries))]
    return table_of([*map(combine, entries, lists)], _schema())


def _schema() -> pa.Schema:
    """A row is one combined index, with the rows of its public tables nested in it."""
    own = {"index_name": pa.string(), "species": pa.string(), "is_simulated": pa.bool_()}
    nested = {
        "years": "combined_index",
        "series": "combined_series",
        "residuals": "combined_residuals",
    }
    outcome = {"is_fitted": pa.bool_(), "reason": pa.string(), "doubts": DOUBTS_TYPE}
    return pa.schema(
        own | outcome | {name: rows_type(table, own) for name, table in nested.items()}
    )


def combine(entry: CombinedIndex, listed: Sequence[Series]) -> Row:
    used = [series for series in listed if len(series.values) >= _MIN_YEARS]
    left_out = [_left_out(series) for series in listed if len(series.values) < _MIN_YEARS]
    shared = [one for row in left_out for one in row["doubts"]]
    heading = {
        "index_name": entry.name,
        "species": listed[0].species,
        "is_simulated": any(series.is_simulated for series in listed),
    }
    if failure := _failure(used):
        status, reason = failure["code"], reason_of([failure, *shared])
        years = [
            {"year": year, "n_series": _n_series(year, used), "status": status, "reason": reason}
            for year in _span(listed)
        ]
        rows = [_about(series, "left_out", [failure]) for series in used]
        return heading | {
            "is_fitted": False,
            "reason": reason,
            "doubts": [failure, *shared],
            "years": years,
            "series": rows + left_out,
        }
    trend = _Trend(entry, used)
    rows = [*trend.series_rows()]
    shared += [one for row in rows for one in row["doubts"]]
    shared += doubts.doubts_on_series(used)
    if (cv := trend.fit.monte_carlo_cv.max()) > _MAX_MONTE_CARLO_CV:
        shared.append(doubt("few_draws", cv=cv))
    years = [*trend.year_rows(shared)]
    return heading | {
        "is_fitted": True,
        "reason": reason_of(shared),
        "doubts": [*shared, *(one for row in years for one in row["doubts"])],
        "years": years,
        "series": rows + left_out,
        "residuals": [*trend.residual_rows()],
    }


def _failure(used: Sequence[Series]) -> Row | None:
    """Say why there can be no trend. Its code is the status of every year."""
    if len(used) < 2:
        return doubt("too_few_series")
    years = _span(used)
    groups = checks.linked_groups(np.array([[y in s.values for y in years] for s in used]))
    if len(groups) == 1:
        return None
    names = "; ".join(" and ".join(used[place].name for place in group) for group in groups)
    return doubt("not_linked", groups=names)


class _Trend:
    def __init__(self, entry: CombinedIndex, used: Sequence[Series]) -> None:
        self._used = used
        self._years = sorted({year for series in used for year in series.values})
        absent = np.nan, np.nan
        values = np.array([[s.values.get(year, absent) for year in self._years] for s in used])
        self.fit = fit_combined(values[:, :, 0], values[:, :, 1], entry.draws, entry.seed)

    def year_rows(self, shared: Sequence[Row]) -> Iterator[Row]:
        fit, prior_pull = self.fit, checks.prior_pull(self.fit)
        for year in _span(self._used):
            row: Row = {"year": year, "n_series": _n_series(year, self._used)}
            if year not in self._years:
                own = [
                    doubt("year_without_series", year=year),
                    *doubts.gaps_in_year(year, self._used),
                ]
                yield row | {"status": "no_series", "reason": reason_of(own), "doubts": own}
                continue
            column = self._years.index(year)
            own = [*doubts.doubts_on_year(year, self._used, prior_pull[column])]
            yield row | {
                "relative_estimate": fit.relative_estimate[column],
                "se": fit.relative_estimate[column] * fit.cv[column],
                "cv": fit.cv[column],
                "ci_lower": fit.limits[0, column],
                "ci_upper": fit.limits[1, column],
                "status": "doubtful" if own or shared else "ok",
                "reason": reason_of([*own, *shared]),
                "doubts": own,
            }

    def series_rows(self) -> Iterator[Row]:
        fit = self.fit
        for place, series in enumerate(self._used):
            drift = checks.yearly_drift(np.array(self._years, dtype=float), fit.departure[place])
            found = []
            if drift:
                moves = "gains" if drift > 0 else "loses"
                found = [doubt("series_drifts", name=series.name, moves=moves, drift=abs(drift))]
            yield _about(series, "drifts" if drift else "ok", found) | {
                "process_sd": fit.process_sd[place],
                "process_sd_lower": fit.process_sd_limits[0, place],
                "process_sd_upper": fit.process_sd_limits[1, place],
                "weight": fit.weight[place].mean(),
                "rmse": np.sqrt(np.nanmean(fit.departure[place] ** 2)),
            }

    def residual_rows(self) -> Iterator[Row]:
        for place, series in enumerate(self._used):
            for year, (_, cv) in series.values.items():
                cell = place, self._years.index(year)
                yield {
                    "series_name": series.name,
                    "year": year,
                    "scaled_estimate": self.fit.scaled_estimate[cell],
                    "cv": cv,
                    "weight": self.fit.weight[cell],
                    "residual": self.fit.residual[cell],
                }


def _about(series: Series, status: str, found: list[Row]) -> Row:
    return {
        "status": status,
        "reason": reason_of(found),
        "doubts": found,
        "series_name": series.name,
        "source": series.source,
        "is_biomass": series.is_biomass,
        "n_years": len(series.values),
        "first_year": min(series.values, default=None),
        "last_year": max(series.values, default=None),
        "mean_cv": fmean(cv for _, cv in series.values.values()) if series.values else None,
    }


def _left_out(series: Series) -> Row:
    why = series.failure or f"It has under {_MIN_YEARS} years with a positive estimate and a CV."
    return _about(series, "left_out", [doubt("series_left_out", name=series.name, why=why)])


def _span(listed: Sequence[Series]) -> range:
    years = [y for s in listed for y in (*s.values, *s.zero_years, *s.unusable_years)]
    return range(min(years), max(years) + 1) if years else range(0)


def _n_series(year: int, used: Sequence[Series]) -> int:
    return sum(year in series.values for series in used)
