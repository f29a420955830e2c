"""Spatial indices on simulated surveys: their bias and coverage, and their speed.

`python -m bench.spatial truth` gives a table of docs/reference/validation.md, and takes minutes.
"""

import argparse
import time
import tracemalloc

import numpy as np

from bench.drifting import GRID, drifting_survey
from fishhouse._indices import IndexSpec, fit_index
from fishhouse._indices.cells import Floats
from fishhouse._indices.mixed.fields import Time
from fishhouse._indices.spatial.settings import Space
from fishhouse._pipeline.indices.results import fit_on_cores

Figures = list[tuple[str, str]]
MODELS = ("tweedie", "negative_binomial", "poisson", "delta_gamma", "delta_lognormal")
_SIZES: list[tuple[int, int, int, Time]] = [
    (9, 240, 205, "independent"),
    (9, 240, 357, "independent"),
    (18, 240, 205, "independent"),
    (9, 2400, 205, "independent"),
    (17, 640, 400, "independent"),
    (17, 640, 400, "ar1"),
]
"""Years, tows a year, knots and time. The first two are the size of the Pacific cod survey of
Queen Charlotte Sound, and the last two that of the US West Coast survey."""


def _percent(by_survey: Floats) -> str:
    se = by_survey.std(ddof=1) / np.sqrt(len(by_survey))
    return f"{100 * by_survey.mean():z.1f} ± {100 * se:.1f}"


def truth_row(model: str, n_surveys: int) -> list[str]:
    """Bias, trend bias and coverage of the spatial index; the last two of the plain one."""
    specs = [IndexSpec((model,), space=Space("independent", grid=GRID)), IndexSpec((model,))]
    found = []
    for rng in np.random.default_rng(1).spawn(n_surveys):
        survey = drifting_survey(rng, model)
        fits = (fit_index(survey.cells, spec, with_diagnostics=False).years for spec in specs)
        values = [[(row.estimate, row.ci_lower, row.ci_upper) for row in own] for own in fits]
        found.append(values / survey.truth[:, None])
    row: list[str] = []
    for estimate, lower, upper in np.transpose(found, (1, 3, 0, 2)):
        early, late = (half.mean(axis=1) for half in np.split(estimate, 2, axis=1))
        is_covered = (lower <= 1) & (upper >= 1)
        scores = [estimate.mean(axis=1) - 1, (late - early) / early.mean(), is_covered.mean(axis=1)]
        row += map(_percent, scores)
    return [f"`{model}`", str(n_surveys), *row[:3], *row[4:]]


def run() -> Figures:
    """CPU time on one core, with every diagnostic table."""
    figures = []
    for n_years, n_tows, knots, kind in _SIZES:
        cells = drifting_survey(np.random.default_rng(1), "tweedie", n_years, n_tows).cells
        tracemalloc.start()
        start = time.process_time()
        result = fit_on_cores(cells, IndexSpec(("tweedie",), space=Space(kind, knots, GRID)), 1)
        seconds, peak_bytes = time.process_time() - start, tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        if result.status != "ok":
            raise RuntimeError(f"The index was not fitted: {result.reason}")
        label = f"{n_years * n_tows:,} simulated tows in {n_years} years, {knots} knots, {kind}"
        figures.append((f"Spatial index, {label}", f"{seconds:.1f} s, {peak_bytes / 1e6:.0f} MB"))
    return figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["speed", "truth"])
    parser.add_argument("--model", choices=MODELS, action="append")
    parser.add_argument("--surveys", type=int, default=50)
    arguments = parser.parse_args()
    if arguments.what == "speed":
        print("\n".join(f"{label}: {figure}" for label, figure in run()))
    else:
        for name in arguments.model or MODELS:
            print(f"| {' | '.join(truth_row(name, arguments.surveys))} |", flush=True)
