"""Checks of a part's random intercepts and smooths."""

from collections.abc import Iterator

import numpy as np

from fishhouse._indices.regression.part import Part
from fishhouse._indices.results import Check

MAX_SHORTFALL = 1.1
MAX_RANDOM_SD = 1.5
MAX_SHARE_OF_DF = 0.9
_LEAST_BASIS_SIZE = 6
"""A curve through few distinct values may use all its freedom: it is then a factor."""


def mixed_checks(part: Part) -> Iterator[Check]:
    fit, component, posterior = part.fit, part.plan.component, part.fit.posterior
    if not posterior:
        return
    if fit.random_sd and not posterior.point.likelihood.is_restricted and not fit.design.fields:
        factor = float(np.median(part.shortfall[np.isfinite(part.means.link)]))
        detail = (
            "Maximum likelihood finds too little spread where a random term has few levels. "
            f"In the median year this part's CV should be {factor:.2f} times as large"
            + ("; its limits allow for that." if fit.distribution.widens_limits else ".")
            + " Multiply the CV by that where it weights the index, or use finer levels."
        )
        yield Check(component, "random_levels", factor <= MAX_SHORTFALL, factor, detail)
    if fit.random_sd:
        sd = float(np.linalg.norm(list(fit.random_sd.values())))
        doubt = (
            "the mean over levels rests on the far tail of their distribution"
            if fit.design.fields
            else "the index, which is of the median level, lies far below the mean catch rate"
        )
        detail = (
            f"The random intercepts have a joint standard deviation of {sd:.2f}. Above "
            f"{MAX_RANDOM_SD:g}, {doubt}. Then use relative_estimate, or 'cluster' in their place."
        )
        yield Check(component, "random_spread", sd <= MAX_RANDOM_SD, sd, detail)
    used = {
        name: posterior.effective_size(block) / curve.size
        for name, (curve, block) in posterior.random.curves.items()
        if curve.size >= _LEAST_BASIS_SIZE
    }
    if used:
        name = max(used, key=used.__getitem__)
        detail = (
            f"The smooth of {name} uses {used[name]:.0%} of the bends it can make. Above "
            f"{MAX_SHARE_OF_DF:.0%} the true curve may have more: look at index_effects, and "
            "try the variable's logarithm, or classes of it as a factor."
        )
        yield Check(component, "smooth_bends", used[name] <= MAX_SHARE_OF_DF, used[name], detail)
