"""Which lengths each fleet of a starting model catches, and what a fishery keeps of them."""

from collections.abc import Sequence
from dataclasses import dataclass

from fishhouse._errors import WorkspaceError
from fishhouse._export.bins import length_at_share
from fishhouse._export.ss3.biology import Biology
from fishhouse._export.ss3.fleets import Fleet
from fishhouse._export.ss3.text import parameter

_LOGISTIC, _MIRROR = 1, 15
_ALL_KEPT, _SOME_RELEASED = 0, 2
_PHASE = 2
_BELOW_ALL_CM = -20  # a logistic curve that rises here is flat over every length


@dataclass(frozen=True)
class Selectivity:
    fleet_number: int
    pattern: tuple[int, int, int, int]
    parameters: list[str]
    assumption: str | None = None


def selectivity_of(
    fleet: Fleet, fleets: Sequence[Fleet], biology: Biology, release_mortality: float
) -> Selectivity:
    assumption = None
    if fleet.sampled:
        curve = _estimated(fleet, biology)
    elif fleet.index and fleet.index.life_stage in (None, "all"):
        other = _most_like(fleet, fleets, biology)
        assumption = f"{fleet.name} has no lengths of its own, and selects as {other.name} does."
        return Selectivity(fleet.number, (_MIRROR, 0, 0, other.number), [], assumption)
    else:
        middle_cm, is_rising = _edge(fleet, biology)
        width_cm = biology.edge_cm if is_rising else -biology.edge_cm
        curve = [parameter("Size_inflection", middle_cm), parameter("Size_95%width", width_cm)]
        side = "from" if is_rising else "under"
        assumption = f"{fleet.name} has no lengths, and takes all fish {side} {middle_cm:.3g} cm."
    if fleet.releases:
        curve += _retention(fleet, release_mortality)
    pattern = _LOGISTIC, _SOME_RELEASED if fleet.releases else _ALL_KEPT, 0, 0
    return Selectivity(fleet.number, pattern, curve, assumption)


def yearly_tonnes(fleet: Fleet, biology: Biology) -> list[float]:
    """Roughly, if the catch is in numbers: each fish is taken to be just mature."""
    if not fleet.catch:
        return []
    scale = biology.weight_kg(biology.lm_cm) if fleet.catch.is_in_numbers else 1
    return [catch.amount * scale for catch in fleet.catch.by_year.values()]


def _estimated(fleet: Fleet, biology: Biology) -> list[str]:
    """A wide prior keeps the curve from drifting where the fish say little about it."""
    measured = [each for series in fleet.lengths for each in series.compositions]
    linf = biology.linf_cm
    start = length_at_share(measured, 0.25) / 10 if measured else biology.lm_cm
    start = min(max(start, 0.05 * linf), 0.9 * linf)
    return [
        parameter("Size_inflection", start, (0, linf), phase=_PHASE, prior_sd=linf / 2),
        parameter("Size_95%width", linf / 10, (linf / 1000, linf), phase=_PHASE, prior_sd=linf / 2),
    ]


def _most_like(fleet: Fleet, fleets: Sequence[Fleet], biology: Biology) -> Fleet:
    """An earlier fleet with lengths of the index's own source, else the largest fishery."""
    source = fleet.index and fleet.index.source
    return max(
        (other for other in fleets[: fleet.number - 1] if other.catch or other.sampled),
        key=lambda other: (
            any(series.source == source for series in other.sampled),
            sum(yearly_tonnes(other, biology)),
        ),
    )


def _edge(fleet: Fleet, biology: Biology) -> tuple[float, bool]:
    """The length at which a fishery, or an index of one life stage, starts or stops."""
    stage = fleet.index.life_stage if fleet.index else None
    if stage in ("juvenile", "adult"):
        return biology.lm_cm, stage == "adult"
    if stage and not biology.lc_cm:
        raise WorkspaceError(
            f"The index {fleet.name} is of the {stage} stage, but the stock's life history has no "
            "lc_mm. Give it in an entry of `stocks` in fishhouse.yml."
        )
    return biology.lc_cm or biology.lm_cm, stage != "pre_exploited"


def _retention(fleet: Fleet, release_mortality: float) -> list[str]:
    """Released fish are not measured, so the share kept changes with the year but not with size."""
    years = range(min(fleet.releases), max(fleet.releases) + 1)
    varies_in = years if len(years) > 1 else None
    return [
        parameter("Retain_L_infl", _BELOW_ALL_CM),
        parameter("Retain_L_width", 1),
        parameter("Retain_L_asymptote_logit", 0, (-10, 10), phase=_PHASE, varies_in=varies_in),
        parameter("Retain_L_maleoffset", 0),
        parameter("DiscMort_L_infl", _BELOW_ALL_CM),
        parameter("DiscMort_L_width", 1),
        parameter("DiscMort_L_level_old", release_mortality, (0, 1)),
        parameter("DiscMort_L_male_offset", 0),
    ]
