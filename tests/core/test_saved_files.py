"""Awkward files give the right numbers at the far end of a build, or a warning beside them."""

import pytest
from saved_cases import SOURCES

from support import query


def catches(cases, source):
    sql = "select sample_id, number, weight_kg from catches where source = ? order by all"
    return query(cases, sql, source)


def test_the_catches_of_a_sample_left_out_are_skipped_and_not_rejected(cases):
    sql = """select role, rows_used, rows_skipped, rows_excluded, rows_rejected from record_flow
        where source = 'filtered' order by role"""
    assert query(cases, sql) == [("catches", 3, 2, 2, 0), ("samples", 1, 1, 1, 0)]


def test_a_total_or_a_pasted_row_counts_once_when_the_role_says_so(cases):
    assert catches(cases, "totals_once") == [("A", 10, 5), ("B", 11, 6)]
    assert catches(cases, "dropped") == [("A", None, 10), ("B", None, 40)]
    assert catches(cases, "pasted") == [("A", None, 10), ("B", None, 80)]


def test_the_readers_doubts_are_warnings(cases):
    sql = "select source, warning from warnings where warning similar to 'repeated.*|swapped.*'"
    assert {row for row in query(cases, sql) if row[0] in {s["name"] for s in SOURCES}} == {
        ("totals_added", "repeated_totals"),
        ("pasted", "repeated_rows"),
        ("sheet", "swapped_dates"),
    }


def test_a_code_that_looks_missing_sets_the_unit_of_a_length(cases):
    sql = "select distinct length_mm from lengths where source = 'totals_once' order by all"
    assert query(cases, sql) == [(270,), (320,), (400,)]


def test_each_species_column_has_its_own_catch_rate_and_rejections(cases, select):
    sql = "select cpue from nominal_cpue where source = 'wide' and life_stage = 'all' order by cpue"
    assert [cpue for (cpue,) in query(cases, sql)] == pytest.approx([35, 80])
    assert select("file, line", "rejected_records", "wide") == [
        ("wide.csv, column a", 4),
        ("wide.csv, column b", 4),
    ]


def test_codes_and_ids_arrive_as_they_were_meant(cases):
    sql = "select sample_id, region, habitat from samples where source = 'sheet' order by all"
    assert query(cases, sql) == [("100000", "NA", "reef"), ("100001", "SA", "seagrass")]
    assert catches(cases, "sheet") == [("100000", 2, None), ("100001", 3, None)]
