"""Every model against R's fit to the rows (fixtures/make_fixtures.R)."""

import numpy as np
import pytest
from index_cases import column, fit, r_answer, trips
from numpy.testing import assert_allclose

TERMS = "area skill depth"
EXACT, SEARCHED = 1e-5, 1e-3
CASES = {
    "delta_lognormal": ("delta_lognormal", TERMS, {}, EXACT),
    "equal_margins": ("delta_lognormal", TERMS, {"margins": "equal"}, EXACT),
    "sefsc": ("delta_lognormal", TERMS, {"variance": "sefsc"}, EXACT),
    "delta_gamma": ("delta_gamma", TERMS, {}, EXACT),
    "delta_poisson": ("delta_poisson", TERMS, {}, EXACT),
    "poisson": ("poisson", TERMS, {}, EXACT),
    "poisson_fixed": ("poisson", TERMS, {"dispersion": "fixed"}, EXACT),
    "interactions": ("poisson", "area:skill skill:depth", {}, EXACT),
    "fixed_year_interaction": ("poisson", "skill:year", {}, EXACT),
    "negative_binomial": ("negative_binomial", TERMS, {}, EXACT),
    "tweedie_given_power": ("tweedie", TERMS, {"power": 1.4}, EXACT),
    "lognormal": ("lognormal", TERMS, {"constant": 0.5}, EXACT),
    "censored_2": ("censored_poisson", "skill depth", {"censor_at": 2}, EXACT),
    "censored_11": ("censored_poisson", "skill depth", {"censor_at": 11}, EXACT),
    "censored_101": ("censored_poisson", "skill depth", {}, EXACT),
    "multinomial_observed": ("multinomial", "skill depth", {}, SEARCHED),
    "multinomial_equal": ("multinomial", "skill depth", {"margins": "equal"}, SEARCHED),
    "mixed": ("delta_lognormal", "area skill", {"random": "year:area"}, SEARCHED),
    "mixed_poisson": (
        "poisson",
        "area skill",
        {"random": "year:area year:moon", "dispersion": "fixed"},
        SEARCHED,
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_estimates_and_standard_errors(case):
    model, terms, options, tolerance = CASES[case]
    result = fit(trips(), model, terms, **options)
    assert set(column(result.years, "status")) == {"ok"}
    for quantity in ("estimate", "se"):
        assert_allclose(column(result.years, quantity), r_answer(case, quantity), rtol=tolerance)


@pytest.mark.parametrize(("model", "name"), [("negative_binomial", "theta"), ("tweedie", "power")])
def test_shape_parameters(model, name):
    rows = fit(trips(), model, TERMS).coefficients
    assert_allclose(
        column(rows, "estimate", term=f"({name})"), r_answer(model, name), rtol=SEARCHED
    )


def test_random_effects_and_their_likelihood_ratio_tests():
    rows = fit(trips(), "delta_lognormal", "area skill", random="year:area").random_effects
    assert column(rows, "component") == ["presence", "positive"]
    for quantity in ("sd", "chi_square"):
        assert_allclose(column(rows, quantity), r_answer("mixed", quantity), rtol=SEARCHED)


@pytest.mark.parametrize(
    ("model", "options", "is_scaled"),
    [
        ("delta_gamma", {}, True),
        ("tweedie", {"power": 1.4}, True),
        ("negative_binomial", {}, False),
        ("censored_poisson", {"censor_at": 1}, False),
    ],
)
def test_random_effects_in_the_other_families(model, options, is_scaled):
    data = trips().query("count > 0") if model == "delta_gamma" else trips()
    data, case = data.assign(category=np.sign(data["count"])), f"mixed_{model}"
    result = fit(data, model, "area skill", random="year:area", **options)
    assert_allclose(column(result.years, "estimate"), r_answer(case, "estimate"), SEARCHED)
    for quantity in ("sd", "chi_square"):
        assert_allclose(column(result.random_effects, quantity), r_answer(case, quantity), SEARCHED)
    # A Pearson dispersion above the likelihood's own widens our errors, and not glmmTMB's.
    ratio = column(result.years, "se") / r_answer(case, "se")
    assert 0.99 < ratio.min() <= ratio.max() < (1.15 if is_scaled else 1.01)


def test_a_normal_profile_with_random_effects_is_symmetric_on_the_log_scale():
    years = fit(trips(), "lognormal", "area", random="year:area", uncertainty="profile").years
    for row in years:
        factor = np.exp(1.959964 * row.se / (row.estimate + 1))
        limits = (row.estimate + 1) * np.array([1 / factor, factor]) - 1
        assert_allclose([row.ci_lower, row.ci_upper], limits, rtol=EXACT)


def test_coefficients_and_influence():
    result = fit(trips(), "poisson", TERMS)
    rows = [row for row in result.coefficients if not row.term.startswith("(")]
    assert column(rows, "level", term="area") == ["b", "c", "d", "e"]
    assert_allclose(column(rows, "estimate"), r_answer("poisson", "coefficient"), rtol=EXACT)
    assert_allclose(column(rows, "se"), r_answer("poisson", "coefficient_se"), rtol=EXACT)
    assert_allclose(column(rows, "p_value"), r_answer("poisson", "coefficient_p"), rtol=SEARCHED)
    influence = column(result.influence, "influence", term="area")
    assert_allclose(influence, r_answer("poisson", "area_influence"), rtol=EXACT)


def test_tukey_kramer_comparisons():
    rows = fit(trips(), "lognormal", TERMS, constant=0.5).year_comparisons
    assert_allclose(column(rows, "t_value"), r_answer("lognormal", "t_value"), rtol=EXACT)
    assert_allclose(column(rows, "p_value"), r_answer("lognormal", "p_value"), 1e-4, atol=1e-8)


def test_profile_limits():
    result = fit(trips(), "censored_poisson", "skill depth", censor_at=2, uncertainty="profile")
    for side in ("lower", "upper"):
        expected = r_answer("censored_2", f"profile_{side}")
        assert_allclose(column(result.years, f"ci_{side}"), expected, rtol=EXACT)


def test_the_model_with_the_least_rmse_is_used():
    models = ["delta_lognormal", "delta_gamma", "poisson", "negative_binomial"]
    result = fit(trips(), " ".join(models), TERMS)
    expected = r_answer("comparison", "rmse")
    assert_allclose(column(result.model_comparison, "rmse"), expected, rtol=EXACT)
    assert result.model == models[expected.argmin()]
    assert column(result.model_comparison, "model", is_selected=True) == [result.model]
    assert_allclose(column(result.years, "estimate"), r_answer(result.model, "estimate"), EXACT)


@pytest.mark.parametrize(
    ("case", "model", "component"),
    [
        ("select_presence", "delta_lognormal", "presence"),
        ("select_lognormal", "delta_lognormal", "positive"),
        ("select_poisson", "poisson", "single"),
        ("select_multinomial", "multinomial", "single"),
    ],
)
def test_deviances_are_those_of_the_rows(case, model, component):
    rows = fit(trips(), model, select=("aic", "area skill moon")).selection
    for quantity in ("deviance", "aic"):
        found = column(rows, quantity, component=component, step=1)
        assert_allclose(found, r_answer(case, quantity), rtol=EXACT)
    given = fit(trips(), model, "skill area").selection
    assert column(given, "term", component=component) == ["year", "skill", "area"]
    after_skill = column(given, "deviance", component=component, step=2)
    assert_allclose(after_skill, r_answer(case, "deviance")[1], rtol=EXACT)
