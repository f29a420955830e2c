"""Cooper's (2014) rule: samples that hold any species of the target's cluster.

Morisita's similarity of two species, with `products` their counts multiplied and summed over the
samples, is

    similarity = 2 * products / ((simpson_a + simpson_b) * total_a * total_b)
    simpson    = sum(count * (count - 1)) / (total * (total - 1))

Affinity propagation, as in that paper, then passes two messages until the exemplars settle:

    responsibility[i, k] = scores[i, k] - max over j != k of (availability[i, j] + scores[i, j])
    availability[i, k]   = min(0, responsibility[k, k] + the others' positive responsibility for k)
"""

import numpy as np
import scipy
from numpy.typing import NDArray

from fishhouse._indices.subsets.choice import Choice, Community, Drop, SpeciesUse, SubsetError

# The defaults of R's apcluster, which Cooper used.
_DAMPING = 0.9
_MAX_ITERATIONS = 1000
_STEADY_ITERATIONS = 100
_TIE_BREAKING_NOISE = 1e-12
_LEAST_SPECIES = 3


def choose_by_cluster(community: Community, min_share: float) -> Choice:
    """Cluster the species found in `min_share` of all samples, or of those with the target."""
    is_positive = community.is_positive
    is_common = (community.occurrences() / len(is_positive) >= min_share) | (
        community.occurrences(is_positive) / is_positive.sum() >= min_share
    )
    columns = np.flatnonzero(is_common)
    if len(columns) < _LEAST_SPECIES:
        raise SubsetError(
            f"clustering needs {_LEAST_SPECIES} species or more, "
            f"and only {len(columns)} are common enough"
        )
    target = np.searchsorted(columns, community.target)
    similarity = morisita_similarity(community.counts[:, columns])
    exemplar = affinity_propagation(similarity)
    is_chosen = exemplar == exemplar[target]
    if np.count_nonzero(similarity[target, is_chosen]) == 1:
        raise SubsetError("no other species that is found with this one clusters with it")

    n_found = community.counts[:, columns[is_chosen]].sum(axis=1)
    species = tuple(
        SpeciesUse(
            int(column),
            bool(is_chosen[i]),
            exemplar=int(columns[exemplar[i]]),
            similarity=float(similarity[target, i]),
        )
        for i, column in enumerate(columns)
    )
    detail = f"None of the {is_chosen.sum()} species of the cluster was found."
    return Choice((Drop("outside_cluster", detail, n_found == 0),), species)


def morisita_similarity(counts: "scipy.sparse.csc_array") -> NDArray[np.float64]:
    """Return Morisita's overlap of each pair of columns of whole counts, capped at 1.

    It is undefined for two species that were only ever found singly: they get Horn's form of it.
    """
    products = (counts.T @ counts).toarray().astype(float)
    totals = counts.sum(axis=0).astype(float)
    squares = np.diag(products)
    simpson = (squares - totals) / np.maximum(totals * (totals - 1), 1)
    horn = squares / totals**2
    clumping = np.add.outer(simpson, simpson)
    clumping = np.where(clumping > 0, clumping, np.add.outer(horn, horn))
    return np.asarray(np.minimum(2 * products / (clumping * np.outer(totals, totals)), 1))


def affinity_propagation(similarity: NDArray[np.float64]) -> NDArray[np.int64]:
    """Find each item's exemplar, with the median similarity as the preference."""
    n = len(similarity)
    between = similarity[~np.eye(n, dtype=bool)]
    if np.ptp(between) == 0:
        raise SubsetError("all the species are equally alike, so they form no clusters")
    scores = similarity.copy()
    np.fill_diagonal(scores, np.median(between))
    # Exact ties make the messages oscillate. A fixed seed breaks them the same way every time.
    scores += (
        _TIE_BREAKING_NOISE * np.ptp(between) * np.random.default_rng(0).standard_normal((n, n))
    )

    # The method's last step: each cluster's most central member takes over as its exemplar.
    exemplar = _nearest(scores, _pass_messages(scores))
    clusters = [np.flatnonzero(exemplar == item) for item in np.unique(exemplar)]
    central = [
        members[scores[np.ix_(members, members)].sum(axis=0).argmax()] for members in clusters
    ]
    return _nearest(scores, np.array(central))


def _nearest(scores: NDArray[np.float64], exemplars: NDArray[np.int64]) -> NDArray[np.int64]:
    nearest = np.argmax(scores[:, exemplars], axis=1)
    nearest[exemplars] = np.arange(len(exemplars))
    return np.asarray(exemplars[nearest])


def _pass_messages(scores: NDArray[np.float64]) -> NDArray[np.int64]:
    items = np.arange(len(scores))
    responsibility, availability = np.zeros_like(scores), np.zeros_like(scores)
    exemplars, steady = items[:0], 0
    for _ in range(_MAX_ITERATIONS):
        offers = availability + scores
        runner_up, best = np.sort(offers, axis=1)[:, -2:].T
        best_other = np.where(offers == best[:, None], runner_up[:, None], best[:, None])
        responsibility += (1 - _DAMPING) * (scores - best_other - responsibility)

        support = np.maximum(responsibility, 0)
        support[items, items] = responsibility[items, items]
        from_others = support.sum(axis=0) - support
        available = np.minimum(from_others, 0)
        available[items, items] = from_others[items, items]
        availability += (1 - _DAMPING) * (available - availability)

        previous, exemplars = exemplars, np.flatnonzero(np.diag(responsibility + availability) > 0)
        steady = steady + 1 if np.array_equal(previous, exemplars) else 0
        if len(exemplars) and steady >= _STEADY_ITERATIONS:
            return exemplars
    raise SubsetError(f"the clusters had not settled after {_MAX_ITERATIONS} iterations")
