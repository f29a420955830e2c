"""Seeded simulated surveys. Each replicate is a region, so that one build estimates them all."""

from functools import cache

import numpy as np
import pandas as pd

STATIONS_PER_UNIT = 6
REPEATS = 1000
# The first has no built-in life history, so its thousand replicates are not assessed as stocks.
PATCHY, EVEN, SCHOOLING = "Haemulon vittatum", "Haemulon sciurus", "Haemulon aurolineatum"


def as_files(name, stations, strata, species):
    """Stations with a column of counts for each species, as the files of a `tables` source."""
    catches = stations.melt("sample_id", species, "species", "number")
    samples = stations[["sample_id", "region", "stratum", "psu_id"]]
    return {
        f"{name}_samples.csv": samples.assign(date="2010-06-01", effort=1).to_csv(index=False),
        f"{name}_catches.csv": catches[catches.number != 0].to_csv(index=False),
        f"{name}_strata.csv": strata.to_csv(index=False),
    }


@cache
def population():
    """Every station of three strata. One species is patchy; the other is as dense in each."""
    rng = np.random.default_rng(1)
    parts = []
    for stratum, n_units, density in [("a", 40, 6), ("b", 120, 2), ("c", 60, 4)]:
        unit = np.repeat(np.arange(n_units), STATIONS_PER_UNIT)
        even = rng.permutation(np.arange(len(unit)) % 5)
        patchy = rng.poisson(density * rng.gamma(4, 1 / 4, n_units)[unit])
        length = 300 + 10 * density + rng.normal(0, 15, n_units)[unit] + rng.normal(0, 9, len(unit))
        columns = {"stratum": stratum, "psu_id": unit, PATCHY: patchy, EVEN: even}
        parts.append(pd.DataFrame(columns | {"length_mm": length.round()}))
    return pd.concat(parts, ignore_index=True)


def repeated_surveys():
    """Two stations in each of 15 units of every stratum, drawn afresh for each region."""
    rng = np.random.default_rng(2)
    n_units = population().groupby("stratum").psu_id.nunique()
    first_unit = n_units.cumsum() - n_units
    draws = []
    for stratum, size in n_units.items():
        units = first_unit[stratum] + rng.random((REPEATS, size)).argsort()[:, :15, None]
        stations = rng.random((REPEATS, 15, STATIONS_PER_UNIT)).argsort()[..., :2]
        rows = (units * STATIONS_PER_UNIT + stations).ravel()
        draws.append(population().iloc[rows].assign(region=np.repeat(np.arange(REPEATS), 30)))
    stations = pd.concat(draws, ignore_index=True).reset_index(names="sample_id")
    strata = n_units.reset_index(name="n_units")
    strata = strata.assign(area_km2=strata.n_units, stations_per_unit=STATIONS_PER_UNIT)
    lengths = stations.assign(species=PATCHY, number=stations[PATCHY]).query("number > 0")
    lengths = lengths[["sample_id", "species", "length_mm", "number"]].to_csv(index=False)
    return as_files("repeats", stations, strata, [PATCHY, EVEN]) | {"repeats_lengths.csv": lengths}


@cache
def ragged_surveys():
    """Uneven designs with lonely and unsampled strata, blank counts, and a huge, steady count."""
    rng = np.random.default_rng(3)
    stations, strata = [], []
    for region in map(str, range(60)):
        for stratum in "abcd":
            n_units = rng.choice([8, 30, 5000])
            strata.append((region, stratum, rng.uniform(1, 50), n_units, STATIONS_PER_UNIT))
            for unit in range(rng.integers(2 if stratum == "a" else 0, 7)):
                for _ in range(rng.integers(1, 4)):
                    count = np.nan if rng.random() < 0.1 else rng.negative_binomial(1, 0.4)
                    stations.append((region, stratum, unit, count, 10**8 + rng.integers(3)))
    columns = ["region", "stratum", "area_km2", "n_units", "stations_per_unit"]
    stations = pd.DataFrame(stations, columns=["region", "stratum", "psu_id", PATCHY, SCHOOLING])
    return stations.reset_index(names="sample_id"), pd.DataFrame(strata, columns=columns)
