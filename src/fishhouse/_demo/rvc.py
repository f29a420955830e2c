"""A two-stage Reef Visual Census, laid out as NOAA's downloads are.

Effort moves over the years from the fore reef to the patch reefs and the reserves.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishhouse._demo import truth as fish
from fishhouse._demo.sampling import draw_dates, drifting_shares, expand_counts, patchiness
from fishhouse._demo.truth import STOCKS, YEARS, Species, Truth

_YEARS = YEARS[YEARS != 2020]  # real series have gaps
_REGION = "SIM KEYS"
_PRIMARY_UNITS_A_YEAR = 320
_STATIONS_A_UNIT = 2
_DIVERS = 2
_SMALLEST_SEEN_MM = 95

_STRATA = pd.DataFrame(
    [
        ("INPR", 0, 1500, 1, 4, 0.3, 3, 12),
        ("MCPR", 0, 9000, 2, 7, 0.4, 7, 22),
        ("MCPR", 1, 600, 2, 7, 0.4, 2, 16),
        ("OFPR", 0, 6000, 3, 8, 0.4, 10, 12),
        ("HRRF", 0, 1200, 4, 8, 0.9, 14, 5),
        ("HRRF", 1, 600, 4, 8, 0.9, 6, 12),
        ("FMLR", 0, 16000, 4, 12, 0.1, 38, 14),
        ("FDLR", 0, 6000, 4, 22, 0.1, 20, 7),
    ],
    columns=["STRAT", "PROT", "NTOT", "ZONE_NR", "depth_m", "high_relief", "first", "last"],
)

# Fish a station; multipliers in zones 1 (inshore) to 4 (fore reef), on high relief and in
# reserves; patchiness.
_HABITS = {
    fish.GRAY_SNAPPER: (0.8, (4, 2.5, 1.3, 0.6), 1.8, 1.7, 0.8),
    fish.YELLOWTAIL: (2.0, (0.3, 0.6, 1, 1.4), 1.8, 1.3, 0.9),
    fish.HOGFISH: (0.9, (0.8, 1.3, 1.3, 0.9), 0.9, 1.2, 4),
    fish.WHITE_GRUNT: (1.8, (1.8, 1.6, 1.1, 0.7), 1.2, 1.1, 1),
    fish.RED_GROUPER: (0.25, (0.8, 1.4, 1.3, 0.8), 0.8, 1.5, 6),
}


def simulate(truth: Truth, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    stations = _stations(rng)
    counts = pd.concat(_counts(species, stations, truth, rng) for species in _HABITS)
    samples = stations.join(counts.set_index("station")).assign(TIME_SEEN=1, REGION=_REGION)
    strata = pd.DataFrame({"REGION": _REGION, "YEAR": _YEARS}).merge(
        _STRATA[["PROT", "STRAT", "NTOT"]], how="cross"
    )
    return {
        "sample_data.csv": samples,
        "stratum_data.csv": strata.assign(GRID_SIZE=100, STAGE_LEVEL=2),
        "taxonomic_data.csv": pd.DataFrame(map(_taxon, _HABITS)),
    }


def true_densities(truth: Truth) -> pd.DataFrame:
    """Return the fish a station over the whole reef, which the stratified mean estimates."""
    means = {
        species: float(
            np.average(_density(species, _STRATA, _STRATA.high_relief), weights=_STRATA.NTOT)
        )
        for species in _HABITS
    }
    return truth.by_year("rvc_density", means)


def _density(species: Species, places: pd.DataFrame, high_relief: pd.Series) -> NDArray[np.float64]:
    base, by_zone, on_high_relief, in_reserves, _ = _HABITS[species]
    relief = 1 + (on_high_relief - 1) * high_relief
    return np.asarray(
        base * np.take(by_zone, places.ZONE_NR - 1) * relief * in_reserves**places.PROT
    )


def _stations(rng: np.random.Generator) -> pd.DataFrame:
    shares = drifting_shares(_YEARS, _STRATA["first"], _STRATA["last"])
    allocation = np.rint(shares * _PRIMARY_UNITS_A_YEAR).astype(int)
    year_position, stratum = np.divmod(expand_counts(allocation.ravel()), len(_STRATA))
    frame = _STRATA.iloc[stratum].reset_index(drop=True)
    n = len(frame)
    date = draw_dates(rng, _YEARS[year_position], rng.integers(5, 11, n))
    along_reef = rng.random(n)
    offshore = 0.02 * frame.ZONE_NR + rng.normal(0, 0.005, n)
    relief = np.where(rng.random(n) < frame.high_relief, "_HR", "_LR")
    units = pd.DataFrame(
        {
            "PRIMARY_SAMPLE_UNIT": frame.groupby(year_position).cumcount().map("{:03}U".format),
            "YEAR": date.year,
            "MONTH": date.month,
            "DAY": date.day,
            "LAT_DEGREES": (24.55 + 0.15 * along_reef + 0.65 * along_reef**3 - offshore).round(5),
            "LON_DEGREES": (-81.9 + 1.65 * np.sin(along_reef * np.pi / 2) + offshore).round(5),
            "DEPTH": (frame.depth_m * rng.lognormal(0, 0.2, n)).round(1),
            "UNDERWATER_VISIBILITY": np.rint(5 + frame.ZONE_NR + rng.gamma(3, 1.5, n)),
            "HABITAT_CD": np.char.add(np.where(frame.ZONE_NR == 4, "SPGR", "ISOL"), relief),
            "ZONE_NR": frame.ZONE_NR,
            "SUBREGION_NR": 7 + (along_reef * 4).astype(int),
            "PROT": frame.PROT,
            "STRAT": frame.STRAT,
        }
    )
    numbers = pd.DataFrame({"STATION_NR": np.arange(_STATIONS_A_UNIT) + 1})
    return units.merge(numbers, how="cross")


def _counts(
    species: Species, stations: pd.DataFrame, truth: Truth, rng: np.random.Generator
) -> pd.DataFrame:
    """Return the buddy pair's mean count at each length, and a row of zeros where they saw none."""
    n = len(stations)
    shape = _HABITS[species][-1]
    expected = (
        _density(species, stations, stations.HABITAT_CD.str.endswith("HR"))
        * truth.abundance(species, stations.YEAR)
        * np.repeat(patchiness(rng, n // _STATIONS_A_UNIT, 8), _STATIONS_A_UNIT)
        * patchiness(rng, n, shape)
    )
    seen = rng.poisson(_DIVERS * expected)
    length_mm = STOCKS[species].draw_lengths_mm(rng, seen.sum(), _SMALLEST_SEEN_MM)
    sightings = pd.DataFrame({"station": expand_counts(seen), "LEN": np.rint(length_mm / 10)})
    rows = (sightings.value_counts(sort=False) / _DIVERS).rename("NUM").reset_index()
    zeros = pd.DataFrame({"station": np.flatnonzero(seen == 0), "LEN": 0, "NUM": 0})
    return pd.concat([rows, zeros]).assign(SPECIES_CD=_code(species))


def _code(species: Species) -> str:
    genus, epithet = species.name.upper().split()
    return f"{genus[:3]} {epithet[:4]}"


def _taxon(species: Species) -> dict[str, object]:
    stock = STOCKS[species]
    return {
        "SPECIES_CD": _code(species),
        "FAMILY": species.family,
        "SCINAME": species.name,
        "COMNAME": species.common_name,
        "LC": round(stock.lc_mm / 10, 2),
        "LM": round(stock.lm_mm / 10, 2),
        "WLEN_A": stock.alpha_wl,
        "WLEN_B": stock.beta_wl,
    }
