"""Turns a stock's resolved values and the workspace's keys into the models' parameters."""

from dataclasses import fields
from math import nan
from typing import Any

from fishhouse._pipeline.rows import Row
from fishhouse._stocks.parameters import (
    Biology,
    Fishery,
    LifeHistory,
    Recruitment,
    Rules,
    Uncertainty,
)
from fishhouse._stocks.stock import Stock
from fishhouse._workspace.stock_options import Assessment, FishingOptions


def life_history_of(values: Row) -> LifeHistory:
    timing = {key.removeprefix("recruitment_"): value for key, value in values.items()}
    recruitment = Recruitment(values.get("recruitment", "uniform"), **_given(timing, Recruitment))
    shares = values.get("female_share", {0: 1.0})
    biology = Biology(
        length_cv=values.get("length_cv", 0.0),
        female_share_by_age=tuple((float(age), share) for age, share in shares.items()),
        fecundity_alpha=values.get("fecundity_alpha", nan),
        fecundity_beta=values.get("fecundity_beta", nan),
        recruitment=recruitment,
    )
    return LifeHistory(**_given(values, LifeHistory), biology=biology)


def stock_of(values: Row, lc_mm: float | None, settings: Assessment) -> Stock:
    fishing = values | {"lc_mm": lc_mm or nan, "months": values.get("fishing_months")}
    rules = Rules(**_given(dict(settings), Rules))
    return Stock(life_history_of(values), Fishery(**_given(fishing, Fishery)), rules)


def uncertainty_keys(values: Row, settings: Assessment) -> Row:
    """Return the fields of `Uncertainty` that are set, for the stock or for all."""
    return _given(dict(settings), Uncertainty) | _given(values, Uncertainty)


def changed_fishery(fishery: Fishery, options: FishingOptions) -> Fishery:
    """What the options do not name stays as it is."""
    shape = options if options.selectivity else fishery
    return Fishery(
        lc_mm=options.lc_mm or fishery.lc_mm,
        slope_mm=shape.slope_mm,
        upper_mm=shape.upper_mm,
        upper_slope_mm=shape.upper_slope_mm,
        months=options.fishing_months or fishery.months,
    )


def _given(values: Row, parameters: Any) -> Row:
    """Pick the values that are fields of this dataclass and not None. Tuples can be hashed."""
    given = {field.name: values.get(field.name) for field in fields(parameters)}
    return {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in given.items()
        if value is not None
    }
