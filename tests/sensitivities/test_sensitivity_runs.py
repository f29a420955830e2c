"""A run equals a build with its change. The data are simulated."""

import json
import random
from copy import deepcopy

import pytest
from pytest import approx

from fishhouse._paper.sensitivities import sensitivities
from fishhouse._paper.subject import Subject
from fishhouse._report.pages.sensitivities import run_blocks
from fishhouse._report.tables import Tables
from fishhouse._warehouse import open_warehouse
from support import build, query, write_files

YEARS = range(2001, 2009)
BASE = {
    "sources": [
        {"name": "keys", "format": "rvc", "simulated": True, "samples": "fish.csv"},
        {"name": "dealers", "format": "landings", "simulated": True, "landings": "landings.csv"},
    ],
    "stocks": [{"species": "gray snapper", "lc_mm": 250, "m": 0.3}],
    "indices": [
        {
            "name": name,
            "source": "keys",
            "species": name,
            "model": "poisson",
            "where": "depth_m > 5",
        }
        for name in ("gray snapper", "hogfish")
    ],
    "managed_stocks": [
        {"name": "gray", "species": "gray snapper", "advice": {"rule": "rb", "previous_t": 50}},
    ],
}
# With priors this firm the chains soon agree.
PRODUCTION = {"r": {"median": 0.4, "cv": 0.2}, "k_t": {"median": 2000, "cv": 0.1}}
RUNS = [
    {
        "name": "data",
        "sources": [
            {"name": "keys", "samples": {"where": "YEAR <> 2007"}},
            {"name": "dealers", "landings": "revised.csv"},
        ],
    },
    {"name": "shallow", "indices": {"name": "hogfish", "and_where": "depth_m < 20"}},
    {
        "name": "biology",
        "stocks": {"species": "gray snapper", "m": 0.15},
        "assessment": {"rounded_lengths": "spread"},
        "managed_stocks": {"name": "gray", "production": PRODUCTION},
    },
    {"name": "idle", "index_defaults": {"where": "false"}},
]
RESULT = """
    concat_ws(' ', table_name, quantity, subject, year, status), [estimate, ci_lower, ci_upper]"""
IS_GIVEN = "(status is not null or estimate is not null)"


def data_files():
    rng = random.Random(1)
    fish = [
        f"{n // 2},{n % 2},{year},6,1,{5 + n},A,0,{code},"
        f"{5 * rng.randint(4, 9)},{rng.randint(0, 5)}"
        for year in YEARS
        for n in range(24)
        for code in ("LUT GRIS", "LAC MAXI")
    ]
    header = "PSU,STATION,YEAR,MONTH,DAY,DEPTH,STRAT,PROT,SPECIES_CD,LEN,NUM"
    return {"fish.csv": "\n".join([header, *fish])} | {
        name: "year,species,landed_kg\n" + "".join(f"{y},gray snapper,{kg}\n" for y in YEARS)
        for name, kg in (("landings.csv", 50_000), ("revised.csv", 80_000))
    }


def with_settings(root, settings):
    return build(root, {"fishhouse.yml": json.dumps(settings)})


def rows_of(root, run):
    sql = f"select {RESULT} from sensitivity_runs where run_name = ? and {IS_GIVEN}"
    return query(root, f"{sql} order by all", run)


def models_run(root):
    return dict(query(root, "select run_name, models_run from staging.sensitivity_fits"))


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = write_files(tmp_path_factory.mktemp("runs"), data_files())
    return with_settings(root, BASE | {"sensitivities": RUNS})


def test_a_run_makes_again_only_what_its_change_reaches(root):
    run = models_run(root)
    assert "index_fits" in run["shallow"]
    assert not {"landed_files", "samples", "stock_assessment"} & {*run["shallow"]}
    assert {"stock_assessment", "production_fits"} <= {*run["biology"]}
    assert not {"samples", "index_fits"} & {*run["biology"]}
    changed = "select distinct index_name from sensitivity_runs where is_changed and run_name = ?"
    assert set(query(root, changed, "shallow")) - {(None,)} == {("hogfish",)}


def test_a_run_leaves_the_base_alone(root):
    assert query(root, "select source from sources order by 1") == [("dealers",), ("keys",)]
    assert query(root, "select count(distinct year) from staging.raw_rvc__samples") == [(8,)]
    assert query(root, "select distinct catch_t from stock_catch") == [(50,)]
    assert query(root, "from production_status") == []


def test_a_year_that_a_run_lacks_keeps_its_base_and_the_others_their_shape(root):
    sql = """
        select year, estimate is null, base_estimate is null, scaled_change from sensitivity_runs
        where run_name = 'data' and index_name = 'hogfish' and year > 2006 order by year"""
    assert query(root, sql) == [
        (2007, True, False, None),
        (2008, False, False, approx(0, abs=1e-6)),
    ]


def test_a_run_without_effect_is_a_doubt(root):
    assert query(root, "select part from doubts where code = 'run_changes_nothing'") == [("idle",)]


def test_the_report_and_the_paper_show_each_run_that_moves_a_result(root):
    with open_warehouse(root) as warehouse:
        tables = Tables(warehouse)
        *_, drawn = run_blocks("", tables.rows("sensitivity_runs"), is_drawn=True)
        for row in tables.rows("sensitivity_runs", run_name="shallow"):
            row["blocked_because"] = "It did not converge."
        _, blocked, fewer = run_blocks("", tables.rows("sensitivity_runs"), is_drawn=True)
        *_, passage = sensitivities(Subject(tables, "gray"))
    assert "It did not converge." in [row[-1] for row in blocked.rows]
    assert "shallow" not in repr(fewer)
    runs, changes, *_ = passage.exhibits
    assert {"data", "biology"} == {row[0] for row in runs.rows} >= {row[3] for row in changes.rows}
    assert "moved in 2 runs" in passage.text
    charts = {figure.name: figure.chart for figure in drawn.figures}
    lines = charts["run-abundance_index-index-hogfish"].layers[1:]
    assert [line.label for line in lines] == ["Base", "data", "shallow"]
    assert charts["run-catch_advice-advice_t-gray-rb"].y.names == ["Base", "data"]


def test_runs_are_reused_and_equal_a_build_with_their_change(root):
    """This comes last, since it edits the workspace."""
    expected = {name: rows_of(root, name) for name in ("data", "biology")}
    assert expected["data"] != expected["biology"]
    assert {"production_status", "catch_advice"} <= {
        row[0].split()[0] for row in expected["biology"]
    }
    data, biology = deepcopy(BASE), deepcopy(BASE)
    data["sources"][0]["samples"] = {"files": "fish.csv", "where": "YEAR <> 2007"}
    data["sources"][1]["landings"] = "revised.csv"
    biology["stocks"][0]["m"] = 0.15
    biology["assessment"] = {"rounded_lengths": "spread"}
    biology["managed_stocks"][0]["production"] = PRODUCTION

    def assert_built_as(name):
        sql = f"select {RESULT} from staging.int_run_results where {IS_GIVEN} order by all"
        assert [(label, approx(values)) for label, values in expected[name]] == query(root, sql)

    # Each of these two has other sources than the build before it, so that all is made anew.
    with_settings(root, data | {"sensitivities": [RUNS[-1]]})
    assert_built_as("data")
    with_settings(root, data | {"sensitivities": [RUNS[1], RUNS[-1]]})
    reused = query(root, "select run_name from staging.sensitivity_fits where is_reused")
    assert reused == [("idle",)]
    with_settings(root, biology | {"sensitivities": [RUNS[-1]]})
    assert_built_as("biology")
