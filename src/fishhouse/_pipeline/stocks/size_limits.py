"""Takes a scenario's size limit into a stock's length type, and advice back into the limit's."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fishhouse._doubts import doubt
from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.layers import conversions_of
from fishhouse._stocks.length_types import UNKNOWN, Conversions, are_mixed
from fishhouse._workspace.stock_options import Scenario

# A length that was converted there and back is the length that was typed.
_DECIMALS = 4


class LimitTypes(NamedTuple):
    """The length types of a status's Lc, of the stock's `lc_mm` as given, and of its size limit."""

    assessed: str
    given_lc: str
    limit: str
    conversions: Conversions

    @classmethod
    def of(cls, values: Row, lc_length_type: str) -> "LimitTypes":
        given_lc = values.get("given_lc_length_type", UNKNOWN)
        limits = [limit["length_type"] for limit in values["size_limits"] if limit["min_mm"]]
        return cls(lc_length_type, given_lc, [given_lc, *limits][-1], conversions_of(values))

    def converted(self, scenario: Scenario) -> Scenario:
        line = self.conversions.line(scenario.lc_length_type or self.assessed, self.assessed)
        if line and scenario.lc_mm:
            return scenario.model_copy(update={"lc_mm": round(line.at(scenario.lc_mm), 6)})
        return scenario

    def size_limit(self, lc_mm: float, *, is_rounded_up: bool) -> Row:
        """Lengths that cannot be converted were used as they stood, and are given so."""
        line = self.conversions.line(self.assessed, self.limit)
        size_mm = round(line.at(lc_mm) if line else lc_mm, _DECIMALS)
        return {
            "size_limit_mm": np.ceil(size_mm) if is_rounded_up else size_mm,
            "size_limit_length_type": self.limit if line else self.assessed,
        }

    def doubts(self, scenarios: Sequence[Scenario]) -> Iterator[Row]:
        for scenario in (each for each in scenarios if each.lc_mm):
            if not scenario.lc_length_type:
                others = {"the size limit": self.limit, "the stock's own Lc": self.given_lc}
            elif not self.conversions.line(scenario.lc_length_type, self.assessed):
                others = {"it": scenario.lc_length_type}
            else:
                continue
            for other, kind in others.items():
                if are_mixed(kind, self.assessed):
                    yield doubt(
                        "scenario_length_type",
                        name=scenario.name,
                        lc_mm=scenario.lc_mm,
                        read_type=self.assessed,
                        other=other,
                        other_type=kind,
                    )
                    break
