"""Indices from fishhouse.yml to the public tables, and the reuse of earlier fits."""

import json
import shutil
from functools import partial

import numpy as np
import pytest
import yaml
from index_cases import r_answer, trips
from numpy.testing import assert_allclose

import refitting
import shared
from fishhouse._errors import WorkspaceError
from fishhouse._indices import fitting
from fishhouse._pipeline.indices import cells as index_cells
from fishhouse._pipeline.indices import fits as index_fits
from fishhouse._pipeline.indices import results as index_results
from fishhouse._pipeline.indices.units import is_weight
from fishhouse._workers import run_all
from refitting import refitted
from support import dbt, query, records, warehouse, write_files

CREEL = {"format": "tables", "survey": "creel", "samples": "indices/trips.csv"}
SOURCES = [
    {"name": "anglers", **CREEL, "catches": "indices/catches.csv", "simulated": True},
    {"name": "gaps", **CREEL, "catches": "indices/gaps.csv"},
]
BASE = {"source": "anglers", "species": "gray snapper", "model": "poisson"}
WITH_DEPTH = {"terms": ["area", "skill", "depth_m"], "numeric": ["depth_m"]}
INDICES = {
    "delta_lognormal": {"model": "delta_lognormal", **WITH_DEPTH, "per": 1000},
    "mixed": {"model": "delta_lognormal", "terms": ["area", "skill"], "random": ["year:area"]},
    "censored_11": {
        "model": "censored_poisson",
        "censor_at": 11,
        "count": "case seen when 2 then 9 when 3 then 11 when 4 then 300 else seen end",
        "effort": "1",
        "terms": ["skill", "depth_m"],
        "numeric": ["depth_m"],
    },
    "drawn": {"uncertainty": "bootstrap", "draws": 20},
    "stepwise": {
        "model": ["poisson", "delta_gamma"],
        "select": {"rule": "aic", "candidates": ["Moon Phase", "skill"]},
    },
    "it's {{ odd }}": {
        "covariates": {"is_deep": "depth_m > 15", "year": "year + 1", "area": "area = 'a'"},
        "where": "not is_deep and area <> 'e' and zone < 10",
        "terms": ["area"],
    },
    "pair": {"species": ["LUT GRIS", "hogfish"]},
    "gaps": {"source": "gaps"},
    "weight": {"source": "gaps", "count": "weight_kg"},
    "binned": {"model": "multinomial"},
    "adults": {"life_stage": "adult"},
    "nowhere": {"where": "year > 3000"},
    "unweighed": {"count": "weight_kg"},
    "by_day": {"cluster": "design", "where": "month >= 7", "terms": ["area"]},
    "by_expression": {"cluster": "site || date", "where": "month >= 7", "terms": ["area"]},
    "pounds": {"source": "gaps", "covariates": {"lb": "2.2 * weight_kg"}, "count": "lb"},
    "confounded": {"covariates": {"era": "year > 2002"}, "terms": ["era"]},
}


def settings(indices):
    entries = [{"name": name, **BASE, **keys} for name, keys in indices.items()]
    spec = {"sources": SOURCES, "indices": entries}
    return {"fishhouse.yml": yaml.safe_dump(spec, sort_keys=False)}


def data_files():
    data = trips().rename(columns={"moon": "Moon Phase", "depth": "depth_m", "category": "seen"})
    day = [f"-{number % 9 + 1:02}-{number % 2 + 1:02}" for number in data.index]
    data = data.assign(sample_id=data.index, date=data.pop("year").astype(str) + day, zone=9)
    data = data.assign(site=data["area"], latitude=25 + data.index / 1000, longitude=-80)
    catches = data[["sample_id"]].assign(species="gray snapper", number=data.pop("count"))
    catches = catches.query("number > 0")
    gaps = catches.assign(weight_kg=2 * catches["number"])
    gaps["number"] = gaps["number"].where(np.arange(len(gaps)) >= 70)
    tables = {"trips": data, "catches": catches, "gaps": gaps}
    return {f"indices/{name}.csv": table.to_csv(index=False) for name, table in tables.items()}


FILES = data_files()
root = shared.part(__file__, FILES | settings(INDICES))


def series(root, name, column="estimate"):
    sql = f"select {column} from abundance_index where index_name = ? order by year"
    return [value for (value,) in query(root, sql, name)]


def entry(root, name):
    (row,) = records(root, "select * from indices where index_name = ?", name)
    return row


def dropped(root, name):
    sql = "select reason, n_samples from index_dropped_samples where index_name = ?"
    return dict(query(root, sql, name))


@pytest.mark.parametrize(
    ("name", "per"), [("delta_lognormal", 1000), ("mixed", 1), ("censored_11", 1)]
)
def test_the_warehouse_gives_r_s_answers(root, name, per):
    for quantity in ("estimate", "se"):
        assert_allclose(series(root, name, quantity), per * r_answer(name, quantity), rtol=1e-3)


def test_an_index_describes_itself(root):
    row = entry(root, "delta_lognormal")
    assert row["unit"] == "fish per 1000 angler-hour"
    assert row["terms"] == row["presence_terms"] == "year + area + skill + depth_m"
    assert (row["species"], row["n_samples"], row["is_simulated"]) == (
        "Lutjanus griseus",
        900,
        True,
    )
    assert json.loads(row["specification"])["per"] == 1000
    assert entry(root, "binned")["unit"] == "fish per sample"
    assert entry(root, "mixed")["random_terms"] == "year:area"
    assert (entry(root, "stepwise")["selection_rule"], entry(root, "drawn")["n_draws"]) == (
        "aic",
        20,
    )


def test_every_diagnostic_table_is_filled(root):
    tables = (
        "selection coefficients random_effects model_comparison residuals influence steps checks"
    )
    for table in [*tables.split(), "year_comparisons", "term_levels"]:
        assert query(root, f"select count(*) from index_{table} where is_simulated")[0][0] > 0
    selected = "semi join (from indices where selection_rule is not null) using (index_name)"
    tried = query(root, f"select distinct term from index_selection {selected} order by 1")
    assert tried == [("moon_phase",), ("skill",)]


def test_a_creel_s_design_is_its_site_and_day(root):
    late = trips().assign(day=trips().index % 18).query("day % 9 >= 6")
    assert entry(root, "by_day")["n_clusters"] == late.groupby(["year", "area", "day"]).ngroups
    assert series(root, "by_day", "cv") == series(root, "by_expression", "cv")
    assert (entry(root, "by_day")["cluster"], entry(root, "drawn")["cluster"]) == ("design", None)


@pytest.mark.parametrize(
    ("change", "n_clusters"),
    [
        ("site = null", 900),
        ("survey = 'reef'", 5),
        ("psu_id = (sample_id::integer % 20)::varchar", 100),
    ],
)
def test_the_design_is_the_best_that_a_source_has(refit, change, n_clusters):
    change = f"update samples set {change} where source = 'anglers'"
    (row,) = refit({"i": {"cluster": "design"}}, samples=change).to_pylist()
    (check,) = (check for check in row["checks"] if check["check_name"] == "clustering")
    assert (row["n_clusters"], check["is_passed"]) == (n_clusters, n_clusters > 5)


def test_an_index_has_the_months_of_its_own_samples(root):
    assert series(root, "by_day", "median_month") == [8] * 5


def test_each_residual_names_its_sample(root):
    rows = records(root, "select * from index_residuals where index_name = 'delta_lognormal'")
    data = trips()
    assert len(rows) == len(data) + (data["count"] > 0).sum()
    for row in rows:
        trip = data.loc[int(row["sample_id"])]
        assert row["observed"] == (
            trip["count"] if row["component"] == "positive" else trip["count"] > 0
        )
        assert row["latitude"] == pytest.approx(25 + trip.name / 1000)
        values = {"area": trip["area"], "skill": trip["skill"], "depth_m": trip["depth"]}
        assert json.loads(row["term_values"]) == values


@pytest.mark.parametrize(
    ("count", "expected"),
    [
        ("weight_kg * 2.2046", True),
        ("round(lb)", True),
        ("if(number > 0, weight_kg, 0)", True),
        ("case when weight_kg > 0 then number else 0 end", False),
        ("number * (lb > 1)::integer", False),
        ("number * lb / weight_kg", False),
    ],
)
def test_a_count_is_a_weight_only_if_its_value_is(root, count, expected):
    assert is_weight(count, {"lb": "2.2 * weight_kg"}) == expected
    assert entry(root, "pounds")["is_biomass"]


def test_where_and_covariates(root):
    name = "it's {{ odd }}"
    chosen = trips().query("depth <= 15 and area != 'e'")
    rates = (chosen["count"] / chosen["effort"]).groupby(chosen["year"]).mean()
    assert series(root, name, "year") == [2002, 2003, 2004, 2005, 2006]
    assert_allclose(series(root, name, "nominal"), rates)
    assert dropped(root, name) == {"where": 900 - len(chosen)}
    sql = "select level from index_coefficients where index_name = ? and term = 'area'"
    assert query(root, sql, name) == [("true",)]


def test_an_unknown_number_leaves_the_count_index_but_not_the_weight_index(root):
    assert dropped(root, "gaps") == {"unknown_catch": 70}
    assert query(root, "select subject from warnings where warning = 'index_too_low'") == [
        ("gaps",)
    ]
    assert dropped(root, "weight") == {}
    assert entry(root, "weight")["unit"] == "kg per angler-hour"
    assert_allclose(series(root, "weight"), 2 * np.array(series(root, "pair_lutjanus_griseus")))


def test_indices_that_cannot_be_fitted_say_why(root):
    assert entry(root, "confounded")["status"] == "not_estimable"
    assert series(root, "confounded") == [None] * 5
    assert "needs measured lengths" in entry(root, "adults")["reason"]
    assert series(root, "unweighed", "nominal") == [None] * 5
    assert "None passes 'where'. The column " in entry(root, "nowhere")["reason"]
    hogfish = "pair_lachnolaimus_maximus"
    assert series(root, hogfish, "reason") == ["The source never records this species."] * 5
    assert series(root, hogfish, "nominal") == [None] * 5


@pytest.fixture
def refit(root, tmp_path):
    """The Python model's table for these indices, after some changes to the warehouse."""
    return lambda indices, **changes: refitting.refit(
        root, write_files(tmp_path, FILES | settings(indices)), **changes
    )


def test_only_what_changed_is_refitted(refit, monkeypatch):
    assert refitted(refit(INDICES, samples="update samples set mode = 'unused'")) == set()
    edited = INDICES | {"drawn": {**INDICES["drawn"], "seed": 2}, "renamed": INDICES["mixed"]}
    assert refitted(refit(edited)) == {"drawn"}
    change = "update samples set effort = 9 where source = 'gaps' and sample_id = '500'"
    assert refitted(refit(INDICES, samples=change)) == {"gaps", "weight", "pounds"}
    for change in ("site = 'moved'", "month = 12"):
        change = f"update samples set {change} where source = 'anglers' and sample_id = '8'"
        assert refitted(refit({"by_day": INDICES["by_day"]}, samples=change)) == {"by_day"}
    monkeypatch.setattr(index_cells, "fitting_fingerprint", lambda: "another version")
    assert len(refitted(refit(INDICES))) == len(INDICES) + 1


def test_results_are_the_same_reused_or_refitted_by_any_number_of_workers(refit, monkeypatch):
    """Those reused were fitted by one."""
    reused = refit(INDICES)
    assert refitted(reused) == set()
    monkeypatch.setattr(index_fits, "run_all", partial(run_all, patience_seconds=0))
    monkeypatch.setenv("FISHHOUSE_WORKERS", "3")
    shuffle = "create or replace table samples as from samples order by hash(sample_id)"
    fresh = refit(INDICES, samples=shuffle, may_reuse=False)
    assert fresh.drop_columns("is_reused").equals(reused.drop_columns("is_reused"))


def test_a_subset_leaves_samples_without_a_year_to_the_fit(refit):
    covariates = {"year": "nullif(year, 2001)", "site": "area"}
    keys = {"covariates": covariates, "subset": {"rule": "sites", "min_years": 2}}
    (row,) = refit({"sites": keys}).to_pylist()
    (lost,) = row["dropped_samples"]
    assert (row["status"], lost["reason"]) == ("ok", "missing_covariate")
    assert lost["n_samples"] == (trips()["year"] == 2001).sum()


def test_an_unforeseen_error_fails_only_its_own_index(refit, monkeypatch):
    def fit_index(cells, spec, run):
        if spec.random:
            raise IndexError("unforeseen")
        return fitting.fit_index(cells, spec)

    monkeypatch.setenv("FISHHOUSE_WORKERS", "1")
    monkeypatch.setattr(index_results, "fit_index", fit_index)
    table = refit({name: INDICES[name] for name in ("mixed", "gaps")}, may_reuse=False)
    assert table["status"].to_pylist() == ["failed", "ok"]


@pytest.mark.parametrize(("flags", "is_reused"), [([], True), (["--full-refresh"], False)])
def test_plain_dbt_reuses_fits_unless_told_not_to(root, tmp_path, flags, is_reused):
    copy = write_files(tmp_path, FILES | settings({"gaps": INDICES["gaps"]}))
    warehouse(copy).parent.mkdir()
    shutil.copyfile(warehouse(root), warehouse(copy))
    dbt(copy, root / "target", "build", "--select", "index_fits", *flags)
    assert query(copy, "select distinct is_reused from staging.index_fits") == [(is_reused,)]


@pytest.mark.parametrize(
    ("keys", "place", "message"),
    [
        ({"terms": ["habitot"]}, "terms", "Did you mean 'habitat'"),
        ({"terms": ["moonphase"]}, "terms", "Did you mean 'moon_phase'"),
        ({"select": {"rule": "aic", "candidates": ["year:aera"]}}, "candidates", "mean 'area'"),
        ({"count": "number_kep"}, "count", "Did you mean 'number_kept'"),
        ({"where": "area + 1 > 2"}, "where", "cannot evaluate"),
        ({"cluster": "desing"}, "cluster", "no column 'desing'"),
        ({"count": "area"}, "count", "cannot evaluate"),
        ({"covariates": {"year": "skill"}}, "year", "cannot evaluate"),
    ],
)
def test_a_wrong_column_is_named_with_its_key(refit, keys, place, message):
    with pytest.raises(WorkspaceError, match=rf"line \d+, indices.*{place}.*{message}"):
        refit({"wrong": keys})


def test_names_made_from_a_list_of_species_must_be_free(refit):
    with pytest.raises(WorkspaceError, match="two indices would be named"):
        refit({"pair": INDICES["pair"], "pair_lutjanus_griseus": {}})
