"""Random draws that the simulated surveys share."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fishhouse._demo.truth import progress


def drifting_shares(year: ArrayLike, first: ArrayLike, last: ArrayLike) -> NDArray[np.float64]:
    """Give each year a row of shares, moving evenly from the first year's to the last's."""
    start, end = (np.asarray(weights) / np.sum(weights) for weights in (first, last))
    return np.asarray(start + np.outer(progress(year), end - start))


def drifting_choice(
    rng: np.random.Generator, year: ArrayLike, first: ArrayLike, last: ArrayLike
) -> NDArray[np.int64]:
    """Draw a level for each sample. The drift is what misleads a nominal series."""
    return np.asarray(rng.multinomial(1, drifting_shares(year, first, last)).argmax(axis=1))


def patchiness(rng: np.random.Generator, n: int, shape: float) -> NDArray[np.float64]:
    """Draw multipliers with mean 1. The smaller the shape, the more the fish school."""
    return rng.gamma(shape, 1 / shape, n)


def draw_dates(
    rng: np.random.Generator, year: ArrayLike, month: ArrayLike | None = None
) -> pd.DatetimeIndex:
    """Draw a day in each year given, and in each month if those are given too."""
    n = np.size(year)
    month = rng.integers(1, 13, n) if month is None else month
    parts = {"year": year, "month": month, "day": rng.integers(1, 29, n)}
    return pd.DatetimeIndex(pd.to_datetime(pd.DataFrame(parts)))


def expand_counts(counts: NDArray[np.int64]) -> NDArray[np.int64]:
    """Repeat each position by its count: one row per fish, say, from fish per sample."""
    return np.repeat(np.arange(len(counts)), counts)
