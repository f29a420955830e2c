"""Stephens and MacCall's rule: samples whose other species predict the target."""

import numpy as np
import scipy
from numpy.typing import NDArray

from fishhouse._indices.subsets.choice import Choice, Community, Drop, SpeciesUse, SubsetError

_MAX_ITERATIONS = 100
_SEPARATED_SE = 50  # on the logit scale; a finite estimate from a single sample has about 2


def choose_by_stephens_maccall(community: Community, min_share: float) -> Choice:
    """Keep the likeliest samples, as many as held the target (or as near that as ties allow).

    The chance is from a logistic regression of the target's presence on that of each species
    found in `min_share` of the samples.
    """
    is_positive = community.is_positive
    is_common = community.occurrences() / len(is_positive) >= min_share
    is_common[community.target] = False
    columns = np.flatnonzero(is_common)
    if not len(columns):
        raise SubsetError("no other species is common enough to predict this one")
    if is_positive.all():
        raise SubsetError("the species is in every sample, so there is nothing to predict")

    is_present = (community.counts[:, columns] > 0).toarray()
    _, first, pattern, n_samples = np.unique(
        np.packbits(is_present, axis=1),
        axis=0,
        return_index=True,
        return_inverse=True,
        return_counts=True,
    )
    design = np.column_stack([np.ones(len(first)), is_present[first]])
    is_distinct = _adds_rank(design)
    if is_distinct.sum() == 1:
        raise SubsetError("every sample holds the same other species, so they predict nothing")
    coefficient, se = np.zeros((2, design.shape[1]))
    coefficient[is_distinct], se[is_distinct] = _fit_logistic(
        design[:, is_distinct], np.bincount(pattern, is_positive), n_samples
    )

    # Rounded so that equal chances, and those that separation drives to 0 or 1, stay tied.
    chance = scipy.special.expit(design @ coefficient).round(7)[pattern]
    threshold = _threshold(chance, int(is_positive.sum()))
    if is_positive[chance >= threshold].all():
        raise SubsetError(
            f"{len(columns)} other species predict this one without error, "
            "so every zero would be dropped; raise min_share"
        )
    detail = f"The other species give this one a chance below {threshold:.3g}."
    species = map(_species_use, columns.tolist(), is_distinct[1:], coefficient[1:], se[1:])
    return Choice((Drop("unlikely_sample", detail, chance < threshold),), tuple(species))


def _adds_rank(design: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Mark each column that is not a combination of those before it."""
    left = design.T @ design
    is_distinct = np.zeros(len(left), dtype=bool)
    for column in range(len(left)):
        if left[column, column] > 1e-7:
            is_distinct[column] = True
            left = left - np.outer(left[column], left[column]) / left[column, column]
    return is_distinct


def _fit_logistic(
    design: NDArray[np.float64], n_positive: NDArray[np.number], n_samples: NDArray[np.int64]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Newton's method until the chances settle, which they do even where a coefficient cannot."""
    coefficient = np.zeros(design.shape[1])
    chance = np.full(len(design), 0.5)
    for _ in range(_MAX_ITERATIONS):
        information = design.T @ (design * (n_samples * chance * (1 - chance))[:, None])
        covariance = np.linalg.inv(information + 1e-9 * np.eye(len(information)))
        step = covariance @ (design.T @ (n_positive - n_samples * chance))
        coefficient += step / max(1, np.abs(step).max() / 2)  # a full step can overshoot
        previous, chance = chance, scipy.special.expit(design @ coefficient)
        if np.abs(chance - previous).max() < 1e-9:
            return coefficient, np.sqrt(np.diag(covariance))
    raise SubsetError("the regression on the other species did not converge; raise min_share")


def _threshold(chance: NDArray[np.float64], n_positive: int) -> float:
    values, n_at = np.unique(chance, return_counts=True)
    n_from = np.cumsum(n_at[::-1])[::-1]
    return float(values[np.argmin(np.abs(n_from - n_positive))])


def _species_use(column: int, is_distinct: bool, coefficient: float, se: float) -> SpeciesUse:
    if not is_distinct:
        return SpeciesUse(column, False, note="Aliased: its presence follows from that of others.")
    if se > _SEPARATED_SE:
        note = "Separated: alone or with others, it predicts some samples without error."
        return SpeciesUse(column, True, note=note)
    return SpeciesUse(column, True, coefficient=float(coefficient), se=float(se))
