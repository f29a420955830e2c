"""Landings and fleets against hand arithmetic and the totals that Ault et al. print."""

from catch_cases import COD, GRAY, POUND_KG
from pytest import approx

from support import query

AMOUNTS = "year, landed_kg, value_usd, is_confidential, status from landings"


def test_foss_loads_as_downloaded(select, catch_workspace):
    assert select(AMOUNTS, source="foss", species=COD, region="MAINE", sector="commercial") == [
        (1960, approx(6121 * POUND_KG), 1023696, False, "ok"),
        (1961, None, None, True, "confidential"),
        (1962, None, 243, False, "not_reported"),
    ]
    name = "select lower(common_name) from species where species = ?"
    assert query(catch_workspace, name, COD) == [("atlantic cod",)]


def test_names_that_look_alike_keep_their_own_taxa(select):
    found = select("distinct species from landings", source="foss")
    names = ["Coryphaena hippurus", "Coryphaena sp.", COD, "Laminaria", "Macrocystis"]
    assert found == [(name,) for name in [*names, "Squalus acanthias"]]


def test_a_sum_with_an_unknown_part_is_unknown_and_a_total_row_is_not_added(select):
    assert select("species, year, landed_kg, public_kg, status from landings", source="own") == [
        (GRAY, 1950, 15, 15, "ok"),
        (GRAY, 1951, None, 10, "confidential"),
        (GRAY, 1952, None, 10, "rejected"),
        (GRAY, 1953, 0, 0, "ok"),
    ]


def test_overlapping_downloads_count_once_or_are_unknown_where_they_differ(select):
    found = select("year, landed_kg, status from landings", source="two_files")
    assert found == [(1940, 1000, "ok"), (1941, None, "rejected")]


def test_the_published_landings_add_up_to_table_8(select):
    printed = {1997: (579542, 1492876), 1998: (542965, 1364864), 1999: (779157, 1598965)}
    for year, (pounds, dollars) in printed.items():
        found = select("sum(landed_kg), sum(value_usd) from landings", source="biscayne", year=year)
        assert found == [approx((pounds * POUND_KG, dollars))]
    assert select("species from unmatched_species", source="biscayne") == []


def test_effective_effort_is_vessels_times_their_power(select):
    columns = "year, effective_vessels, relative_vessels, relative_effective_vessels, status"
    assert select(f"{columns} from fleets", source="own") == [
        (1950, None, 1, None, "no_fishing_power"),
        (1960, 300, 2, 1, "ok"),
        (1970, 900, 3, 3, "ok"),
    ]


def test_the_published_fleets_grow_as_section_4_1_says(select):
    found = select("round(relative_vessels, 2) from fleets", source="biscayne", year=1998)
    assert found == [(1.65,), (1.97,), (2.83,), (4.44,)]


def test_a_pasted_row_is_warned_of_until_repeats_drops_it(select):
    assert select("source, landed_kg from landings", year=1930) == [
        ("row_once", 5),
        ("row_twice", 10),
    ]
    assert select("source from warnings", warning="repeated_rows", source="row_twice") == [
        ("row_twice",)
    ]


def test_the_manual_s_example_gives_what_it_says(select):
    assert select("year, landed_kg from landings", source="manual") == [(2020, 1200), (2021, None)]
    assert select("effective_vessels from fleets", source="manual", year=2020) == [(300,)]
