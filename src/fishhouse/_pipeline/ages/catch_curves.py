"""Fits a catch curve to each survey, to all years together, and to the latest for a status."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from math import isnan

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from fishhouse._ages.catch_curve import fit_catch_curve
from fishhouse._pipeline.rows import Row, rows_of, table_of
from fishhouse._pipeline.stocks.parameters import stock_of, uncertainty_keys
from fishhouse._pipeline.stocks.settings import PLACE, Place, place_of, values_by_place
from fishhouse._stocks.parameters import Uncertainty
from fishhouse._stocks.sensitivity import USUAL_CVS
from fishhouse._stocks.uncertainty import intervals_at_z
from fishhouse._workspace.stock_options import Assessment

_NUMBERS = """n_aged n_fish z z_se z_regression z_older z_older_se m f f_lower f_upper
    f_over_fmsy spr spr_older spr_lower spr_upper p_overfishing p_overfished"""
_SCHEMA = pa.schema(
    dict.fromkeys((*PLACE, "period", "status", "reason"), pa.string())
    | dict.fromkeys(("first_year", "last_year", "first_age_years", "last_age_years"), pa.int32())
    | dict.fromkeys(_NUMBERS.split(), pa.float64())
    | {"is_current": pa.bool_(), "shares": pa.list_(pa.float64())}
)
# A year, or two as in 2019/20, with what sets it off from the rest of a period's name.
_YEARS = re.compile(r"[-_/ ]*(18|19|20|21)\d\d(/\d\d(\d\d)?|-\d{4})?[-_/ ]*")
# The last bits of a sum depend on the order of its rows, and could decide which age is the fullest.
_SHARE_DECIMALS = 12
_CIRCULAR = (
    "M comes from the oldest of these same fish, so it is close to Z however hard they are fished. "
    "Give m from elsewhere."
)


def catch_curves_table(
    settings: Assessment, numbers_at_age: DuckDBPyRelation, workspace_stocks: DuckDBPyRelation
) -> pa.Table:
    key = ", ".join((*PLACE, "year", "period"))
    lists = """
        list(age_years order by age_years) as ages, list(number order by age_years) as numbers,
        min(age_years) filter (is_plus_group) as plus_age, max(n_aged_in_region) as n_aged"""
    surveys = rows_of(numbers_at_age.aggregate(f"{key}, {lists}", key).order(key))
    values = values_by_place(workspace_stocks)
    rows = []
    for place, of_place in groupby(surveys, place_of):
        seasons = defaultdict(list)
        for survey in of_place:
            seasons[_YEARS.sub(" ", survey["period"]).strip() or "all"].append(survey)
        stock_values = values.get(place) or values.get((None, None, place[2]), {})
        current = _latest(seasons, settings.pool_years)
        current |= _status(place, current, stock_values, settings) | {"is_current": True}
        about = dict(zip(PLACE, place, strict=True)) | {"is_current": False}
        rows += [about | row for row in (*_each_and_all(seasons), current)]
    return table_of(rows, _SCHEMA)


def _each_and_all(seasons: dict[str, list[Row]]) -> Iterator[Row]:
    for season, surveys in seasons.items():
        yield from (_fitted(survey["period"], [survey]) for survey in surveys)
        if surveys[0]["year"] < surveys[-1]["year"]:
            yield _fitted(season, surveys)


def _latest(seasons: dict[str, list[Row]], n_years: int) -> Row:
    """Pool the last years of each season, and choose the curve that rests on the most fish."""
    last_year = max(surveys[-1]["year"] for surveys in seasons.values())
    curves = [
        _fitted(season, recent)
        for season, surveys in seasons.items()
        if (recent := [survey for survey in surveys if survey["year"] > last_year - n_years])
    ]
    return max(curves, key=lambda curve: (curve["status"] == "ok", curve["n_fish"]))


def _fitted(period: str, surveys: list[Row]) -> Row:
    ages = np.concatenate([survey["ages"] for survey in surveys])
    numbers = np.bincount(ages, np.concatenate([survey["numbers"] for survey in surveys]))
    n_aged = sum(survey["n_aged"] for survey in surveys)
    plus_age = min((s["plus_age"] for s in surveys if s["plus_age"] is not None), default=None)
    shares = (numbers / numbers.sum()).round(_SHARE_DECIMALS)
    curve = fit_catch_curve(shares, n_aged, plus_age)
    years = {"first_year": surveys[0]["year"], "last_year": surveys[-1]["year"]}
    return vars(curve) | years | {"period": period, "n_aged": n_aged, "shares": shares}


def _status(place: Place, curve: Row, values: Row, settings: Assessment) -> Row:
    """Work out F and SPR. Their limits allow for the usual doubt where a stock has no CV."""
    stock = stock_of(values, values.get("lc_mm"), settings)
    m, fault = stock.life.m, stock.per_recruit_fault
    if curve["status"] != "ok":
        return {"m": m}
    if values.get("m_origin") == "specimens" and values["life_history_from"] == place[0]:
        return {"m": m, "status": "m_from_same_ages", "reason": _CIRCULAR}
    found: Row = fault._asdict() if fault else {"status": "z_below_m" if curve["z"] < m else "ok"}
    if isnan(m):
        return found
    f = max(curve["z"] - m, 0)
    uncertainty = Uncertainty(**USUAL_CVS | uncertainty_keys(values, settings))  # type: ignore[arg-type]
    intervals = intervals_at_z(stock, curve["z"], curve["z_se"], uncertainty)
    found |= {name: ends[0] for name, ends in intervals._asdict().items()}
    if not fault:
        f_older = np.maximum(curve["z_older"] - m, 0)
        found["spr"], found["spr_older"] = stock.model.spr(np.array([f, f_older]))
    return found | {"m": m, "f": f, "f_over_fmsy": f / stock.fmsy}
