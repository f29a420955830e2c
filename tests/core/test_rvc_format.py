"""NOAA's download, the ERDDAP export and diver records. All rows are invented."""

import pytest

from support import build, query

HEADER = (
    "PRIMARY_SAMPLE_UNIT,YEAR,MONTH,DAY,STATION_NR,LAT_DEGREES,LON_DEGREES,DEPTH,"
    "HABITAT_CD,SPECIES_CD,LEN,NUM,PROT,STRAT,REGION\n"
)
DOWNLOAD = HEADER + (
    "001U,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,0.5,2,A,KEYS\n"
    "001U,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,0.5,2,A,KEYS\n"
    "001U,2010,6,1,1,24.5,-81.5,13,SPGR,LUT GRIS,-9,2,2,A,KEYS\n"
    "001U,2010,6,1,1,24.5,-81.5,10,SPGR,EPI MORI,0,0,2,A,KEYS\n"
    "001U,2010,6,1,2,24.5,-81.5,8,SPGR,LUT GRIS,0,0,2,A,KEYS\n"
)
ERDDAP = (
    "time,latitude,longitude,primary_sample_unit,station_nr,depth,habitat_cd,species_cd,length_fish,"
    "num,prot,strat,region,accession\n"
    "UTC,degrees_north,degrees_east,,,m,,,cm,,,,,\n"
    "2010-06-01T00:00:00Z,24.5,-81.5,001U,1.0,10,SPGR,LUT GRIS,25.0,1.0,2.0,A,KEYS,x\n"
    "2010-06-01T00:00:00Z,24.5,-81.5,001U,1.0,13,SPGR,LUT GRIS,-9.0,2.0,2.0,A,KEYS,x\n"
    "2010-06-01T00:00:00Z,24.5,-81.5,001U,2.0,8,SPGR,LUT GRIS,0.0,0.0,2.0,A,KEYS,x\n"
)
FILES = {
    "fishhouse.yml": """
        sources:
          - {name: download, format: rvc, samples: download.csv, strata: n.csv, species: taxa.csv}
          - {name: erddap, format: rvc, samples: erddap.csv}
          - {name: divers, format: rvc, samples: divers.csv}
          - {name: faulty, format: rvc, samples: faulty.csv, max_rejected_share: 1}
          - {name: overlap, format: rvc, samples: [download.csv, again.csv], max_rejected_share: 1}
          - {name: revised, format: rvc, samples: [download.csv, later.csv], max_rejected_share: 1}
        """,
    "download.csv": DOWNLOAD,
    "erddap.csv": ERDDAP,
    "again.csv": DOWNLOAD + "002U,2010,6,2,1,24.5,-81.5,9,SPGR,LUT GRIS,30,1,0,A,KEYS\n",
    "later.csv": HEADER + "001U,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,7,2,A,KEYS\n",
    "n.csv": "REGION,YEAR,PROT,STRAT,NTOT,GRID_SIZE,STAGE_LEVEL\nKEYS,2010,2,A,50,200,2\n",
    "taxa.csv": "SPECIES_CD,SCINAME,LC,LM\nLUT GRIS,Lutjanus griseus,25,23\n",
    "divers.csv": """
        yr,month,day,rfbk,stn,div,species,catch,meansize,minsize,maxsize
        1990,6,1,R1,1,A,LUT GRIS,10,20,10,40
        1990,6,1,R1,1,B,OCY CHRY,3,20,15,30
        1990,6,1,R2,1,A,LUT GRIS,200,20,10,40
        1990,6,1,R2,1,a,OCY CHRY,6,22,,
        """,
    "faulty.csv": HEADER
    + (
        "1,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,-9,0,A,KEYS\n"
        "1,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,30,1,0,A,KEYS\n"
        "1,2010,6,1,1,24.5,-81.5,10,SPGR,OCY CHRY,30,,0,A,KEYS\n"
        "2,2010,2,30,1,24.5,-81.5,10,SPGR,LUT GRIS,0,0,0,A,KEYS\n"
        "3,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,1,0,A,KEYS\n"
        "3,2010,6,1,1,24.5,-81.5,10,SPGR,OCY CHRY,0,0,0,B,KEYS\n"
        ",2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,1,0,A,KEYS\n"
        "4,2010,6,1,1,24.5,-81.5,10,SPGR,LUT GRIS,25,1,5,0,A,KEYS\n"
        "1,2010,6,1,1,24.5,-81.5,10,SPGR,OCY CHRY,9999,1,0,A,KEYS\n"
    ),
}


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return build(tmp_path_factory.mktemp("rvc"), FILES)


def rows(root, columns, table, source):
    return query(root, f"select {columns} from {table} where source = ? order by all", source)


@pytest.mark.parametrize("source", ["download", "erddap"])
def test_rows_become_stations_catches_and_lengths(root, source):
    columns = "sample_id, psu_id, date::text, stratum, protected, depth_m, effort"
    assert rows(root, columns, "samples", source) == [
        ("KEYS/2010/001U/1", "KEYS/2010/001U", "2010-06-01", "A/2", True, 11.5, 1),
        ("KEYS/2010/001U/2", "KEYS/2010/001U", "2010-06-01", "A/2", True, 8, 1),
    ]
    assert rows(root, "species, number", "catches", source) == [("Lutjanus griseus", 3)]
    assert rows(root, "length_mm, length_type, number", "lengths", source) == [(250, "fork", 1)]


def test_a_species_only_ever_listed_as_zero_is_recorded(root):
    assert rows(root, "species, lc_mm", "source_species", "download") == [
        ("Epinephelus morio", None),
        ("Lutjanus griseus", 250),
    ]


def test_strata_give_area_and_stations_per_unit(root):
    columns = "stratum, area_km2, n_units, stations_per_unit::int"
    assert rows(root, columns, "strata", "download") == [("A/2", pytest.approx(2), 50, 226)]


def test_other_columns_are_kept(root):
    assert rows(root, "distinct other_columns ->> 'accession'", "samples", "erddap") == [("x",)]


def test_diver_counts_are_averaged_over_the_pair_and_spread_over_lengths(root):
    columns = "sample_id[10:11], species[:3], list((length_mm, number) order by length_mm)"
    sql = f"select {columns} from lengths where source = 'divers' group by all order by all"
    assert query(root, sql) == [
        ("R1", "Lut", [(100, 0.5), (150, 0.75), (200, 2.5), (300, 0.75), (400, 0.5)]),
        ("R1", "Ocy", [(150, 0.5), (200, 0.5), (300, 0.5)]),
        ("R2", "Lut", [(100, 2), (150, 48), (200, 100), (300, 48), (400, 2)]),
        ("R2", "Ocy", [(220, 6)]),
    ]
    assert rows(root, "number", "catches", "divers") == [(1.5,), (5,), (6,), (200,)]


def test_a_bad_count_is_unknown_and_a_bad_station_is_rejected_whole(root):
    assert rows(root, "species, number", "catches", "faulty") == [
        ("Lutjanus griseus", None),
        ("Ocyurus chrysurus", None),
    ]
    reasons = dict(rows(root, "line, reason", "rejected_records", "faulty"))
    assert list(reasons) == [2, 5, 6, 7, 8, 9, 10]
    assert "not '-9'" in reasons[2]
    assert "2010-2-30" in reasons[5]
    assert "more than one stratum" in reasons[6]
    assert reasons[8] == "primary_sample_unit is missing"


def test_overlapping_downloads_do_not_count_fish_twice(root):
    assert rows(root, "number", "catches", "overlap") == [(1,), (3,)]
    assert rows(root, "file, rows_used, rows_skipped", "record_flow", "overlap") == [
        ("again.csv", 3, 3),
        ("download.csv", 5, 0),
    ]


def test_downloads_that_disagree_are_rejected_not_added(root):
    assert rows(root, "number", "catches", "revised") == [(None,)]
    assert rows(root, "count(*)", "rejected_records", "revised") == [(4,)]
