"""The tables of the per-recruit model: curves, surfaces, cohorts and management options."""

from collections import defaultdict
from dataclasses import replace
from math import isnan

import numpy as np

from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.parameters import changed_fishery
from fishhouse._pipeline.stocks.results import Results
from fishhouse._pipeline.stocks.settings import Place
from fishhouse._pipeline.stocks.size_limits import LimitTypes
from fishhouse._pipeline.stocks.statuses import Observation
from fishhouse._stocks.management import Manager, Outcome, surface
from fishhouse._stocks.parameters import Fishery, LifeHistory
from fishhouse._stocks.reference_points import control_rule_region
from fishhouse._stocks.stock import Stock
from fishhouse._workspace.stock_options import Scenario

# Closest where the curves bend.
_CURVE_F = np.r_[0:50, 50:200:5, 200:501:25] / 100
_SURFACE_F = np.r_[5:50:5, 50:100:10, 100:201:25, 250, 300] / 100
_SURFACE_LENGTHS = 30


class Curves:
    """Adds a stock's curves or surface to a table. Each is worked out once."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._curves: dict[Stock, Row] = {}
        self._surfaces: dict[tuple[LifeHistory, Fishery], Row] = {}

    def add_curves(self, table: str, stock: Stock, **key: int | str) -> None:
        if stock not in self._curves:
            self._curves[stock] = vars(stock.model.equilibrium(_CURVE_F))
        columns = self._curves[stock] | {"lc_mm": stock.fishery.lc_mm, "f": _CURVE_F}
        self._results.add(table, len(_CURVE_F), **key, **columns)

    def add_surface(self, table: str, stock: Stock, **key: int | str) -> None:
        at_any_lc = stock.life, replace(stock.fishery, lc_mm=0)
        if at_any_lc not in self._surfaces:
            self._surfaces[at_any_lc] = vars(surface(stock.model, _SURFACE_F, _SURFACE_LENGTHS))
        columns = self._surfaces[at_any_lc]
        self._results.add(table, len(columns["f"]), **key, **columns)


def add_management(
    results: Results,
    place: Place,
    currents: list[Observation],
    scenarios: list[Scenario],
    target_spr: float,
) -> None:
    """Add one stock's scenarios. Its two bases often agree, and then share their answers."""
    ids: dict[tuple[Stock, float, LimitTypes], list[int]] = defaultdict(list)
    for current in currents:
        if not isnan(current.number("spr")):
            types = LimitTypes.of(current.values, current.row["lc_length_type"])
            ids[current.stock, current.number("f"), types].append(current.id)
    for (stock, f, types), alike in ids.items():
        _add_cohorts(results, stock, f, alike)
        _add_options(results, stock, Manager(stock.model, f, target_spr), scenarios, types, alike)
        results.add_doubts(place, types.doubts(scenarios))


def _add_cohorts(results: Results, stock: Stock, current_f: float, ids: list[int]) -> None:
    life, schedule = stock.life, stock.model.schedule
    levels = {"unfished": 0.0, "fmsy": stock.fmsy, "current": current_f}
    for fishing, f in levels.items():
        if np.isnan(f):
            continue
        number = stock.model.mean_numbers(np.array([f]))[0]
        for observation_id in ids:
            results.add(
                "cohorts",
                life.n_months,
                observation_id=observation_id,
                fishing=fishing,
                f=f,
                age_months=np.arange(life.n_months),
                length_mm=schedule.length_mm,
                length_sd_mm=schedule.length_mm * life.biology.length_cv,
                selectivity=stock.model.selectivity,
                number=number,
                biomass_g=number * life.alpha_wl * schedule.bulk,
                ssb_g=number * life.alpha_wl * schedule.spawning_bulk,
            )


def _add_options(
    results: Results,
    stock: Stock,
    manager: Manager,
    scenarios: list[Scenario],
    types: LimitTypes,
    ids: list[int],
) -> None:
    own = {
        scenario.name: _scenario_outcome(manager, types.converted(scenario))
        for scenario in scenarios
    }
    for option, outcome in (manager.options() | own).items():
        about: Row = {
            "option": option,
            "is_scenario": option in own,
            "target_spr": manager.target_spr,
        }
        is_raised = option == "raise_size_limit" and outcome.path is not None
        about |= types.size_limit(outcome.lc_mm, is_rounded_up=is_raised)
        results.add("management_options", len(ids), observation_id=ids, **about, **vars(outcome))
        if (path := outcome.path) is None:
            continue
        # Fmsy and Bmsy stay those of today's fishery, so that the path has one yardstick.
        b_over_bmsy = path.spr / stock.spr_at_fmsy
        f_over_fmsy = np.where(path.month > 0, outcome.f, manager.f) / stock.fmsy
        region = control_rule_region(f_over_fmsy, b_over_bmsy, stock.life.m, stock.rules)
        columns = vars(path) | {"b_over_bmsy": b_over_bmsy, "control_rule_region": region}
        for observation_id in ids:
            results.add(
                "stock_transitions",
                len(region),
                observation_id=observation_id,
                option=option,
                **columns,
            )


def _scenario_outcome(manager: Manager, scenario: Scenario) -> Outcome:
    fishery = changed_fishery(manager.model.fishery, scenario)
    if fishery.upper_mm and fishery.lc_mm >= fishery.upper_mm:
        return Outcome("not_possible")
    multiplier = 1.0 if scenario.f_multiplier is None else scenario.f_multiplier
    return manager.outcome(manager.f * multiplier if scenario.f is None else scenario.f, fishery)
