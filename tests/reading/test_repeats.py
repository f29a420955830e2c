"""Rows that repeat: when they are doubted, and what the role's keys make of them."""

from random import Random

import pytest

from fishhouse._reading.files import containers, decoding
from fishhouse._workspace.formats import formats

ROLES = formats()["tables"].roles


@pytest.fixture
def catches(read_text):
    def read(*rows, header="sample_id,species,number,weight_kg,note", **settings):
        return read_text("\n".join([header, *rows]), role=ROLES["catches"], **settings)

    return read


@pytest.fixture
def lengths(read_text):
    def read(fish, **settings):
        rows = "".join(f"{tow},cod,{length}\n" for tow, length in fish)
        return read_text("sample_id,species,length_mm\n" + rows, role=ROLES["lengths"], **settings)

    return read


def test_a_pasted_row_is_added_with_a_doubt_until_the_role_says_which(catches):
    rows = ["A,cod,,10,", "B,cod,,40,", "B,cod,,40,", "B,cod,,40,second net"]
    unset = catches(*rows)
    assert unset["line"] == [2, 3, 4, 5]
    assert "such as line 4 (line 3 again)" in unset.doubts["repeated_rows"]
    added, dropped = catches(*rows, repeats="add"), catches(*rows, repeats="drop")
    assert (added["line"], added.doubts) == ([2, 3, 4, 5], {})
    assert (dropped["line"], dropped.n_skipped, dropped.doubts) == ([2, 3, 5], 1, {})


def test_repeats_are_dropped_across_blocks_and_whatever_their_row_names(catches, monkeypatch):
    monkeypatch.setattr(containers, "_CHUNK_BYTES", 100)
    monkeypatch.setattr(decoding, "BLOCK_BYTES", 100)
    rows = [f"{n},T{n % 20},cod,5" for n in range(50)]
    result = catches(*rows, header=",sample_id,species,number", repeats="drop")
    assert result["sample_id"] == [f"T{n}" for n in range(20)]


def test_equal_rows_of_different_samples_are_no_repeats(catches):
    rows = {"header": "species,number", "columns": {"sample_id": "file_line"}}
    assert catches("cod,5", "cod,5", **rows).doubts == {}
    assert catches("cod,5", "cod,5", **rows, repeats="drop")["sample_id"] == ["2", "3"]


def test_single_fish_and_zeros_are_not_doubted(catches):
    assert catches(*["A,cod,1,0.5,"] * 4, "B,cod,1,0.7,", "C,cod,0,0,", "C,cod,0,0,").doubts == {}


@pytest.mark.parametrize("seed", range(3))
def test_one_row_a_fish_is_doubted_only_when_a_part_is_pasted(lengths, seed):
    draw = Random(seed)
    fish = [
        (f"T{tow}", 10 * round(draw.gauss(30, 3)))
        for tow in range(200)
        for _ in range(draw.choice([1, 2, 3, 30]))
    ]
    assert lengths(fish).doubts == lengths(sorted(fish)).doubts == {}
    two_tows = [row for row in fish if row[0] in ("T7", "T8")]
    assert "repeated_rows" in lengths(fish + two_tows).doubts
    assert "repeated_rows" in lengths(sorted(fish + fish)).doubts


TOTALS = ["A,cod,4,5,270", "A,cod,3,5,320", "A,cod,3,5,400", "B,cod,2,6,270", "B,cod,9,6,320"]


def test_a_total_on_each_row_is_doubted_and_can_be_counted_once(catches):
    assert "repeated_totals: [weight_kg]" in catches(*TOTALS).doubts["repeated_totals"]
    once = catches(*TOTALS, "C,cod,,7,1", "C,cod,1,7,2", repeated_totals="weight_kg")
    assert (once["number"], once["weight_kg"]) == (["10", "11", None], ["5", "6", "7"])
    assert (once.n_skipped, once.doubts) == (4, {})


def test_a_total_that_differs_between_its_rows_is_a_fault(catches):
    result = catches(*TOTALS, "B,cod,1,8,400", repeated_totals="weight_kg")
    assert result["fault"][0] is None
    assert "differs between the catch's rows" in result["fault"][1]


def test_a_total_for_each_sex_is_doubted_and_its_remedy_counts_it_once(catches):
    rows = ["A,cod,4,5,F", "A,cod,3,5,M", "B,cod,2,6,F", "B,cod,9,6,M"]
    header = "sample_id,species,number,weight_kg,sex"
    assert "sex: 'null'" in catches(*rows, header=header).doubts["totals_for_each_sex"]
    assert catches(*rows, header=header, repeated_totals="weight_kg").doubts
    cleared = {"sex": "null", "size_class": "null"}
    once = catches(*rows, header=header, repeated_totals="weight_kg", columns=cleared)
    assert (once["number"], once["weight_kg"], once.doubts) == (["7", "11"], ["5", "6"], {})
    assert catches("A,cod,4,5,F", "A,cod,3,4,M", *rows[2:], header=header).doubts == {}


@pytest.mark.parametrize(
    ("names", "is_doubted"),
    [
        ("set_no,bottom_temp", True),
        ("lance,hora", True),
        ("haul,length_cm", True),
        ("length_cm,girth", False),
        ("net,door_spread", False),
        ("X,cpue", False),
    ],
)
def test_a_species_that_comes_again_with_other_values_may_be_of_another_tow(
    catches, names, is_doubted
):
    rows, header = ["A,cod,13,1,5", "A,cod,14,2,6"], f"sample_id,species,number,{names}"
    assert ("id_shared" in catches(*rows, header=header).doubts) == is_doubted
    assert catches(*rows, header=header, repeats="add").doubts == {}
    apart = {"sample_id": f"sample_id || '-' || {names.split(',')[0]}"}
    assert catches(*rows, header=header, columns=apart).doubts == {}


def test_a_pasted_rvc_row_is_doubted_and_can_be_dropped(read_text):
    header = "X,YEAR,MONTH,DAY,PRIMARY_SAMPLE_UNIT,STATION_NR,SPECIES_CD,LEN,NUM\n"
    fish = ["LUT GRIS,20,2.5", "EPI MORI,0,0", "EPI MORI,0,0", "LUT GRIS,20,2.5"]
    text = header + "".join(f"{at},2020,6,1,1,1,{row}\n" for at, row in enumerate(fish))
    role = formats()["rvc"].roles["samples"]
    assert "such as line 5 (line 2 again)" in read_text(text, role=role).doubts["repeated_rows"]
    assert read_text(text, role=role, repeats="drop")["num"] == ["2.5", "0"]


@pytest.mark.parametrize("name", ["Count", "frequency", "N", "No. at length", "NumFish"])
def test_a_column_that_seems_to_count_the_fish_of_a_length_is_doubted(read_text, name):
    text = f"sample_id,species,length_mm,{name}\na,cod,300,4\n"
    assert "columns: {number: " in read_text(text, role=ROLES["lengths"]).doubts["count_not_read"]
    assert read_text(text, role=ROLES["lengths"], columns={"number": "1"}).doubts == {}


def test_a_specimen_s_unmapped_measures_are_doubts(read_text):
    text = "species,age,length_cm,weight_g,maturity_code,gonad_weight\ncod,3,41.5,650,2,9\n"
    found = read_text(text, role=ROLES["specimens"])
    assert "'maturity_code' was not read. Map `is_mature`" in found.doubts["column_not_read"]
    columns = {"length_mm": "10 * length_cm", "weight_kg": "weight_g / 1000", "is_mature": "null"}
    assert read_text(text, role=ROLES["specimens"], columns=columns).doubts == {}
