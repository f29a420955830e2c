"""A trawl survey of the open shelf, with a grid of its area, for a spatial index.

Sand perch lie in patches, best at 40 m and toward the north. Tows move north over the years.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishhouse._demo.truth import SAND_PERCH, YEARS, Truth, progress

_CELL_DEGREES, _KM_A_DEGREE = 0.05, 111.2
_TOWS_A_YEAR, _SWEPT_KM2 = 110, 0.03
_DENSITY_KM2, _THETA = 400, 2.5
_BEST_DEPTH_M, _DEPTH_SPREAD_M = 40, 20
_NORTHWARD_RISE, _DRIFT = 1.5, 5.0
_LASTING_SD, _YEAR_SD, _PATCH_DEGREES, _N_WAVES = 0.6, 0.45, 0.15, 60


def simulate(truth: Truth, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    north, east = (np.mgrid[:26, :20].reshape(2, -1) + 0.5) * _CELL_DEGREES
    latitude, northward = 25.5 + north, north / north.max() - 0.5
    area_km2 = (_CELL_DEGREES * _KM_A_DEGREE) ** 2 * np.cos(np.radians(latitude))
    depth_m = 68 - 48 * east + 4 * np.sin(7 * north)
    grid = pd.DataFrame({"latitude": latitude, "longitude": east - 83.7, "depth_m": depth_m})
    ground = _NORTHWARD_RISE * northward - ((depth_m - _BEST_DEPTH_M) / _DEPTH_SPREAD_M) ** 2
    ground += _LASTING_SD * _patches(north, east, rng)

    years = []
    for year in YEARS:
        density = np.exp(ground + _YEAR_SD * _patches(north, east, rng))
        density /= np.average(density, weights=area_km2)
        density *= _DENSITY_KM2 * truth.abundance(SAND_PERCH, year)
        chances = np.exp(_DRIFT * (progress(year) - 0.5) * northward)
        cells = rng.choice(len(grid), _TOWS_A_YEAR, p=chances / chances.sum())
        number = rng.negative_binomial(_THETA, _THETA / (_THETA + _SWEPT_KM2 * density[cells]))
        years.append(grid.iloc[cells].assign(year=year, effort=_SWEPT_KM2, number=number))
    tows = pd.concat(years, ignore_index=True)
    tows[["latitude", "longitude"]] += rng.uniform(-0.5, 0.5, (len(tows), 2)) * _CELL_DEGREES
    tows.insert(0, "sample_id", [f"S{number:04}" for number in tows.index + 1])
    catches = tows.loc[tows.number > 0, ["sample_id", "number"]].assign(species=SAND_PERCH.name)
    decimals = {"latitude": 4, "longitude": 4, "depth_m": 1, "area_km2": 2}
    return {
        "samples.csv": tows.drop(columns="number").round(decimals),
        "catches.csv": catches,
        "grid.csv": grid.assign(area_km2=area_km2).round(decimals),
    }


def _patches(
    north: NDArray[np.float64], east: NDArray[np.float64], rng: np.random.Generator
) -> NDArray[np.float64]:
    """Draw a smooth random map of variance 1: a sum of waves in every direction."""
    waves = np.column_stack([north, east]) @ rng.normal(0, 1 / _PATCH_DEGREES, (2, _N_WAVES))
    heights = np.cos(waves + rng.uniform(0, 2 * np.pi, _N_WAVES))
    return np.asarray(heights.sum(axis=1) * np.sqrt(2 / _N_WAVES))
