"""MRIP's totals against R's survey package, and each doubt against hand arithmetic."""

import csv

import pytest
from catch_cases import COD, FIXTURES, GRAY, HOGFISH
from pytest import approx


@pytest.fixture
def total(select):
    def row(columns, source, year, metric="caught"):
        key = {"source": source, "year": year, "species": GRAY, "mode": "all", "metric": metric}
        (only,) = select(f"{columns} from recreational_totals", **key)
        return only

    return row


@pytest.fixture
def effort(select):
    def row(columns, source, year):
        (only,) = select(
            f"{columns} from recreational_effort", source=source, year=year, mode="all"
        )
        return only

    return row


def test_totals_and_errors_of_every_domain_are_those_of_r(select):
    rows = select(
        "species, metric, region, mode, estimate, se from recreational_totals", source="survey"
    ) + select("'', 'trips', region, mode, estimate, se from recreational_effort", source="survey")
    with (FIXTURES / "mrip_answers.csv").open() as file:
        answers = list(csv.reader(file))[1:]
    assert {row[:4]: row[4:] for row in rows} == {
        tuple(row[:4]): approx(tuple(map(float, row[4:])), rel=1e-9) for row in answers
    }
    assert select("count(*) > 0 from rejected_records", source="survey") == [(True,)]


def test_a_whole_year_is_ok(total):
    # Each of six strata has clusters of 100 and 200 fish, and so a variance of 100².
    found = total("estimate, se, pse, n_waves, status, caution", "twice", 1997)
    assert found == approx((1800, 100 * 6**0.5, 100 * 6**0.5 / 18, 6, "ok", None))


def test_files_without_weights_give_a_status_and_no_number(total, effort):
    assert total("estimate, se, status", "unweighted", 1981) == (None, None, "no_weights")
    assert effort("estimate, se, status", "unweighted", 1981) == (None, None, "no_weights")
    assert "WP_CATCH" in total("caution", "unweighted", 1981)[0]


def test_a_missing_column_costs_only_what_needs_it(total):
    assert total("estimate, se, status", "no_design", 1982) == (1800, None, "no_design")
    assert total("estimate, status", "no_design", 1982, "harvested_kg") == (None, "not_recorded")


def test_a_year_that_lacks_waves_names_them(total, effort):
    assert total("estimate, n_waves, status", "waves", 1983) == (900, 3, "missing_waves")
    assert "3, 4, 5." in effort("caution", "waves", 1983)[0]


def test_a_wave_without_its_catch_file_is_missing_from_the_catch_alone(total, effort):
    assert total("n_waves, lacks_waves", "waves", 1984) == (5, True)
    assert effort("estimate, n_waves, lacks_waves", "waves", 1984) == (1200, 6, False)


def test_a_wave_that_is_never_sampled_in_the_state_is_not_missing(total):
    assert total("n_waves, lacks_waves", "waves", 1985) == (5, False)


def test_one_state_s_gap_counts_only_against_the_species_caught_there(select, effort):
    assert select("species, status from removals", source="gaps", year=2015) == [
        (COD, "missing_waves"),
        (GRAY, "ok"),
    ]
    assert "wave(s) 4 in New Hampshire." in effort("caution", "gaps", 2015)[0]


def test_a_wave_with_only_an_estimate_of_effort_needs_no_catch_rows(select):
    assert select("status from removals", source="gaps", year=2016) == [("ok",), ("ok",)]


def test_a_state_that_the_survey_left_is_missing_from_the_species_caught_there(select, effort):
    assert select("species, year, status, is_complete from removals", source="left") == [
        (HOGFISH, 2013, "ok", True),
        (HOGFISH, 2014, "ok", True),
        (GRAY, 2013, "ok", True),
        (GRAY, 2014, "missing_states", False),
    ]
    assert "no interviews in Louisiana." in effort("caution", "left", 2014)[0]


@pytest.mark.parametrize(
    ("year", "sign"), [(1986, "counties"), (1987, "no trip without"), (1988, "no interview")]
)
def test_files_that_were_cut_down_are_flagged(total, effort, year, sign):
    status, caution = total("status, caution", "cut", year)
    assert status == "cut_down"
    assert sign in caution
    assert effort("is_cut_down", "cut", year) == (True,)


def test_a_total_from_one_interview_is_imprecise(total):
    assert total("estimate, pse, is_imprecise, status", "rare", 1989) == approx(
        (100, 100, True, "imprecise")
    )


def test_a_surveyed_year_without_the_species_is_a_zero_that_says_so(total):
    assert total("estimate, pse, status", "rare", 1990) == (0, None, "none_caught")


def test_strata_of_one_cluster_give_no_error_rather_than_an_error_of_zero(total):
    found = total("estimate, se, n_lonely_strata, status", "rare", 1991)
    assert found == (600, None, 6, "lonely_strata")


def test_fish_without_a_weight_do_not_weigh_nothing(total):
    columns = "estimate, unweighed_share, status"
    assert total(columns, "unweighed", 1992, "harvested_kg") == (450, 0.5, "unweighed_fish")
    assert total(columns, "unweighed", 1993, "harvested_kg") == (None, 1, "unweighed_fish")
    assert total("estimate, status", "unweighed", 1993, "harvested") == (1800, "ok")


def test_imputed_and_effort_only_records_count_in_the_year_that_they_fill(total, effort, select):
    assert [total("estimate", "imputed", year) for year in (1994, 1995, 1996)] == [(1800,)] * 3
    assert effort("estimate", "imputed", 1994) == (1300,)
    assert select("year from samples", source="imputed") == [(1994,)] * 12


def test_downloads_that_differ_in_a_weight_leave_the_total_unknown(total, effort):
    assert total("estimate, status", "twice", 1998) == (None, "no_weights")
    assert effort("estimate, status", "twice", 1998) == (None, "no_weights")
    assert effort("estimate", "twice", 1997) == (1200,)


def test_where_cuts_the_files_down_unless_it_keeps_whole_states(total):
    assert total("estimate, status", "one_state", 1976) == (1800, "ok")
    assert total("estimate, status", "inland", 1976) == (1800, "cut_down")
