"""Units of effort, years without dates, weights, names and codes, as real files have them."""

import pytest
from layout_cases import FILES

from support import query


def kinds(warned, source):
    return {warning for warning, _ in warned(source)}


class TestEffort:
    @pytest.mark.parametrize(
        ("source", "unit", "km2", "cpue"),
        [
            ("swept", "km2 swept", 1, 750),
            ("hectares", "ha swept", 0.01, 7.5),
            ("hours", "hour", None, 30),
            ("hours_in_rows", "hour", None, 30),
        ],
    )
    def test_catch_rates_are_in_the_unit_given(self, select, warned, source, unit, km2, cpue):
        assert select("effort_unit, effort_unit_km2", "sources", source) == [(unit, km2)]
        rates = select("life_stage, cpue, effort_unit", "nominal_cpue", source)
        assert ("all", pytest.approx(cpue), unit) in rates
        assert "effort_unit_unlikely" not in kinds(warned, source)

    def test_hours_taken_for_an_area_are_warned_of(self, warned):
        assert "effort_unit: hour" in warned("hours_unsaid")["effort_unit_unlikely", "hours_unsaid"]

    @pytest.mark.parametrize(
        ("source", "reason"), [("hooks", "give it per 100 hooks"), ("two_units", "must be in tow")]
    )
    def test_effort_in_another_unit_than_the_sources_is_rejected(self, select, source, reason):
        assert select("sample_id", "samples", source) == []
        assert reason in dict(select("role, reason", "rejected_records", source))["samples"]


class TestTables:
    def test_a_year_and_month_stand_in_for_a_date(self, select):
        assert select("distinct date, year, month", "samples", "swept") == [(None, 2020, 2)]

    def test_a_weight_of_0_beside_fish_is_unknown(self, select, warned):
        assert select("number, weight_kg", "catches", "swept") == [(10, 8), (20, None)]
        assert "zero_weight" in kinds(warned, "swept")

    def test_without_counts_a_weight_of_0_is_no_catch(self, select, warned):
        assert select("sample_id, number, weight_kg", "catches", "weighed") == [("1", None, 8)]
        assert kinds(warned, "weighed") == set()

    def test_the_fish_of_a_sample_left_out_are_skipped(self, select):
        columns = "role, rows_used, rows_skipped, rows_rejected"
        assert select(columns, "record_flow", "one_haul")[:3] == [
            ("catches", 2, 1, 0),
            ("lengths", 1, 1, 0),
            ("samples", 1, 1, 0),
        ]

    def test_sex_is_a_subsample_only_where_catches_and_lengths_both_have_it(self, select):
        table = "staging.base_tables__catches"
        assert select("distinct subsample", table, "swept") == [("f",), ("m",)]
        assert select("distinct subsample", table, "hours") == [(None,)]

    def test_a_hidden_column_is_warned_of_where_an_index_names_it(self, warned):
        assert "'spring' in the file, trawl here" in warned("swept")["column_not_used", "survey"]
        assert "column_not_used" not in kinds(warned, "hours")

    def test_a_blank_region_and_a_date_to_come_are_warned_of(self, warned):
        assert kinds(warned, "names") == {"blank_region", "future_date"}
        assert "not_missing: NA" in warned("names")["blank_region", "names"]


class TestNames:
    def test_names_and_codes_in_use_resolve(self, select):
        assert select(
            "species, family, number", "catches join species using (species)", "names"
        ) == [
            ("Aulostomus maculatus", "Aulostomidae", 1),
            ("Coryphaena equiselis", "Coryphaenidae", 3),
            ("Gobiidae", "Gobiidae", 1),
            ("Hypoplectrus nigricans", "Serranidae", 1),
            ("Nomeidae", "Nomeidae", 1),
            ("Petrotyx sanguineus", "Ophidiidae", 1),
            ("Pseudupeneus maculatus", "Mullidae", 1),
            ("Pterois volitans", "Scorpaenidae", 1),
        ]

    def test_rvc_rows_name_the_species_that_the_species_file_lacks(self, select):
        assert select("species", "catches", "named") == [("Chromis cyanea",), ("Gramma loreto",)]
        assert select("species", "unmatched_species", "named") == []

    def test_a_trip_with_unidentified_snappers_or_no_fishing_is_not_a_zero(self, cases):
        sql = """
            select distinct cpue, n_family_only_trips from directed_cpue
            where source = 'families' and species = 'Lutjanus griseus'"""
        assert query(cases, sql) == [(1, 1)]
        assert query(cases, "select count(*) from samples where source = 'families'") == [(2,)]


def test_rvc_fish_seen_late_can_be_left_out_and_subregions_may_be_named(select):
    assert select("distinct cpue", "(from nominal_cpue where life_stage = 'all')", "early") == [
        (0.5,)
    ]
    assert select("subregion", "samples", "early") == [("East Bank",), ("West Bank",)]


class TestReef:
    def test_dives_for_invertebrates_are_not_zeros_for_fish(self, select, warned):
        assert select("sample_id", "samples", "fish_dives") == [("1",), ("2",)]
        assert "left out" in warned("fish_dives")["reef_survey_type", "fish_dives"]

    def test_both_types_with_sightings_are_kept_and_warned_of(self, select, warned):
        assert select("count(*)", "samples", "all_dives") == [(3,)]
        assert "where: type != 2" in warned("all_dives")["reef_survey_type", "all_dives"]

    def test_observers_are_numbered_by_their_first_dive(self, select):
        assert select("sample_id, observer", "samples", "all_dives") == [
            ("1", "observer 1"),
            ("2", "observer 2"),
            ("3", "observer 1"),
        ]

    def test_habitats_have_the_labels_of_their_region(self, select, warned):
        assert select("sample_id, habitat", "samples", "pacific") == [("1", "wall"), ("2", "9")]
        assert kinds(warned, "pacific") == set()
        assert kinds(warned, "pacific_unsaid") == {"reef_region"}

    def test_a_one_species_file_is_not_given_to_another_species(self, select, refusals):
        assert select("species", "catches", "goliath") == [("Epinephelus itajara",)]
        spec = """
            sources:
              - {name: a, format: reef, samples: goliath.csv, species: reef_names.csv,
                 only_species: hogfish}
            """
        files = {name: FILES[name] for name in ("goliath.csv", "reef_names.csv")}
        [message] = refusals("reef_files_hold_the_species_named", files | {"fishhouse.yml": spec})
        assert "speciesid 96, which the species file calls Epinephelus itajara" in message
