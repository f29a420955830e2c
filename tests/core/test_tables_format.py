"""The `tables` and `summaries` formats, the species key and the warnings. All rows are invented."""

import pytest


def test_trips_are_harmonized_and_conflicting_duplicates_rejected(select):
    columns = "sample_id, effort, gear, zone, has_family_only_catch, other_columns ->> 'wind'"
    assert select(columns, "samples", "ramp") == [
        ("a", 3, "hook and line", "bay", False, "calm"),
        ("b", 4, "net", None, True, None),
    ]
    columns = "role, rows_read, rows_used, rows_skipped, rows_rejected"
    assert select(columns, "record_flow", "ramp") == [
        ("catches", 8, 5, 1, 2),
        ("samples", 6, 2, 1, 3),
    ]


def test_names_resolve_to_one_species_and_a_rejected_count_keeps_its_weight(select):
    assert select("species, number, number_kept, weight_kg", "catches", "ramp") == [
        ("<B>{{ X }}'S FISH", 2, 2, None),
        ("Lutjanidae", 3, 3, None),
        ("Lutjanus griseus", 4, 2, 2),
        ("Ocyurus chrysurus", None, None, 4),
    ]
    assert select("species, number", "unmatched_species", "ramp") == [("<B>{{ X }}'S FISH", 2)]


def test_nets_add_up_to_a_tow_and_a_bad_net_spoils_it(select):
    columns = "sample_id, period, effort, other_columns ->> 'vessel', other_columns ->> 'number'"
    assert select(columns, "samples", "trawl") == [
        ("1", "spring", pytest.approx(0.0012), "Ibis", None),
        ("2", "1999 fall", pytest.approx(0.0003), "Ibis", "0"),
        ("4", "2000 fall", pytest.approx(0.0003), "Ibis", "0"),
    ]
    assert select("sample_id, number", "catches", "trawl") == [("1", 1), ("1", 24)]
    assert select("length_mm, length_type, number", "lengths", "trawl") == [(12, "carapace", 2)]


def test_the_most_exact_stratum_entry_holds_in_each_survey(select):
    assert select("period, stratum, area_km2", "strata", "trawl") == [
        ("1999 fall", "grass", 12),
        ("1999 fall", "sand", 5),
        ("2000 fall", "grass", 12),
        ("2000 fall", "sand", 5),
        ("spring", "grass", 10),
        ("spring", "sand", 5),
    ]


def test_plausible_mistakes_are_warned_of(select):
    assert select("warning, n_records", "warnings", "slips") == [
        ("count_like_a_code", 1),
        ("effort_unit", 1),
        ("impossible_value", 1),
        ("lengths_too_long", 1),
        ("lengths_too_short", 4),
        ("more_measured_than_caught", 1),
        ("position", 1),
        ("same_file_twice", 3),
        ("unknown_count", 1),
        ("weight_too_high", 1),
        ("weights_do_not_fit_lengths", 1),
    ]
    assert select("depth_m", "samples", "slips") == [(3,), (3,), (None,)]
    assert select("warning", "warnings", "trawl") == []


def test_only_species_sets_what_a_source_records(select):
    assert select("species", "source_species", "only") == [
        ("Epinephelus itajara",),
        ("Lachnolaimus maximus",),
    ]
    assert select("distinct species", "catches", "only") == [("Lachnolaimus maximus",)]


def test_summaries_are_unique_by_stock_whatever_its_spelling(select):
    assert select("year, basis, lbar_mm", "mean_length", "printed") == [
        (1990, "actual", 300),
        (1990, "legal", 310),
    ]
    assert select("line", "rejected_records", "printed") == [(4,), (5,), (7,)]


def test_only_species_leaves_a_trip_with_unidentified_snappers_flagged(select):
    flagged = select("sample_id, has_family_only_catch", "samples", "ramp_snapper")
    assert flagged == [("a", False), ("b", True)]


def test_directed_cpue_joins_spellings_of_a_gear_and_knows_a_genus_that_is_not_built_in(select):
    columns = "species, gear, n_samples, n_family_only_trips, cpue"
    assert select(columns, "directed_cpue", "west") == [
        ("Sebastes pinniger", "hook and line", 2, 1, 2)
    ]


def test_landings_alone_say_nothing_of_releases(select):
    assert select("distinct number = number_kept, number_released", "catches", "west") == [
        (True, None)
    ]


def test_overlapping_files_do_not_count_fish_twice(select):
    catches = select("sample_id, number", "catches", "overlap")
    assert catches == [("new", 4), ("revised", None), ("same", 2)]
    assert select("sample_id, number", "lengths", "overlap") == [("new", 4), ("same", 2)]
    assert select("distinct line", "rejected_records", "overlap") == [(4,)]


def test_landings_and_discards_add_up(select):
    assert select("sample_id, number", "catches", "regions") == [("1", 4), ("2", 1)]


def test_a_missing_code_is_not_read_as_unprotected(select):
    reasons = select("reason", "rejected_records", "regions")
    assert reasons == [("protected must be true or false, not '-9'",)]


def test_files_that_do_not_fit_each_other_are_warned_of(select):
    assert select("warning, n_records", "warnings", "overlap") == [
        ("no_strata", 3),
        ("unknown_count", 1),
    ]
    assert select("warning, n_records", "warnings", "regions") == [
        ("catch_in_two_files", 1),
        ("stratum_in_two_regions", 1),
        ("two_spellings", 1),
        ("unknown_stratum", 1),
    ]
    (warning, count, message), _ = select("warning, n_records, message", "warnings", "gap")
    assert (warning, count) == ("catch_rows_missing", 40)
    assert "In 2011" in message


def test_an_rvc_code_that_two_species_share_is_not_guessed(select):
    assert select("species", "unmatched_species", "gap") == [("GOB STIG",)]
