"""One stock's results as a row of `production_fits`, with a nested list for each public table."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import scipy

from fishhouse._pipeline.contracts import rows_type
from fishhouse._pipeline.doubts import DOUBTS_TYPE
from fishhouse._pipeline.production.inputs import Prepared
from fishhouse._pipeline.rows import Row
from fishhouse._production import Floats
from fishhouse._production.assessment import Assessment, Verdict
from fishhouse._production.model import Lognormal
from fishhouse._production.posterior import Posterior, Trajectory, summarized
from fishhouse._production.projection import Future
from fishhouse._production.status import Limits

_TABLES = (
    *("status", "parameters", "years", "projections"),
    *("checks", "residuals", "refits", "densities"),
)
_DENSITY_POINTS = 41  # odd, so that the prior's median is one of them
_RECENT_YEARS = 3


def row_schema() -> pa.Schema:
    nested = {
        name: rows_type(f"production_{name}", ("stock_name", "is_simulated")) for name in _TABLES
    }
    draws = pa.list_(pa.float64())
    future = dict.fromkeys(("r", "k", "bmsy", "first"), draws)
    future |= {"m": pa.float64(), "shocks": pa.list_(draws)}
    return pa.schema(nested | {"future": pa.list_(pa.struct(future)), "doubts": DOUBTS_TYPE})


def result_rows(
    data: Prepared, result: Assessment, limits: Limits, projected_catch_t: tuple[float, ...]
) -> dict[str, list[Row]]:
    """Give the rows of each table. Chains that disagree leave only what shows what went wrong."""
    posterior, verdict = result.posterior, result.verdict
    rows = {
        "parameters": [*_parameters(posterior, data.index_names)],
        "checks": [*_checks(result, data.index_names)],
    }
    if verdict is None:
        return rows
    states = _states(posterior.history(), limits)
    years = [
        {"year": year, "catch_t": catch_t} | state
        for year, catch_t, state in zip(data.years, data.model.catch, states, strict=True)
    ]
    return rows | {
        "status": [years[-1] | _status(verdict, data.years.stop)],
        "years": years,
        "projections": [
            row
            for catch_t in projected_catch_t or _usual_catches(posterior)
            for row in projection_rows(verdict.future, catch_t, data.years.stop, limits)
        ],
        "future": [vars(verdict.future) | {"shocks": [*verdict.future.shocks]}],
        "residuals": [*_residuals(data, result)],
        "refits": [*_refits(result, data.years)],
        "densities": [*_densities(posterior)],
    }


def projection_rows(future: Future, catch_t: float, first_year: int, limits: Limits) -> list[Row]:
    states = enumerate(_states(future.under(catch_t), limits), first_year)
    return [{"catch_t": catch_t, "year": year} | state for year, state in states]


def lognormal_priors(posterior: Posterior) -> dict[str, tuple[Lognormal, Floats]]:
    """Give the priors that an analyst chooses, each with its posterior's draws."""
    model = posterior.model
    return {
        "r": (model.r, posterior.r),
        "k_t": (model.k, posterior.k),
        "initial_depletion": (model.initial_depletion, posterior.initial_depletion),
    }


def _status(verdict: Verdict, next_year: int) -> Row:
    standing, ofl_t = verdict.standing, verdict.future.overfishing_limit
    crossing = next(iter(verdict.crossings), None)
    return {
        "status": verdict.status,
        "is_converged": True,
        "msst_over_bmsy": standing.limits.b_over_bmsy,
        "overfishing_threshold": standing.limits.f_over_fmsy,
        "p_above_f_limit": standing.p_above_limit,
        "crossing_refit": crossing and crossing.in_plain_words,
        "ofl_year": next_year,
        "ofl_t": np.median(ofl_t),
        "ofl_log_sd": np.log(ofl_t).std(),
    }


def _states(trajectory: Trajectory, limits: Limits) -> list[Row]:
    b, f = trajectory.b_over_bmsy, trajectory.f_over_fmsy
    draws = {"biomass_t": trajectory.biomass, "b_over_bmsy": b, "f_over_fmsy": f}
    events = {"p_below_bmsy": b < 1, "p_below_msst": b < limits.b_over_bmsy, "p_above_fmsy": f > 1}
    columns = {
        name + end: values
        for name, own in draws.items()
        for end, values in zip(("", "_lower", "_upper"), summarized(own), strict=True)
    } | {name: event.mean(axis=1) for name, event in events.items()}
    years = zip(*columns.values(), strict=True)
    return [dict(zip(columns, of_year, strict=True)) for of_year in years]


def _usual_catches(posterior: Posterior) -> list[float]:
    """Choose no catch, the recent catch and MSY, to three figures."""
    catches = (0, posterior.model.catch[-_RECENT_YEARS:].mean(), np.median(posterior.msy))
    return sorted({float(f"{catch:.3g}") for catch in catches})


def _parameters(posterior: Posterior, index_names: list[str]) -> Iterator[Row]:
    def row(parameter: str, draws: Floats, index_name: str | None = None) -> Row:
        summary = dict(zip(("estimate", "lower", "upper"), summarized(draws), strict=True))
        r_hat = posterior.r_hat_of(draws)
        return {"parameter": parameter, "index_name": index_name, "r_hat": r_hat} | summary

    yield from (row(name, draws) for name, (_, draws) in lognormal_priors(posterior).items())
    yield row("msy_t", posterior.msy)
    yield row("bmsy_t", posterior.bmsy)
    yield row("fmsy", posterior.fmsy)
    yield row("process_sd", posterior.process_sd)
    for index, name in enumerate(index_names):
        yield row(f"q:{name}", posterior.catchability[index], name)
        yield row(f"index_sd:{name}", posterior.index_sd[index], name)


def _checks(result: Assessment, index_names: list[str]) -> Iterator[Row]:
    for order, check in enumerate(result.checks, start=1):
        index_name = None if check.index is None else index_names[check.index]
        yield vars(check) | {
            "check_order": order,
            "check_name": check.name,
            "index_name": index_name,
        }


def _residuals(data: Prepared, result: Assessment) -> Iterator[Row]:
    model, tau = data.model, np.median(result.posterior.index_sd, axis=1)
    for index, year in np.argwhere(model.is_observed):
        fitted, lower, upper = result.expected_index[index, :, year]
        yield {
            "index_name": data.index_names[index],
            "year": data.years[year],
            "observed": np.exp(model.log_index[index, year]),
            "log_sd": np.sqrt(model.sampling_variance[index, year] + tau[index] ** 2),
            "fitted": fitted,
            "fitted_lower": lower,
            "fitted_upper": upper,
            "residual": model.log_index[index, year] - np.log(fitted),
        }


def _refits(result: Assessment, years: range) -> Iterator[Row]:
    for refit in result.refits:
        change = refit.change
        for position, year in enumerate(years[: (change.last_year or len(years)) + 1]):
            row = {"check_name": change.check_name, "refit": change.description, "year": year}
            medians = {
                "b_over_bmsy": refit.b_over_bmsy[position],
                "f_over_fmsy": refit.f_over_fmsy[position],
            }
            yield (
                row | {"is_converged": refit.is_converged} | (medians if refit.is_converged else {})
            )


def _densities(posterior: Posterior) -> Iterator[Row]:
    """Give densities of the logarithm, over the range of the prior and the posterior together."""
    for name, (prior, draws) in lognormal_priors(posterior).items():
        logs, normal = np.log(draws), scipy.stats.norm(np.log(prior.median), prior.log_sd)
        ends = (normal.ppf([0.002, 0.998]), np.quantile(logs, [0.0002, 0.9998]))
        grid = np.unique([np.linspace(low, high, _DENSITY_POINTS) for low, high in ends])
        smoothed = scipy.stats.gaussian_kde(logs)(grid)
        for value, before, after in zip(np.exp(grid), normal.pdf(grid), smoothed, strict=True):
            yield {
                "parameter": name,
                "value": value,
                "prior_density": before,
                "posterior_density": after,
            }
