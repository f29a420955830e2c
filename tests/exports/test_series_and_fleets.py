"""Outside and combined indices in the warehouse and the exports, and who shares a fleet."""

import math

import pytest
from exporting import alter, export, read_block, read_wide

from support import query

LANE = "--species", "lane snapper"


def fleets_and_months(root, name):
    _, rows = read_block(root, f"{name}.dat")
    return {(row[2], row[1]) for row in rows if len(row) > 4 and 1900 < row[0] < 2100}


def test_outside_series_are_checked_and_each_gets_a_name_of_its_own(assessed_original):
    series = "select index_name, count(*), bool_or(is_biomass) from outside_indices group by 1"
    assert sorted(query(assessed_original, series)) == [
        ("headboat", 7, True),
        ("report_north", 1, None),
        ("trap_epinephelus_morio", 1, None),
        ("trap_lutjanus_analis", 1, None),
        ("video", 7, None),
    ]
    assert query(assessed_original, "select reason from rejected_records order by line") == [
        ("cv must be a fraction under 5, such as 0.25 for 25%, not '30'",),
        ("estimate must be a number, 0 or more, not '-99'",),
    ]


def test_a_build_combines_fitted_and_outside_series(assessed_original):
    years = "select year, n_series, relative_estimate, reason from combined_index order by year"
    year, n_series, estimates, reasons = zip(*query(assessed_original, years), strict=True)
    assert (year, n_series) == (tuple(range(2009, 2016)), (2, 3, 3, 2, 3, 3, 3))
    assert sum(estimates) == pytest.approx(7)
    assert ["video caught none" in reason for reason in reasons] == [y == 2012 for y in year]
    weights = "select sum(weight) from combined_residuals group by year"
    assert query(assessed_original, weights) == [(pytest.approx(1),)] * 7


def test_each_series_has_its_own_month_and_units_and_a_survey_is_one_fleet(assessed, capsys):
    assert export(assessed, "ss3", *LANE) == 0
    # north, headboat, video, the combined index (not fitted), and South's lengths.
    assert fleets_and_months(assessed, "lutjanus_synagris_index") == {
        *((1, 2), (2, 6.5), (3, 7), (-4, 7))
    }
    assert fleets_and_months(assessed, "lutjanus_synagris_lengths") == {(1, 2), (5, 10)}
    _, rows = read_block(assessed, "lutjanus_synagris_index.dat")
    assert [row[1] for row in rows[:3]] == [0, 1, 0]
    assert [2009, 6.5, 2, 12, pytest.approx(math.sqrt(math.log(1.04)))] in rows
    notes = capsys.readouterr().out
    assert "not known for video, lane" in notes
    assert "video caught none in 2012" in notes
    assert "one selectivity" not in notes
    alter(assessed, "update indices set n_samples = n_samples / 2")
    export(assessed, "ss3", *LANE)
    assert "while north uses 50% of them" in capsys.readouterr().out


def test_an_index_of_several_regions_takes_their_lengths_unless_it_is_of_one_stage(assessed):
    export(assessed, "ss3", "--index", "hog")
    # Both regions' rows have the index's month, as the program warns of any other.
    for block in ("index", "lengths", "ages"):
        assert fleets_and_months(assessed, f"lachnolaimus_maximus_{block}") == {(1, 10)}
    alter(assessed, "update indices set life_stage = 'juvenile'")
    export(assessed, "ss3", "--index", "hog")
    assert fleets_and_months(assessed, "lachnolaimus_maximus_lengths") == {(2, 2), (3, 10)}


def test_a_combined_index_is_never_fitted_beside_its_own_series(assessed):
    export(assessed, "jabba", *LANE)
    assert list(read_wide(assessed, "cpue")[0]) == ["year", "north", "headboat", "video"]
    rows = read_wide(assessed, "cpue_combined")
    assert list(rows[0]) == ["year", "lane"]
    written = [(int(row["year"]), float(row["lane"])) for row in rows if row["lane"]]
    assert written == query(assessed, "select year, relative_estimate from combined_index")

    assert export(assessed, "jabba", "--index", "lane") == 0
    assert read_wide(assessed, "cpue") == rows
    assert not list(assessed.glob("exports/jabba/*combined*"))
    export(assessed, "ss3", "--index", "lane")
    assert fleets_and_months(assessed, "lutjanus_synagris_index") == {(1, 7)}


def test_each_index_has_catchability_lines_even_if_it_is_not_fitted(assessed):
    export(assessed, "ss3", *LANE)
    _, rows = read_block(assessed, "lutjanus_synagris_catchability.ctl")
    assert [row[0] for row in rows[:5]] == [1, 2, 3, 4, -9999]
    assert [len(row) for row in rows] == [6] * 5 + [14] * 4


def test_lengths_that_miss_many_fish_or_differ_in_type_are_noted(assessed, capsys):
    export(assessed, "ss3", *LANE)
    assert "The length" not in capsys.readouterr().out
    alter(
        assessed,
        """insert into doubts by name
        select distinct 'length_compositions' as table_name, source, region, year, 'few' as code,
            'Few.' as finding, 'More.' as remedy
        from length_compositions where year < 2012""",
    )
    alter(assessed, "update length_compositions set length_type = 'total' where region = 'South'")
    export(assessed, "ss3", *LANE)
    comments, _ = read_block(assessed, "lutjanus_synagris_lengths.dat")
    assert "fleet 1 has a doubt in 2010-2011: Few. More." in comments
    assert "several types (fork, total)" in comments


@pytest.mark.parametrize("status", ["bridged", "other_area"])
def test_a_year_that_was_not_sampled_like_the_others_is_not_exported(assessed, status):
    alter(assessed, f"update abundance_index set status = '{status}' where year = 2012")
    export(assessed, "jabba", "--index", "hog", "--years", "2011", "2013")
    assert [bool(row["hog"]) for row in read_wide(assessed, "cpue")] == [True, False, True]


def test_failed_checks_and_shared_samples_are_noted(assessed, capsys):
    export(assessed, "jabba", *LANE)
    notes = capsys.readouterr().out
    assert "north has a doubt: The model misses the share of samples without a catch" in notes
    assert "the same samples" not in notes
    alter(assessed, "delete from doubts")
    alter(assessed, "update indices set species = 'Lutjanus synagris'")
    export(assessed, "jabba", *LANE)
    notes = capsys.readouterr().out
    assert "has a doubt" not in notes
    assert "hog, north rest on the same samples of tows" in notes
