"""Each doubt of a combined index, where it must be raised and where it must not."""

import numpy as np
import pytest
from pydantic import ValidationError

from fishhouse._errors import WorkspaceError
from fishhouse._pipeline.combined.doubts import gaps_in_year
from fishhouse._pipeline.combined.fits import combine
from fishhouse._pipeline.combined.series import Series, listed_series
from fishhouse._workspace.combined import CombinedIndex
from fishhouse._workspace.loading import load_workspace
from fishhouse._workspace.spec import Spec
from support import write_files

ENTRY = CombinedIndex(name="all", indices=("a", "b"), draws=2000)
YEARS = range(2000, 2012)


def series(name, years=YEARS, yearly_gain=1.0, noise=0.05, cv=0.1, **about):
    """Simulated, around one wavy trend."""
    rng = np.random.default_rng(ord(name))
    about = {"source": name, "species": "Fish", "is_biomass": False, "is_simulated": True} | about
    made = Series(name, **about)
    for year in years:
        estimate = (2 + np.sin(year)) * yearly_gain ** (year - 2000) * rng.lognormal(0, noise)
        made.add_year(year, estimate, cv, "ok")
    return made


def years_of(*listed):
    return {row["year"]: row for row in combine(ENTRY, listed)["years"]}


def test_series_that_agree_raise_no_doubt():
    found = combine(ENTRY, [series("a"), series("b"), series("c", is_biomass=None)])
    assert found["reason"] is None
    assert {row["status"] for row in found["years"] + found["series"]} == {"ok"}
    assert sum(row["weight"] for row in found["series"]) == pytest.approx(1)


@pytest.mark.parametrize(
    ("third", "words"),
    [
        (series("c", yearly_gain=1.08), "c gains 8."),
        (series("c", doubt_codes=["index_zeros"]), "c fails these checks: zeros."),
        (series("c", range(2010, 2020)), "c shares only 2 of its years"),
        (series("c", [2003]), "c is left out. It has under 2 years"),
        (series("c", [], failure="No catch."), "c is left out. No catch."),
        (series("c", source="a", life_stage="all"), "a and c use the same samples"),
        (series("c", life_stage="juvenile"), "different life stages (all, juvenile)"),
        (series("c", is_biomass=True), "others weigh them"),
    ],
)
def test_a_doubt_on_a_series_stands_beside_every_year(third, words):
    years = years_of(series("a", life_stage="all"), series("b"), third).values()
    assert all(row["status"] == "doubtful" and words in row["reason"] for row in years)
    assert all(row["relative_estimate"] > 0 for row in years)


def test_two_parts_of_one_survey_are_not_the_same_samples():
    parts = [series(n, source="s", life_stage="all", where=f"region = '{n}'") for n in "ab"]
    assert combine(ENTRY, parts)["reason"] is None


def test_a_doubt_on_a_year_stays_with_that_year():
    first, second = series("a", range(2000, 2008)), series("b", [*range(2000, 2011), 2013])
    first.add_year(2008, None, None, "no_positives")
    first.add_year(2009, 1.5, None, "no_variance")
    first.add_year(2010, 1.5, 0.1, "bridged")
    years = years_of(first, second)
    assert [years[year]["status"] for year in (2007, 2008, 2011)] == ["ok", "doubtful", "no_series"]
    assert "a caught none this year" in years[2008]["reason"]
    assert "a is left out this year" in years[2009]["reason"]
    assert years[2010]["reason"].startswith("Only the series b covers this year")
    assert "relative_estimate" not in years[2011]


def test_a_collapse_that_the_prior_softens_is_flagged():
    years = years_of(*(series(name, yearly_gain=0.7, cv=0.8) for name in "ab"))
    assert "% above what its series say" in years[2011]["reason"]
    assert "prior" not in (years[2003]["reason"] or "")


def test_too_few_draws_for_vague_series_are_flagged():
    vague = [series(name, cv=3) for name in "ab"]
    assert "Raise `draws`" in combine(ENTRY.model_copy(update={"draws": 1000}), vague)["reason"]


@pytest.mark.parametrize(
    ("second", "status"),
    [(series("b", range(2012, 2020)), "not_linked"), (series("b", [2003]), "too_few_series")],
)
def test_without_two_series_that_meet_there_is_no_number(second, status):
    years = years_of(series("a"), second).values()
    assert {(row["status"], row.get("relative_estimate")) for row in years} == {(status, None)}


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("{name: A, indices: [a, b]}", "already an index named 'A'"),
        ("{name: x, indices: [a, hedboat_one]}", "Did you mean 'headboat_one'?"),
        ("{name: x, indices: [a, headboat]}", "Write headboat_one or headboat_two."),
        ("{name: x, indices: [a, b]}", "'b' is of Other, and 'a' of Fish"),
    ],
)
def test_a_wrong_list_is_refused_at_its_line(tmp_path, entry, words):
    write_files(tmp_path, {"fishhouse.yml": f"combined_indices:\n  - {entry}"})
    known = dict.fromkeys(["a", "headboat_one", "headboat_two"], series("a"))
    with pytest.raises(WorkspaceError, match="line 2") as error:
        listed_series(load_workspace(tmp_path), 0, known | {"b": series("b", species="Other")})
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ([{"name": "x", "indices": "a"}], "at least two"),
        ([{"name": "x", "indices": ["a", "a"]}], "listed twice"),
        ([{"name": "x", "indices": ["a", "b"]}] * 2, "used twice"),
    ],
)
def test_a_wrong_entry_is_refused_before_any_build(entries, words):
    with pytest.raises(ValidationError, match=words):
        Spec.model_validate({"combined_indices": entries})


def test_a_year_of_another_area_is_left_out_and_said_to_be():
    moved = series("c")
    year, (estimate, cv) = moved.values.popitem()
    moved.add_year(year, 10 * estimate, cv, "other_area")
    assert (year not in moved.values, moved.unusable_years) == (True, [year])
    assert [one["code"] for one in gaps_in_year(year, [moved])] == ["series_year_left_out"]
