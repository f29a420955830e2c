"""From files of specimens to the public tables."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from age_cases import FILES, FIXTURES

import shared
from fishhouse._ages.catch_curve import fit_catch_curve
from fishhouse._report.pages.species_ages import age_blocks
from fishhouse._report.site import Site
from fishhouse._report.tables import Tables
from support import query, records, warehouse

root = shared.part(__file__, FILES)


def findings(root, source):
    return dict(query(root, "select code, finding from doubts where source = ?", source))


@pytest.mark.parametrize(
    ("curve", "table"),
    [("growth", "growth"), ("weight", "length_weight"), ("maturity", "maturity")],
)
def test_the_curves_of_a_file_are_those_of_r(root, curve, table):
    answers = pd.read_csv(FIXTURES / "answers.csv")
    expected = answers[answers.curve == curve].set_index("name").value.to_dict()
    pooled, *sexes = records(root, f"from {table}_curves where source = 'study' order by sex")
    assert {name: pooled[name] for name in expected} == pytest.approx(expected, rel=1e-5)
    assert (pooled["n_fish"], pooled["length_type"]) == (300, "fork")
    assert [(row["sex"], row["n_fish"]) for row in sexes] == [("female", 90), ("male", 90)]


def test_raised_lengths_go_through_the_key_and_a_tie_borrows_from_below(root):
    # By the design, the bins from 100, 120 and 140 mm hold 2, 5 and 3 tenths of the fish.
    sql = "select length_mm, age_years, proportion from age_length_keys where source = 'survey'"
    key = query(root, f"{sql} and species = 'cod' order by all")
    assert key == [(100, 1, 0.5), (100, 2, 0.5), (140, 3, 1)]
    sql = """select proportion, borrowed_share, n_aged, n_samples_aged from age_compositions
        where source = 'survey' and species = 'cod' order by age_years"""
    expected = [(share, 0.5, 3, 2) for share in (0.35, 0.35, 0.3)]
    assert np.array(query(root, sql)) == pytest.approx(np.array(expected))
    assert findings(root, "survey")["ages_borrowed"].startswith("50% of the fish")


def test_a_species_that_only_specimens_name_is_no_zero_of_the_survey(root):
    sql = "select source, species from {} where source in ('survey', 'ices') group by all"
    assert {*query(root, sql.format("nominal_cpue"))} == {("survey", "cod"), ("ices", "7")}
    assert {*query(root, sql.format("specimens"))} >= {("survey", "ling"), ("ices", "8")}


def test_impossible_values_are_rejected_by_line(root):
    sql = "select line, reason from rejected_records where source in ('slips', 'survey') order by 1"
    assert [(line, reason.split(":")[0]) for line, reason in query(root, sql)] == [
        (5, "there is no sample 'C1'"),
        (24, "age_years must be an age from 0 to 250, not '-1'"),
        (25, "sex '2' is not female, male or unknown"),
        (26, "is_mature '3' is not yes or no"),
    ]
    assert query(root, "select line from specimens where source = 'slips' and is_plus_group") == [
        (27,)
    ]


def test_outliers_are_flagged_by_line_and_curves_of_too_few_fish_have_no_number(root):
    sql = "select line, measure, expected from outlying_specimens where source = 'slips' order by 1"
    assert query(root, sql) == [(22, "weight_kg", pytest.approx(0.64)), (23, "age_years", 4)]
    found = findings(root, "slips")
    assert "slips.csv, line 22: 6.4 kg where 0.64 is usual" in found["weights_distort_curve"]
    assert found["too_few_specimens"].startswith("There is no")
    assert found.keys() >= {"outlying_ages", "out_of_season"}
    sql = "select distinct status, linf_mm from growth_curves where source = 'slips'"
    assert query(root, sql) == [("too_few_fish", None)]


def test_fish_measured_both_ways_convert_the_others(root):
    sql = "select from_length_type, to_length_type, intercept_mm, slope from length_conversions"
    assert query(root, sql) == [("fork", "total", 10, 1.1)]
    sql = """select age_years, length_mm, length_type from age_length_keys
        where source = 'two_ways' and age_years > 2"""
    assert query(root, sql) == [(9, 500, "fork")]
    assert findings(root, "two_ways")["specimens_unconverted"].startswith("The curves leave out 1")


def test_datras_fish_count_whatever_their_haul(root):
    sql = """select sample_id is not null, month, length_mm, weight_kg, sex, age_years,
        is_plus_group, is_mature, number from specimens where source = 'ices' order by line"""
    assert query(root, sql) == [
        (True, 3, 205, 0.08, "female", 1.125, False, False, 1),
        (False, 1, 405, None, "male", 5.125, True, True, 2),
        (False, 8, 107.5, None, None, 0.625, False, None, 1),
        (True, 3, 97.5, None, "female", None, False, False, 1),
    ]
    sql = """select period, age_years, proportion, is_plus_group from age_compositions
        where source = 'ices' order by all"""
    assert query(root, sql) == [("2010 Q1", 1, 0.75, False), ("2010 Q1", 5, 0.25, True)]
    assert "(stage 65)" in findings(root, "ices")["maturity_stages_unused"]


def test_classes_that_the_source_widens_are_as_wide_for_its_specimens(root):
    assert query(
        root, "select length_mm from specimens where source = 'wide' and age_years = 1.125"
    ) == [(205,)]


def test_no_fault_of_a_ca_table_stops_a_build_or_changes_the_catches(root):
    sql = "select source, number from catches where source like 'ices%' order by 1"
    assert query(root, sql) == [("ices", 4), ("ices_unreadable", 4)]
    assert findings(root, "ices")["specimens_left_out"].startswith("4 rows of single fish, 50%")
    ((said,),) = query(root, "select message from warnings where subject like 'specimens: unr%'")
    assert "Its specimens were left out" in said


def test_a_stock_takes_the_fitted_values_and_credits_them(root):
    (stock,) = records(root, "from stock_parameters where source = 'lake_means'")
    (growth,) = records(root, "from growth_curves where source = 'study' and sex = 'all'")
    for name in ("linf_mm", "k", "t0_years", "length_type", "max_age_years"):
        assert stock[name] == growth[name]
    assert stock["citation"] == "workspace; specimens of study"
    assert growth["m_from_max_age"] == pytest.approx(5.4 / 20)


def test_the_catch_curve_gives_a_status_and_an_alternative_to_the_verdict(root):
    ages = pd.read_csv(FIXTURES / "simulated_fish.csv").age
    z = fit_catch_curve(np.bincount(ages).astype(float), len(ages)).z
    (status,) = records(root, "from catch_curve_status where source = 'study'")
    assert (status["z"], status["f"]) == pytest.approx((z, z - 0.1))
    assert status["spr_lower"] < status["spr"] < status["spr_upper"]
    sql = "select distinct f, spr from stock_sensitivity where alternative = 'catch_curve'"
    assert query(root, sql) == [pytest.approx((status["f"], status["spr"]))]


def test_a_region_with_five_fish_does_not_borrow_the_certainty_of_a_shared_key(root):
    sql = "select region, n_aged, z is null from catch_curve_status where source = 'zones'"
    assert sorted(query(root, sql)) == [("east", 5, True), ("west", 600, False)]


def test_simulated_ages_do_not_give_a_real_stock_its_status(root):
    sql = "select basis, source from stock_summary where stock_name = 'lake'"
    assert query(root, sql) == [("catch_curve", "study")]


def test_the_figures_show_every_fish_and_say_where_there_is_no_curve(root):
    with duckdb.connect(warehouse(root), read_only=True) as connection:
        site = Site(Tables(connection))
        perch, pike = (next(age_blocks(site, species)).figures for species in ("perch", "pike"))
        points = site.tables.rows("specimen_points", source="study")
    kinds = [figure.name.split("-study")[0] for figure in perch if "-study" in figure.name]
    assert kinds == ["growth", "weight", "maturity", "ages", "catch-curve"]
    assert [sum(row["n_fish"]) for row in points] == [300, 300, 300]
    assert pike[0].chart.notes == ["Too few fish (all, female)."]


def test_codes_for_a_column_that_no_file_gives_are_a_doubt(root):
    sql = "select source, part from doubts where code = 'codes_unused'"
    assert query(root, sql) == [("two_ways", "is_mature")]
