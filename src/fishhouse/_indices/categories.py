"""REEF's abundance categories: none, single, few (2-10), many (11-100) and abundant.

With `shares` the share of dives in each category, a dive's mean count is

    wolfe_mean = sum(shares * category_means)

A category's mean is 0, 1, or for the last three an average over it and its neighbours:
sum(weights * shares) / sum(those shares).
"""

import numpy as np

from fishhouse._indices.cells import Floats

LEAST_COUNTS = (0, 1, 2, 11, 101)
N_CATEGORIES = len(LEAST_COUNTS)

# Wolfe and Pattengill-Semmens's scaling as given by Cooper (2014). The mean count of few, of many
# and of abundant is an average over that category and its neighbours.
_WEIGHTS = np.array([[0, 2, 4.16, 10, 0], [0, 0, 11, 33.8, 100], [0, 0, 0, 200, 348]])
_NEIGHBOURS = (_WEIGHTS > 0).astype(float)


def _divide(top: Floats, bottom: Floats) -> Floats:
    quotient: Floats = np.divide(top, bottom, out=np.zeros_like(top), where=bottom > 0)
    return quotient


def category_means(shares: Floats) -> Floats:
    """Return the mean count in each category. Shares have a row for each category."""
    averages = _divide(_WEIGHTS @ shares, _NEIGHBOURS @ shares)
    return np.concatenate([np.zeros_like(shares[:1]), np.ones_like(shares[:1]), averages])


def wolfe_mean(shares: Floats) -> Floats:
    """Return the mean count of a dive, for each column of category shares."""
    mean: Floats = (shares * category_means(shares)).sum(axis=0)
    return mean


def wolfe_gradient(shares: Floats) -> Floats:
    """Return the derivative of `wolfe_mean` by each share."""
    means = category_means(shares)
    share_of_neighbours = _divide(shares[2:], _NEIGHBOURS @ shares)
    return (
        means + _WEIGHTS.T @ share_of_neighbours - _NEIGHBOURS.T @ (share_of_neighbours * means[2:])
    )
