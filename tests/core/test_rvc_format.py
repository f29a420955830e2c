"""NOAA's download, the ERDDAP export and diver records. All rows are invented."""

import pytest

from support import query


@pytest.mark.parametrize("source", ["download", "erddap"])
def test_rows_become_stations_catches_and_lengths(select, source):
    columns = "sample_id, psu_id, date::text, stratum, protected, depth_m, effort"
    assert select(columns, "samples", source) == [
        ("KEYS/2010/001U/1", "KEYS/2010/001U", "2010-06-01", "A/2", True, 11.5, 1),
        ("KEYS/2010/001U/2", "KEYS/2010/001U", "2010-06-01", "A/2", True, 8, 1),
    ]
    assert select("species, number", "catches", source) == [("Lutjanus griseus", 3)]
    assert select("length_mm, length_type, number", "lengths", source) == [(250, "fork", 1)]


def test_a_species_only_ever_listed_as_zero_is_recorded(select):
    assert select("species, lc_mm", "source_species", "download") == [
        ("Epinephelus morio", None),
        ("Lutjanus griseus", 250),
    ]


def test_strata_give_area_and_stations_per_unit(select):
    columns = "stratum, area_km2, n_units, stations_per_unit::int"
    assert select(columns, "strata", "download") == [("A/2", pytest.approx(2), 50, 226)]


def test_other_columns_are_kept(select):
    assert select("distinct other_columns ->> 'accession'", "samples", "erddap") == [("x",)]


def test_diver_counts_are_averaged_over_the_pair_and_spread_over_lengths(cases, select):
    columns = "sample_id[10:11], species[:3], list((length_mm, number) order by length_mm)"
    sql = f"select {columns} from lengths where source = 'divers' group by all order by all"
    assert query(cases, sql) == [
        ("R1", "Lut", [(100, 0.5), (150, 0.75), (200, 2.5), (300, 0.75), (400, 0.5)]),
        ("R1", "Ocy", [(150, 0.5), (200, 0.5), (300, 0.5)]),
        ("R2", "Lut", [(100, 2), (150, 48), (200, 100), (300, 48), (400, 2)]),
        ("R2", "Ocy", [(220, 6)]),
    ]
    assert select("number", "catches", "divers") == [(1.5,), (5,), (6,), (200,)]


def test_a_bad_count_is_unknown_and_a_bad_station_is_rejected_whole(select):
    assert select("species, number", "catches", "faulty") == [
        ("Lutjanus griseus", None),
        ("Ocyurus chrysurus", None),
    ]
    reasons = dict(select("line, reason", "rejected_records", "faulty"))
    assert list(reasons) == [2, 5, 6, 7, 8, 9, 10]
    assert "not '-9'" in reasons[2]
    assert "2010-2-30" in reasons[5]
    assert "more than one stratum" in reasons[6]
    assert reasons[8] == "primary_sample_unit is missing"


def test_overlapping_downloads_do_not_count_fish_twice(select):
    assert select("number", "catches", "repeated") == [(1,), (3,)]
    assert select("file, rows_used, rows_skipped", "record_flow", "repeated") == [
        ("again.csv", 3, 3),
        ("download.csv", 5, 0),
    ]


def test_downloads_that_disagree_are_rejected_not_added(select):
    assert select("number", "catches", "revised") == [(None,)]
    assert select("count(*)", "rejected_records", "revised") == [(4,)]
