"""Speed of the stock assessment: 10,000 simulated stock-years, with 1,000 draws each."""

import time
import tracemalloc

import numpy as np

from fishhouse._stocks.parameters import Fishery, LifeHistory, Uncertainty
from fishhouse._stocks.status import assess
from fishhouse._stocks.stock import Stock

N_STOCKS, N_YEARS = 400, 25
WITH_CVS = Uncertainty(m_cv=0.2, k_cv=0.1, linf_cv=0.05, draws=1000)


def assess_stocks(uncertainty: Uncertainty) -> None:
    rng = np.random.default_rng(1)
    for max_age, linf_mm in rng.uniform([6, 300], [40, 2000], (N_STOCKS, 2)):
        life = LifeHistory(
            m=3 / max_age,
            max_age_years=max_age,
            linf_mm=linf_mm,
            k=2.5 / max_age,
            t0_years=-0.5,
            lm_mm=0.5 * linf_mm,
            alpha_wl=1e-5,
            beta_wl=3.05,
        )
        stock = Stock(life, Fishery(rng.uniform(0.3, 0.6) * linf_mm))
        lbar_mm = stock.phase.mean_length_mm(life.m * rng.uniform(1.2, 6, N_YEARS))
        status = assess(stock, lbar_mm, 0.02 * lbar_mm, np.full(N_YEARS, np.nan), uncertainty)
        if not (np.isfinite(status.intervals.spr_lower).all() and stock.reference_points):
            raise RuntimeError("A stock-year was not assessed, so the time would flatter.")


def cpu_time(uncertainty: Uncertainty) -> str:
    start = time.process_time()
    assess_stocks(uncertainty)
    return f"{time.process_time() - start:.1f} s of CPU"


def peak_memory(uncertainty: Uncertainty) -> str:
    tracemalloc.start()
    assess_stocks(uncertainty)
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak_bytes / 1e6:.0f} MB"


def run() -> list[tuple[str, str]]:
    label = f"{N_STOCKS * N_YEARS:,} stock-years of {N_STOCKS} stocks"
    return [
        (f"{label}, 1,000 draws each of mean length, M, K and L-infinity", cpu_time(WITH_CVS)),
        (f"{label}, peak memory allocated for those draws", peak_memory(WITH_CVS)),
        (f"{label}, exact intervals from mean length alone", cpu_time(Uncertainty())),
    ]


if __name__ == "__main__":
    for label, figure in run():
        print(f"{label}: {figure}")
