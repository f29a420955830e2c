from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar
from scipy.stats import beta
from stock_examples import GRAY_SNAPPER, array, quick, stocks

from fishhouse._stocks.management import Manager, surface
from fishhouse._stocks.parameters import Biology, Fishery, Recruitment, Rules
from fishhouse._stocks.per_recruit import PerRecruit, Schedule
from fishhouse._stocks.reference_points import control_rule_region, reference_points
from fishhouse._stocks.transition import transition

fisheries = st.builds(
    Fishery,
    lc_mm=st.floats(150, 350),
    slope_mm=st.none() | st.floats(5, 40),
    upper_mm=st.none() | st.floats(400, 500),
    upper_slope_mm=st.none() | st.floats(5, 40),
    months=st.none() | st.sets(st.integers(1, 12), min_size=1).map(tuple),
)
biologies = st.builds(
    Biology,
    length_cv=st.sampled_from([0.0, 0.1]),
    female_share_by_age=st.sampled_from([((0, 1),), ((2, 1), (8, 0.2))]),
    recruitment=st.builds(
        Recruitment,
        pattern=st.sampled_from(["uniform", "pulse", "sinusoidal", "beta"]),
        month=st.integers(1, 12),
    ),
)


def snapper(fishery=None, biology=None):
    life = replace(GRAY_SNAPPER, biology=biology or Biology())
    return PerRecruit(Schedule(life), fishery or Fishery(254))


def beverton_holt_yield(stock, f):
    life = stock.life
    since_t0 = -np.log(1 - stock.fishery.lc_mm / life.linf_mm) / life.k
    capture_age = since_t0 + life.t0_years
    n = np.arange(4)
    rates = f + life.m + n * life.k
    terms = [1, -3, 3, -1] * np.exp(-n * life.k * since_t0) / rates
    terms *= 1 - np.exp(-rates * (life.max_age_years - capture_age))
    return f * np.exp(-life.m * capture_age) * life.alpha_wl * life.linf_mm**3 * terms.sum()


@quick
@given(stocks())
def test_spr_falls_from_one_as_f_rises(stock):
    spr = stock.model.spr(np.linspace(0, 3, 31))
    assert spr[0] == pytest.approx(1)
    assert (np.diff(spr) < 0).all()


@quick
@given(stocks(beta_wl=3), st.floats(0.01, 1.5))
def test_yield_is_beverton_and_holts_when_beta_is_three(stock, f):
    ypr_g = stock.model.equilibrium(array(f)).ypr_g[0]
    assert ypr_g == pytest.approx(beverton_holt_yield(stock, f), rel=0.005)


@quick
@given(stocks(beta_wl=3))
def test_reference_points_meet_their_definitions(stock):
    points = reference_points(stock.model)
    for name, spr in (("f30", 0.3), ("f40", 0.4)):
        if np.isnan(points[name]):
            assert stock.model.spr(array(50))[0] > spr
        else:
            assert stock.model.spr(array(points[name]))[0] == pytest.approx(spr, abs=1e-7)

    def slope(f):
        return beverton_holt_yield(stock, f + 1e-6) - beverton_holt_yield(stock, f)

    assert slope(points["f01"]) / slope(0) == pytest.approx(0.1, abs=0.002)
    best = minimize_scalar(lambda f: -beverton_holt_yield(stock, f), bounds=(0, 50)).x
    if best < 1:
        assert points["fmax"] == pytest.approx(best, rel=0.02)


def test_every_option_at_once_agrees_with_a_simulation_of_single_fish():
    rng, n, f = np.random.default_rng(3), 60_000, 0.6
    biology = Biology(0.1, ((2, 1), (8, 0.2)), 50.0, 1.2, Recruitment("beta", 4, shape=(2, 5)))
    months, life = (6, 7, 8, 9), GRAY_SNAPPER
    born = rng.choice(12, n, p=biology.recruitment.monthly_shares())
    is_open, alive, totals = np.isin(np.arange(1, 13), months), np.arange(n), np.zeros(4)
    for month in range(120):
        age = (month + 0.5) / 12
        length = life.length_mm(age) * (1 + 0.1 * rng.standard_normal(n)[alive])
        weight = life.alpha_wl * length**life.beta_wl
        selected = (length <= 450) / (1 + np.exp((280 - length) / 20))
        fishing = f / 4 * selected * is_open[(born[alive] + month) % 12]
        z = fishing + life.m / 12
        time_alive = np.minimum(rng.standard_exponential(n)[alive] / z, 1)
        spawning = time_alive * (length >= life.lm_mm) * np.interp(age, [2, 8], [1, 0.2]) / 12
        caught = time_alive * fishing
        totals += [caught @ weight, caught.sum(), spawning @ weight, spawning @ (50 * weight**1.2)]
        alive = alive[time_alive == 1]
    result = snapper(Fishery(280, 20, 450, None, months), biology).equilibrium(array(f))
    modelled = np.concatenate([result.ypr_g, result.catch_number, result.ssb_g, result.eggs])
    np.testing.assert_allclose(modelled, totals / n, rtol=0.025)


def test_recruitment_patterns():
    assert Recruitment("pulse", 5).monthly_shares()[4] == 1
    one_peak = Recruitment("sinusoidal", 3).monthly_shares()
    assert (one_peak.argmax(), one_peak.argmin()) == (2, 8)
    two_peaks = Recruitment("sinusoidal", 3, peaks=2).monthly_shares()
    np.testing.assert_allclose(two_peaks[:6], two_peaks[6:], atol=1e-12)
    density = beta.pdf((np.arange(12) + 0.5) / 12, 2, 5)
    shares = Recruitment("beta", 4, shape=(2, 5)).monthly_shares()
    np.testing.assert_allclose(shares, np.roll(density / density.sum(), 3))


def test_a_dome_peaks_at_one():
    dome, lengths = Fishery(161.3, 10.4, 294.0, 56.1), np.arange(600.0)
    limbs = 1 / (1 + np.exp((161.3 - lengths) / 10.4)) / (1 + np.exp((lengths - 294) / 56.1))
    np.testing.assert_allclose(dome.selectivity(lengths), limbs / limbs.max(), rtol=1e-4)


@quick
@given(biologies, fisheries, fisheries, st.floats(0, 2), st.floats(0, 2))
def test_a_transition_runs_from_the_old_equilibrium_to_the_new(biology, was, now, old_f, new_f):
    old, new = snapper(was, biology), snapper(now, biology)
    path = transition(old, old_f, new, new_f)
    for month, model, f in ((0, old, old_f), (-1, new, new_f)):
        equilibrium = model.equilibrium(array(f))
        for name in ("spr", "ypr_g", "biomass_g"):
            assert getattr(path, name)[month] == pytest.approx(getattr(equilibrium, name)[0])


def test_a_transition_agrees_with_stepping_the_population():
    old, new, schedule = snapper(), snapper(Fishery(330)), Schedule(GRAY_SNAPPER)
    numbers, spawners = np.zeros(120), []
    for month in range(-120, 60):
        f, lc_mm = (1.2, 254) if month < 0 else (0.4, 330)
        z = (0.3 + f * (schedule.length_mm >= lc_mm)) / 12
        numbers[0] = 1
        spawners.append(numbers * (1 - np.exp(-z)) / z @ schedule.spawning_bulk)
        numbers = np.roll(numbers * np.exp(-z), 1)
    expected = np.array(spawners[119:]) / old.unfished_spawning_bulk
    np.testing.assert_allclose(transition(old, 1.2, new, 0.4).spr[:61], expected)


def test_each_option_is_the_least_change_that_reaches_the_target():
    options = Manager(snapper(), 1.2, 0.3).options()
    cut, limit, closure = options["cut_f"], options["raise_size_limit"], options["close_fishery"]
    assert options["status_quo"].status == "below_target"
    assert cut.spr == pytest.approx(0.3, abs=1e-7)
    assert cut.f_change == pytest.approx(cut.f / 1.2 - 1)
    assert cut.yield_change == pytest.approx(cut.ypr_g / options["status_quo"].ypr_g - 1)
    assert snapper(Fishery(limit.lc_mm - 1)).spr(array(1.2))[0] < 0.3 <= limit.spr
    assert (closure.spr, closure.yield_change) == (pytest.approx(1), -1)
    assert 0 < closure.years_to_target < cut.years_to_target < 10
    month = round(12 * cut.years_to_target)
    assert cut.path.spr[month - 1] < 0.99 * 0.3 <= cut.path.spr[month]


def test_a_stock_above_its_target_needs_no_change():
    options = Manager(snapper(), 0.1, 0.3).options()
    assert {(o.f, o.lc_mm, o.years_to_target) for o in options.values()} == {(0.1, 254, 0)}


def test_a_target_that_only_a_closure_reaches_has_no_size_limit():
    assert Manager(snapper(), 2.0, 0.99999).options()["raise_size_limit"].status == "not_possible"


def test_the_eumetric_line_rises_to_the_length_of_greatest_biomass():
    grid = surface(snapper(), array(0.1, 0.5, 2, 30), 100)
    line = grid.lc_mm[grid.is_eumetric]
    assert list(grid.f[grid.is_eumetric]) == [0.1, 0.5, 2, 30]
    assert line[-1] == pytest.approx(722.3 * 2.881 / (2.881 + 0.3 / 0.136), rel=0.02)


def test_the_four_regions_of_the_control_rule():
    regions = control_rule_region(
        array(0.5, 1.5, 3, 0.5, np.nan), array(1.4, 0.75, 0.65, 0.65, 1), 0.3, Rules()
    )
    assert list(regions) == ["A", "B", "C", "D", None]
