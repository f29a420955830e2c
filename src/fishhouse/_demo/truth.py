"""The invented fish populations that every simulated survey samples."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

YEARS = np.arange(2010, 2025)
_YEAR_TO_YEAR_SD = 0.08


@dataclass(frozen=True)
class Population:
    """Growth and natural mortality from Ault et al. (2001), Table 13, with an invented F."""

    f: float
    m: float
    linf_mm: float
    k: float
    lm_mm: float
    lc_mm: float
    llambda_mm: float
    alpha_wl: float
    beta_wl: float

    def length_distribution(
        self, from_mm: float
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Lengths of `from_mm` and more, and their shares of a population in equilibrium."""
        edges_mm = np.linspace(from_mm, self.llambda_mm, 2001)
        length_mm = (edges_mm[:-1] + edges_mm[1:]) / 2
        years_since_lc = np.log((self.linf_mm - self.lc_mm) / (self.linf_mm - length_mm)) / self.k
        survivors = np.exp(-self.m * years_since_lc - self.f * np.maximum(years_since_lc, 0))
        # Growth slows with length, so fish linger in the longer classes.
        numbers = survivors / (self.linf_mm - length_mm)
        return length_mm, numbers / numbers.sum()

    def draw_lengths_mm(
        self, rng: np.random.Generator, n: int, from_mm: float
    ) -> NDArray[np.float64]:
        length_mm, shares = self.length_distribution(from_mm)
        return rng.choice(length_mm, size=n, p=shares)

    @property
    def lbar_mm(self) -> float:
        length_mm, shares = self.length_distribution(self.lc_mm)
        return float(length_mm @ shares)


@dataclass(frozen=True)
class Species:
    name: str
    common_name: str
    family: str
    trend: tuple[float, float, float] = (1, 1, 1)  # abundance in the first, middle and last year


GRAY_SNAPPER = Species("Lutjanus griseus", "Gray Snapper", "Lutjanidae", (1.4, 0.95, 0.7))
YELLOWTAIL = Species("Ocyurus chrysurus", "Yellowtail Snapper", "Lutjanidae", (0.85, 1.15, 1))
HOGFISH = Species("Lachnolaimus maximus", "Hogfish", "Labridae", (1.35, 0.7, 0.95))
WHITE_GRUNT = Species("Haemulon plumierii", "White Grunt", "Haemulidae")
RED_GROUPER = Species("Epinephelus morio", "Red Grouper", "Serranidae", (1.2, 1.1, 0.7))
GOLIATH = Species("Epinephelus itajara", "Goliath Grouper", "Serranidae", (0.45, 0.9, 1.8))
BLUEHEAD = Species("Thalassoma bifasciatum", "Bluehead", "Labridae")
BARRACUDA = Species("Sphyraena barracuda", "Great Barracuda", "Sphyraenidae")
SPADEFISH = Species("Chaetodipterus faber", "Atlantic Spadefish", "Ephippidae")
SEATROUT = Species("Cynoscion nebulosus", "Spotted Seatrout", "Sciaenidae", (1.1, 0.85, 1.1))
PINFISH = Species("Lagodon rhomboides", "Pinfish", "Sparidae")
SAND_PERCH = Species("Diplectrum formosum", "Sand Perch", "Serranidae")
PINK_SHRIMP = Species("Farfantepenaeus duorarum", "Pink Shrimp", "Penaeidae", (1.3, 1.1, 0.65))

SPECIES = (
    *(GRAY_SNAPPER, YELLOWTAIL, HOGFISH, WHITE_GRUNT, RED_GROUPER, BLUEHEAD),
    *(GOLIATH, BARRACUDA, SPADEFISH),
    *(SEATROUT, PINFISH, SAND_PERCH, PINK_SHRIMP),
)

STOCKS = {
    # F, M, L-infinity, K, Lm, Lc, L-lambda, alpha, beta
    GRAY_SNAPPER: Population(0.60, 0.30, 722.3, 0.136, 233, 254, 556.2, 3.05e-5, 2.881),
    YELLOWTAIL: Population(0.12, 0.21, 454.7, 0.209, 197, 304.8, 433.4, 7.75e-5, 2.718),
    HOGFISH: Population(0.50, 0.25, 566, 0.19, 199, 304.8, 439, 2.09e-5, 2.988),
    WHITE_GRUNT: Population(0.20, 0.37, 511.9, 0.186, 177, 170, 410.3, 8.35e-6, 3.161),
    RED_GROUPER: Population(0.40, 0.18, 938, 0.153, 437, 508, 869, 1.13e-5, 3.035),
}


class Truth:
    """Each species' abundance by year, relative to its mean: a trend with good and bad years."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._abundance, self._trend = {}, {}
        for species in SPECIES:
            trend = np.interp(progress(YEARS), [0, 0.5, 1], np.log(species.trend))
            abundance = np.exp(trend + rng.normal(0, _YEAR_TO_YEAR_SD, len(YEARS)))
            self._abundance[species] = abundance / abundance.mean()
            self._trend[species] = np.exp(trend) / abundance.mean()

    def trend(self, species: Species) -> NDArray[np.float64]:
        """Return each year's abundance as it would be without good and bad years."""
        return np.asarray(self._trend[species])

    def abundance(self, species: Species, year: ArrayLike) -> NDArray[np.float64]:
        return np.asarray(self._abundance[species][np.asarray(year) - YEARS[0]])

    def by_year(self, column: str, means: dict[Species, float]) -> pd.DataFrame:
        """Make a row per species and year, with the long-run mean scaled to that year."""
        return pd.concat(
            pd.DataFrame({"species": s.name, "year": YEARS, column: mean * self._abundance[s]})
            for s, mean in means.items()
        )

    def table(self) -> pd.DataFrame:
        stocks = pd.DataFrame(
            {"species": species.name, "f": stock.f, "m": stock.m, "lbar_mm": stock.lbar_mm}
            for species, stock in STOCKS.items()
        )
        abundance = self.by_year("relative_abundance", dict.fromkeys(SPECIES, 1.0))
        return abundance.merge(stocks, on="species", how="left")


def progress(year: ArrayLike) -> NDArray[np.float64]:
    """Return 0 for the first year, rising to 1 for the last."""
    return np.asarray((np.asarray(year) - YEARS[0]) / (YEARS[-1] - YEARS[0]))
