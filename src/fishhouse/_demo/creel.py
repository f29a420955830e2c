"""Dockside interviews, laid out as the Everglades creel survey's catch file is.

Anglers move over the years from the bay to the mangrove coast, and more of them are skilled.
"""

import numpy as np
import pandas as pd

from fishhouse._demo import truth as fish
from fishhouse._demo.sampling import draw_dates, drifting_choice, patchiness
from fishhouse._demo.truth import YEARS, Species, Truth

_TRIPS_A_YEAR = 2000
_AREAS_FIRST, _AREAS_LAST = (34, 24, 14, 12, 6, 10), (10, 9, 14, 13, 30, 24)
_PARTIES = ("skilled", "family", "novice", "sustenance")
_PARTIES_FIRST, _PARTIES_LAST = (35, 40, 15, 10), (65, 25, 7, 3)
_AREA_BY_YEAR_SD = 0.3

# Fish an angler-hour; multipliers in areas 1 to 6, from winter to autumn and for skilled
# parties; the share kept.
_HABITS = {
    fish.GOLIATH: (0.007, (0.3, 0.6, 1.1, 0.9, 2.4, 1.5), (0.6, 0.9, 1.5, 1.1), 2.2, 0),
    fish.GRAY_SNAPPER: (0.12, (1.3, 1.6, 0.9, 0.7, 0.8, 0.9), (0.8, 1, 1.3, 1), 1.5, 0.35),
    fish.SEATROUT: (0.15, (1.8, 1.2, 1, 0.9, 0.5, 0.8), (1.1, 1.3, 0.8, 0.9), 1.6, 0.3),
}

# Slips of the pen, so that the quality tables have something to show.
_TRIPS_WITHOUT_HOURS = 6
_TRIPS_NOT_FISHED = 40


def simulate(truth: Truth, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    trips = _trips(rng)
    catches = pd.concat(_catches(species, trips, truth, rng) for species in _HABITS)
    rows = trips.join(catches)

    empty = rows.index[rows.individualCount.isna()]
    names = ["scientificName_catch", "commonName_catch"]
    rows.loc[empty, names] = "No fish caught"
    rows.loc[empty, "individualCount"] = 0
    odd = rng.choice(empty, _TRIPS_WITHOUT_HOURS + _TRIPS_NOT_FISHED, replace=False)
    rows.loc[odd, "hoursFished"] = 0
    rows.loc[odd[:_TRIPS_NOT_FISHED], names] = "Did not fish"
    return {"creel_rec_catch.csv": rows.assign(eventDate=rows.eventDate.dt.date)}


def _trips(rng: np.random.Generator) -> pd.DataFrame:
    year = np.repeat(YEARS, _TRIPS_A_YEAR)
    n = len(year)
    date = draw_dates(rng, year).sort_values()
    area = 1 + drifting_choice(rng, year, _AREAS_FIRST, _AREAS_LAST)
    party = drifting_choice(rng, year, _PARTIES_FIRST, _PARTIES_LAST)
    hours = 1 + rng.binomial(16, 0.45, n) / 2
    return pd.DataFrame(
        {
            "interviewLocation": np.where(area == 6, "Everglades City", "Flamingo"),
            "eventDate": date,
            "interviewNumber": pd.Series(date).groupby(date).cumcount() + 1,
            "dayOfWeek": date.day_name(),
            "numPeople": 1 + rng.binomial(4, 0.35, n),
            "hoursFished": hours,
            "hoursTrip": hours + rng.integers(1, 4, n),
            "areaFished": area,
            "fishingPartyComposition": np.take(_PARTIES, party),
        }
    )


def _catches(
    species: Species, trips: pd.DataFrame, truth: Truth, rng: np.random.Generator
) -> pd.DataFrame:
    """Make a row for each trip's kept fish and one for its released fish, indexed by trip."""
    rate, by_area, by_season, when_skilled, share_kept = _HABITS[species]
    year, area = trips.eventDate.dt.year, trips.areaFished - 1
    area_by_year = rng.lognormal(0, _AREA_BY_YEAR_SD, (len(YEARS), len(by_area)))
    expected = (
        rate
        * truth.abundance(species, year)
        * np.take(by_area, area)
        * area_by_year[year - YEARS[0], area]
        * np.take(by_season, trips.eventDate.dt.month % 12 // 3)
        * np.where(trips.fishingPartyComposition == "skilled", when_skilled, 1)
        * (trips.numPeople * trips.hoursFished)
    )
    caught = rng.poisson(expected * patchiness(rng, len(trips), 0.6))
    kept = rng.binomial(caught, share_kept)
    rows = pd.concat(
        pd.DataFrame(
            {
                "scientificName_catch": species.name,
                "commonName_catch": species.common_name,
                "disposition": disposition,
                "individualCount": number,
            }
        )
        for disposition, number in (("harvested", kept), ("released", caught - kept))
    )
    return rows[rows.individualCount > 0]
