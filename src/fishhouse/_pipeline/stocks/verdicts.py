"""Gathers the alternatives and objections to one current status, and gives its verdict."""

from collections.abc import Iterator, Sequence
from math import isnan
from typing import Any

from fishhouse._doubts import doubt, in_sentences
from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.classes import class_suspicions
from fishhouse._pipeline.stocks.layers import conversions_of
from fishhouse._pipeline.stocks.parameters import uncertainty_keys
from fishhouse._pipeline.stocks.statuses import Observation
from fishhouse._stocks import plausibility
from fishhouse._stocks.length_types import UNKNOWN
from fishhouse._stocks.measured import Measured
from fishhouse._stocks.readings import LengthTypes
from fishhouse._stocks.sensitivity import Alternative, Assessed
from fishhouse._stocks.verdict import Objection, judge, listed, parameter_cure
from fishhouse._workspace.stock_options import Assessment

# The standard error can miss a unit with this much of the weight, so it is left out in turn.
_HEAVY_SHARE = 0.2
# Beyond this, the mean rests more on the lengths supposed for an open class than on those measured.
_MOST_OPEN_SHARE = 0.5
# The source of a mean that was given to `fishhouse.assess`, and so has no keys of its own.
NO_SOURCE = "(none)"


def assessed_status(
    current: Observation,
    settings: Assessment,
    lengths: Measured | None = None,
    spread_lengths: Measured | None = None,
) -> Assessed:
    row, values = current.row, current.values
    length_types = LengthTypes(
        fish=frozenset(lengths.length_types if lengths else row["length_types"]),
        lc=row["lc_length_type"],
        growth=values.get("length_type", UNKNOWN),
        conversions=conversions_of(values),
        has_lc_of_fish=not lengths or values.get("lc_origin") == "source",
        has_lm_of_fish=values.get("lm_origin") == "source",
        species=row["species"],
        has_source=row["source"] != NO_SOURCE,
    )
    lbar_mm, se_mm, given_f = map(current.number, ("lbar_mm", "se_mm", "given_f"))
    cvs = uncertainty_keys(values, settings)
    return Assessed(
        current.stock, length_types, lbar_mm, se_mm, given_f, cvs, lengths, spread_lengths
    )


def add_verdict(
    current: Observation, assessed: Assessed, others: Sequence[Alternative]
) -> list[Row]:
    """Return the rows of `stock_sensitivity`, the status first. `others` are of other methods."""
    if isnan(current.number("spr")):
        causes = [each.words for each in _objections(current, []) if not each.overstates_f]
        reason = " ".join(["There is no SPR.", current.found["reason"], *causes])
        current.found |= {"verdict": "uncertain", "verdict_reason": reason}
        return []
    alternatives = [
        *assessed.alternatives,
        *_without_heaviest(current, assessed),
        *_all_errors(current),
        *others,
    ]
    alternatives = [each for each in alternatives if not isnan(each.spr)]
    limit, objections = current.stock.rules.overfished_spr, [*_objections(current, alternatives)]
    cures = _cures(current, assessed)
    verdict, reason = judge(alternatives, limit, cures, objections, assessed.settling_cvs)
    if verdict != "uncertain":
        reason = " ".join([reason, *_caveats(current)])
    sprs = [each.spr for each in alternatives]
    current.found |= {"verdict": verdict, "verdict_reason": reason}
    current.found |= {"spr_least": min(sprs), "spr_greatest": max(sprs)}
    return [
        vars(each)
        | {"observation_id": current.id, "position": position, "is_overfished": each.spr < limit}
        | {"is_contrary": (each.spr < limit) != current.found["is_overfished"]}
        for position, each in enumerate(alternatives)
    ]


def _cures(current: Observation, assessed: Assessed) -> dict[str, str]:
    given = current.values.get("built_in_keys", []), assessed.cvs
    return {
        "length_type": assessed.length_types.cure(),
        "natural_mortality": parameter_cure(["m"], *given),
        "growth": parameter_cure(["linf_mm", "k"], *given),
    }


def _without_heaviest(current: Observation, assessed: Assessed) -> Iterator[Alternative]:
    share = current.number("heaviest_share")
    if _HEAVY_SHARE < share < 1:
        lbar_mm = assessed.lbar_mm - current.number("heaviest_residual_mm") / (1 - share)
        words = f"Without the one sample that has {share:.0%} of the weight"
        yield assessed.at_mean("heaviest_sample", "sampling", words, lbar_mm)


def _all_errors(current: Observation) -> Iterator[Alternative]:
    """Take in every error, so that a verdict is never surer than the interval beside it."""
    number = current.number
    if number("n_draws") > 0:
        for end, f_end, spr_end in (("low", "upper", "lower"), ("high", "lower", "upper")):
            words = f"All errors together, the {end} 95% limit of SPR"
            f, spr = number(f"f_{f_end}"), number(f"spr_{spr_end}")
            yield Alternative(f"all_errors_{end}", "joint_error", words, f, spr, number("lc_mm"))


def _objections(current: Observation, alternatives: list[Alternative]) -> Iterator[Objection]:
    row, found, stock = current.row, current.found, current.stock
    if found["is_f_given"]:
        return
    if found["has_few_fish"]:
        n_fish, n_effective = row["n_fish"], row["n_effective_fish"]
        code = "uneven_weights" if round(n_effective) < round(n_fish) else "few_fish"
        yield Objection(_said(code, n_fish=n_fish, n_effective_fish=n_effective))
    if found["has_unmeasured_fish"]:
        yield Objection(_said("unmeasured_fish", unmeasured_share=row["unmeasured_share"]))
    if found.get("open_share", 0) > _MOST_OPEN_SHARE:
        share = f"{found['open_share']:.0%} of the fish"
        yield Objection(f"The open length class holds {share}: measure the large ones.")
    if fault := plausibility.length_fault("Lc", stock.fishery.lc_mm, stock.life.linf_mm):
        yield Objection(fault)
    if guessed := current.values.get("guessed_keys"):
        yield Objection(
            "The built-in life history of this species was guessed from its greatest size: "
            f"give {listed(guessed)} from a study."
        )
    if row["is_lc_doubtful"]:
        yield Objection(_said("mean_below_lc"), overstates_f=True)
    for suspected in class_suspicions([current]):
        yield Objection(in_sentences(suspected), overstates_f=True)
    is_measured = any(each.doubt == "selectivity" for each in alternatives)
    is_from_fishery = row["survey"] not in ("rvc", "trawl")
    has_upper_end = is_from_fishery and (row["has_slot_limit"] or stock.fishery.upper_mm)
    if has_upper_end or (found.get("is_dome_suspected") and not is_measured):
        yield Objection(_said("slot_limit" if has_upper_end else "dome_suspected"), True)


def _caveats(current: Observation) -> Iterator[str]:
    found = current.found
    if found["is_spr_implausible"]:
        yield _said("spr_implausible", spr=found["spr"])
    if found.get("is_dome_suspected") and found["is_overfished"]:
        yield _said("dome_suspected")
    if found.get("elsewhere") and found["is_overfished"]:
        yield in_sentences(found["elsewhere"].as_doubt())
    if found["is_life_history_borrowed"]:
        yield _said("life_history_borrowed")
    if isnan(current.number("spr_lower")) and not found["is_f_given"]:
        yield "Sampling error is not allowed for, as the mean has no standard error."


def _said(code: str, **figures: Any) -> str:
    return in_sentences(doubt(code, **figures))
