"""From an installed wheel, a workspace is a dbt project, and no installed file is changed."""

import json
import os
import shutil
import subprocess
import venv
from functools import partial
from pathlib import Path
from sysconfig import get_paths

import dbt.version
import pytest
from processes import Running, use_fishhouse_in
from small import COLUMNS, FILES

import support
from fishhouse._build.parses import shared_parse
from fishhouse._workspace.paths import private_dir
from support import PROJECT, public_tables, query, write_files

OWN_FILES = {
    # Named like one of fishhouse's models and one of its macros, neither of which it may replace.
    "models/species.sql": """
        {{ config(materialized='table') }}
        select year, {{ to_number('estimate') }} as doubled from {{ ref('abundance_index') }}
    """,
    "macros/mine.sql": "{% macro to_number(column) %} 2 * {{ column }} {% endmacro %}",
}
CONSTRAINED = {
    "models/checked.sql": "{{ config(materialized='table') }} select unnest([1, 1]) as id",
    "models/checked.yml": """
        models:
          - name: checked
            config: {contract: {enforced: true}}
            columns: [{name: id, data_type: integer, constraints: [{type: primary_key}]}]
    """,
}
OWN_ROWS = "select year, round(doubled, 6) from analyst.species order by 1"


class Installation:
    def __init__(self, folder):
        self.home = folder / "environment"
        venv.create(self.home)
        places = get_paths("venv", {"base": self.home, "platbase": self.home})
        self._python, self._packages = f"{places['scripts']}/python", Path(places["purelib"])
        # The dependencies are borrowed, so that the test needs no network. The checkout is not.
        (self._packages / "borrowed.pth").write_text(str(Path(dbt.version.__file__).parents[1]))
        self.python(folder, "build", "--wheel", "--no-isolation", "-o", folder, PROJECT)
        wheels = folder.glob("*.whl")
        self.python(folder, "pip", "install", "--no-deps", "--no-index", "-I", *wheels)
        assert list(self.home.rglob("fishhouse/_dbt/dbt_project.yml"))

    def python(self, folder, module, *arguments):
        env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        subprocess.run([self._python, "-m", module, *arguments], cwd=folder, env=env, check=True)

    def run(self, folder, program, *arguments, status=0):
        """Runs dbt or fishhouse on the installed code, and returns what it printed."""
        first = partial(use_fishhouse_in, self._packages)
        done = Running(program, arguments, cwd=folder, first=first).wait()
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    support.before_dbt()
    return Installation(tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def built(installed, tmp_path_factory):
    """Started in one folder, with a part built there by plain dbt; then moved and built whole."""
    folder = tmp_path_factory.mktemp("analyst")
    before = sorted(installed.home.rglob("*"))
    installed.python(folder, "fishhouse", "init", "first")
    write_files(folder / "first", FILES | OWN_FILES)
    with shared_parse(folder / "first", folder / "first" / "target"):
        installed.run(folder / "first", "dbt", "build", "--select", "+abundance_index")
    assert "only partly built" in installed.run(folder / "first", "fishhouse", "report", status=1)
    root = (folder / "first").rename(folder / "moved")
    installed.run(root, "dbt", "build")
    assert sorted(installed.home.rglob("*")) == before
    assert list(folder.iterdir()) == [root]
    return root


@pytest.fixture
def root(built, tmp_path):
    return shutil.copytree(built, tmp_path / "copy")


def test_plain_dbt_builds_the_analysts_model_beside_ours(installed, root):
    assert query(root, OWN_ROWS) == [(2001, 3), (2002, 4)]
    assert query(root, "select species from main.catches limit 1") == [("Lutjanus griseus",)]
    assert query(root, "select is_reused from staging.index_fits") == [(True,)]
    installed.run(root, "fishhouse", "release", "whole")


def test_plain_dbt_runs_the_unit_tests_and_the_models_left_empty_to_the_same_end(built, small):
    results = json.loads((built / "target/run_results.json").read_bytes())["results"]
    assert any(result["unique_id"].startswith("unit_test.") for result in results)
    assert public_tables(built) == public_tables(small)
    assert [row for row in query(built, COLUMNS) if row[0] != "analyst"] == query(small, COLUMNS)


def test_the_analysts_constraints_are_enforced(installed, root):
    write_files(root, CONSTRAINED)
    assert "Constraint Error" in installed.run(root, "dbt", "run", "-s", "checked", status=1)


def test_a_partly_built_warehouse_is_not_passed_off_as_current(installed, root):
    with (root / "fishhouse.yml").open("a") as file:
        file.write("assessment: {overfished_spr: 0.6}\n")
    installed.run(root, "dbt", "build", "--select", "+settings_assessment")
    for command in (
        ["release", "a"],
        ["release", "a", "--as-built"],
        ["report"],
        ["export", "csv"],
    ):
        assert "only partly built" in installed.run(root, "fishhouse", *command, status=1)
    assert "only partly built" in installed.run(root, "fishhouse", "sql", "from indices")


def test_a_clone_builds_with_the_analysts_models_at_every_build(installed, built, tmp_path):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    origin = shutil.copytree(built, tmp_path / "origin")
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "Start"]):
        subprocess.run(["git", *command], cwd=origin, check=True, capture_output=True)
    root = tmp_path / "clone"
    subprocess.run(["git", "clone", "-q", "-c", "core.autocrlf=true", origin, root], check=True)
    assert not (root / "warehouse").exists()
    installed.run(root, "dbt", "seed", "-s", "codes")
    shutil.copytree(root / "target", private_dir(root) / "target")  # to save a second parse
    installed.run(root, "fishhouse", "build")
    write_files(root, {"macros/mine.sql": OWN_FILES["macros/mine.sql"].replace("2 *", "4 *")})
    installed.run(root, "fishhouse", "build")
    assert query(root, OWN_ROWS) == [(2001, 6), (2002, 8)]


def test_the_lineage_is_whole_and_described(built):
    manifest = json.loads((built / "target/manifest.json").read_bytes())
    ours = {
        name: node
        for name, node in (manifest["nodes"] | manifest["sources"]).items()
        if name.startswith(("model.fishhouse", "seed.fishhouse", "source.fishhouse"))
    }
    assert [name for name, node in ours.items() if not node["description"].strip()] == []
    assert [name for name in manifest["sources"] if not manifest["child_map"][name]] == []
    readers = [
        name
        for name, node in manifest["nodes"].items()
        if node["resource_type"] in ("model", "analysis") and node["language"] == "sql"
    ]
    assert any(name.startswith("analysis.") for name in readers)
    # A list of values and dbt's own graph read no table.
    written_out = {"model.fishhouse.int_coastal_states", "model.fishhouse.int_model_graph"}
    assert {name for name in readers if not manifest["parent_map"][name]} == written_out
