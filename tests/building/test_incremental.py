"""Any sequence of edits ends in the same tables as a full refresh. The data are simulated."""

import json
import random
import shutil
from copy import deepcopy
from functools import partial, reduce
from operator import getitem
from pathlib import Path

import duckdb
import pytest
from processes import use_fishhouse_in

from fishhouse import cli
from fishhouse._project import DBT_PARTS, code_fingerprint, fitting_fingerprint, reading_fingerprint
from fishhouse._workspace.paths import private_dir, timings_path
from fishhouse._workspace.spec import Spec
from support import PROJECT, build, dbt, fishhouse, public_tables, query, warehouse, write_files

SPEC = {
    "sources": [
        {
            "name": "keys",
            "format": "rvc",
            "samples": {"files": "data/*.csv", "columns": {"depth": "DEPTH * 1"}},
            "strata": "strata.csv",
        }
    ],
    "stocks": "stocks.csv",
    "indices": [
        {"name": "snapper", "model": "poisson", "terms": ["habitat"]},
        {"name": "heavy", "model": "tweedie", "power": 1.5, "count": '"Weight (kg)"'},
        {"name": "staged", "model": "poisson", "life_stage": "exploited"},
        {"name": "early", "model": "poisson", "where": "year < 2003"},
    ],
    "index_defaults": {"source": "keys", "species": "gray snapper"},
    "scenarios": [{"name": "less", "f_multiplier": 0.5}],
}
SCENARIOS_NODE = "model.fishhouse.settings_scenarios"
STOCK = {"species": "gray snapper", "lc_mm": 250, "m": 0.3, "alpha_wl": 1e-5, "beta_wl": 3}
# Each sets the value at a path of fishhouse.yml, or under `stocks` a cell of their table.
EDITS = {
    ("sources", 0, "samples", "columns", "depth"): "DEPTH * 2",
    ("aliases",): {"LAC MAXI": "Lutjanus analis"},
    ("stocks", "m"): 0.2,
    ("stocks", "lc_mm"): 280,
    ("stocks", "alpha_wl"): 2e-5,
    ("assessment",): {"rounded_lengths": "spread", "overfished_spr": 0.4},
    ("scenarios", 0, "f_multiplier"): 0.25,
    ("index_defaults", "per"): 10,
    ("indices", 0, "model"): "delta_gamma",
    ("indices", 3, "species"): "Lachnolaimus maximus",
    ("combined_indices",): [{"name": "both", "indices": ["snapper", "staged"]}],
    ("managed_stocks",): [{"name": "gray", "species": "gray snapper", "indices": ["snapper"]}],
    ("surveys",): {"length_bin_mm": 50, "target_cv": 0.1},
    ("ages",): {"length_bin_mm": 20},
    ("sensitivities",): [{"name": "low M", "stocks": {"species": "gray snapper", "m": 0.1}}],
    ("memory_limit_gb",): 3,
}
# Some steps that an edit must run, and some that it must not.
REACHES = {
    ("indices", 3, "species"): ("abundance_index", "samples stock_assessment survey_estimates"),
    ("stocks", "lc_mm"): ("survey_estimates stock_status index_fits", "samples"),
    ("stocks", "m"): ("stock_status", "survey_estimates mean_length index_fits"),
}


class Survey:
    """A workspace, and the edits that its analyst might make."""

    def __init__(self, root):
        self.root, self.random = root, random.Random(1)
        self.years = iter(range(2001, 2030))
        strata = "".join(f"{year},0,A,100,200\n" for year in range(2001, 2030))
        write_files(root, {"strata.csv": "YEAR,PROT,STRAT,NTOT,GRID_SIZE\n" + strata})
        for _ in range(3):
            self.add_year()
        self.set_edits([])

    def set_edits(self, edits):
        spec = deepcopy(SPEC | {"stocks": STOCK})
        for *path, last in edits:
            reduce(getitem, path, spec)[last] = EDITS[*path, last]
        stocks = f"{','.join(STOCK)}\n{','.join(map(str, spec['stocks'].values()))}\n"
        settings = json.dumps(spec | {"stocks": "stocks.csv"})
        write_files(self.root, {"fishhouse.yml": settings, "stocks.csv": stocks})

    def _any_file(self):
        return self.random.choice(sorted(self.root.glob("data/*.csv")))

    def add_year(self):
        year = next(self.years)
        rows = [
            f"{n // 2},{n % 2},{year},6,1,{5 + n},H{n % 3},0,A,{code},"
            f"{self.random.randint(20, 45)},{self.random.choice([0, 0, 1, 2, 5])}\n"
            for n in range(24)
            for code in ("LUT GRIS", "LAC MAXI")
        ]
        header = "PSU,STATION,YEAR,MONTH,DAY,DEPTH,HABITAT_CD,PROT,STRAT,SPECIES_CD,LEN,NUM\n"
        write_files(self.root, {f"data/{year}.csv": header + "".join(rows)})

    def change_counts(self):
        path = self._any_file()
        path.write_text(path.read_text().replace(",1\n", ",3\n"))

    def spoil_row(self):
        path = self._any_file()
        path.write_text(path.read_text().replace(",5\n", ",-9\n", 1))

    def remove_file(self):
        self._any_file().unlink()

    def rename_file(self):
        self._any_file().rename(self.root / "data" / f"{self.random.random()}.csv")

    def copy_file(self):
        shutil.copy(self._any_file(), self.root / "data" / f"{self.random.random()}.csv")


def fresh_tables(root):
    """From a copy without the warehouse, in a process that can have kept nothing of the builds."""
    copy = root.with_name(f"{root.name}-fresh")
    shutil.copytree(root, copy, ignore=shutil.ignore_patterns("warehouse"))
    # With a second worker, which reads the files ahead and shares the fits.
    assert fishhouse("build", copy, env={"FISHHOUSE_WORKERS": "2"}).returncode == 0
    return public_tables(copy)


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    """Built, with a copy as `first`. Only the random edits change it."""
    survey = Survey(tmp_path_factory.mktemp("survey"))
    survey.first = shutil.copytree(build(survey.root), tmp_path_factory.mktemp("copy") / "keys")
    return survey


def test_every_section_has_an_edit():
    assert {path[0] for path in EDITS} == set(Spec.model_fields)


def test_random_edits_end_in_the_same_tables_as_a_fresh_build(survey):
    """An edit hides what an earlier one left stale if it reaches that too. So the edits are also
    undone, last first, and those that reach everything come at the start of each half."""
    root = survey.root
    wide = [path for path in EDITS if path[0] in ("sources", "aliases")]
    edits = [path for path in EDITS if path not in wide and path[0] != "sensitivities"]
    survey.random.shuffle(edits)
    edits.insert(-1, ("sensitivities",))  # Every later build makes its run again.
    first = public_tables(root)
    assert first["abundance_index"] and first["management_options"]
    assert "Nothing has changed" in fishhouse("build", root).stdout

    changes = [survey.add_year, survey.change_counts, survey.spoil_row]
    changes += [survey.remove_file, survey.rename_file, survey.copy_file]
    survey.random.shuffle(changes)
    kept = shutil.copytree(root / "data", root / "kept")
    for half, settings in ((changes[:3], []), (changes[3:], wide)):
        for change in half:
            change()
        survey.set_edits(settings)
        build(root)
    for n in range(len(edits)):
        survey.set_edits([*wide, *edits[: n + 1]])
        steps = steps_of_a_build(root)
        run, left_out = (set(names.split()) for names in REACHES.get(edits[n], ("", "")))
        assert (run - steps, steps & left_out) == (set(), set()), edits[n]
    assert public_tables(root) == fresh_tables(root)

    shutil.rmtree(root / "data")
    kept.rename(root / "data")
    for n in reversed(range(0, len(edits) - 1, 3)):
        survey.set_edits(edits[:n])
        build(root)
    assert public_tables(root) == first

    # The comparison can fail: here the plan does not know that a model reads the scenarios.
    survey.set_edits([("scenarios", 0, "f_multiplier")])
    stamp_path = private_dir(build(root)) / "stamp.json"
    stamp = json.loads(stamp_path.read_bytes())
    stamp["graph"]["model.fishhouse.stock_assessment"]["parents"].remove(SCENARIOS_NODE)
    stamp_path.write_text(json.dumps(stamp))
    survey.set_edits([])
    assert public_tables(build(root))["management_options"] != first["management_options"]


def steps_of_a_build(root):
    return {Path(step["path"]).stem for step in json.loads(timings_path(build(root)).read_bytes())}


def test_only_what_changed_is_done_again(survey, tmp_path, monkeypatch, capsys):
    shutil.copytree(warehouse(survey.first).parent, warehouse(tmp_path).parent)

    # A mark in the staged rows lasts only if their file is not read and staged again.
    with duckdb.connect(warehouse(tmp_path)) as connection:
        connection.execute("update staging.base_rvc__visits set subregion = 'kept'")
    Survey(tmp_path).add_year()
    build(tmp_path)
    marked = "select distinct year from samples where subregion = 'kept' order by 1"
    assert query(tmp_path, marked) == [(2001,), (2002,), (2003,)]
    reused = "select index_name from staging.index_fits where is_reused"
    assert query(tmp_path, reused) == [("early",)]

    fingerprints = (code_fingerprint, reading_fingerprint, fitting_fingerprint)
    monkeypatch.setattr("fishhouse._project.version", lambda name: "a later version")
    try:
        for fingerprint in fingerprints:
            fingerprint.cache_clear()
        assert cli.main(["build", str(tmp_path)]) == 0, capsys.readouterr().err
    finally:
        for fingerprint in fingerprints:
            fingerprint.cache_clear()
    assert query(tmp_path, marked) == query(tmp_path, reused) == []


def test_a_kept_table_follows_its_own_sql_and_no_other(survey, tmp_path):
    """In a copy of the checkout, as a contributor would edit it."""
    root, checkout = tmp_path / "keys", tmp_path / "checkout"
    shutil.copytree(survey.first, root)
    for part in ("src", "profiles.yml", *DBT_PARTS):
        (checkout / part).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (PROJECT / part).is_dir() else shutil.copy)(
            PROJECT / part, checkout / part
        )

    def run(selection):
        first = partial(use_fishhouse_in, checkout / "src")
        dbt(root, tmp_path / "target", "run", "-s", selection, project=checkout, first=first)

    def subregions():
        return query(root, "select distinct subregion from staging.base_rvc__visits")

    with duckdb.connect(warehouse(root)) as connection:
        connection.execute("update staging.base_rvc__visits set subregion = 'kept'")
    # A Python model that reads a table behind dbt's back finds none.
    releases = checkout / "python_models/stored_releases.py"
    releases.write_text("def model(dbt, session):\n    return session.table('samples')\n")
    # A table is held to its key, though its test is not selected.
    indices = checkout / "models/marts/indices/indices.sql"
    indices.write_text(f"select twice.* from (\n{indices.read_text()}\n) as twice, range(2)")
    with pytest.raises(AssertionError, match=r"samples.* does not exist") as failure:
        run("stored_releases indices landed_files base_rvc__visits index_fits")
    failure.match("unique_key_indices_index_name failed")
    assert subregions() == [("kept",)]
    assert query(root, "select bool_and(is_reused) from staging.index_fits") == [(True,)]

    model = checkout / "models/staging/rvc/base_rvc__visits.sql"
    original = model.read_text()
    edited = f"select * replace ('edited' as subregion) from (\n{original}\n)"
    for sql, subregion in ((edited, "edited"), (original, None)):
        model.write_text(sql)
        run("base_rvc__visits")
        assert subregions() == [(subregion,)]
