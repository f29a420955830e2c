"""The status of each observation, with its flags. A build and `fishhouse.assess` both come here."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import nan

import numpy as np

from fishhouse._doubts import doubt, finding_of
from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.parameters import stock_of, uncertainty_keys
from fishhouse._pipeline.stocks.settings import Place, place_of
from fishhouse._stocks.parameters import Uncertainty
from fishhouse._stocks.status import assess
from fishhouse._stocks.stock import Stock
from fishhouse._stocks.uncertainty import models_to_build
from fishhouse._stocks.verdict import rules_note
from fishhouse._workspace.stock_options import Assessment

LAST_BUILT_IN_YEAR = 2000
_MOST_UNMEASURED_SHARE = 0.1
# A Beverton-Holt stock dies out below an SPR of (1 - h) / 4h, which is this at a steepness of 0.83.
_LEAST_LASTING_SPR = 0.05
_MODELS_WORTH_A_NOTICE = 3_000


@dataclass
class Observation:
    """A row of int_stock_observations, the values of its stock, and what has been found of it."""

    row: Row
    values: Row
    stock: Stock
    found: Row = field(default_factory=dict)

    @property
    def id(self) -> int:
        return int(self.row["observation_id"])

    @property
    def place(self) -> Place:
        return place_of(self.row)

    def number(self, name: str) -> float:
        """Return a number that was observed or found, or else NaN."""
        value = self.found.get(name, self.row.get(name))
        return nan if value is None else float(value)


def assess_all(rows: Iterable[tuple[Row, Row]], settings: Assessment) -> list[Observation]:
    """Each pair is an observation and the values of its stock. Like stocks share their models."""
    stocks: dict[Stock, Stock] = {}
    groups: dict[tuple[Stock, Uncertainty], list[Observation]] = defaultdict(list)
    made: dict[tuple[int, float | None], tuple[Stock, list[Observation]]] = {}
    observations = []
    for row, values in rows:
        if (key := (id(values), row["lc_mm"])) not in made:
            stock = stock_of(values, row["lc_mm"], settings)
            stock = stocks.setdefault(stock, stock)
            made[key] = stock, groups[stock, Uncertainty(**uncertainty_keys(values, settings))]
        stock, group = made[key]
        observations.append(Observation(row, values, stock))
        group.append(observations[-1])

    for (stock, uncertainty), group in groups.items():
        _add_status(stock, uncertainty, group)
    for observation in observations:
        observation.found |= _judgements(observation) | _doubts(observation, settings)
    return observations


def announce_slow_draws(rows: Iterable[tuple[Row, Row]], settings: Assessment) -> None:
    distinct = {(id(values), row["lc_mm"]): values for row, values in rows}
    stocks = {
        (stock_of(values, lc_mm, settings), Uncertainty(**uncertainty_keys(values, settings)))
        for (_, lc_mm), values in distinct.items()
    }
    n_models = sum(models_to_build(*pair) for pair in stocks)
    if n_models > _MODELS_WORTH_A_NOTICE:
        print(
            f"\n  The stocks' CVs and refinements call for {n_models:,} per-recruit models, which "
            "may take minutes. Lower 'draws' under 'assessment' to be quicker.",
            flush=True,
        )


def _add_status(stock: Stock, uncertainty: Uncertainty, group: list[Observation]) -> None:
    lbar_mm, se_mm, given_f = (
        np.array([observation.row[name] for observation in group], dtype=float)
        for name in ("lbar_mm", "se_mm", "given_f")
    )
    shared: Row = {"m": stock.life.m}
    columns: Row = {"f": given_f}
    if stock.lbar_fault:
        shared |= stock.lbar_fault._asdict()
    else:
        status = assess(stock, lbar_mm, se_mm, given_f, uncertainty)
        columns = vars(status) | status.intervals._asdict()
        del columns["intervals"]
        shared |= stock.reference_points
        shared["fmsy"] = stock.fmsy
        shared["msst_over_bmsy"] = stock.rules.minimum_stock_size(stock.life.m)
    by_row = zip(*(np.asarray(column).tolist() for column in columns.values()), strict=True)
    for observation, found in zip(group, by_row, strict=True):
        observation.found = shared | dict(zip(columns, found, strict=True))


def _is_below(value: float, limit: float) -> bool | None:
    return value < limit if value == value and limit == limit else None


def _judgements(observation: Observation) -> Row:
    stock, number = observation.stock, observation.number
    rules, f_over_f30 = stock.rules, number("f") / number("f30")
    ratios = number("b_over_bmsy"), number("f_over_fmsy"), f_over_f30
    note = rules_note(number("spr"), *ratios, stock.life.m, rules)
    return {
        "fmsy_proxy": rules.fmsy_proxy,
        "overfishing_threshold": rules.overfishing_threshold,
        "overfished_spr": rules.overfished_spr,
        "is_overfishing": _is_below(rules.overfishing_threshold, number("f_over_fmsy")),
        "is_overfished": _is_below(number("spr"), rules.overfished_spr),
        "f_over_f30": f_over_f30,
        "has_conflicting_rules": note is not None,
        "rules_note": note,
    }


def _doubts(observation: Observation, settings: Assessment) -> Row:
    row, values, number = observation.row, observation.values, observation.number
    is_overstated = row["is_lc_doubtful"] and observation.found["status"] == "ok"
    reason = finding_of(doubt("mean_below_lc")) if is_overstated else observation.found["reason"]
    is_f_given = row["given_f"] is not None
    return {
        "reason": reason,
        "is_f_given": is_f_given,
        "is_spr_implausible": not is_f_given and _is_below(number("spr"), _LEAST_LASTING_SPR),
        "has_few_fish": _is_below(number("n_effective_fish"), settings.min_fish),
        "is_lc_below_lm": _is_below(number("lc_mm"), observation.stock.life.lm_mm),
        "has_unmeasured_fish": _is_below(_MOST_UNMEASURED_SHARE, number("unmeasured_share")),
        "is_life_history_borrowed": _is_borrowed(row, values),
        "confidence": values.get("confidence"),
    }


def _is_borrowed(row: Row, values: Row) -> bool | None:
    """Return None where the year or the place is not known, and the other gives no cause."""
    if not values.get("has_built_in_values"):
        return False
    is_in_time = None if row["year"] is None else row["year"] <= LAST_BUILT_IN_YEAR
    fits = (is_in_time, row["is_in_south_florida"])
    return True if False in fits else None if None in fits else False
