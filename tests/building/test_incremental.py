"""Any sequence of edits ends in the same tables as a full refresh. The data are simulated."""

import json
import random
import re
import shutil
from importlib.util import find_spec
from itertools import chain
from pathlib import Path

import duckdb
import pytest

from fishhouse import cli
from fishhouse._build.reach import LOOKUPS, READERS, SIZES, reached_by
from fishhouse._project import DBT_PARTS, code_fingerprint, fitting_fingerprint, reading_fingerprint
from fishhouse._workspace.indices import Index
from fishhouse._workspace.paths import timings_path
from fishhouse._workspace.spec import Spec
from support import PROJECT, build, dbt, fishhouse, public_tables, query, warehouse, write_files

SPEC = """\
sources:
  - name: keys
    format: rvc
    samples: {{files: "data/*.csv", columns: {{depth: DEPTH * {depth_scale}}}}}
    strata: strata.csv
stocks: stocks.csv
assessment: {{rounded_lengths: spread}}
indices:
  - {{name: snapper, source: keys, species: gray snapper, model: {model}, terms: [habitat]}}
  - {{name: counted, source: keys, species: gray snapper, model: poisson}}
  - {{name: staged, source: keys, species: gray snapper, model: tweedie, life_stage: {stage}}}
  - {{name: early, source: keys, species: {species}, model: poisson, where: year < 2003}}
index_defaults: {{per: {per}}}
combined_indices:
  - {{name: both, indices: [snapper, counted]}}
scenarios:
  - {{name: less, f_multiplier: {cut}}}
"""


class Survey:
    """A workspace, and the edits that its analyst might make."""

    def __init__(self, root, seed):
        self.root, self.random = root, random.Random(seed)
        self.settings = {"depth_scale": 1, "model": "poisson", "species": "hogfish", "per": 1}
        self.settings |= {"lc_mm": 250, "m": 0.3, "cut": 0.5, "stage": "all"}
        self.years = iter(range(2001, 2030))
        strata = "".join(f"{year},0,A,100,200\n" for year in range(2001, 2030))
        write_files(root, {"strata.csv": "YEAR,PROT,STRAT,NTOT,GRID_SIZE\n" + strata})
        for edit in (self.add_year, self.add_year, self.add_year, self._set):
            edit()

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

    def _set(self, **settings):
        self.settings |= settings
        stocks = "species,lc_mm,m\ngray snapper,{lc_mm},{m}\n".format(**self.settings)
        files = {"fishhouse.yml": SPEC.format(**self.settings), "stocks.csv": stocks}
        for name, text in files.items():
            if not (self.root / name).exists() or (self.root / name).read_text() != text:
                write_files(self.root, {name: text})

    def edit_mapping(self):
        self._set(depth_scale=self.settings["depth_scale"] + 1)

    def edit_spec(self):
        models = {"delta_gamma", "delta_lognormal", "tweedie"} - {self.settings["model"]}
        self._set(model=self.random.choice(sorted(models)))

    def edit_species(self):
        self._set(species="Lutjanus griseus")

    def edit_defaults(self):
        self._set(per=10)

    def edit_stage(self):
        self._set(stage="exploited")

    def edit_stock(self):
        self._set(lc_mm=self.settings["lc_mm"] + self.random.randint(15, 30))

    def edit_mortality(self):
        self._set(m=0.2)

    def edit_scenario(self):
        self._set(cut=0.25)


# The tables are compared after each round. Within one, no edit reaches all that an earlier one
# does, which would hide what that one had left stale.
SETTING_ROUNDS = [
    ["edit_spec", "edit_species", "edit_defaults"],
    ["edit_stock", "edit_mortality"],
    ["edit_stage", "edit_stock", "edit_scenario"],
]
SETTING_EDITS = {edit for edits in SETTING_ROUNDS for edit in edits}
FILE_EDITS = [name for name in vars(Survey) if name[0] != "_" and name not in SETTING_EDITS]
random.Random(1).shuffle(FILE_EDITS)
FILE_ROUNDS = [FILE_EDITS[:3], FILE_EDITS[3:]]
# Some steps that the first edit of each kind must run, and some that it must not. Lc divides the
# catches into stages, which no index uses until `edit_stage`. M changes only the status.
REACHES = {
    "edit_spec": ("index_fits abundance_index", "landed_files survey_estimates stock_assessment"),
    "edit_stock": ("survey_estimates stock_status", "index_fits abundance_index"),
    "edit_mortality": ("stock_status", "survey_estimates mean_length index_fits"),
}


def test_edits_end_in_the_same_tables_as_a_full_refresh(tmp_path):
    """Edits of settings are built one by one, since each selects other models."""
    survey, reaches = Survey(tmp_path, seed=1), dict(REACHES)
    build(tmp_path)
    for number, edits in enumerate(SETTING_ROUNDS + FILE_ROUNDS):
        for edit in edits:
            getattr(survey, edit)()
            if edit in SETTING_EDITS or edit == edits[-1]:
                steps = steps_of_a_build(tmp_path)
            if edit in reaches:
                run, left_out = (set(names.split()) for names in reaches.pop(edit))
                assert (run - steps, steps & {"samples", *left_out}) == (set(), set()), edit
        copy = shutil.copytree(tmp_path, tmp_path.with_name(f"{tmp_path.name}-{number}"))
        # In a process of its own, which can have kept nothing of the builds before.
        assert fishhouse("build", copy, "--full-refresh").returncode == 0
        refreshed = public_tables(tmp_path)
        assert refreshed == public_tables(copy), edits
        assert refreshed["abundance_index"]


def steps_of_a_build(root):
    return {Path(step["path"]).stem for step in json.loads(timings_path(build(root)).read_bytes())}


def test_only_what_changed_is_done_again(tmp_path, monkeypatch, capsys):
    survey = Survey(tmp_path, seed=3)
    build(tmp_path)
    assert "Nothing has changed" in fishhouse("build", tmp_path).stdout

    # A mark in the staged rows lasts only if their file is not read and staged again.
    with duckdb.connect(warehouse(tmp_path)) as connection:
        connection.execute("update staging.base_rvc__visits set subregion = 'kept'")
    survey.add_year()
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


def test_a_kept_table_follows_its_own_sql_and_no_other(tmp_path):
    """In a copy of the checkout, as a contributor would edit it."""
    root, checkout = tmp_path / "keys", tmp_path / "checkout"
    Survey(root, seed=4)
    for part in ("src", "profiles.yml", *DBT_PARTS):
        (checkout / part).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (PROJECT / part).is_dir() else shutil.copy)(
            PROJECT / part, checkout / part
        )

    def run(selection):
        dbt(root, tmp_path / "target", "build", "-s", selection, project=checkout)
        return query(root, "select distinct subregion from staging.base_rvc__visits")

    assert run("+index_fits") == [(None,)]
    with duckdb.connect(warehouse(root)) as connection:
        connection.execute("update staging.base_rvc__visits set subregion = 'kept'")
    with (checkout / "models/marts/indices/indices.sql").open("a") as file:
        file.write("-- An edit of another model.\n")
    assert run("landed_files base_rvc__visits index_fits") == [("kept",)]
    assert query(root, "select bool_and(is_reused) from staging.index_fits") == [(True,)]

    model = checkout / "models/staging/rvc/base_rvc__visits.sql"
    original = model.read_text()
    model.write_text(f"select * replace ('edited' as subregion) from (\n{original}\n)")
    assert run("base_rvc__visits") == [("edited",)]
    model.write_text(original)
    assert run("base_rvc__visits") == [(None,)]


@pytest.mark.parametrize("section", [name for name in READERS if name in Spec.model_fields])
def test_every_reader_of_a_section_is_listed(section):
    """A model that reads a section unknown to `READERS` would be left stale by an edit of it."""
    signs = {"stocks": r"spec\.stocks|read_stocks|stocks_by_"}.get(section, rf"spec\.{section}\b")
    found = {
        model.stem
        for model in (PROJECT / "python_models").glob("*.py")
        if any(re.search(signs, text) for text in pipeline_code(model, set()))
    }
    # spread_lengths shares code with workspace_stocks, but takes its values from int_stock_sizes.
    assert found - {"spread_lengths"} <= {name.rstrip("+") for name in READERS[section] + LOOKUPS}
    # The warnings lie below every reader, so they run again after any edit.
    sql = [path for part in ("models", "macros") for path in (PROJECT / part).rglob("*.sql")]
    sql = [path for path in sql if path.parent.name != "warnings"]
    assert [p.name for p in sql if re.search(rf"(setting\('|\$\.){section}\b", p.read_text())] == []


def test_every_reader_of_the_stocks_table_is_listed():
    files = [PROJECT.glob(pattern) for pattern in ("m*/**/*.sql", "python_models/*.py")]
    found = {
        path.stem
        for path in chain(*files)
        if re.search(r"ref\(.workspace_stocks.\)", path.read_text())
        and path.parent.name != "warnings"
    }
    listed = READERS["stocks"] + READERS[SIZES]
    assert found == {name.removesuffix("+") for name in listed if name.endswith("+")}


@pytest.mark.parametrize(
    ("keys", "is_left_out"),
    [
        ({"count": "number_kept"}, True),
        ({"life_stage": "adult"}, False),
        ({"count": "1000 * WEIGHT_KG"}, False),
        ({"covariates": {"heavy": "weight_kg > 5"}}, False),
    ],
)
def test_a_stocks_sizes_reach_only_an_index_of_stages_or_weights(keys, is_left_out):
    plain = {"name": "one", "source": "keys", "species": "hogfish", "model": "tweedie"}
    indices = [Index.model_validate(plain), Index.model_validate(plain | keys)]
    assert bool(reached_by({"stocks", SIZES}, indices).exclude) == is_left_out
    assert not reached_by({"stocks", SIZES, "releases"}, indices).exclude


def pipeline_code(path, seen):
    """The text of a module, and of all that it imports from `_pipeline`."""
    yield (text := path.read_text(encoding="utf-8"))
    for module in set(re.findall(r"from (fishhouse\._pipeline[\w.]*) import", text)) - seen:
        seen.add(module)
        yield from pipeline_code(Path(find_spec(module).origin), seen)
