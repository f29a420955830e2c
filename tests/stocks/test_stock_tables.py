"""The public stock tables, from many small sources."""

import numpy as np
import pytest
from stock_examples import GRAY_SNAPPER, array

import shared
from fishhouse._stocks.parameters import Fishery
from fishhouse._stocks.stock import Stock
from support import query, records

WORKSPACE = """
sources:
  - {name: biscayne, format: summaries, mean_lengths: "published:biscayne_creel"}
  - {name: means, format: summaries, mean_lengths: means.csv, simulated: true}
  - {name: known, format: summaries, mean_lengths: known.csv, simulated: true}
  - name: ramp
    format: tables
    survey: creel
    simulated: true
    samples: ramp/trips.csv
    catches: ramp/catches.csv
    lengths: ramp/lengths.csv
stocks:
  - {species: mutton snapper, linf_mm: 900, size_limit_mm: {1992: [350, 600], 2005: closed}}
  - {species: cero, beta_wl: 3, size_limit_mm: 300}
  - {species: schoolmaster, size_limit_mm: 300}
  - {species: hogfish, m_cv: 0.2, length_cv: 0.1, fecundity_alpha: 800, fecundity_beta: 1.3}
assessment: {target_spr: 0.4, draws: 200}
scenarios:
  - {name: "half {{ 'effort' }}", f_multiplier: 0.5}
  - name: summer slot
    species: LUT GRIS
    lc_mm: 330
    selectivity: slot
    upper_mm: 450
    fishing_months: [6, 7, 8]
"""
MEANS = """
species,year,lbar_mm,se_mm,n_fish,lc_mm
gray snapper,2001,400,3,100,
gray snapper,2002,280,2,500,240
gray snapper,2003,290,4,100,
gray snapper,2005,294,3,300,
dog snapper,2001,305,,1,
gag,2001,700,9,50,
gag,2002,700,9,50,750
Mystery fish,2005,300,,,
"""
KNOWN = """
species,year,basis,f
gray snapper,2004,actual,0.2
gray snapper,2005,actual,0.4
black grouper,1995,legal,0.15
black grouper,2005,legal,0.15
"""
BINS_MM = np.arange(105, 700, 10)
COUNTS = np.round(200 / (1 + np.exp((200 - BINS_MM) / 15)) / (1 + np.exp((BINS_MM - 500) / 30)))
LENGTHS = [f"1,lane snapper,{mm},{n:.0f}\n" for mm, n in zip(BINS_MM, COUNTS, strict=True) if n]
FILES = {
    "fishhouse.yml": WORKSPACE,
    "means.csv": MEANS,
    "known.csv": KNOWN,
    "ramp/trips.csv": "sample_id,date,effort\n1,2010-05-01,4\n",
    "ramp/catches.csv": f"sample_id,species,number\n1,lane snapper,{COUNTS.sum():.0f}\n",
    "ramp/lengths.csv": "sample_id,species,length_mm,number\n" + "".join(LENGTHS),
}
root = shared.part(__file__, FILES)


def one(root, table, species, where="true"):
    [row] = records(root, f"from {table} where species = ? and {where}", species)
    return row


def test_typed_values_win_and_do_not_inherit_what_no_longer_fits(root):
    mutton = one(root, "life_history", "Lutjanus analis")
    assert (mutton["linf_mm"], mutton["k"], mutton["llambda_mm"]) == (900, 0.129, None)
    assert mutton["confidence"] is None
    cero = one(root, "life_history", "Scomberomorus regalis")
    assert (cero["alpha_wl"], cero["beta_wl"], cero["llambda_mm"]) == (None, 3, 1830)


def test_impossible_printed_values_are_listed_and_not_used(root):
    assert one(root, "life_history", "Mycteroperca venenosa")["llambda_mm"] is None
    assert one(root, "published_corrections", "Mycteroperca venenosa")["printed"] == "960.0"
    assert one(root, "life_history", "Trachinotus falcatus")["lc_mm"] == 254
    assert one(root, "published_corrections", "Trachinotus falcatus")["printed"] == "254.508"


def test_typed_size_limits_take_over_from_their_first_year(root):
    sql = """select from_year, to_year, min_mm, max_mm, is_closed, origin
             from size_limits where species = ? order by from_year"""
    assert query(root, sql, "Lutjanus analis") == [
        (1985, 1991, 304.8, None, False, "built_in"),
        (1992, 2004, 350, 600, False, "workspace"),
        (2005, None, None, None, True, "workspace"),
    ]
    assert query(root, sql, "Scomberomorus regalis") == [(0, None, 300, None, False, "workspace")]


def test_the_biscayne_series_gives_a_history_and_marks_its_doubtful_lc(root):
    counts = """select count(distinct species), min(year), max(year), bool_or(is_simulated)
                from stock_status where source = 'biscayne'"""
    assert query(root, counts) == [(67, 1976, 1998, False)]
    sql = """select basis, year, is_lc_doubtful from stock_status
             where source = 'biscayne' and species = ? and year in (1984, 1998) order by all"""
    assert query(root, sql, "Epinephelus morio") == [
        ("actual", 1984, True),
        ("actual", 1998, True),
        ("legal", 1984, False),
        ("legal", 1998, False),
    ]
    assert {row[2] for row in query(root, sql, "Haemulon plumierii")} == {False}


def test_a_doubtful_lc_shows_in_the_reason_and_the_warnings(root):
    sql = "select distinct is_lc_doubtful, reason is null from stock_status where status = 'ok'"
    assert sorted(query(root, sql)) == [(False, True), (True, False)]
    assert query(root, "select source from warnings where warning = 'lc_doubtful'") == [
        ("biscayne",)
    ]


def test_a_workspace_s_size_limit_is_not_taken_for_the_cut_of_published_means(root):
    sql = """select year, lc_mm, is_lc_doubtful from stock_status where source = 'biscayne'
             and basis = 'legal' and species = ? and year in (1984, 1993) order by year"""
    assert query(root, sql, "Lutjanus analis")[1] == (1993, 304.8, False)
    # Before any real limit, the means themselves show that they were not cut at this one.
    assert query(root, sql, "Lutjanus apodus") == [(1984, 300, True), (1993, 254, False)]


def test_current_status_pools_recent_years_with_one_lc(root):
    row = one(root, "current_stock_status", "Lutjanus griseus", "source = 'means'")
    assert (row["first_year"], row["last_year"], row["n_years"]) == (2003, 2005, 2)
    assert (row["n_fish"], row["lbar_mm"]) == (400, 293)
    assert row["se_mm"] == pytest.approx(np.hypot(0.25 * 4, 0.75 * 3))
    stock = Stock(GRAY_SNAPPER, Fishery(254))
    assert row["z"] == pytest.approx(stock.phase.total_mortality(array(293))[0])
    assert row["f_lower"] < row["f"] < row["f_upper"]
    assert (row["is_overfishing"], row["is_overfished"]) == (True, True)
    assert (row["control_rule_region"], row["is_simulated"]) == ("C", True)


def test_weak_rows_say_why(root):
    dog = one(root, "current_stock_status", "Lutjanus jocu", "source = 'means'")
    assert (dog["has_few_fish"], dog["is_outdated"], dog["f_lower"]) == (True, True, None)
    mystery = one(root, "stock_status", "Mystery fish")
    assert (mystery["status"], mystery["is_overfished"]) == ("no_life_history", None)


def test_a_given_f_is_assessed_at_the_lc_of_its_basis(root):
    sql = """select year, lc_mm, b_over_bmsy, is_limit_extrapolated from stock_status
             where source = 'known' and basis = 'legal' order by year"""
    assert query(root, sql) == [
        (1995, 508, pytest.approx(1), False),
        (2005, 609.6, pytest.approx(1), True),
    ]
    pooled = one(root, "current_stock_status", "Lutjanus griseus", "source = 'known'")
    assert (pooled["f"], pooled["is_f_given"]) == (pytest.approx(0.3), True)


def test_only_a_stock_with_cvs_is_drawn(root):
    drawn = "select distinct species, n_draws from stock_status where n_draws > 0"
    drawn += " and source in ('biscayne', 'means', 'known', 'ramp')"
    assert query(root, drawn) == [("Lachnolaimus maximus", 200)]
    with_eggs = "select distinct species from per_recruit_curves where egg_spr is not null"
    assert query(root, with_eggs) == [("Lachnolaimus maximus",)]


def test_options_and_scenarios(root):
    sql = "from management_options where source = 'means' and species = 'Lutjanus griseus'"
    options = {row["option"]: row for row in records(root, sql)}
    assert len(options) == 6
    assert options["cut_f"]["spr"] == pytest.approx(0.4)
    assert options["half {{ 'effort' }}"]["f_change"] == -0.5
    slot = Stock(GRAY_SNAPPER, Fishery(330, upper_mm=450, months=(6, 7, 8)))
    expected = slot.model.spr(array(options["status_quo"]["f"]))[0]
    assert options["summer slot"]["spr"] == pytest.approx(expected)
    named = "select distinct species from management_options where option = 'summer slot'"
    assert query(root, named) == [("Lutjanus griseus",)]


def test_transitions_and_cohorts_agree_with_the_tables_they_explain(root):
    ends = """
        select max(abs(first_spr - status.spr)), max(abs(last_spr - options.spr))
        from (
            select source, region, species, basis, option,
                arg_min(spr, month) as first_spr, arg_max(spr, month) as last_spr
            from stock_transitions group by all
        )
        join management_options as options using (source, region, species, basis, option)
        join current_stock_status as status using (source, region, species, basis)"""
    assert max(query(root, ends)[0]) < 1e-9
    ratios = """
        select max(abs(ratio - spr))
        from (
            select source, region, species, basis,
                sum(ssb_g) filter (fishing = 'current') / sum(ssb_g) filter (fishing = 'unfished')
                    as ratio
            from cohorts group by all
        )
        join current_stock_status using (source, region, species, basis)"""
    assert query(root, ratios)[0][0] < 1e-9
    assert query(root, "select count(*) from stock_transitions where control_rule_region = 'D'")[0][
        0
    ]


def test_selectivity_is_recovered_from_measured_fish(root):
    row = one(root, "selectivity_curves", "Lutjanus synagris", "shape = 'double_logistic'")
    fitted = [row[limb + name] for limb in ("", "upper_") for name in ("inflection_mm", "slope_mm")]
    assert fitted == pytest.approx([200, 15, 500, 30], rel=0.02)
