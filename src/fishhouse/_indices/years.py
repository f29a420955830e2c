"""The index itself: a row for each year sampled, with a status that says why a value is absent."""

import numpy as np

from fishhouse._indices.categories import N_CATEGORIES, wolfe_mean
from fishhouse._indices.cells import YEAR, Cells, Floats
from fishhouse._indices.errors.uncertainty import Spread
from fishhouse._indices.regression.model import Model
from fishhouse._indices.regression.part import Part
from fishhouse._indices.results import REASONS, Year
from fishhouse._indices.spec import label

_N_MONTHS = 12


def relative(estimate: Floats) -> Floats:
    known = estimate[np.isfinite(estimate)]
    return estimate / float(known.mean()) if len(known) else estimate


def nominal_rates(cells: Cells, n: Floats, is_categorical: bool) -> Floats:
    if not is_categorical:
        return cells.by_year(n * cells.count / cells.effort) / cells.by_year(n)
    counts = np.array([cells.by_year(n * (cells.count == k)) for k in range(N_CATEGORIES)])
    return wolfe_mean(counts) / cells.by_year(n * cells.effort)


def unfitted_years(
    cells: Cells, n: Floats, is_categorical: bool, status: str, reason: str
) -> list[Year]:
    """Return the counts and nominal rates, which stand whatever becomes of the model."""
    columns = zip(
        cells.year.levels.astype(int).tolist(),
        cells.by_year(n).astype(int).tolist(),
        cells.by_year(n * (cells.count > 0)).astype(int).tolist(),
        nominal_rates(cells, n, is_categorical).tolist(),
        strict=True,
    )
    nan = np.nan
    return [
        Year(*row, nan, nan, nan, nan, nan, nan, nan, nan, status, reason, month)
        for row, month in zip(columns, _median_months(cells, n), strict=True)
    ]


def _median_months(cells: Cells, n: Floats) -> list[int | None]:
    """Find each year's median month: the earlier, where two share the middle."""
    counts = np.zeros((len(cells.year.levels), _N_MONTHS))
    if samples := cells.known_samples:
        samples = samples.take((n[samples.cell] > 0) & (samples.month > 0))
        np.add.at(counts, (cells.year.codes[samples.cell], samples.month - 1), 1)
    running = counts.cumsum(axis=1)
    return [int(np.argmax(2 * row >= row[-1])) + 1 if row[-1] else None for row in running]


def with_upper_limits(years: list[Year], limits: Floats) -> list[Year]:
    reason = f"{REASONS['no_positives']} The upper limit is the most that this makes plausible."
    return [
        year._replace(ci_lower=0.0, ci_upper=limit, reason=reason) if np.isfinite(limit) else year
        for year, limit in zip(years, limits.tolist(), strict=True)
    ]


def fitted_years(model: Model, spread: Spread, is_categorical: bool) -> list[Year]:
    estimate, rows = model.estimate, []
    relative_estimate, positive = relative(estimate), model.part("positive")
    for code, row in enumerate(unfitted_years(model.cells, model.n, is_categorical, "", "")):
        status, reason = year_status(model, code)
        if status != "ok":
            rows.append(row._replace(status=status, reason=reason))
            continue
        se = float(spread.se[code])
        if not np.isfinite([se, spread.lower[code], spread.upper[code]]).all():
            status = "no_variance"
        elif positive and row.n_positive == row.n_samples:
            status = "all_positive"
        positive_estimate = float(positive.means.value[code]) if positive else np.nan
        rows.append(
            row._replace(
                estimate=float(estimate[code]),
                se=se,
                cv=se / float(estimate[code]),
                # Less its constant, a lognormal model's limit can fall below zero.
                ci_lower=float(np.maximum(spread.lower[code], 0)),
                ci_upper=float(spread.upper[code]),
                relative_estimate=float(relative_estimate[code]),
                presence_estimate=float(estimate[code]) / positive_estimate,
                positive_estimate=positive_estimate,
                status=status,
                reason=REASONS.get(status),
            )
        )
    return rows


def year_status(model: Model, code: int) -> tuple[str, str | None]:
    """Return `ok`, or why the year has no estimate."""
    if np.isfinite(model.estimate[code]):
        return "ok", None
    if not model.has_catch[code]:
        is_sampled = model.cells.n[model.cells.year.codes == code].any()
        status = "no_positives" if is_sampled else "no_samples"
        return status, REASONS[status]
    unknown = [part for part in model.parts if np.isnan(part.means.link[code])]
    if any(not part.is_separated for part in unknown):
        culprits = sorted({name for part in unknown for name in confounders(part, code)})
        named = f" Look at: {', '.join(culprits)}." if culprits else ""
        return "not_estimable", REASONS["not_estimable"] + named
    failed = [part for part in model.parts if not part.is_converged]
    if unknown or any(part.is_separated for part in failed):
        return "separated", REASONS["separated"]
    status = "not_converged" if failed else "too_few_samples"
    return status, REASONS[status]


def confounders(part: Part, code: int) -> list[str]:
    """List the terms whose redundant coefficients a year's mean depends on."""
    optimum, design = part.fit.optimum, part.plan.design
    is_involved = optimum.varies_along(part.means.gradients[[code]])[0]
    columns = np.flatnonzero(~optimum.is_free)[is_involved] % design.n_columns
    return [
        label(term)
        for term, block in design.blocks.items()
        if term != (YEAR,) and ((block.start <= columns) & (columns < block.stop)).any()
    ]


def index_status(model: Model) -> tuple[str, str | None]:
    """Return `ok` if any year has an estimate, else what stops the years that have a catch."""
    statuses = [year_status(model, int(code)) for code in np.flatnonzero(model.has_catch)]
    if ("ok", None) in statuses:
        return "ok", None
    return statuses[0] if statuses else ("no_positives", REASONS["no_positives"])
