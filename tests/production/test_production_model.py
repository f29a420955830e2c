"""The posterior and its sampler, on arrays."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, stats

from bench.production.stocks import fished, from_the_priors
from fishhouse._production.density import Density, Rows
from fishhouse._production.metric import Coordinates, Metric
from fishhouse._production.model import FOX_M, Lognormal, expected_depletion, m_for
from fishhouse._production.posterior import fit, from_draws, summarized
from fishhouse._production.projection import Future
from fishhouse._production.sampler import Effort, r_hat, sample

QUICK = Effort(n_chains=16, n_kept=60, thinnings=(1,), target_r_hat=1.05)
STOCK = fished(np.random.default_rng(3), [0.2, 1.8, 0.6], n_years=20)
WITHOUT_SECOND = STOCK.model.log_index * [[1], [np.nan]]
VARIANTS = {
    "usual": {},
    "flat in q": {"is_flat_in_q": True},
    "fox": {"m": FOX_M},
    "peak below fox's": {"m": 0.6},
    "catch error": {"catch_log_sd": 0.2},
    "index left out": {"log_index": WITHOUT_SECOND, "is_flat_in_q": True},
}


def scattered(density, seed):
    """Positions so wild that some pass each soft bound, and the floor on biomass."""
    rng = np.random.default_rng(seed)
    start = density.start(rng)
    return start + rng.normal(0, 1, start.shape)


def plain_log_posterior(model, position):
    """The model as its equations have it, with initial depletion and q integrated numerically."""
    rows = Rows.of(model)
    s, r, k = np.exp(position[:3]) * [1, 1, model.catch.max()]
    x, errors = position[rows.x], position[rows.catch_error]
    p, tau = np.exp(x), np.exp(position[rows.log_tau])
    catch = model.catch * np.exp(model.catch_log_sd * errors) if len(errors) else model.catch

    def log_prior(value, prior):
        return stats.norm.logpdf(value, np.log(prior.median), prior.log_sd)

    def log_variance_prior(sd, shape, scale):
        return stats.invgamma.logpdf(sd**2, shape, scale=scale) + np.log(sd**2)

    def log_integral(log_values, grid):
        top = log_values.max()
        return top + np.log(integrate.trapezoid(np.exp(log_values - top), grid))

    total = log_prior(np.log(r), model.r) + log_prior(np.log(k), model.k)
    total += log_variance_prior(s, 4, 0.01) + stats.norm.logpdf(errors).sum()
    grid = np.linspace(-30, 10, 8001)
    first = log_prior(grid, model.initial_depletion) + stats.norm.logpdf(x[0], grid, s)
    total += log_integral(first, grid)
    expected = p + r * p * (1 - p ** (model.m - 1)) / (model.m - 1) - catch / k
    total += stats.norm.logpdf(x[1:], np.log(np.maximum(expected[:-1], 0.001)), s).sum()
    for i, seen in enumerate(model.is_observed):
        mean = grid[:, None] + np.log(k) + x[seen]
        sd = np.sqrt(model.sampling_variance[i, seen] + tau[i] ** 2)
        likelihood = stats.norm.logpdf(model.log_index[i, seen], mean, sd).sum(axis=1)
        total += log_integral(likelihood + model.is_flat_in_q * grid, grid)
        total += log_variance_prior(tau[i], 0.001, 0.001)
    beyond = np.log([*(p / p.clip(0.02, 1.3)), max(s / 0.2, 1), *np.maximum(tau, 1)])
    return total - 500 * beyond @ beyond


@pytest.mark.parametrize("variant", [name for name in VARIANTS if name != "index left out"])
def test_the_density_is_that_of_the_equations(variant):
    model = replace(STOCK.model, **VARIANTS[variant])
    density = Density([model], 5, np.float64)
    positions = scattered(density, 1)
    plain = [plain_log_posterior(model, position) for position in positions.T]
    assert np.diff(density.log_density(positions)) == pytest.approx(np.diff(plain), abs=1e-5)


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_gradient_matches_finite_differences_in_the_samplers_coordinates(variant):
    model = replace(STOCK.model, **VARIANTS[variant])
    density = Density([model, replace(model, r=Lognormal(0.5, 0.2))], 10, np.float64)
    z = scattered(density, 2)
    rng, n = np.random.default_rng(1), len(z)
    factor = np.eye(n) + np.tril(rng.normal(0, 0.05, (n, n)))
    metric = Metric(np.zeros(n), factor, np.append(0, rng.uniform(0, 0.1, n - 1)))
    coordinates = Coordinates([Metric.before_any_draws(n), metric], 10)

    def log_density(z):
        position = coordinates.position(z, coordinates.widths(z))
        return density.log_density(position) + coordinates.log_jacobian(z)

    steps = 1e-6 * np.eye(n)[:, :, None]
    differences = np.array([(log_density(z + h) - log_density(z - h)) / 2e-6 for h in steps])
    widths = coordinates.widths(z)
    gradient = coordinates.gradient(z, widths, density.gradient(coordinates.position(z, widths)))
    assert gradient == pytest.approx(differences, rel=1e-4, abs=1e-2)


@pytest.mark.parametrize("share", [0.1, 0.3, 1 / np.e, 0.4, 0.5, 0.9])
def test_growth_peaks_at_the_shape_asked_for_and_there_equals_fmsy(share):
    m, p = m_for(share), np.linspace(0.001, 1, 10_000)
    growth = expected_depletion(p, 0, 0.3, m) - p
    assert p[growth.argmax()] == pytest.approx(share, abs=3e-4)
    assert growth.max() / share == pytest.approx(0.3 / m, rel=1e-3)


def test_a_seed_decides_the_draws():
    first, again, other = (fit(STOCK.model, np.random.default_rng(s), QUICK) for s in (1, 1, 2))
    assert np.array_equal(first.depletion, again.depletion)
    assert not np.array_equal(first.depletion, other.depletion)


@pytest.mark.parametrize("is_flat_in_q", [False, True])
def test_units_of_catch_and_index_change_no_ratio(is_flat_in_q):
    model = replace(STOCK.model, is_flat_in_q=is_flat_in_q)
    in_pounds = replace(
        model,
        catch=model.catch * 2204.62,
        k=replace(model.k, median=model.k.median * 2204.62),
        log_index=model.log_index + np.log([[1e9], [1e-7]]),
    )
    one, other = (fit(each, np.random.default_rng(1), QUICK) for each in (model, in_pounds))
    assert np.allclose(one.history().b_over_bmsy, other.history().b_over_bmsy)
    assert np.allclose(one.history().f_over_fmsy, other.history().f_over_fmsy)
    assert np.allclose(one.msy * 2204.62, other.msy)
    assert np.allclose(one.expected_index(0) * 1e9, other.expected_index(0))


def test_the_truth_of_stocks_drawn_from_the_priors_ranks_evenly_among_the_draws():
    rng, ranks = np.random.default_rng(1), []
    stocks = [from_the_priors(rng, n_years=15) for _ in range(100)]
    all_draws = sample([stock.model for stock in stocks], replace(QUICK, n_chains=8), rng)
    for stock, by_chain in zip(stocks, all_draws, strict=True):
        posterior = from_draws(stock.model, by_chain, rng)
        last = posterior.history().b_over_bmsy[-1]
        draws = np.array([last, posterior.r, posterior.k, posterior.process_sd])
        truth = np.array([stock.b_over_bmsy, stock.r, stock.k, stock.process_sd])
        ranks.append((draws < truth[:, None]).mean(axis=1))
    assert stats.kstest(ranks, "uniform").pvalue.min() > 0.01 / 4


def test_with_no_catch_to_speak_of_and_a_useless_index_the_priors_come_back():
    model = replace(
        STOCK.model,
        catch=np.full(20, 1e-3),
        sampling_variance=STOCK.model.sampling_variance + 1e4,
        initial_depletion=Lognormal(0.5, 0.1),
        r=Lognormal(0.1, 0.3),
    )
    posterior = fit(model, np.random.default_rng(1), replace(QUICK, n_chains=64, n_kept=150))
    shares = np.array([0.5, 0.025, 0.975])
    for name in ("r", "k", "initial_depletion"):
        prior = getattr(model, name)
        expected = prior.median * np.exp(prior.log_sd * stats.norm.ppf(shares))
        assert summarized(getattr(posterior, name)) == pytest.approx(expected, rel=0.1)
    expected = np.sqrt(stats.invgamma.ppf(shares, 4, scale=0.01))
    assert summarized(posterior.process_sd) == pytest.approx(expected, rel=0.08)


def test_a_well_watched_stock_is_found():
    stock = fished(np.random.default_rng(1), [0.1, 1.9, 1.9, 0.2, 0.8], n_years=50, n_indices=3)
    posterior = fit(stock.model, np.random.default_rng(1), replace(QUICK, n_kept=150))
    _, lower, upper = summarized(posterior.history().biomass)
    assert posterior.is_converged
    assert np.mean((lower < stock.biomass) & (stock.biomass < upper)) > 0.9
    assert np.median(posterior.msy) == pytest.approx(stock.msy, rel=0.15)


def test_models_that_share_an_array_do_not_touch_each_other():
    alone = replace(STOCK.model, log_index=WITHOUT_SECOND[:1])
    alone = replace(alone, sampling_variance=alone.sampling_variance[:1], is_flat_in_q=True)
    among = [STOCK.model, replace(STOCK.model, **VARIANTS["index left out"])]
    effort, rng = replace(QUICK, n_chains=48, n_kept=100), np.random.default_rng(1)
    (own,), (_, shared) = sample([alone], effort, rng), sample(among, effort, rng)
    for row in (0, 1, 2, -1):
        assert shared[row].mean() == pytest.approx(
            own[row].mean(), abs=0.12 * own[row].std().item()
        )


def test_r_hat_sees_chains_that_differ_drift_or_stand_still():
    draws = np.random.default_rng(1).normal(size=(200, 8))
    assert r_hat(draws) == pytest.approx(1, abs=0.01)
    assert r_hat(draws + 2 * (np.arange(8) == 0)) > 1.15
    assert r_hat(draws + np.linspace(0, 2, 200)[:, None]) > 1.1
    assert r_hat(draws[:1].repeat(200, axis=0)) > 100


def test_a_projection_steps_first_with_the_last_catch_and_then_with_the_new():
    fitted = fit(STOCK.model, np.random.default_rng(1), QUICK)
    known = replace(
        fitted,
        r=np.array([0.4]),
        k=np.array([1000.0]),
        process_sd=np.array([0.0]),
        depletion=np.array([[0.5]]),
        catch=np.array([[200.0]]),
    )
    future = Future.of(known, np.random.default_rng(1))
    assert future.overfishing_limit == pytest.approx([0.2 * 400])
    under_50 = future.under(50)
    assert under_50.biomass[:2, 0] == pytest.approx([400, 400 + 96 - 50])
    assert under_50.f_over_fmsy[0, 0] == pytest.approx(50 / 400 / 0.2)
    assert future.under(900).biomass[1:, 0] == pytest.approx([5] * 9)
