"""Volunteer dives, laid out as REEF's flat export is.

Divers move over the years to the wrecks and the sand. More of them are experts, and they stay
longer.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishhouse._demo import truth as fish
from fishhouse._demo.sampling import draw_dates, drifting_choice, patchiness
from fishhouse._demo.truth import YEARS, Species, Truth, progress

_DIVES_A_YEAR = 600
_CATEGORY_FLOORS = (1, 2, 11, 101)  # single, few, many, abundant
_EXPERTS_SEE = 1.8
_USUAL_DIVE_MIN = 55

# `ground` is 0 on reef, 1 on wrecks and 2 on sand and grass; `habitat` is REEF's code.
_KINDS_OF_SITE = pd.DataFrame(
    [
        (0, 1, 6, 3, 3),
        (0, 2, 9, 5, 2),
        (0, 3, 6, 2, 4),
        (1, 10, 7, 1.5, 3),
        (2, 7, 3, 2, 3),
        (2, 8, 3, 2, 3),
        (0, 3, 12, 0.1, 0.1),  # seldom dived, so that the site rule has something to drop
    ],
    columns=["ground", "habitat", "n_sites", "first", "last"],
)

# Fish a dive on each ground; patchiness.
_HABITS = {
    fish.HOGFISH: ((1.8, 0.05, 0.02), 2),
    fish.BLUEHEAD: ((25, 0.15, 0.03), 1.5),
    fish.YELLOWTAIL: ((9, 0.15, 0.03), 1.2),
    fish.WHITE_GRUNT: ((7, 0.1, 0.05), 1.2),
    fish.GOLIATH: ((0.035, 0.6, 0.001), 8),
    fish.BARRACUDA: ((0.15, 4, 0.05), 2),
    fish.SPADEFISH: ((0.03, 8, 0.01), 1.2),
    fish.SAND_PERCH: ((0.02, 0.05, 4), 2),
    fish.PINFISH: ((0.01, 0.03, 10), 1.5),
}


def simulate(truth: Truth, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    sites = _KINDS_OF_SITE.loc[_KINDS_OF_SITE.index.repeat(_KINDS_OF_SITE.n_sites)]
    year = np.repeat(YEARS, _DIVES_A_YEAR)
    site = drifting_choice(rng, year, sites["first"], sites["last"])
    dives = _dives(year, site, sites.habitat.to_numpy()[site], rng)
    search = np.where(dives.Exp == "E", _EXPERTS_SEE, 1) * np.exp(
        (dives.BTime - _USUAL_DIVE_MIN) / 50
    )

    taxa = pd.DataFrame(map(_taxon, _HABITS))
    taxa["familyid"] = pd.factorize(taxa.pop("family"))[0] + 1
    sightings = []
    for (species, (by_ground, shape)), taxon in zip(
        _HABITS.items(), taxa.itertuples(), strict=True
    ):
        by_site = np.take(by_ground, sites.ground) * patchiness(rng, len(sites), 12)
        expected = by_site[site] * truth.abundance(species, year) * search
        seen = rng.poisson(expected * patchiness(rng, len(dives), shape))
        rows = dives.assign(
            Species=f"{taxon.speciesid:04}",
            Family=taxon.familyid,
            Abundance=np.digitize(seen, _CATEGORY_FLOORS),
        )
        sightings.append(rows[seen > 0])
    return {"sightings.txt": pd.concat(sightings).sort_index(kind="stable"), "species.csv": taxa}


def _dives(
    year: NDArray[np.int64],
    site: NDArray[np.int64],
    habitat: NDArray[np.int64],
    rng: np.random.Generator,
) -> pd.DataFrame:
    n = len(year)
    date = draw_dates(rng, year)
    surface_f = np.rint(79 - 7 * np.cos((date.month - 1.5) * np.pi / 6) + rng.normal(0, 1.5, n))
    depth_code = np.where(habitat == 10, 7, 3) + rng.integers(0, 3, n)
    return pd.DataFrame(
        {
            "Form": 900_001 + np.arange(n),
            "Exp": np.take(["N", "E"], drifting_choice(rng, year, (80, 20), (30, 70))),
            "Geozone": 34_990_001 + site,
            "Date": date.strftime("%m/%d/%Y"),
            "STemp": surface_f,
            "BTemp": np.where(rng.random(n) < 0.3, 0, surface_f - 2),  # 0 is "not recorded"
            "BTime": 5 * rng.binomial(22, 0.4 + 0.2 * progress(year)),
            "Start": rng.integers(8, 17, n),
            "Visib": rng.integers(2, 7, n),
            "AvgDepth": depth_code,
            "MaxDepth": depth_code + 1,
            "Current": rng.integers(1, 4, n),
            "Habitat": habitat,
        }
    )


def _taxon(species: Species) -> dict[str, object]:
    return {
        "speciesid": 901 + fish.SPECIES.index(species),
        "commonname": species.common_name,
        "scientificname": species.name,
        "family": species.family,
    }
