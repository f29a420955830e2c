"""The doubts about a fitted production model: one for each kind of check that it did not pass."""

from collections.abc import Iterator

import numpy as np

from fishhouse._doubts import doubt
from fishhouse._pipeline.production.rows import lognormal_priors
from fishhouse._pipeline.rows import Row
from fishhouse._production.assessment import Assessment
from fishhouse._production.checks import MAX_SD_LEFT

_PRIOR_NAMES = {
    "r": "growth rate",
    "k_t": "unfished biomass",
    "initial_depletion": "starting level",
}
_CONFLICT_SDS = 3


def fit_doubts(result: Assessment, index_names: list[str]) -> Iterator[Row]:
    if (verdict := result.verdict) is None:
        yield doubt("production_not_converged", r_hat=result.posterior.worst_r_hat)
        return
    for crossing in verdict.crossings:
        yield doubt(
            "production_refit_crosses",
            result=crossing.in_plain_words,
            own=crossing.own_median,
            change=crossing.refit.change.description,
            limit=crossing.limit,
        )
    if unsettled := [refit.change.description for refit in result.refits if not refit.is_converged]:
        yield doubt("production_refit_not_converged", refits="; ".join(unsettled))

    failed = [check for check in result.checks if check.is_passed is False]
    values = {check.name: check.value for check in failed}
    if rho := values.get("retrospective"):
        direction = "higher" if rho > 0 else "lower"
        yield doubt("production_retrospective", share=abs(rho), direction=direction)
    if sd_ratio := values.get("learned_r"):
        yield doubt("production_learned_r", share=min(sd_ratio, 1))
    if (sd_ratio := result.posterior.model.k.sd_left(result.posterior.k)) > MAX_SD_LEFT:
        yield doubt("production_size_assumed", share=min(sd_ratio, 1))
    for name, code in (("runs", "production_runs"), ("hindcast", "production_hindcast")):
        if names := [
            index_names[c.index] for c in failed if c.name == name and c.index is not None
        ]:
            yield doubt(code, names=", ".join(names))

    for key, (prior, draws) in lognormal_priors(result.posterior).items():
        median = np.median(draws)
        if abs(np.log(median / prior.median)) > _CONFLICT_SDS * prior.log_sd:
            what, times = _PRIOR_NAMES[key], median / prior.median
            yield doubt("production_prior_conflict", part=key, what=what, times=times, key=key)
