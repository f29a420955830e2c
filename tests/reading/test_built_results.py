"""Awkward files give the right numbers at the far end of a build, or a warning beside them."""

import datetime as dt

import pytest
from ways_of_saving import as_xlsx

from support import build, query

SPEC = """
sources:
  - &trawl {name: filtered, format: tables, survey: trawl,
      samples: {files: tows.csv, where: "valid = 'V'"}, catches: {files: fish.csv, repeats: add}}
  - {<<: *trawl, name: totals_added, samples: tows.csv, catches: fish.csv}
  - {<<: *trawl, name: totals_once, samples: tows.csv,
      catches: {files: fish.csv, repeated_totals: weight_kg},
      lengths: {files: fish.csv, columns: {length_mm: "if(code in ('.', '0'), class, class * 10)"}}}
  - {<<: *trawl, name: pasted, samples: flat.csv, catches: flat.csv}
  - {<<: *trawl, name: dropped, samples: flat.csv, catches: {files: flat.csv, repeats: drop}}
  - {<<: *trawl, name: wide, max_rejected_share: 1,
      samples: &by_line {files: wide.csv, columns: {sample_id: file_line}},
      catches: {<<: *by_line, species_columns: {a: hogfish, b: gray snapper}}}
  - {<<: *trawl, name: sheet, samples: {files: tows.xlsx, not_missing: NA}, catches: by_r.csv,
      codes: {habitat: {1.1: reef, 1.10: seagrass}}}
"""
FILES = {
    "fishhouse.yml": SPEC,
    "tows.csv": "sample_id,year,effort,valid\nA,2020,0.1,V\nB,2020,0.1,I\n",
    "fish.csv": """
        sample_id,species,number,weight_kg,code,class
        A,hogfish,4,5,.,270
        A,hogfish,3,5,0,320
        A,hogfish,3,5,1,40
        B,hogfish,2,6,.,270
        B,hogfish,9,6,.,320
    """,
    "flat.csv": """
        sample_id,year,effort,species,weight_kg
        A,2020,0.1,hogfish,10
        B,2020,0.1,hogfish,40
        B,2020,0.1,hogfish,40
    """,
    "wide.csv": "year,effort,a,b\n2020,0.1,12,0\n2020,0.1,4,7\n2020,0.1,lots,lots\n",
    "tows.xlsx": as_xlsx(
        {
            "Tows": [
                ["sample_id", "date", "effort", "region", "habitat"],
                [100000, dt.date(2010, 4, 3), 0.1, "NA", "1.1"],
                [100001, "23/03/2010", 0.1, "SA", "1.10"],
            ]
        }
    ),
    "by_r.csv": '"sample_id" "species" "number"\n"1" 1e+05 "hogfish" 2\n"2" 100001 "hogfish" 3\n',
}


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return build(tmp_path_factory.mktemp("awkward_files"), FILES)


def catches(root, source):
    sql = "select sample_id, number, weight_kg from catches where source = ? order by all"
    return query(root, sql, source)


def test_the_catches_of_a_sample_left_out_are_skipped_and_not_rejected(root):
    sql = """select role, rows_used, rows_skipped, rows_excluded, rows_rejected from record_flow
        where source = 'filtered' order by role"""
    assert query(root, sql) == [("catches", 3, 2, 2, 0), ("samples", 1, 1, 1, 0)]


def test_a_total_or_a_pasted_row_counts_once_when_the_role_says_so(root):
    assert catches(root, "totals_once") == [("A", 10, 5), ("B", 11, 6)]
    assert catches(root, "dropped") == [("A", None, 10), ("B", None, 40)]
    assert catches(root, "pasted") == [("A", None, 10), ("B", None, 80)]


def test_the_readers_doubts_are_warnings(root):
    sql = "select source, warning from warnings where warning similar to 'repeated.*|swapped.*'"
    assert set(query(root, sql)) == {
        ("totals_added", "repeated_totals"),
        ("pasted", "repeated_rows"),
        ("sheet", "swapped_dates"),
    }


def test_a_code_that_looks_missing_sets_the_unit_of_a_length(root):
    sql = "select distinct length_mm from lengths where source = 'totals_once' order by all"
    assert query(root, sql) == [(270,), (320,), (400,)]


def test_each_species_column_has_its_own_catch_rate_and_rejections(root):
    sql = "select cpue from nominal_cpue where source = 'wide' and life_stage = 'all' order by cpue"
    assert [cpue for (cpue,) in query(root, sql)] == pytest.approx([35, 80])
    assert query(root, "select file, line from rejected_records order by all") == [
        ("wide.csv, column a", 4),
        ("wide.csv, column b", 4),
    ]


def test_codes_and_ids_arrive_as_they_were_meant(root):
    sql = "select sample_id, region, habitat from samples where source = 'sheet' order by all"
    assert query(root, sql) == [("100000", "NA", "reef"), ("100001", "SA", "seagrass")]
    assert catches(root, "sheet") == [("100000", 2, None), ("100001", 3, None)]
