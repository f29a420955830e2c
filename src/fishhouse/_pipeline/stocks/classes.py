"""Finds length classes that a source does not declare, and tries the lengths as such."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishhouse._doubts import doubt
from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.lengths import Recorded, StockLengths
from fishhouse._pipeline.stocks.statuses import Observation
from fishhouse._stocks.frequencies import SAME_LENGTH_MM, Frequencies
from fishhouse._stocks.length_classes import open_class_mm, share_on_steps, steps_of
from fishhouse._stocks.measured import Measured, Part
from fishhouse._stocks.sensitivity import Alternative, Assessed

_WIDE_MM = 20.0
# Narrower steps matter where half of one is this share of the mean's distance from Lc.
_NARROW_EFFECT = 0.1
_MOST_OFF_STEPS = 0.05


class Suspicion(NamedTuple):
    """The keys of `length_classes` that some lengths seem to need, in their recorded type."""

    width_mm: float | None = None
    plus_from_mm: float | None = None


def suspect_classes(lengths: StockLengths, observation: Observation) -> Suspicion:
    one, in_years = _most_used(lengths, observation.row["years"])
    n_fish, n_samples = (table[in_years].sum(axis=0) for table in (one.n_fish, one.n_samples))
    lc_mm, width_mm, plus_from_mm = observation.number("lc_mm"), None, None
    is_closed = one.length_mm < (lengths.plus_from_mm or np.inf)
    steps = None if lengths.class_width_mm else steps_of(one.length_mm, n_fish * is_closed)
    if steps and not steps.are_middles:
        excess_mm = observation.number("lbar_mm") - lc_mm
        # Divers judge a length to the nearest step.
        is_telling = lengths.survey != "rvc" and steps.width_mm / 2 > _NARROW_EFFECT * excess_mm
        # Narrow steps in some years alone are a clerk's habit of rounding.
        if is_telling and steps.width_mm < _WIDE_MM:
            is_telling = steps_of(one.length_mm, one.n_fish.sum(axis=0) * is_closed) is not None
        width_mm = steps.width_mm if is_telling or steps.width_mm >= _WIDE_MM else None
    if not (lengths.plus_from_mm or observation.row["has_slot_limit"]):
        is_fished = one.line.at(one.length_mm) >= lc_mm - SAME_LENGTH_MM
        plus_from_mm = open_class_mm(one.length_mm, n_fish * is_fished, n_samples)
    return Suspicion(width_mm, plus_from_mm and plus_from_mm - _declared_shift_mm(lengths))


def class_alternatives(
    lengths: StockLengths, current: Observation, assessed: Assessed
) -> Iterator[Alternative]:
    """Read the lengths as the keys that they seem to need would have them read."""
    width_mm, plus_from_mm = current.found.get("suspected_classes", Suspicion())
    if not (width_mm or plus_from_mm):
        return
    one, _ = _most_used(lengths, current.row["years"])
    words = [f"as the lower bounds of {width_mm:g} mm classes"] if width_mm else []
    words += [f"with {plus_from_mm:g} mm as an open class"] if plus_from_mm else []
    is_open = one.length_mm >= (plus_from_mm or np.inf)
    lower_mm = np.where(is_open, plus_from_mm or 0, one.length_mm)
    upper_mm = lower_mm + (width_mm or 0) * ~is_open
    both = [Frequencies(lower_mm, upper_mm, table) for table in (one.n_fish, one.share)]
    if open_class := lengths.open_class(one, plus_from_mm):
        shares = open_class.shares(both[1])
        both = [open_class.spread(each, shares) for each in both]
    part = Part(one.length_type, *(each.converted(one.line) for each in both))
    reread = Measured(lengths.year, (part,)).in_years(current.row["years"])
    yield assessed.at_mean(
        "length_classes",
        "length_classes",
        f"Lengths {', '.join(words)}",
        reread.pooled_mean_mm(current.number("lc_mm")),
    )


def open_share(lengths: StockLengths, observation: Observation) -> float:
    """Return the share of the fish from Lc up that are in a declared open class."""
    one, in_years = _most_used(lengths, observation.row["years"])
    is_fished = one.line.at(one.length_mm) >= observation.number("lc_mm") - SAME_LENGTH_MM
    n_fish = one.n_fish[in_years].sum(axis=0) * is_fished
    return float(
        n_fish[one.length_mm >= (lengths.plus_from_mm or np.inf)].sum() / (n_fish.sum() or 1)
    )


def class_suspicions(observations: Sequence[Observation]) -> Iterator[Row]:
    """Say each suspicion once, with its years."""
    years: dict[tuple[str, str, float], list[int]] = defaultdict(list)
    for observation in observations:
        width_mm, plus_from_mm = observation.found.get("suspected_classes", Suspicion())
        if width_mm:
            years["lengths_in_classes", "width_mm", width_mm] += observation.row["years"]
        if plus_from_mm:
            years["open_length_class", "start_mm", plus_from_mm] += observation.row["years"]
    for (code, name, value), found in years.items():
        span = "-".join(map(str, sorted({min(found), max(found)})))
        yield doubt(code, year=None, part=None, years=span, **{name: value})


def class_doubts(lengths: StockLengths, observations: Sequence[Observation]) -> Iterator[Row]:
    yield from class_suspicions(observations)
    if width_mm := lengths.class_width_mm:
        for one in lengths.recorded:
            n_fish = one.n_fish.sum(axis=0) * (one.length_mm < (lengths.plus_from_mm or np.inf))
            share = 1 - share_on_steps(one.length_mm, n_fish, width_mm) if n_fish.any() else 0
            if share > _MOST_OFF_STEPS:
                yield doubt("lengths_off_classes", width_mm=width_mm, share=share)


def _most_used(lengths: StockLengths, years: list[int]) -> tuple[Recorded, NDArray[np.intp]]:
    """Return the fish of the commonest length type in these years, and the years' rows."""
    rows = np.flatnonzero((lengths.year[:, None] == years).any(axis=1))
    return max(lengths.recorded, key=lambda one: one.n_fish[rows].sum()), rows


def _declared_shift_mm(lengths: StockLengths) -> float:
    """Declared classes stand at their middles, and an open one starts half a class lower."""
    return (lengths.class_width_mm or 0) / 2
