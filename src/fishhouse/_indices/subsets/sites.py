"""Porch and Eklund's (2004) rule: sites that have held the species and were visited often."""

import numpy as np
from numpy.typing import NDArray

from fishhouse._indices.subsets.choice import Choice, Drop, SubsetError


def choose_sites(
    site: NDArray[np.int64], year: NDArray[np.int64], is_positive: NDArray[np.bool_], min_years: int
) -> Choice:
    """`site` numbers the sites from 0, and is negative where a sample has none."""
    has_site = site >= 0
    if not has_site.any():
        raise SubsetError("no sample has a site; a covariate named site can supply one")
    visited_site, _ = np.unique([site[has_site], year[has_site]], axis=1)
    is_regular = np.isin(site, np.flatnonzero(np.bincount(visited_site) >= min_years))
    is_occupied = np.isin(site, site[has_site & is_positive])
    if not (is_regular & is_occupied).any():
        raise SubsetError(
            f"no site with the species was sampled in {min_years} years or more; lower min_years"
        )
    seldom = f"The site was sampled in fewer than {min_years} years."
    drops = (
        Drop("no_site", "The sample has no site.", ~has_site),
        Drop("site_without_catch", "The species was never found there.", has_site & ~is_occupied),
        Drop("site_seldom_sampled", seldom, is_occupied & ~is_regular),
    )
    return Choice(drops)
