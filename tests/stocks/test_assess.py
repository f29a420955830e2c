"""`fishhouse.assess`: verdicts, and the checks of a stock's values."""

import re

import pytest

import fishhouse
from fishhouse._api.stocks import assess

KNOWN = {"lc_mm": 250, "length_type": "fork"}
EXACT = {"m_cv": 0, "k_cv": 0, "linf_cv": 0}


def gray(lbar_mm, **keys):
    return assess("gray snapper", lbar_mm=lbar_mm, **keys)


def test_a_mean_length_is_enough():
    # F is R's root of the Ehrhardt-Ault equation.
    status = gray(347.5)
    assert (status.species, status.lc_mm, status.status) == ("Lutjanus griseus", 254, "ok")
    assert (status.f, status.spr) == pytest.approx((0.21, 0.52), abs=0.005)
    assert assess("LUT GRIS", f=status.f).spr == pytest.approx(status.spr)


@pytest.mark.parametrize(
    ("lbar_mm", "keys", "verdict", "words"),
    [
        (280, KNOWN | {"se_mm": 1}, "overfished", "stays so under all 8 alternatives"),
        (370, KNOWN, "not_overfished", "no standard error"),
        (300, {"lc_mm": 250}, "uncertain", "give the stock's length_type."),
        (318, KNOWN, "uncertain", "give a local m"),
        (318, KNOWN | {"m_cv": 0}, "uncertain", "give a local linf_mm"),
        (318, KNOWN | EXACT | {"se_mm": 5}, "uncertain", "measure more fish"),
        (318, KNOWN | EXACT | {"se_mm": 1}, "overfished", "all 2 alternatives"),
        (280, KNOWN | {"n_fish": 12}, "uncertain", "rests on only 12 measured animals"),
        (
            280,
            KNOWN | {"selectivity": "slot", "upper_mm": 500},
            "uncertain",
            "largest fish could not",
        ),
        (330, {"lc_mm": 25, "length_type": "fork"}, "uncertain", "Is it in cm or inches?"),
        (250, KNOWN, "uncertain", "There is no SPR. The mean length is not above Lc"),
    ],
)
def test_a_verdict_needs_every_alternative_to_agree(lbar_mm, keys, verdict, words):
    status = gray(lbar_mm, **keys)
    assert status.verdict == verdict
    assert words in status.verdict_reason


@pytest.mark.parametrize(
    ("species", "lbar_mm", "keys", "asked"),
    [
        ("Coryphaena hippurus", 586, {}, "m, linf_mm and k"),
        ("Coryphaena hippurus", 586, {"m": 0.9} | EXACT, "linf_mm and k"),
        ("Sphyraena barracuda", 584, {}, "m, linf_mm and k"),
        ("Caranx hippos", 800, {}, "m, linf_mm and k"),
    ],
)
def test_a_guessed_life_history_gives_no_verdict_either_way(species, lbar_mm, keys, asked):
    status = assess(species, lbar_mm=lbar_mm, length_type="fork", **keys)
    assert (status.spr_least < 0.3) == (status.spr_greatest < 0.3)
    assert status.verdict == "uncertain"
    assert f"guessed from its greatest size: give {asked} from" in status.verdict_reason


def test_a_stock_s_own_life_history_settles_a_guessed_one():
    own = {"m": 0.2, "linf_mm": 1250, "k": 0.25, "length_type": "fork"}
    assert assess("Sphyraena barracuda", lbar_mm=520, **own).verdict == "overfished"


def test_an_spr_too_low_to_last_has_its_doubt_beside_it_unless_f_was_given():
    def grouper(**keys):
        return assess("black grouper", lc_mm=600, lm_mm=826, length_type="fork", **keys)

    young, older = grouper(lbar_mm=671), grouper(lbar_mm=743)
    assert young.spr < 0.05 < older.spr
    for status, is_doubted in ((young, True), (older, False), (grouper(f=young.f), False)):
        assert (status.verdict, status.is_spr_implausible) == ("overfished", is_doubted)
        assert ("the samples reach the adults" in status.verdict_reason) == is_doubted


def test_rules_that_disagree_say_so():
    by_m, by_f30 = (assess("yellowtail snapper", f=0.8, fmsy_proxy=key) for key in ("m", "f30"))
    assert (by_m.control_rule_region, by_m.is_overfished) == ("C", False)
    assert by_m.has_conflicting_rules
    assert "calls this stock overfished, but its SPR" in by_m.rules_note
    assert by_m.f_over_f30 == pytest.approx(by_f30.f_over_fmsy)
    assert (by_f30.control_rule_region, by_f30.rules_note) == ("A", None)


def test_a_size_limit_in_total_length_is_converted_or_flagged():
    as_it_stands = assess("yellowtail snapper", lbar_mm=320, length_type="fork")
    assert (as_it_stands.lc_mm, as_it_stands.has_mixed_length_types) == (304.8, True)
    keys = {"length_type": "fork", "fork_to_total_slope": 1.25}
    converted = assess("yellowtail snapper", lbar_mm=320, **keys)
    assert (converted.lc_mm, converted.has_mixed_length_types) == (243.84, False)
    assert assess("yellowtail snapper", f=1, lc_mm=250, lc_length_type="total", **keys).lc_mm == 200


def test_gradual_maturity_reaches_the_per_recruit_model():
    sharp, gradual = (gray(300, lm_mm=350, lm95_mm=lm95_mm).spr for lm95_mm in (350.1, 500))
    assert sharp == pytest.approx(gray(300, lm_mm=350).spr, abs=1e-3)
    assert gradual > sharp + 0.02


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"length_type": "total", "fork_to_total_slope": 0.943}, "the slope here is 1.06"),
        ({"length_type": "total", "standard_to_total_slope": 0.8}, "shorter than standard"),
        ({"alpha_wl": 0.0148, "beta_wl": 3}, "grams from cm, write 1.48e-05"),
        ({"alpha_wl": 1.48e-8, "beta_wl": 3}, "kg from mm, write 1.48e-05"),
        ({"lm_mm": 30}, "lm_mm: lm_mm (30) is under a tenth"),
        ({"size_limit_mm": {2019: 8}, "year": 2020}, "would be 80 or 203.2"),
        ({"lc_mm": 1500}, "must be below the built-in linf_mm (722.3)"),
        ({"lm95_mm": 200}, "lm95_mm must be above lm_mm"),
        ({"k": -1}, "k: this should be greater than 0"),
        ({"linf": 700}, "Did you mean 'linf_mm'"),
        ({"se_mm": -1}, "se_mm: this should be greater"),
        ({"basis": "legal"}, "needs the year"),
        ({"size_limit_mm": 300}, "needs the year"),
        ({"rounded_lengths": "spread"}, "needs a workspace"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cure(keys, words):
    with pytest.raises(fishhouse.WorkspaceError, match=re.escape(words)):
        gray(300, **keys)


def test_a_call_owes_nothing_to_those_before_it():
    first = gray(300, **KNOWN)
    with pytest.raises(fishhouse.WorkspaceError, match="must be below"):
        gray(300, lc_mm=1500, m=0.1)
    assert gray(300, m=0.1, **KNOWN).spr < first.spr
    assert gray(300, **KNOWN).spr == pytest.approx(first.spr)


def test_odd_but_possible_values_pass():
    square_tail = {"fork_to_total_slope": 0.97, "fork_to_total_intercept_mm": 12}
    assert gray(300, length_type="total", **square_tail).status == "ok"
    lobster = {"linf_mm": 190, "k": 0.25, "m": 0.35, "llambda_mm": 180, "lc_mm": 76}
    assert assess("spiny lobster", lbar_mm=90, alpha_wl=0.0042, beta_wl=2.64, **lobster).f > 0


def test_a_name_must_be_known_or_bring_its_life_history():
    with pytest.raises(fishhouse.WorkspaceError, match="Did you mean 'gray snapper'"):
        assess("gray snaper", lbar_mm=300)
    life = {"linf_mm": 1000, "k": 0.2, "m": 0.2, "llambda_mm": 950, "lc_mm": 300}
    status = assess("Exemplum fictum", lbar_mm=500, **life)
    assert (status.status, status.is_life_history_borrowed) == ("incomplete_life_history", False)


@pytest.mark.parametrize(("known", "doubted"), [("k_cv", "m_cv"), ("m_cv", "k_cv")])
def test_the_cv_that_a_reason_asks_for_is_the_greatest_that_settles_its_doubt(known, doubted):
    def verdict(**cvs):
        keys = {"lc_mm": 250, "length_type": "fork", "linf_cv": 0, known: 0} | cvs
        return assess("gray snapper", lbar_mm=317, **keys)

    doubtful = verdict()
    assert doubtful.verdict == "uncertain"
    enough = float(re.search(rf"at most {doubted}: ([\d.]+)\)", doubtful.verdict_reason)[1])
    assert verdict(**{doubted: enough}).verdict != "uncertain"
    assert verdict(**{doubted: enough + 0.005}).verdict == "uncertain"


def test_the_cure_for_m_asks_only_for_what_was_not_given():
    stock = {"lbar_mm": 320, "lc_mm": 250, "length_type": "fork"}
    assert "give a local m with its m_cv" in assess("gray snapper", **stock).verdict_reason
    assert "give the m_cv of your study" in assess("gray snapper", m=0.3, **stock).verdict_reason
    reason = assess("gray snapper", m=0.3, m_cv=0.3, **stock).verdict_reason
    assert "more precise than the m_cv that you gave" in reason


def test_the_control_rule_has_no_note_once_it_rests_on_the_same_spr():
    found = assess("gray snapper", lbar_mm=320, lc_mm=250, fmsy_proxy="f30")
    assert found.is_overfished
    assert found.b_over_bmsy > found.msst_over_bmsy
    assert (found.has_conflicting_rules, found.rules_note) == (False, None)
