"""What a mapping sets in an MRIP source, and the codes and ids that must not be taken as given."""

from datetime import date


def test_a_mapped_region_parts_the_states(select):
    found = select("region, cpue from nominal_cpue", source="by_state", life_stage="all")
    assert found == [("12", 0.25), ("37", 0.5)]


def test_the_files_own_region_is_not_taken_for_the_stock_s(select):
    found = select("region, other_columns ->> 'region' from samples", source="pooled")
    assert found == [("all", "5"), ("all", "7")]


def test_only_pooled_states_are_warned_of(select):
    assert select("source from warnings", warning="states_pooled") == [
        ("joined_region",),
        ("mapped",),
        ("pooled",),
        ("waves",),
    ]


def test_floridas_two_coasts_are_one_state(select):
    assert select("count(*) from samples", source="coasts") == [(24,)]
    assert select("message from warnings", source="coasts", warning="states_pooled") == []


def test_a_region_from_covariates_is_warned_of_since_totals_cannot_use_it(select):
    assert select("n_records from warnings", source="joined_region", warning="column_not_used") == [
        (2,)
    ]


def test_core_columns_follow_their_mappings(select):
    columns = "site, mode, zone, habitat, party_id, effort, n_anglers, date"
    first, _ = select(f"{columns} from samples", source="mapped")
    assert first == (*"aaaaa", 40, 2, date(1972, 3, 4))


def test_core_columns_that_mrip_lacks_follow_their_mappings_too(select):
    found = select("stratum, depth_m, year, month from samples", source="mapped")
    assert found == [("a", 12, 1970, 9), ("b", 37, 1970, 9)]


def test_a_mapping_of_area_is_told_where_it_went(select):
    assert select("source from warnings", warning="area_sets_habitat") == [("mapped",)]


def test_a_sample_is_a_catch_group_and_carries_its_party(select):
    found = select("party_id, effort, habitat from samples", source="parties")
    assert found == [(f"boat {n // 3}", 4, "Chesapeake estuary") for n in range(6)]


def test_a_mapping_makes_the_party_the_sample(select):
    found = select(
        "sample_id, effort, number from samples join catches using (source, sample_id)",
        source="by_party",
    )
    assert found == [("boat 0", 12, 5), ("boat 1", 12, 4)]


def test_a_length_carries_its_sampling_weight(select):
    assert select("sampling_weight from staging.base_mrip__lengths", source="parties") == [(12.5,)]


def test_codes_for_no_answer_are_missing_values(select):
    columns = "other_columns ->> ['ffdays12', 'ffdays2', 'boat_hrs', 'party']"
    found = select(f"sample_id, {columns} from samples", source="refusals")
    assert [values for _, values in found] == [
        [None, None, None, None],
        [None, None, "3.5", "4"],
        ["98", "60", "8", "2"],
    ]


def test_a_mapping_that_copies_such_codes_is_warned_of(select):
    found = select("source, subject from warnings", warning="non_answer_codes")
    assert found == [("refusals", "boat_hrs"), ("refusals", "ffdays12")]


def test_ids_that_a_spreadsheet_rounded_are_refused(select):
    reasons = select("reason from rejected_records", source="rounded_ids", role="samples")
    assert ["lost its last digits" in reason for (reason,) in reasons] == [True] * 4


def test_where_and_repeats_reach_the_catches_and_lengths(select):
    found = select(
        "role, rows_used, rows_skipped, rows_rejected from record_flow", source="one_state"
    )
    assert found == [("catches", 12, 12, 0), ("lengths", 12, 36, 0), ("samples", 12, 12, 0)]
    assert select("rows_excluded from record_flow", source="one_state", role="lengths") == [(24,)]
