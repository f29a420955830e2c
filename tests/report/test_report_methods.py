"""The methods paragraph says what was done, and nothing that was not."""

import pytest

from fishhouse._report.expression_words import condition_words, quantity_words
from fishhouse._report.methods import describe_methods, formulas_table
from fishhouse._report.model_words import unit_of
from fishhouse._workspace.index_keys import Select
from fishhouse._workspace.indices import Index
from fishhouse._workspace.subsets import Subset

MODEL_WORDS = {
    "delta_lognormal": "Lo et al.",
    "delta_gamma": "gamma model with a log link",
    "delta_poisson": "not truncated",
    "poisson": "Catches were taken as Poisson",
    "negative_binomial": "taken as negative binomial",
    "tweedie": "variance power was estimated",
    "lognormal": "catch rate plus 1 ",
    "censored_poisson": "0, 1, 2\N{EN DASH}10, 11\N{EN DASH}100 and 101 or more",
    "multinomial": "multinomial logit",
}


def index_row(model="delta_lognormal", fitted=None, **settings):
    """As in `indices`. The last model listed is the one used."""
    index = Index(name="i", source="ramp", species="x", model=model, **settings)
    terms = " + ".join(["year", *index.terms])
    part_terms = terms if index.families[-1].is_delta else None
    return {
        "index_name": "i",
        "source": "ramp",
        "species": "Lutjanus griseus",
        "life_stage": index.life_stage,
        "model": index.model[-1],
        "terms": terms,
        "presence_terms": part_terms,
        "positive_terms": part_terms,
        "uncertainty": index.uncertainty,
        "n_draws": index.fit_spec().n_draws,
        "unit": "fish per dive",
        "specification": index.model_dump_json(),
        "n_samples": 1200,
        "status": "ok",
        "is_simulated": False,
    } | (fitted or {})


@pytest.mark.parametrize("model", MODEL_WORDS)
def test_each_model_is_described_as_itself(model):
    text = describe_methods(index_row(model))
    assert [name for name, words in MODEL_WORDS.items() if words in text] == [model]
    assert ("two parts" in text) == ("binomial model with a logit" in text) == ("delta" in model)
    assert ("Poisson dispersion" in text) == (model in ("poisson", "delta_poisson"))


def rule(name, **thresholds):
    return {"select": {"rule": name, "candidates": ["area", "zone"], **thresholds}}


@pytest.mark.parametrize(
    ("settings", "said", "not_said"),
    [
        ({"life_stage": "adult"}, "(adults", "juvenile"),
        ({"where": "year >\n 2000"}, "in which year was over 2000", "catch was"),
        ({"count": "number_kept", "effort": "n_anglers"}, "was the number of anglers", "limited"),
        ({"covariates": {"a": "1", "b": "2"}, "terms": ["a"]}, "variable a was 1", "variable b"),
        ({"subset": "cluster"}, "at least 5% of the samples", "logistic regression"),
        ({"subset": {"rule": "stephens_maccall", "min_share": 0.02}}, "at least 2%", "cluster"),
        ({"subset": {"rule": "sites", "min_years": 4}}, "4 years or more", "at least"),
        (rule("mean_deviance"), "at least 0.5% of the starting", "AIC"),
        (rule("mean_deviance", min_percent=2, max_p_value=0.01), "0.01", "0.5%"),
        (rule("deviance_share"), "at least 5% of the fall", "forward"),
        (rule("aic"), "in order of AIC", "≤"),
        (rule("aicc") | {"terms": ["site"]}, "Year and site were kept", "at least"),
        ({"terms": ["area"]}, "by their share", "selected"),
        ({"terms": ["area"], "margins": "equal"}, "weighted equally", "share"),
        (
            {"terms": ["a"], "margins": {"presence": "equal"}},
            "equally for presence and by",
            "weighted by",
        ),
        ({"terms": ["depth"], "numeric": ["depth"]}, "depth, taken as numeric", "factor levels"),
        ({"variance": "sefsc"}, "2 in place of 1.96", "parts as independent"),
        ({"uncertainty": "monte_carlo"}, "10,000 Monte Carlo", "analytic"),
        ({"uncertainty": "bootstrap", "draws": 50, "seed": 7}, "years (seed 7)", "analytic"),
        ({"uncertainty": "profile"}, "profile likelihood", "limits are lognormal"),
        ({"model": "poisson", "dispersion": "fixed"}, "fixed at 1", "dispersion was estimated"),
        ({"model": "tweedie", "power": 1.4}, "fixed at 1.4", "maximum likelihood"),
        ({"model": "lognormal", "constant": 0.15}, "plus 0.15", "plus 1"),
        ({"model": "censored_poisson", "censor_at": 2}, "0, 1 and 2 or more", "100"),
        ({"model": "multinomial", "terms": ["a"]}, "averages the predicted", "least-squares"),
        ({"model": ["poisson", "tweedie"], "dispersion": "fixed"}, "over the Poisson", "fixed at"),
        ({"model": ["delta_lognormal", "poisson"], "variance": "sefsc"}, "analytic, and", "SEFSC"),
        ({"fitted": {"presence_terms": "year + a"}}, "catch depended on year and a; the", "both"),
        ({"cluster": "design"}, "clusters (the survey's design)", "independent of each other"),
        ({"cluster": "site", "uncertainty": "bootstrap"}, "whole clusters", "within years"),
        ({"model": ["poisson", "tweedie"], "compare": "held_out"}, "left out of", "root mean"),
        ({"smooth": {"month": "cyclic"}}, "curve (a penalized cyclic", "also sets"),
        ({"fitted": {"is_simulated": True}}, "simulated source ramp", "the source"),
        ({"fitted": {"status": "separated", "terms": None}}, "no year could be", "standardized"),
    ],
)
def test_each_option_changes_the_words(settings, said, not_said):
    text = describe_methods(index_row(**settings))
    assert said in text and not_said not in text
    assert said not in describe_methods(index_row())


def test_only_random_terms_that_stayed_are_named():
    effects = [
        {"term": "year:area", "component": "positive", "is_in_model": True},
        {"term": "year:zone", "component": "presence", "is_in_model": False},
    ]
    text = describe_methods(index_row(), effects)
    assert "year by area interaction for positive catches" in text and "zone" not in text


def test_a_new_family_is_named_and_not_called_something_else():
    text = describe_methods(index_row("poisson") | {"model": "zero_inflated"})
    assert "A zero inflated model" in text and "taken as Poisson" not in text


def test_no_key_or_choice_of_an_index_is_added_without_its_words():
    """If this fails, word the new one in `methods.py`, and then list it here."""
    assert {*Index.model_fields} == {
        *("name", "source", "species", "life_stage", "where", "subset", "count", "effort", "per"),
        *("covariates", "model", "compare", "terms", "presence_terms", "positive_terms", "numeric"),
        *("select", "random", "smooth", "space", "time", "knots", "domain", "margins", "draws"),
        *("dispersion", "variance", "uncertainty", "cluster", "seed", "constant", "censor_at"),
        "power",
    }
    worded = {
        (Index, "uncertainty"): {"analytic", "monte_carlo", "bootstrap", "profile"},
        (Index, "variance"): {"independent", "sefsc"},
        (Subset, "rule"): {"stephens_maccall", "cluster", "sites"},
        (Select, "rule"): {"mean_deviance", "aic", "aicc", "deviance_share"},
    }
    for (section, key), choices in worded.items():
        assert {*section.model_json_schema()["properties"][key]["enum"]} == choices


def test_a_label_leaves_an_expression_to_the_methods():
    fitted = {"unit": "round(number) per 1000 angler-hour"}
    assert unit_of(index_row(count="round(number)", fitted=fitted)) == "catch per 1000 angler-hours"


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("round(number + 1e-6)", "the number of animals, rounded to a whole number"),
        ("round(number + 0.5)", "the number of animals plus 0.5, rounded to a whole number"),
        ("floor(depth_m / 5)", "depth (m) in classes of 5"),
        (
            "least(floor(round(depth_m, 3) / 2.5), 10)",
            "depth (m) in classes of 2.5, with one class from 25 up",
        ),
        ("floor(round(depth_m) / 5)", "calculated from depth (m)"),
        ("(a + b) * a", "calculated from a and b"),
    ],
)
def test_a_quantity_is_worded_exactly_or_only_by_its_inputs(formula, words):
    assert quantity_words(formula) == words


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        (
            "a <= 1 and (b >= -7.5 or b is null)",
            "a was at most 1 and (b was at least \u22127.5 or b was unknown)",
        ),
        ("a = 1 or b < 2 and c <> 'x'", "a was 1 or (b was under 2 and c was not “x”)"),
        ("a not in (1, 2) and b is not null", "a was not 1 or 2 and b was known"),
        ("a not between 1 and 2", "a was not from 1 to 2"),
        ("not (a = 1 and b = 2)", None),
        ("a = 1 and b like 'x%'", None),
    ],
)
def test_a_condition_is_worded_whole_or_not_at_all(formula, words):
    assert condition_words(formula) == words


def test_formulas_stand_in_a_table_and_not_in_the_text():
    index = index_row(
        count="round(number + 1e-6)", covariates={"a": "ln(b)", "c": "1"}, terms=["a"]
    )
    assert "1e-6" not in describe_methods(index)
    assert formulas_table([index]).rows == [
        ("i", "Catch", "round(number + 1e-6)"),
        ("i", "A", "ln(b)"),
    ]
