"""The advice rules, against sums by hand. The data are invented."""

from math import exp

import pytest
from pytest import approx

Z_OF_40_PERCENT = -0.2533471
# The index is 2 in 2016, missing in 2017, and then 4, 5 and 4.
R = (5 + 4) / 2 / ((2 + 4) / 2)


@pytest.fixture
def advice(select):
    def of(stock, name, columns):
        (row,) = select(f"{columns} from (from catch_advice where advice_name = '{name}')", stock)
        return row

    return of


@pytest.mark.parametrize(
    ("name", "uncapped_t", "advice_t"),
    [
        ("rfb", 100 * R * 400 / 375 * 0.95, 120),
        ("long", 100 * R * 400 / 500 * 0.95, 114),
        ("rb", 100 * R * 0.5, 75),
        # Only 2018 and 2020 have a mean length above the reference.
        ("chr", 0.5 * 4 * (90 / 4 + 110 / 4) / 2, 70),
        ("low", 100 * R * 0.5 * 4 / 8, 37.5),
    ],
)
def test_ices_rules_are_capped_unless_the_index_is_below_its_trigger(
    advice, name, uncapped_t, advice_t
):
    found = advice("ruled", name, "year, uncapped_t, advice_t")
    assert found == approx((2021, uncapped_t, advice_t))


@pytest.mark.parametrize(("name", "sigma"), [("survey_biomass", 0.36), ("wide", 1)])
def test_survey_biomass_takes_the_baranov_share_of_the_exploited_stage(advice, name, sigma):
    ofl_t = 1000 * 20 * 640e-6 * 0.5 * (1 - exp(-0.4))
    found = advice("towed", name, "year, ofl_t, advice_t")
    assert found == approx((2021, ofl_t, ofl_t * exp(sigma * Z_OF_40_PERCENT)))


def test_the_working_shows_each_factor(advice):
    (working,) = advice("ruled", "rfb", "working")
    for part in ("100 t", "1.500", "400 mm in 2020 over 375 mm", "0.95 = 152 t", "20%: 120 t."):
        assert part in working


@pytest.mark.parametrize(
    ("stock", "name", "lacking"),
    [
        ("ruled", "first", ["previous_t"]),
        ("ruled", "never", ["a mean length above 500 mm"]),
        ("bare", "rfb", ["indices", "lengths", "linf_mm", "`k` under"]),
        ("bare", "survey_biomass", ["total weight"]),
        ("gap", "p_star", ["production model"]),
    ],
)
def test_a_rule_that_lacks_an_input_says_which(advice, stock, name, lacking):
    *figures, status, working = advice(stock, name, "uncapped_t, advice_t, status, working")
    (keys,) = advice(stock, name, "lacking_keys")
    assert (figures, status) == ([None, None], "lacks_input")
    assert all(words in working + keys for words in lacking)
    assert not {"_", "`"} & {*working}


def test_only_the_rules_that_are_stretched_get_a_doubt(select):
    assert select("code, part from (from doubts where severity = 'caution')", "ruled") == [
        ("advice_from_old_data", "old"),
        ("index_counts_fish", "counted"),
        ("rule_for_other_growth", "chr"),
        ("rules_disagree", "rfb"),
    ]


def test_the_advice_is_doubted_only_if_another_rule_gives_under_half(select):
    found = "finding from (from doubts where code = 'rules_disagree')"
    assert select(found, "thin") == [
        ("The advice may be too high, as another rule allows only 44% of it.",)  # 35.7 of 81.4 t
    ]
    assert select(found, "towed") == []  # 1.6 of 1.9 t


def test_a_combined_index_has_the_doubts_of_its_series(select):
    found = select("code from doubts", "pool")
    assert found == [("index_counts_fish",), ("indices_share_samples",)]


def test_a_last_mean_length_of_few_fish_is_a_doubt_of_the_rule_that_uses_it(select):
    others = "part, finding from (from doubts where code != 'rules_disagree')"
    ((part, finding),) = select(others, "thin")
    assert (part, finding[-12:]) == ("rfb", "only 4 fish.")


def test_an_index_is_called_after_its_source_where_that_tells_it_apart(advice, select):
    assert "index ratio 1.000 (from series: 2018, 2019 over" in advice("thin", "rb", "working")[0]
    [(finding,)] = select("finding from (from doubts where code = 'index_counts_fish')", "pool")
    assert finding.startswith("The index combined from others counts fish")


def test_a_biennial_index_is_a_doubt_and_a_rule_that_the_summary_passes_over_is_named(select):
    [(of_rb,), (of_rfb,)] = select("finding from doubts", "skips")[::-1]
    assert of_rb.startswith("The advice follows an index that has only 3 of the 5 years")
    assert of_rfb.startswith("The advice by the rule rfb could not be worked out")
