"""A survey's design-based estimates as an index, and as a check on a modelled one.

With m and d the two series over their means in the years that they share, they part in a year if

    |ln(m / d)| > max(ln 1.25, 1.96 sqrt(ln(1 + CV_m^2) + ln(1 + CV_d^2))).

Both come from the same samples, so chance alone moves them apart by less than this.
"""

from collections.abc import Sequence
from math import nan
from statistics import median_low
from typing import NamedTuple

import numpy as np

from fishhouse._indices.cells import YEAR, Cells
from fishhouse._indices.choice.screening import usable_cells
from fishhouse._indices.results import REASONS, WHOLE, Check, DroppedSamples, IndexResult, Year
from fishhouse._indices.review.checks import dropped_check, unknown_check
from fishhouse._indices.spec import DESIGN_MODEL
from fishhouse._indices.years import relative, unfitted_years

_LEAST_RATIO = 1.25
_LEAST_SHARED_YEARS = 3
_MOST_AREA_RATIO = 4 / 3


class DesignYear(NamedTuple):
    year: int
    n_samples: int
    n_positive: int
    area_km2: float | None
    """That of the strata sampled; None for a survey without strata."""
    estimate: float
    se: float | None
    ci_lower: float | None
    ci_upper: float | None


def comparable_years(estimates: Sequence[DesignYear]) -> list[DesignYear]:
    """Return the stratified years that cover about the area that the survey usually does."""
    areas = {row: row.area_km2 for row in estimates if row.area_km2}
    usual = median_low(areas.values()) if areas else nan
    return [
        row for row, area in areas.items() if max(area / usual, usual / area) <= _MOST_AREA_RATIO
    ]


def design_index(cells: Cells, estimates: Sequence[DesignYear]) -> IndexResult:
    usable, dropped = usable_cells(cells, [YEAR], is_categorical=False)
    by_year, comparable = {row.year: row for row in estimates}, comparable_years(estimates)
    with np.errstate(all="ignore"):
        counted = unfitted_years(usable, usable.n, False, "no_samples", REASONS["no_samples"])
    years = [
        _estimated(row, by_year[row.year], comparable) if row.year in by_year else row
        for row in counted
    ]
    scaled = relative(np.array([row.estimate for row in years])).tolist()
    n_samples = sum(row.n_samples for row in estimates)
    if n_unplaced := int(usable.n.sum()) - n_samples:
        dropped.append(DroppedSamples("no_stratum", n_unplaced, "The stratum is not known."))
    n_positive = sum(row.n_positive for row in estimates)
    status = "ok" if n_positive else "no_positives" if n_samples else "no_samples"
    return IndexResult(
        status,
        REASONS.get(status),
        DESIGN_MODEL,
        n_samples,
        [row._replace(relative_estimate=value) for row, value in zip(years, scaled, strict=True)],
        checks=[unknown_check(dropped, n_positive), dropped_check(dropped, n_samples)],
        dropped_samples=dropped,
    )


def _estimated(row: Year, design: DesignYear, comparable: Sequence[DesignYear]) -> Year:
    row = row._replace(n_samples=design.n_samples, n_positive=design.n_positive)
    if not design.n_positive:
        return row._replace(status="no_positives", reason=REASONS["no_positives"])
    status = "ok" if design.se else "no_variance"
    reason = REASONS.get(status)
    if comparable and design not in comparable:
        usual = median_low(other.area_km2 or nan for other in comparable)
        covered = f"cover {design.area_km2:,.0f} km²" if design.area_km2 else "are not known"
        status, reason = "other_area", f"The strata sampled {covered}; {usual:,.0f} km² is usual."
    return row._replace(
        estimate=design.estimate,
        se=design.se or nan,
        cv=(design.se or nan) / design.estimate,
        ci_lower=design.ci_lower or nan if design.se else nan,
        ci_upper=design.ci_upper or nan if design.se else nan,
        status=status,
        reason=reason,
    )


def design_checks(
    modelled: dict[int, tuple[float, float]], estimates: Sequence[DesignYear]
) -> list[Check]:
    """Check a model's estimate and CV of each year, if enough years can be compared."""
    shared = [row for row in estimates if row.year in modelled and row.estimate and row.se]
    if len(shared) < _LEAST_SHARED_YEARS:
        return []
    model, model_cv = np.array([modelled[row.year] for row in shared]).T
    design, design_se = np.array([(row.estimate, row.se) for row in shared]).T
    noise = np.sqrt(np.log1p(model_cv**2) + np.log1p((design_se / design) ** 2))
    model, design = relative(model), relative(design)
    excess = np.abs(np.log(model / design)) / np.maximum(np.log(_LEAST_RATIO), 1.96 * noise)
    parted = np.flatnonzero(excess > 1)
    # Where all years agree, the order of a sum must not pick the one that is named.
    worst = int(np.argmax(excess.round(4)))
    figures = [
        f"{shared[at].year} ({model[at]:.2f} against {design[at]:.2f} of their means)"
        for at in (parted if len(parted) else [worst])
    ]
    start = "parts from" if len(parted) else "agrees with"
    link = "in" if len(parted) else "within their errors, even in"
    detail = f"The index {start} the design-based estimate {link} {', '.join(figures)}."
    return [Check(WHOLE, "design_estimate", not len(parted), model[worst] / design[worst], detail)]
