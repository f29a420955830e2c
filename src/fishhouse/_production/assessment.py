"""One stock's whole assessment: the fit, its refits and checks, its status, and its future."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fishhouse._production import Floats, checks
from fishhouse._production.checks import SENSITIVITIES, Check
from fishhouse._production.model import Model
from fishhouse._production.posterior import Posterior, fit, summarized
from fishhouse._production.projection import Future
from fishhouse._production.refits import Refit, changes, refit
from fishhouse._production.status import Comparison, Limits, Standing


@dataclass(frozen=True)
class Verdict:
    status: str
    standing: Standing
    crossings: list[Comparison]  # for each limit that refits cross, the one that goes furthest
    future: Future


@dataclass(frozen=True)
class Assessment:
    posterior: Posterior
    expected_index: Floats  # by index, then median and limits, then year
    refits: list[Refit]
    checks: list[Check]
    verdict: Verdict | None  # None unless the chains converged


def assess(
    model: Model, index_names: Sequence[str], limits: Limits, seed: int, with_refits: bool = True
) -> Assessment:
    """Assess a stock. The fit itself is the same with and without refits."""
    for_fit, for_refits, for_future = np.random.default_rng(seed).spawn(3)
    posterior = fit(model, for_fit)
    expected = np.array([summarized(posterior.expected_index(i)) for i in range(len(index_names))])
    made = [checks.convergence(posterior)]
    if not posterior.is_converged:
        return Assessment(posterior, expected, [], made, None)

    history = posterior.history()
    standing = Standing.of(history, limits)
    residuals = model.log_index - np.log(expected[:, 0])
    made.append(checks.learned_r(posterior))
    made += [checks.runs(residuals[i], i, name) for i, name in enumerate(index_names)]
    refits = refit(list(changes(model, index_names)), for_refits) if with_refits else []
    if with_refits:
        peels = [each for each in refits if each.change.check_name == "retrospective"]
        made.append(checks.retrospective(np.median(history.b_over_bmsy, axis=1), peels))
        made += [
            checks.hindcast(model.log_index[i], peels, i, name)
            for i, name in enumerate(index_names)
        ]
        made += checks.sensitivities(standing, refits)

    furthest: dict[str, Comparison] = {}
    for comparison in standing.compared(r for r in refits if r.change.check_name in SENSITIVITIES):
        if comparison.margin < 0:
            furthest.setdefault(comparison.ratio_name, comparison)
    status = "uncertain" if furthest else standing.status
    verdict = Verdict(status, standing, [*furthest.values()], Future.of(posterior, for_future))
    return Assessment(posterior, expected, refits, made, verdict)
