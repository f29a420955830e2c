"""The Python API and `fishhouse fit` give what a build gives."""

import re
import shutil
import subprocess
import sys

import duckdb
import matplotlib
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from threadpoolctl import threadpool_info, threadpool_limits

import fishhouse
import shared
from fishhouse._pipeline.preview.indices import index_tables
from fishhouse.cli import main
from support import PROJECT, warehouse, write_files

matplotlib.use("agg")

KEYS = {
    "model": "delta_gamma",
    "where": "depth_m < 28",
    "covariates": {"deep": "depth_m > 15"},
    "terms": ["boat", "deep", "wind"],
    "numeric": ["wind"],
    "per": 10,
}
SOURCE = {"name": "boats", "format": "tables", "survey": "creel", "simulated": True}
SOURCE |= {"samples": "boats/trips.csv", "catches": "boats/catches.csv"}
SPEC = {
    "sources": [SOURCE],
    "index_defaults": {"source": "boats"},
    "indices": [
        {"name": "simple", "species": "gray snapper", "model": "poisson"},
        {"name": "index", "species": "gray snapper", **KEYS},
    ],
}


def simulated_trips():
    rng, n = np.random.default_rng(1), 240
    trips = pd.DataFrame(
        {"sample_id": [f"t{i:03}" for i in range(n)], "year": 2001 + np.arange(n) % 4}
    )
    trips["date"] = trips.year.astype(str) + "-06-01"
    trips["effort"], trips["depth_m"] = rng.integers(1, 6, n), rng.integers(1, 30, n)
    trips["Boat"], trips["wind"] = rng.choice(["skiff", "cat"], n), rng.uniform(0, 20, n)
    trips["number"] = rng.poisson(trips.effort * np.where(trips.Boat == "cat", 0.6, 0.3))
    return trips


def workspace_files(trips):
    catches = trips.query("number > 0")[["sample_id", "number"]].assign(species="gray snapper")
    frames = {"trips": trips.drop(columns=["number", "year"]), "catches": catches}
    files = {f"boats/{name}.csv": frame.to_csv(index=False) for name, frame in frames.items()}
    return files | {"fishhouse.yml": SPEC}


built = shared.part(__file__, workspace_files(simulated_trips()))
trips = pytest.fixture(simulated_trips, scope="module", name="trips")


@pytest.fixture(scope="module")
def delta_fit(trips):
    """The tests share these fits, since each takes a second."""
    return fishhouse.fit_index(trips.sample(frac=1, random_state=1), **KEYS)


@pytest.fixture(scope="module")
def plain_fit(trips):
    frame = trips.set_index("year")
    return fishhouse.fit_index(frame, model="poisson", effort_unit="hour", simulated=True)


@pytest.fixture(scope="module")
def ragged_fit(trips):
    """Thirty catches are missing, and forty others are known only by their family."""
    frame = trips.assign(
        number=trips.number.mask(trips.index < 30),
        has_family_only_catch=trips.index >= 200,
        Boat=trips.Boat.astype("category"),
        distance=trips.index % 23,
    )
    keys = {"terms": np.array(["boat"]), "smooth": ["distance"]}
    return fishhouse.fit_index(frame, model="poisson", where="not has_family_only_catch", **keys)


@pytest.fixture
def root(built, tmp_path):
    return shutil.copytree(built, tmp_path / "copy")


def edit(root, old, new):
    text = (root / "fishhouse.yml").read_text()
    assert old in text
    (root / "fishhouse.yml").write_text(text.replace(old, new))


def stored(root, name):
    rows = fishhouse.connect(root).table(name).query("index_name == 'index'")
    return rows.drop(columns="index_order", errors="ignore").reset_index(drop=True)


def test_a_fit_has_the_tables_of_a_build(built):
    fit = fishhouse.connect(built).fit_index(species="gray snapper", **KEYS)
    assert (fit.status, fit.reason, len(fit.index)) == ("ok", None, 4)
    for name in index_tables():
        ours, theirs = (
            fit.table(name).drop(columns="index_order", errors="ignore"),
            stored(built, name),
        )
        assert list(ours) == list(theirs)
        if len(ours) or len(theirs):
            filled = (rows.dropna(axis="columns", how="all") for rows in (ours, theirs))
            assert_frame_equal(*filled, check_dtype=False, obj=name)


def test_a_fit_has_its_own_doubts_and_not_those_of_the_last_build(built):
    fit = fishhouse.connect(built).fit_index(
        species="gray snapper", model="poisson", count="10 * number", name="new"
    )
    assert "index_zeros" in set(fit.doubts.code)
    assert set(fit.doubts.index_name) == {"new"}


def test_a_frame_gives_the_numbers_of_a_build(built, delta_fit):
    tables = {"abundance_index": delta_fit.index, "index_coefficients": delta_fit.coefficients}
    for name, ours in tables.items():
        numbers = ours.select_dtypes("float").columns
        assert_frame_equal(ours[numbers], stored(built, name)[numbers], rtol=1e-9)


def test_a_poisson_index_of_a_frame_is_catch_over_effort(trips, plain_fit):
    totals = trips.groupby("year")[["number", "effort"]].sum()
    assert [*plain_fit.index.estimate] == pytest.approx([*totals.number / totals.effort])
    assert set(plain_fit.index.unit) == {"fish per hour"}
    fit = fishhouse.fit_index(trips[["year", "number"]], model="poisson")
    assert fit.index.estimate.tolist() == pytest.approx((totals.number / 60).tolist())


def test_a_frame_of_the_warehouses_tables_keeps_its_unit_covariates_and_simulated_mark(built):
    frame = fishhouse.connect(built).sql(
        "select samples.*, coalesce(number, 0) as number "
        "from samples left join catches using (source, sample_id) where source = 'boats'"
    )
    ours, theirs = (
        fishhouse.fit_index(frame, **KEYS).index,
        stored(built, "abundance_index"),
    )
    columns = ["estimate", "se", "unit", "is_simulated"]
    assert_frame_equal(ours[columns], theirs[columns], rtol=1e-9)


@pytest.mark.parametrize(
    ("columns", "n_clusters"),
    [
        (lambda f: {"site": f.index // 16}, 15 * 4),
        (lambda f: {"site": f.index // 16, "date": f.year.astype(str) + "-06-01"}, 15 * 4),
        (lambda f: {"psu_id": pd.Series(f.index // 16).where(f.index < 160)}, 10 * 4 + 80),
    ],
)
def test_a_frames_design_is_its_units_or_its_sites_within_a_year(trips, columns, n_clusters):
    frame = trips.drop(columns="date").assign(**columns(trips))
    fit = fishhouse.fit_index(frame, model="poisson", cluster="design")
    assert fit.table("indices").n_clusters[0] == n_clusters


def test_a_smooth_is_not_printed_as_a_plain_term(ragged_fit):
    assert "year + boat + distance, smooth distance" in str(ragged_fit)


def test_a_frames_months_follow_its_dates(plain_fit):
    assert set(plain_fit.index.median_month) == {6}


def test_a_frame_follows_the_rules_of_a_file_and_has_its_doubts():
    frame = pd.DataFrame({"year": [1] * 4 + [2] * 4, "number": [5, 5, 5, 5, 5, 5, 0, 0]})
    frame["weight_kg"], frame["sea"] = [9, 9, 9, 0, 9, 9, 9, 9], ["NA", "Baltic"] * 4
    fit = fishhouse.fit_index(frame, model="poisson", terms=["sea"], species="lingcod")
    # Two catches were weighed and not counted, and so are no zeros.
    assert fit.index.estimate.tolist() == pytest.approx([5, 5])
    assert (fit.index.n_samples.tolist(), set(fit.index.species)) == ([4, 2], {"lingcod"})
    assert {"index_too_low", "unknown_count", "zero_weight"} <= set(fit.doubts.code)
    assert "unmatched_species" not in set(fit.doubts.code)


def test_a_frame_keeps_its_mark_of_a_family_only_catch_and_a_missing_catch_is_unknown(ragged_fit):
    dropped = ragged_fit.table("index_dropped_samples").set_index("reason").n_samples
    assert dropped.to_dict() == {"where": 40, "unknown_catch": 30}
    assert ragged_fit.index.n_samples.sum() == 170
    assert "index_too_low" in repr(ragged_fit)


@pytest.mark.parametrize(
    ("change", "keys", "words"),
    [
        (lambda f: f.drop(columns="year"), {}, "no column 'year'"),
        (lambda f: f.drop(columns="number"), {}, "no column 'number'"),
        (lambda f: f.assign(year=f.year + 0.5), {}, "'year' holds 2001.5"),
        (lambda f: f.assign(effort="long"), {}, "'effort' holds 'long'"),
        (lambda f: f.assign(boat=1), {}, "two columns named 'boat'"),
        (lambda f: f.assign(species=f.Boat), {}, "more than one 'species'"),
        (lambda f: pd.concat([f, f]), {}, "sample_id is repeated"),
        (lambda f: f.assign(protected=f.index % 3), {}, "'protected' holds 2"),
        (lambda f: f, {"grid": pd.DataFrame()}, "grid: this needs space"),
        (lambda f: f[:0], {}, "no rows"),
        (lambda f: f.to_dict(), {}, "must be a pandas DataFrame"),
        (lambda f: f, {"terms": ["baot"]}, "terms: there is no column .* Did you mean 'boat'"),
        (lambda f: f, {"term": ["boat"]}, "unknown key 'term'. Did you mean 'terms'"),
        (lambda f: f, {"life_stage": "adult"}, "life_stage: this needs a workspace"),
    ],
)
def test_a_fault_is_named(trips, change, keys, words):
    with pytest.raises(fishhouse.FishhouseError, match=words):
        fishhouse.fit_index(change(trips), model="poisson", **keys)


def test_data_that_cannot_be_fitted_gives_a_reason(trips):
    fit = fishhouse.fit_index(trips.assign(number=0), model="delta_gamma")
    assert (fit.status, fit.reason in repr(fit)) == ("no_positives", True)
    with pytest.raises(fishhouse.FishhouseError, match="not fitted"):
        fit.to_statsmodels()


def test_statsmodels_gives_the_same_slopes(delta_fit):
    slopes = delta_fit.coefficients.query("term == 'wind'").set_index("component").estimate
    presence, positive = delta_fit.to_statsmodels()
    assert presence.params["wind"] == pytest.approx(slopes["presence"], rel=1e-5)
    assert positive.params["wind"] == pytest.approx(slopes["positive"], rel=1e-5)


def test_the_plot_and_the_text_hold_the_estimates_and_say_simulated(plain_fit):
    fit, axes = plain_fit, plain_fit.plot()
    drawn = [np.asarray(line.get_ydata(), float).tolist() for line in axes.lines]
    assert fit.index.estimate.tolist() in drawn
    assert "simulated" in axes.get_title("right").lower()
    assert "SIMULATED" in repr(fit)
    assert f"{fit.index.estimate[0]:.3f}" in repr(fit)


def test_the_warehouse_is_read_only_and_suggests_names(built):
    opened = fishhouse.connect(built)
    count = "select count(*) as n from samples where source = ? and year = ?"
    assert opened.sql(count, ["boats", 2001]).n[0] == 60
    assert "abundance_index" in set(opened.tables.name)
    for call, words in (
        (lambda: opened.sql("drop table samples"), "read-only"),
        (lambda: opened.table("sample"), "Did you mean 'samples'"),
        (
            lambda: opened.fit_index(species="gray snaper", model="poisson"),
            "snapper",
        ),
    ):
        with pytest.raises(fishhouse.WorkspaceError, match=words):
            call()


def test_a_warehouse_prints_which_sources_are_simulated(demo_workspace):
    assert "simulated_rvc (simulated)" in repr(fishhouse.connect(demo_workspace))


def test_the_fit_command_tries_an_edit_and_stores_nothing(root, capsys):
    before = warehouse(root).read_bytes()
    edit(root, "model: delta_gamma", "model: delta_lognormal")
    assert main(["fit", "-w", str(root), "index"]) == 0
    assert "Model   delta_lognormal" in capsys.readouterr().out
    assert warehouse(root).read_bytes() == before

    edit(root, "- boat", "- baot")
    line = (root / "fishhouse.yml").read_text().splitlines().index("  - baot") + 1
    assert main(["fit", "-w", str(root), "index"]) == 2
    assert f"line {line}, indices[index].terms" in capsys.readouterr().err
    assert main(["fit", "-w", str(root), "simple"]) == 0

    write_files(root, {"boats/catches.csv": "sample_id,species,number\n"})
    assert main(["fit", "-w", str(root), "simple"]) == 1
    assert "the catches files of 'boats' have changed" in capsys.readouterr().err


def test_importing_fishhouse_loads_no_library():
    program = "import sys, fishhouse; print({'pandas', 'duckdb', 'dbt'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"


def test_the_manuals_examples_run_and_it_lists_every_public_name(demo_workspace, monkeypatch):
    page = (PROJECT / "docs/reference/python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(demo_workspace.parent)
    names = {}
    for block in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(block, names)
        assert names["fit"].status == "ok"
    assert len(names["recent"]) > 0
    for name in fishhouse.__all__:
        assert f"`{name}" in page
        assert getattr(fishhouse, name).__doc__


def test_a_connection_warns_when_outdated_and_sees_the_next_build(built):
    """This comes last, since it edits the workspace."""
    before = stored(built, "abundance_index").estimate
    edit(built, "per: 10\n", "per: 20\n")
    with pytest.warns(fishhouse.OutdatedWarning, match="fishhouse.yml has changed"):
        opened = fishhouse.connect(built)
    with duckdb.connect(warehouse(built), read_only=True), threadpool_limits(2):
        threads = threadpool_info()
        fishhouse.build(built)
        assert threadpool_info() == threads
        after = opened.table("abundance_index").query("index_name == 'index'").estimate
        assert after.tolist() == pytest.approx([*2 * before])
