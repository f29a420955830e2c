"""Compares a stock's Z with that of its fish in deeper water, offshore and in other sources."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from fishhouse._doubts import doubt
from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.settings import Place
from fishhouse._pipeline.stocks.statuses import Observation
from fishhouse._stocks.grounds import Fall, Ground, fall_of_z
from fishhouse._stocks.sensitivity import Alternative, Assessed


class Elsewhere(NamedTuple):
    """A ground on which Z is clearly lower, and the one that it is set against."""

    fall: Fall
    ground: str
    rest: str
    is_own: bool

    def as_doubt(self) -> Row:
        z_here, z_there, _ = self.fall
        return doubt(
            "z_lower_elsewhere", z_here=z_here, z_there=z_there, ground=self.ground, rest=self.rest
        )

    def alternatives(self, current: Observation, assessed: Assessed) -> Iterator[Alternative]:
        """Another source may sample another stock, so only a source's own grounds are tried."""
        if self.is_own:
            z = current.number("z") * self.fall.z_there / self.fall.z_both
            words = f"Z {z:.2f}, as much lower as that of the fish {self.ground}"
            yield assessed.at_z("elsewhere", "movement", words, z)


def lower_z_elsewhere(
    current: Observation, grounds: Sequence[Row], values: Mapping[Place, Row]
) -> Elsewhere | None:
    """Return the greatest fall among the rows of int_ground_lengths, a source's own first."""
    stock, found = current.stock, []
    for row in grounds:
        if (row["source"], row["region"]) != (current.row["source"], current.row["region"]):
            continue
        if is_own := row["other_source"] is None:
            is_deeper = row["comparison"] == "deeper"
            ground = f"deeper than {row['deep_m']:g} m" if is_deeper else "offshore"
            rest = "in shallower water" if is_deeper else "nearer the shore"
        else:
            other = values.get((row["other_source"], row["other_region"], row["species"]), {})
            # Fish that are given another growth curve are not taken for the same stock.
            if any(other.get(key) != current.values[key] for key in ("linf_mm", "k")):
                continue
            region = "" if row["other_region"] == "all" else f" ({row['other_region']})"
            ground, rest = f"in source {row['other_source']}{region}", "here"
            ground = f"offshore {ground}" if row["comparison"] == "source_offshore" else ground
        if row["lc_mm"] >= stock.life.greatest_length_mm:
            continue
        phase = replace(stock.phase, lc_mm=row["lc_mm"])
        if fall := fall_of_z(Ground(**row["here"]), Ground(**row["there"]), phase, stock.life.m):
            found.append(Elsewhere(fall, ground, rest, is_own))
    return min(found, key=lambda one: (not one.is_own, one.fall.z_there), default=None)
