"""The Stock Synthesis and JABBA layouts."""

import math

import pytest
from exporting import alter, export, read_block, read_wide
from hypothesis import given
from hypothesis import strategies as st

from fishhouse._export.bins import LengthBins
from fishhouse._export.compositions import Composition
from support import query


def fitted(root, index):
    return query(
        root,
        "select year, estimate, sqrt(ln(1 + cv * cv)) from abundance_index "
        "where index_name = ? and estimate > 0 order by year",
        index,
    )


def test_ss3_index_block(awkward):
    assert export(awkward, "ss3") == 0
    comments, rows = read_block(awkward, "lutjanus_griseus_index.dat")
    # Two indices, the second by weight. Each has its own survey's lengths.
    assert rows[:2] == [[1, 0, 0, 0], [2, 1, 0, 0]]
    expected = [
        pytest.approx([year, 5, fleet, estimate, log_se], rel=1e-9)
        for fleet, index in enumerate(["snapper", "snapper_kg"], start=1)
        for year, estimate, log_se in fitted(awkward, index)
    ]
    assert len(expected) == 8
    assert rows[2:] == [*expected, [-9999, 0, 0, 0, 0]]
    assert (
        "# fleet 1: index snapper, from ramp; lengths (unknown) from ramp, region all (simulated)"
        in comments
    )
    assert (
        "# fleet 2: index snapper_kg, from tows; lengths (unknown) from tows, region all\n"
        in comments
    )


def test_ss3_leaves_out_a_year_without_a_catch_and_says_so(awkward, capsys):
    export(awkward, "ss3", "--species", "hogfish")
    comments, rows = read_block(awkward, "lachnolaimus_maximus_index.dat")
    assert [row[0] for row in rows[1:]] == [2018, 2020, 2022, -9999]
    assert "simulated" not in comments.lower()
    assert "hogfish has no positive estimate with a CV for 2019" in capsys.readouterr().out
    assert not list(awkward.glob("exports/ss3/*_lengths.dat"))


def test_a_species_without_catch_has_its_fleets_defined_and_is_marked_incomplete(awkward):
    export(awkward, "ss3", "--species", "hogfish")
    comments, rows = read_block(awkward, "lachnolaimus_maximus_catch_incomplete.dat")
    assert rows == [[1], [3, 1, 1, 1, 0, "hogfish"], [-9999, 0, 0, 0, 0]]
    assert "There is no catch" in comments


def test_the_same_fish_in_two_sources_are_given_once_or_noted(awkward, capsys):
    export(awkward, "ss3", "--index", "snapper_kg")
    comments, (_, _, *rows, _) = read_block(awkward, "lutjanus_griseus_lengths.dat")
    assert {row[2] for row in rows} == {1}
    assert "lengths of ramp in all are left out, as fleet 1 has the same fish" in comments
    export(awkward, "ss3", "--species", "gray snapper")
    notes = capsys.readouterr().out
    assert "lengths of fleets 1 and 2 rest on the same samples (up to 100%" in notes
    assert "snapper, snapper_kg rest on the same samples of ramp and tows" in notes


def test_a_source_that_is_part_of_another_gives_way_to_the_whole(awkward):
    alter(awkward, "delete from catches where source = 'ramp' and sample_id like '2018%'")
    export(awkward, "ss3", "--species", "=1+1")
    comments, _ = read_block(awkward, "1_1_lengths.dat")
    assert "fleet 1: lengths (unknown) from tows" in comments
    assert "fleet 2" not in comments


def test_samples_of_the_same_names_with_other_fish_are_no_twins(awkward, capsys):
    alter(awkward, "update lengths set length_mm = length_mm + 1 where source = 'ramp'")
    export(awkward, "ss3", "--species", "gray snapper")
    assert "the same" not in capsys.readouterr().out


def test_ss3_length_block_puts_the_tails_in_the_end_bins(awkward):
    export(awkward, "ss3", "--species", "Lutjanus griseus", "--length-bins", "25", "35", "5")
    comments, (count, edges, *rows, end) = read_block(awkward, "lutjanus_griseus_lengths.dat")
    assert (count, edges, end) == ([3], [25, 30, 35], [-9999] + [0] * 8)
    expected = query(
        awkward,
        """
        select
            year, 5, if(source = 'ramp', 1, 2), 0, if(source = 'ramp', 2, 0),
            max(n_samples_measured),
            sum(if(length_mm < 300, proportion, 0)),
            sum(if(length_mm >= 300 and length_mm < 350, proportion, 0)),
            sum(if(length_mm >= 350, proportion, 0))
        from length_compositions
        where species = 'Lutjanus griseus'
        group by source, year
        order by source, year
        """,
    )
    assert len(rows) == 8
    assert rows == [pytest.approx(row, rel=1e-9) for row in expected]
    assert "SIMULATED DATA" in comments


def test_two_sexes_add_an_empty_male_vector(awkward):
    export(awkward, "ss3", "--length-bins", "25", "35", "5")
    _, (count, edges, *one_sex) = read_block(awkward, "lutjanus_griseus_lengths.dat")
    export(awkward, "ss3", "--length-bins", "25", "35", "5", "--sexes", "2")
    _, two_sexes = read_block(awkward, "lutjanus_griseus_lengths.dat")
    assert two_sexes == [count, edges, *([*row, 0, 0, 0] for row in one_sex)]


def test_names_stay_out_of_paths_and_inside_comments(awkward):
    alter(awkward, "update length_compositions set region = 'a' || chr(10) || '1 2 3'")
    alter(awkward, "update length_compositions set species = 'up' where species like 'O''Neil%'")
    alter(awkward, "insert into species (species) values ('up')")
    export(awkward, "ss3")
    files = list(awkward.parent.rglob("*_lengths.dat"))
    assert {path.parent for path in files} == {awkward / "exports/ss3"}
    assert all(path.stem.replace("_", "").isalnum() for path in files)
    titles = {read_block(awkward, path.name)[0].split(", for Stock")[0] for path in files}
    species = query(awkward, "select distinct '# ' || species from length_compositions")
    assert titles == {title for (title,) in species} > {"# ../../up", "# up", "# =1+1"}


def test_one_stray_fish_does_not_stretch_the_bins():
    usual = Composition(2020, 9, {200: 0.5, 210: 0.2, 240: 0.2999, 5000: 0.0001}, 10)
    assert LengthBins.covering([usual]).lower_edges_cm() == [20, 21, 22, 23, 24]


@given(st.dictionaries(st.integers(0, 200), st.floats(0.001, 1), min_size=1))
def test_regrouping_loses_no_fish(weights):
    total = sum(weights.values())
    composition = Composition(2020, 1, {2.5 * n: w / total for n, w in weights.items()}, 2.5)
    for bins in (LengthBins.covering([composition]), LengthBins.from_cm(10, 30, 0.5)):
        assert math.fsum(bins.regroup(composition)) == pytest.approx(1)


def test_jabba_tables_have_every_year_and_blank_gaps(awkward, capsys):
    assert export(awkward, "jabba") == 0
    assert "cover 2 species" in capsys.readouterr().out
    columns = {"hogfish": "hogfish", "snapper_simulated": "snapper", "snapper_kg": "snapper_kg"}
    for name, place in (("cpue", 1), ("se", 2)):
        rows = read_wide(awkward, name)
        assert list(rows[0]) == ["year", *columns]
        assert [row["year"] for row in rows] == ["2018", "2019", "2020", "2021", "2022"]
        assert [row["year"] for row in rows if not row["hogfish"]] == ["2019", "2021"]
        for heading, index in columns.items():
            written = {int(row["year"]): float(row[heading]) for row in rows if row[heading]}
            expected = {row[0]: row[place] for row in fitted(awkward, index)}
            assert written == pytest.approx(expected, rel=1e-12)


def test_nothing_to_export_is_an_error(awkward, capsys):
    alter(awkward, "delete from abundance_index; delete from length_compositions")
    assert export(awkward, "jabba") == export(awkward, "ss3") == 1
    assert capsys.readouterr().err.count("no fitted index") == 2


def test_only_the_simulated_sources_of_what_is_exported_are_named(awkward, capsys):
    for kind in ("ss3", "jabba"):
        assert export(awkward, kind, "--species", "gray snapper") == 0
        assert "Simulated  ramp" in capsys.readouterr().out
        assert export(awkward, kind, "--species", "hogfish") == 0
        assert "Simulated" not in capsys.readouterr().out
