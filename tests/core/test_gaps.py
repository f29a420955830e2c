"""Zeros that are not true, ground that is not covered, and rows that are totals of others."""

import pytest

SHRIMP = "Farfantepenaeus duorarum"


def shrimp(select, columns, table, source):
    return [row[1:] for row in select(f"species, {columns}", table, source) if row[0] == SHRIMP]


def test_the_evidence_of_a_small_survey_adds_up_over_years(warned):
    [(key, message)] = warned("late").items()
    assert key == ("species_absent", SHRIMP)
    assert "2011-2013" in message and f"counted_from: {{{SHRIMP}: 2014}}" in message


def test_a_species_that_arrives_gradually_is_not_doubted(warned):
    assert warned("arriving") == {}


def test_years_before_a_species_was_counted_are_unknown(select, warned):
    wanted = [(year, None, "not_counted") for year in (2011, 2012, 2013)]
    wanted += [(year, pytest.approx(500), "ok") for year in (2014, 2015, 2016)]
    densities = "(from survey_estimates where metric = 'density')"
    assert shrimp(select, "year, estimate, status", densities, "late_known") == wanted
    assert shrimp(select, "year, cpue, status", "nominal_cpue", "late_known") == wanted
    assert shrimp(select, "year, estimate, status", "abundance_index", "late_known") == wanted[3:]
    assert warned("late_known") == {}
    years = shrimp(select, "year", "habitat_use", "late_by_habitat")
    assert set(years) == {(2014,), (2015,), (2016,)}


def test_the_ship_without_catch_rows_is_named(warned):
    [(key, message)] = warned("ship_lost").items()
    assert key == ("catch_rows_missing", "vessel S2")
    assert "where: not (vessel = 'S2')" in message


def test_the_year_without_empty_samples_is_named(warned):
    assert ("zeros_missing", "2013") in warned("only_catches")


def test_an_estimate_that_leaves_out_much_or_unknown_ground_is_not_ok(select):
    densities = "(from survey_estimates where metric = 'density')"
    found = {year: rest for year, *rest in select("year, estimate, status", densities, "patchy")}
    partial = (2012, 2014)
    assert found == {
        year: [pytest.approx(500), "partial_area" if year in partial else "ok"]
        for year in range(2011, 2017)
    }
    said = select("year, code", "(from doubts where code like '%area%')", "patchy")
    assert said == [(2012, "partial_area"), (2013, "area_unsampled"), (2014, "unknown_area")]


def test_rows_that_are_named_as_totals_and_add_up_are_left_out(select, warned):
    assert select("sum(landed_kg)", "(from landings where year = 2018)", "sum_named") == [(2030,)]
    assert {warning for warning, _ in warned("sum_named")} == {"totals_skipped"}


@pytest.mark.parametrize(
    ("source", "wanted"),
    [
        ("sum_unnamed", [("sum_of_others", "region Florida")]),
        ("sum_of_some", [("sum_of_others", "region Monroe")]),
        ("sum_of_months", [("sum_of_others", "row")]),
        ("sum_of_sexes", [("sum_of_others", "sex 9")]),
        ("sum_of_more", [("named_as_total", "region State total")]),
        ("sum_by_chance", [("named_as_total", "region all")]),
        ("sum_on_each", [("landings_repeated", "sum_on_each")]),
        ("sum_of_none", []),
    ],
)
def test_a_row_that_may_be_a_total_is_named_whatever_it_is_called(warned, source, wanted):
    assert list(warned(source)) == wanted


def test_landings_in_capitals_do_not_respell_a_survey(select):
    for source, table in {"b_survey": "catches", "a_dock": "landings"}.items():
        assert select("distinct species", table, source) == [("Pollachius virens",), ("odd fish",)]


def test_regions_and_series_that_differ_only_in_case_are_doubted(warned):
    assert ("two_spellings", "region") in warned("a_dock")
    assert ("two_spellings", "series") in warned("two_series")


def test_richness_is_in_doubt_before_every_species_was_counted(select):
    doubted = "(from doubts where code = 'species_not_yet_counted')"
    assert select("table_name, year", doubted, "late_known") == [
        (table, year)
        for table in ("sample_richness", "stratum_richness")
        for year in (2011, 2012, 2013)
    ]
