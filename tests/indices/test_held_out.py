"""`compare: held_out`, on catches of a known distribution."""

import numpy as np
import pandas as pd
import pytest
from index_cases import checks_named, column, fit, schools
from scipy import stats

SIZE = 3000


def catches(draw):
    rng = np.random.default_rng(1)
    return pd.DataFrame({"year": 2001 + np.arange(SIZE) % 2, "count": draw(rng)})


def compared(data, models, *terms, **keys):
    result = fit(data, models, *terms, compare="held_out", **keys)
    return result, {row.model: row for row in result.model_comparison}


@pytest.mark.parametrize(
    ("truth", "draw"),
    [
        ("negative_binomial", lambda rng: rng.negative_binomial(3, 0.3, SIZE)),
        ("delta_lognormal", lambda rng: rng.integers(2, size=SIZE) * rng.lognormal(1, 1.5, SIZE)),
        ("delta_gamma", lambda rng: rng.integers(2, size=SIZE) * rng.gamma(0.5, 9, SIZE)),
    ],
)
def test_the_true_model_wins(truth, draw):
    result, rows = compared(catches(draw), "poisson delta_lognormal delta_gamma negative_binomial")
    assert (result.model, rows[truth].score_difference) == (truth, 0)
    assert rows["poisson"].score_difference > 3 * rows["poisson"].score_difference_se > 0


def test_the_score_is_the_true_distribution_s_own():
    data = catches(lambda rng: rng.poisson(3, SIZE))
    positive = data["count"][data["count"] > 0]
    quantiles = np.quantile(positive, [0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.99], method="lower")
    edges = np.unique([0, *quantiles])[:, None]
    score = np.mean((stats.poisson.cdf(edges, 3) - (data["count"].to_numpy() <= edges)) ** 2)
    _, rows = compared(data, "poisson lognormal")
    assert rows["poisson"].held_out_score == pytest.approx(score, rel=0.003)


def test_whole_clusters_are_left_out():
    """Random sites predict their own stations well, and new sites no better than the mean does."""
    data, models = schools(site_sd=1.2), "poisson lognormal"
    by_site = compared(data, models, random="site")[1]
    by_station = compared(data.drop(columns="cluster"), models, random="site")[1]
    assert by_site["poisson"].held_out_score > 1.3 * by_station["poisson"].held_out_score


def test_categories_are_compared_too():
    result, _ = compared(schools(site_sd=1.2), "censored_poisson multinomial", "area")
    assert result.model == "multinomial"
    assert checks_named(result, "held_out")[0].value > 2


def test_years_without_a_zero_do_not_flatter_a_delta_model():
    data = catches(lambda rng: rng.poisson(30, SIZE))
    _, rows = compared(data, "delta_poisson poisson")
    assert rows["delta_poisson"].held_out_score == pytest.approx(
        rows["poisson"].held_out_score, rel=1e-3
    )


def test_too_few_clusters_fall_back_on_the_rmse_and_say_so():
    data = schools().assign(cluster=lambda rows: rows["year"])
    result, _ = compared(data, "poisson negative_binomial", "area")
    assert result.model == fit(data, "poisson negative_binomial", "area").model
    assert np.isnan(column(result.model_comparison, "held_out_score")).all()
    assert not checks_named(result, "held_out")[0].is_passed
