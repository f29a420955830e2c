"""A catch that two sources give is counted once, and what cannot be told is said."""

import re

import pytest
from catch_cases import COD, GRAY

from support import PROJECT, query


@pytest.fixture
def removed(select):
    def rows(year):
        columns = "source, region, sector, removed_kg, status, also_given_by"
        found = select(f"{columns} from removals", species=GRAY, year=year)
        return [row for row in found if row[3] != 0]

    return rows


def test_mrip_replaces_only_the_recreational_landings_of_its_own_states(removed):
    assert removed(2001) == [
        ("agency", "FLORIDA-WEST", "commercial", 50, "ok", None),
        ("agency", "FLORIDA-WEST", "headboat", 7, "ok", None),
        ("agency", "FLORIDA-WEST", "offshore trawl", 3, "ok", None),
        ("agency", "TEXAS", "recreational", 20, "ok", None),
        ("anglers", "west", "recreational", 900, "ok", "agency"),
    ]


def test_a_whole_year_of_landings_replaces_part_of_a_year_of_mrip(removed):
    assert removed(2002) == [("agency", "FLORIDA-WEST", "recreational", 902, "ok", "anglers")]


def test_angling_in_an_unknown_place_is_left_out_with_a_caution(removed):
    assert removed(2003) == [("anglers", "west", "recreational", 900, "overlap_unsure", "agency")]


def test_landings_of_no_named_sector_are_kept_with_a_caution(removed):
    assert [row[3:5] for row in removed(2004)] == [(904, "overlap_unsure"), (900, "overlap_unsure")]


def test_a_source_that_is_complete_in_only_some_regions_gives_way_whole(removed):
    assert removed(2005) == [("agency", "FLORIDA-WEST", "recreational", 905, "ok", "anglers")]


def test_the_first_of_two_landings_sources_speaks_for_a_state(removed):
    assert removed(2006) == [
        ("agency", "FLORIDA-WEST", "commercial", 60, "ok", "second"),
        ("second", "Alabama", "commercial", 6, "ok", None),
    ]


def test_a_region_that_may_lie_in_a_state_is_kept_with_a_caution(removed):
    assert [row[3:5] for row in removed(2007)] == [(70, "overlap_unsure"), (7, "overlap_unsure")]


def test_a_row_that_may_be_its_source_s_total_has_a_caution(removed):
    assert [(row[1], row[4]) for row in removed(2008)] == [
        ("Alabama", "ok"),
        ("all", "overlap_unsure"),
    ]


@pytest.mark.parametrize("species", [COD, "Squalus acanthias"])
def test_mrip_s_common_name_meets_the_scientific_name_of_the_landings(select, species):
    found = select("sector, status from removals", species=species, year=1960)
    assert found == [("commercial", "ok"), ("recreational", "ok")]


def test_a_name_that_meets_no_species_says_so(select):
    assert select("status from removals", species="CODLING") == [("unmatched_species",)]


def test_unknown_and_partial_removals_are_not_complete(select):
    columns = "removed_kg, known_kg, is_complete from removals"
    assert select(columns, source="own", year=1951) == [(None, 10, False)]
    assert select(columns, source="waves", year=1983) == [(450, 450, False)]
    assert select(columns, source="unweighted") == [(None, None, False)]


@pytest.fixture
def grouper(select):
    def rows(year):
        columns = "source, region, removed_kg, status, also_given_by"
        return select(f"{columns} from removals", species="Epinephelus morio", year=year)

    return rows


def test_one_mode_never_replaces_mrip_though_mrip_is_incomplete(grouper):
    assert grouper(2017) == [("alabama", "all", 1500, "unweighed_fish", "logbooks")]
    assert grouper(2019) == [("alabama", "all", 600, "unweighed_fish", "logbooks")]


def test_a_mode_of_which_the_files_have_no_interviews_is_added(grouper):
    assert [row[2:] for row in grouper(2018)] == [(600, "unweighed_fish", None), (7, "ok", None)]


def test_headboats_are_a_repeat_only_in_the_states_where_mrip_has_them(grouper):
    assert grouper(2020) == [
        ("atlantic", "atlantic", 1800, "ok", "logbooks"),
        ("logbooks", "NORTH CAROLINA", 7, "ok", None),
    ]


def test_rows_that_share_only_some_of_their_modes_are_both_kept_with_a_caution(grouper):
    assert [row[2:4] for row in grouper(2021)] == [(900, "overlap_unsure"), (7, "overlap_unsure")]


def test_what_mrip_leaves_out_is_said_until_another_source_gives_it(select):
    ((lacking,),) = select("caution from removals", source="gulf", year=2022)
    assert "headboats of Florida (west), Mississippi." in lacking
    assert "leaves out Louisiana and Texas." in lacking
    assert select("caution from removals", source="gulf", year=2023) == [(None,)]
    assert select("caution from removals", source="atlantic") == [(None,)]
    assert select("year from doubts", source="gulf", code="states_left_out") == [(2022,)]
    assert select("finding from doubts", source="alabama", code="headboats_left_out") == [
        ("The anglers' catch of 2017-2019 leaves out the headboats of Alabama.",)
    ]
    assert not select("year from doubts", source="alabama", code="states_left_out")
    assert not select("year from doubts", source="two_downloads", code="headboats_left_out")


def test_one_catch_under_an_old_and_a_new_name_counts_once(select):
    found = {
        name: rest
        for name, *rest in select("species, status, also_given_by from removals", year=1935)
    }
    assert found == {
        "Cancer magister": ["ok", "new_names"],
        # A common name alone leaves a doubt, and an epithet alone none.
        "Portunus pelagicus": ["overlap_unsure", None],
        "Callinectes sapidus": ["overlap_unsure", None],
        "Homarus americanus": ["ok", None],
        "Lophius americanus": ["ok", None],
        "Placopecten magellanicus": ["ok", None],
        "SHARK FINS (unspecified)": ["ok", None],
    }
    assert select("source from doubts", species="Cancer magister", code="catch_under_two_names")
    assert select("species from doubts", code="shell_left_out") == [("Placopecten magellanicus",)]


def test_the_calibration_is_given_and_a_mixed_series_is_doubted(select):
    columns = "year, calibration from removals"
    assert select(columns, source="two_downloads") == [(2009, "CHTS"), (2010, "FES")]
    assert select(columns, source="alabama") == [(2017, "unknown"), (2018, "FES"), (2019, "FES")]
    ((finding,),) = select(
        "finding from doubts",
        source="two_downloads",
        table_name="removals",
        code="mixed_calibrations",
    )
    assert "totals of 2009 are in the terms of the old telephone survey" in finding


def test_the_manual_s_queries_give_rows(catch_workspace):
    page = (PROJECT / "docs/reference" / "catch.md").read_text(encoding="utf-8")
    queries = re.findall(r"```sql\n([^`]*)", page)
    assert queries
    assert all(query(catch_workspace, sql) for sql in queries)
