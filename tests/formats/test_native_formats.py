"""MRIP, Everglades creel and REEF files, all invented, checked against hand arithmetic."""

import json
from datetime import date

import awkward_files
import manual_examples
import pytest

import shared
from support import query

GRAY, YELLOWTAIL = "Lutjanus griseus", "Ocyurus chrysurus"
HOGFISH, GOLIATH = "Lachnolaimus maximus", "Epinephelus itajara"
SOURCES = [source | {"max_rejected_share": 1} for source in awkward_files.SOURCES]
root = shared.part(
    __file__,
    awkward_files.FILES | {"fishhouse.yml": {"sources": SOURCES}},
    manual_examples.save_in_every_way,
)


def samples(root, source, columns):
    rows = query(root, f"select sample_id, {columns} from samples where source = ?", source)
    return {row[0]: row[1:] for row in rows}


def catches(root, source, columns="number, number_kept, number_released"):
    sql = f"select sample_id, species, {columns} from catches where source = ?"
    return {row[:2]: row[2:] for row in query(root, sql, source)}


def rejected(root, file):
    return dict(query(root, "select line, reason from rejected_records where file = ?", file))


def flow(root, file):
    sql = "select distinct rows_used, rows_skipped, rows_rejected from record_flow where file = ?"
    [counts] = query(root, sql, file)
    return counts


def party(number):
    return f"1000120200111{number:03}"


def interview(number):
    return f"Flamingo/2020-01-11/{number}"


class TestMrip:
    def test_a_party_has_the_hours_of_all_and_the_attributes_of_its_leader(self, root):
        found = samples(root, "mrip", "date, effort, n_anglers, mode, area, zone, gear, habitat")
        assert found[party(2)] == (
            date(2020, 1, 11), 7.5, 2, "charter boat", "ocean beyond 3 mi", "pelagic", "spear",
            "Biscayne estuary",
        )  # fmt: skip
        assert samples(root, "mrip", "other_columns ->> 'cnty'")[party(2)] == ("87",)

    def test_a_party_without_its_leader_takes_after_its_first_interview(self, root):
        assert samples(root, "mrip", "effort, mode")[party(3)] == (25, "shore")

    def test_unknown_codes_stay_apart_and_a_workspace_can_relabel(self, root):
        found = samples(root, "mrip", "mode, area, zone")
        assert found[party(6)] == ("8", "9", "9")
        assert found[party(7)] == ("own boat", "inland", "bay")

    def test_group_catch_is_scaled_to_the_anglers_interviewed(self, root):
        found = catches(root, "mrip")
        assert found[party(2), GRAY] == (10, 1 + 10 * 2 / 5 + 2, 3)
        assert found[party(3), GRAY] == (4, 4, 0)  # 88 contributors means no scaling.
        assert found[party(6), GRAY] == (3, 3, 0)  # So does 0.

    def test_a_bad_or_blank_count_is_unknown_for_that_species_only(self, root):
        found = catches(root, "mrip")
        assert found[party(6), YELLOWTAIL] == (None, None, None)
        assert found[party(7), YELLOWTAIL] == (None, 2, None)
        assert found[party(7), GRAY] == (1, 0, 1)

    def test_one_bad_interview_rejects_its_party_with_catch_and_lengths(self, root):
        assert set(samples(root, "mrip", "effort")) == {party(n) for n in (2, 3, 6, 7)}
        of_group = "another interview of this catch group was rejected: hrsf is missing"
        assert rejected(root, "trip_1.csv") == {
            8: of_group,
            9: "hrsf is missing",
            10: "hrsf must be a number above 0, not '0'",
            11: "hrsf must be 24 hours or less, not '99.8'",
            12: "characters 6 to 13 of id_code must be a date, as YYYYMMDD",
            13: "this interview is given more than once, with different values",
        }
        assert rejected(root, "catch_1.csv") == {
            6: "release_unadj must be a number, 0 or more, not '-9'",
            9: f"its interview was rejected: {of_group}",
            10: f"there is no interview '{party(99)}'",
            12: "fish are counted, but the species is missing",
        }
        assert rejected(root, "size_1.csv") == {
            6: f"its interview was rejected: {of_group}",
            7: "lngth must be a number above 0, not '0'",
        }

    def test_placeholders_stand_ins_and_imputed_lengths_are_skipped(self, root):
        assert flow(root, "trip_1.csv") == (6, 2, 6)
        assert flow(root, "catch_1.csv") == (7, 2, 4)
        assert flow(root, "size_1.csv") == (2, 2, 2)

    def test_overlapping_downloads_count_once(self, root):
        assert flow(root, "trip_2.csv") == (0, 1, 1)
        assert flow(root, "catch_2.csv") == (0, 1, 0)
        assert flow(root, "size_2.csv") == (0, 2, 0)
        sql = "select sample_id, length_mm, length_type, number from lengths where source = 'mrip'"
        assert query(root, sql) == [(party(2), 300, "fork", 2)]

    def test_trips_whose_catch_file_is_absent_are_not_zeros(self, root):
        assert "no catch file covers" in rejected(root, "trip_3.csv")[2]

    def test_catch_files_cut_down_to_one_species_leave_true_zeros(self, root):
        assert "1000120200311001" in samples(root, "mrip_cut", "effort")

    def test_a_catch_known_only_by_family_flags_its_trip(self, root):
        found = samples(root, "mrip", "has_family_only_catch")
        assert [sample for sample, (flag,) in found.items() if flag] == [party(3)]


class TestEvergladesCreel:
    def test_effort_is_taken_once_and_no_fish_caught_is_a_trip(self, root):
        assert samples(root, "creel", "effort, area, subregion, zone, skill") == {
            interview(1): (8, "6N", "6", "bay", "skilled"),
            interview(2): (3, "6", "6", "bay", "family"),
            interview(4): (2, "7X", "7X", None, "guide"),
        }

    def test_catches_add_up_and_bad_counts_are_unknown(self, root):
        assert catches(root, "creel") == {
            (interview(1), GRAY): (9, 3, 6),
            (interview(1), GOLIATH): (None, 0, None),
            (interview(1), HOGFISH): (None, None, 0),
            (interview(4), GRAY): (2, None, None),
            (interview(4), YELLOWTAIL): (None, None, 0),
        }

    def test_each_unused_row_has_its_reason(self, root):
        assert rejected(root, "creel_1.csv") == {
            5: "individualcount must be a number, 0 or more, not '-9'",
            10: "another file gives a different count for this catch",
            11: "hoursfished must be a number above 0, not '0'",
            12: "the rows of this interview differ in numpeople",
            13: "the rows of this interview differ in numpeople",
            14: "interviewnumber is missing",
            15: "numpeople is missing",
        }
        assert flow(root, "creel_1.csv") == (6, 1, 7)
        assert flow(root, "creel_2.csv") == (0, 1, 1)

    def test_other_columns_become_covariates_where_rows_agree(self, root):
        found = samples(root, "creel", "other_columns")
        assert json.loads(*found[interview(1)]) == {"origintrip": "ramp", "flags": "2"}
        assert json.loads(*found[interview(4)]) == {"flags": "0"}


class TestReef:
    def test_zero_and_null_mean_missing_and_codes_are_not_measurements(self, root):
        columns = (
            "site, experience, bottom_time_min, habitat, depth_m, other_columns ->> 'visibility'"
        )
        assert samples(root, "reef", columns) == {
            "1": ("34030018", "expert", 60, "high-profile reef", None, "4"),
            "2": (None, "novice", None, None, None, None),
            "3": ("3301", "novice", 45, "12", None, "2"),
        }

    def test_sightings_keep_their_category_or_are_unknown(self, root):
        assert catches(root, "reef", "number, category") == {
            ("1", HOGFISH): (None, 2),
            ("1", GOLIATH): (None, None),
            ("1", "777"): (None, 1),
            ("3", HOGFISH): (None, None),
            ("3", GOLIATH): (None, None),
        }
        assert query(root, "select species from unmatched_species where source = 'reef'") == [
            ("777",)
        ]

    def test_each_unused_row_has_its_reason(self, root):
        conflict = "this sighting is given more than once, with different values"
        assert rejected(root, "flat.csv") == {
            4: "abundance must be one of 1 to 4, not '7'",
            7: conflict,
            8: conflict,
            10: "date is missing",
            11: "the rows of this dive differ in btime",
            12: "the rows of this dive differ in btime",
        }
        assert flow(root, "flat.csv") == (4, 1, 6)

    def test_only_species_keeps_every_dive(self, root):
        assert set(samples(root, "reef_hogfish", "effort")) == {"1", "2", "3"}
        assert {species for _, species in catches(root, "reef_hogfish")} == {HOGFISH}

    def test_a_pair_keeps_empty_dives_and_rejects_stray_sightings(self, root):
        assert set(samples(root, "reef_pair", "effort")) == {"1", "2"}
        assert catches(root, "reef_pair", "category") == {("1", HOGFISH): (3,)}
        assert rejected(root, "seen.csv") == {
            3: f"its dive '3' was rejected: {rejected(root, 'dives.csv')[4]}",
            4: "there is no dive '9'",
            5: "the species is missing",
        }

    def test_in_a_one_species_file_zero_is_not_seen_and_blank_is_unknown(self, root):
        assert set(samples(root, "reef_single", "effort")) == {"1", "2", "3"}
        assert catches(root, "reef_single", "category") == {
            ("1", GOLIATH): (2,),
            ("3", GOLIATH): (None,),
        }

    @pytest.mark.parametrize(
        ("source", "cure"),
        [("reef_unnamed", "needs only_species"), ("reef_misplaced", "give it under catches")],
    )
    def test_abundances_are_never_given_to_a_guessed_species(self, root, source, cure):
        assert catches(root, source) == {}
        sql = "select reason from rejected_records where source = ? and line = 2"
        assert cure in query(root, sql, source)[0][0]


def test_no_table_holds_a_member_number_or_an_interviewer(root):
    tables = query(root, "select schema_name, table_name from duckdb_tables()")
    assert ("staging", "raw_reef__catches") in tables
    for schema, table in tables:
        sql = f"select count(*) from {schema}.{table} as whole where contains(whole::varchar, ?)"
        assert query(root, sql, awkward_files.PRIVATE) == [(0,)], table


def test_the_biscayne_codes_in_the_manual_harmonize_a_plain_creel(root):
    assert samples(root, "biscayne_trips", "gear, zone") == {
        "a": ("hook and line", "bay"),
        "b": ("lobster diving", "reef"),
        "c": ("spear", "bay and reef"),
        "d": ("hook and line", None),
    }


@pytest.mark.parametrize("way", manual_examples.WAYS)
def test_the_examples_in_the_manual_give_what_it_says_however_they_are_saved(root, way):
    assert samples(root, f"mrip_{way}", "date, effort") == {party(1): (date(2020, 1, 11), 5)}
    assert catches(root, f"mrip_{way}") == {(party(1), GRAY): (6, 4, 2)}
    sql = "select length_mm, number from lengths where source = ?"
    assert query(root, sql, f"mrip_{way}") == [(281, 1)]

    assert samples(root, f"everglades_{way}", "effort") == {interview(1): (8,), interview(2): (3,)}
    assert catches(root, f"everglades_{way}") == {(interview(1), GRAY): (8, 3, 5)}

    hogfish = {("101", HOGFISH): (2,)}
    both = hogfish | {("101", GOLIATH): (1,), ("102", GOLIATH): (1,)}
    for layout, expected in {"flat": both, "pair": both, "single": hogfish}.items():
        assert catches(root, f"{layout}_{way}", "category") == expected
        assert samples(root, f"{layout}_{way}", "date, site, habitat") == {
            "101": (date(2020, 6, 19), "34030018", "high-profile reef"),
            "102": (date(2020, 6, 20), "34030004", "artificial"),
        }
