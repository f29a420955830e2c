"""Gedamke-Hoenig, against mean lengths summed cohort by cohort."""

from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import least_squares

from fishhouse._stocks.changing_mortality import MeanLengths, fit_periods

LINF_MM, K, LC_MM = 800.0, 0.2, 300.0
YEARS = np.arange(1990.0, 2020.0)
AGES = np.arange(0.01, 80, 0.02)


def true_means(z, changes, years=YEARS):
    """Each cohort has lived through the years since it reached Lc, at the Z of each."""
    starts, ends = np.r_[-np.inf, changes], np.r_[changes, np.inf]
    now, born = years[:, None, None], (years[:, None] - AGES)[:, :, None]
    alive = np.exp(-np.maximum(np.minimum(now, ends) - np.maximum(born, starts), 0) @ np.array(z))
    return alive @ (LINF_MM - (LINF_MM - LC_MM) * np.exp(-K * AGES)) / alive.sum(axis=1)


def series(lbar_mm, years=YEARS):
    return MeanLengths(years, lbar_mm, np.full(len(years), 100.0), LINF_MM, K, LC_MM)


def noisy(z, changes, n_series, sd_mm=4):
    errors = np.random.default_rng(1).normal(0, sd_mm, (n_series, len(YEARS)))
    return [series(row) for row in true_means(z, changes) + errors]


@pytest.mark.parametrize(
    ("z", "changes"), [([0.5], []), ([0.3, 0.8], [2003.4]), ([0.3, 0.9, 0.45], [1997.7, 2009.2])]
)
def test_exact_means_give_back_their_mortalities_though_years_are_missing(z, changes):
    years = np.delete(YEARS, [3, 11, 12, 25])
    (models,) = fit_periods([series(true_means(z, changes, years), years)])
    model = models[len(changes)]
    assert model.z == pytest.approx(z, rel=1e-3)
    assert model.start_year[1:] == pytest.approx(changes, abs=0.01)
    assert model.fitted_mm == pytest.approx(true_means(z, changes, years), abs=0.02)


def test_a_change_is_found_and_its_limits_cover_the_truth():
    fits = fit_periods(noisy([0.3, 0.8], [2003.4], 200))
    assert not any(models[0].is_selected for models in fits)
    assert np.mean([models[1].is_selected for models in fits]) > 0.5
    is_covered = [np.abs(models[1].z - [0.3, 0.8]) < 1.96 * models[1].se for models in fits]
    assert np.mean(is_covered, axis=0) == pytest.approx(0.94, abs=0.04)


def test_the_search_does_as_well_as_a_start_in_every_pair_of_years():
    def sum_of_squares(one, changes):
        def errors(values):
            # The closed form, with the periods newest first.
            ends = [np.inf, max(values[3:]), min(values[3:]), -1e4]
            until = np.minimum(ends, YEARS[:, None])
            spent = until[:, :-1] - until[:, 1:]

            def stock(rates):
                hazard = rates * spent
                return (np.exp(hazard - hazard.cumsum(1)) * -np.expm1(-hazard) / rates).sum(1)

            z = np.exp(values[:3])
            return one.lbar_mm - LINF_MM + (LINF_MM - LC_MM) * stock(z + K) / stock(z)

        with np.errstate(all="ignore"):  # a step from a poor start may overflow
            return 2 * least_squares(errors, [-0.7, -0.7, -0.7, *changes], max_nfev=15).cost

    (one,) = noisy([0.3, 0.6, 0.4], [1998.2, 2010.6], 1, sd_mm=10)
    best = min(sum_of_squares(one, pair) for pair in combinations(YEARS[:-1:2] + 0.5, 2))
    fitted_mm = fit_periods([one])[0][2].fitted_mm
    assert ((one.lbar_mm - fitted_mm) ** 2).sum() <= best * 1.001


def test_a_fit_does_not_depend_on_the_series_beside_it():
    first, second = noisy([0.3, 0.8], [2003.4], 2)
    short = series(first.lbar_mm[5:20], YEARS[5:20])
    alone, together = fit_periods([short])[0][1], fit_periods([second, short])[1][1]
    assert together.z == pytest.approx(alone.z, rel=1e-6)


@pytest.mark.parametrize(
    ("lbar_mm", "statuses"),
    [
        ([400] * 3, ["too_few_years"] * 3),
        ([400, 410, 395, 402, 399], [None, "too_few_years", "too_few_years"]),
        ([LC_MM] * 12, ["not_determined"] * 3),
        ([LINF_MM + 50] * 12, ["not_determined"] * 3),
    ],
)
def test_means_that_cannot_tell_give_a_status_and_no_z(lbar_mm, statuses):
    (models,) = fit_periods([series(np.array(lbar_mm, dtype=float), YEARS[: len(lbar_mm)])])
    assert [model.fault and model.fault.status for model in models] == statuses
    assert all(np.isnan(model.z).all() and not model.is_selected for model in models if model.fault)
