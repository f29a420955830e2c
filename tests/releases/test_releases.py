"""Freezing results, and comparing later builds with them."""

import hashlib
import json
import shutil
from datetime import UTC, datetime, timedelta
from pathlib import Path

import duckdb
import pytest

from fishhouse import __version__
from fishhouse._pipeline.releases import stored_releases
from fishhouse._releases import freezing
from fishhouse.cli import main
from support import (
    PROJECT,
    build,
    compact,
    copied,
    fishhouse,
    query,
    records,
    warehouse,
    write_files,
)

FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1"
SPEC = """
    # Simulated. With no term but year, a Poisson index is each year's mean catch.
    sources:
      - {name: ramp, format: tables, survey: creel, simulated: true,
         samples: samples.csv, catches: catches.csv}
    stocks: stocks.csv
    indices:
      - {name: snapper, source: ramp, species: gray snapper, model: poisson, per: PER}
      - {name: OTHER, source: ramp, species: gray snapper, model: poisson}
      - {name: remodelled, source: ramp, species: gray snapper, model: MODEL}
"""


def survey(mean_by_year, per, other_index, model):
    trips = [(year, trip) for year in mean_by_year for trip in range(3)]
    spec = SPEC.replace("PER", str(per)).replace("OTHER", other_index).replace("MODEL", model)
    return {
        "fishhouse.yml": spec,
        "stocks.csv": "species,m\ngray snapper,0.3\n",
        "samples.csv": "sample_id,date,effort\n"
        + "".join(f"{year}-{trip},{year}-06-01,1\n" for year, trip in trips),
        "catches.csv": "sample_id,species,number\n"
        + "".join(f"{y}-{trip},gray snapper,{mean_by_year[y] * trip}\n" for y, trip in trips),
    }


def release(root, *arguments):
    return main(["release", "-w", str(root), *arguments])


def manifest(root, name):
    return json.loads((root / "releases" / name / "release.json").read_bytes())


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    files = survey(
        {2019: 8, 2020: 2, 2021: 4, 2022: 6}, per=1, other_index="dropped", model="poisson"
    )
    root = compact(build(tmp_path_factory.mktemp("first"), files))
    assert release(root, "Sedar 75", "--note", "For the {{ review }}") == 0
    return root


@pytest.fixture
def workspace(first, tmp_path):
    return copied(first, tmp_path / "copy")


@pytest.fixture(scope="module")
def later(first, tmp_path_factory):
    """New data, units and model, no warehouse, and more releases."""
    root = tmp_path_factory.mktemp("later")
    releases = shutil.copytree(first / "releases", root / "releases")
    older = shutil.copytree(FORMAT_1, releases / "format-1")
    edit(older / "release.json", '"created_at": "2026', '"created_at": "2000')
    (shutil.copytree(FORMAT_1, releases / "cut") / "abundance_index.parquet").write_bytes(b"PAR1")
    write_files(releases, {"future/release.json": '{"format_version": 2}', "README": "A note."})
    means = {2020: 3, 2021: 4, 2022: 5, 2023: 7}
    write_files(root, survey(means, per=10, other_index="added", model="delta_gamma"))
    before = contents(releases)
    build(root)
    assert contents(releases) == before
    return root


def test_a_release_holds_every_table_as_it_was(first):
    names = {name for (name,) in query(first, "show tables")} - {"releases", "release_comparisons"}
    tables = manifest(first, "Sedar 75")["tables"]
    assert set(tables) == names
    for name in names:
        frozen = query(
            first, "from read_parquet(?)", str(first / f"releases/Sedar 75/{name}.parquet")
        )
        assert sorted(frozen, key=repr) == sorted(query(first, f"from {name}"), key=repr)
        assert tables[name]["n_rows"] == len(frozen)


def test_a_release_says_what_made_it(first):
    frozen = manifest(first, "Sedar 75")
    assert frozen["format_version"] == 1
    assert frozen["simulated_sources"] == ["ramp"]
    assert frozen["software"]["fishhouse_version"] == __version__
    assert frozen["software"]["libraries"]["duckdb"] == duckdb.__version__
    names = [index["name"] for index in frozen["specification"]["indices"]]
    assert names == ["snapper", "dropped", "remodelled"]
    assert {file["file"]: file["sha256"] for file in frozen["input_files"]} == {
        path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in first.glob("*.csv")
    }
    assert datetime.now(UTC) - datetime.fromisoformat(frozen["created_at"]) < timedelta(hours=1)
    assert (first / "releases/Sedar 75/fishhouse.yml").read_text().startswith("# Simulated.")


@pytest.mark.parametrize("name", ["Sedar 75", "SEDAR 75"])
def test_a_name_is_never_overwritten(workspace, capsys, name):
    before = contents(workspace / "releases")
    assert release(workspace, name) == 2
    assert "'Sedar 75' already exists" in capsys.readouterr().err
    assert contents(workspace / "releases") == before


@pytest.mark.parametrize(
    "name", ["../up", "a/b", ".hidden", "", "v1.", "=1", "NUL", "a\n", "x" * 65]
)
def test_a_name_must_suit_a_folder_on_any_system(workspace, capsys, name):
    assert release(workspace, name) == 2
    assert "cannot name a release" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("fishhouse.yml", "per: 1", "per: 5", "fishhouse.yml has changed"),
        ("fishhouse.yml", "indices", "indexes", "can no longer be read"),
        ("catches.csv", ",16", ",61", "the catches files of 'ramp' have changed"),
        ("stocks.csv", "0.3", "0.4", "the stocks have changed"),
    ],
)
def test_an_outdated_warehouse_is_frozen_only_on_request(workspace, capsys, file, old, new, words):
    edit(workspace / file, old, new)
    assert release(workspace, "second") == 1
    assert words in capsys.readouterr().err
    assert not (workspace / "releases/second").exists()
    assert release(workspace, "second", "--as-built") == 0
    for part in ("specification", "input_files", "tables"):
        assert manifest(workspace, "second")[part] == manifest(workspace, "Sedar 75")[part]
    assert (workspace / "releases/second/fishhouse.yml").exists() == (file != "fishhouse.yml")


def test_the_version_is_the_one_that_built_the_results(workspace, capsys):
    with duckdb.connect(str(warehouse(workspace))) as connection:
        connection.execute(
            "update staging.workspace_settings "
            "set build_record = json_merge_patch(build_record, ?)",
            ['{"software": {"fishhouse_version": "0.0.1", "code_fingerprint": "older"}}'],
        )
    assert release(workspace, "old") == 1
    assert "fishhouse or one of its libraries has changed" in capsys.readouterr().err
    release(workspace, "old", "--as-built")
    assert manifest(workspace, "old")["software"]["fishhouse_version"] == "0.0.1"


def test_an_interrupted_release_leaves_nothing_and_frees_its_name(workspace, monkeypatch):
    def interrupt(folder):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(freezing, "flush_to_disk", interrupt)
        assert release(workspace, "second") == 130
    assert [path.name for path in (workspace / "releases").iterdir()] == ["Sedar 75"]
    write_files(workspace, {"releases/.unfinished/left_by_a_kill.parquet": b""})
    assert stored_releases(workspace)["release_name"].to_pylist() == ["Sedar 75"]
    assert release(workspace, "second") == 0
    assert not list(workspace.rglob("left_by_a_kill.parquet"))


def test_the_comparison_scales_both_series_on_the_years_they_share(later):
    rows = query(
        later,
        """
        select year, status, estimate, release_estimate, change,
            scaled_estimate, release_scaled_estimate, scaled_change
        from release_comparisons where release_name = 'Sedar 75' and index_name != 'remodelled'
        order by index_name, year
        """,
    )
    # The means over 2020-2022 are 40 now, and 4 then.
    assert rows == [
        pytest.approx(row, abs=1e-6)
        for row in [
            (2019, "release_only", None, 8, None, None, 2, None),
            (2020, "both", 30, 2, 14, 0.75, 0.5, 0.5),
            (2021, "both", 40, 4, 9, 1, 1, 0),
            (2022, "both", 50, 6, 22 / 3, 1.25, 1.5, -1 / 6),
            (2023, "present_only", 70, None, None, 1.75, None, None),
        ]
    ]


def test_intervals_are_scaled_with_their_series(first, later):
    limits = "select ci_lower / ?, ci_upper / ? from abundance_index "
    limits += "where index_name = 'snapper' and year = 2021"
    (scaled,) = query(
        later,
        "select scaled_ci_lower, scaled_ci_upper, release_scaled_ci_lower, release_scaled_ci_upper "
        "from release_comparisons "
        "where release_name = 'Sedar 75' and index_name = 'snapper' and year = 2021",
    )
    assert scaled == pytest.approx(query(later, limits, 40, 40)[0] + query(first, limits, 4, 4)[0])


def test_a_release_of_format_1_still_opens(later):
    """The fixture stands for the releases that users hold. Never remake it: add one beside it."""
    rows = query(
        later,
        "select year, release_estimate from release_comparisons "
        "where release_name = 'format-1' and release_estimate is not null order by year",
    )
    assert dict(rows) == pytest.approx({2019: 8, 2020: 2, 2021: 4, 2022: 6})


def test_releases_that_cannot_be_used_are_listed_and_warned_of(later):
    listed = {row["release_name"]: row for row in records(later, "from releases")}
    assert {name: row["status"] for name, row in listed.items()} == {
        "Sedar 75": "ok",
        "format-1": "ok",
        "cut": "damaged",
        "future": "newer_format",
    }
    sound = listed["Sedar 75"]
    assert (sound["note"], sound["n_indices"], sound["n_input_files"], sound["is_simulated"]) == (
        *("For the {{ review }}", 3, 3, True),
    )
    warned = dict(query(later, "select subject, message from warnings where source = 'releases'"))
    assert set(warned) == {"cut", "future", "remodelled"}
    assert "abundance_index.parquet has changed since it was frozen" in warned["cut"]
    assert "format 2, and this fishhouse reads up to format 1. Upgrade" in warned["future"]


@pytest.mark.parametrize(
    ("file", "content"),
    [
        ("release.json", None),
        ("release.json", b""),
        ("release.json", b"\xff\xfe\x00"),
        ("release.json", b"[]"),
        ("release.json", b'{"format_version": "1"}'),
        ("release.json", b'{"format_version": 1}'),
        ("sources.parquet", None),
        ("sources.parquet", b""),
    ],
)
def test_any_damage_names_the_file(tmp_path, file, content):
    path = shutil.copytree(FORMAT_1, tmp_path / "releases/old") / file
    path.unlink() if content is None else path.write_bytes(content)
    (row,) = stored_releases(tmp_path).to_pylist()
    assert row["status"] == "damaged"
    assert row["reason"].startswith(file)


def test_the_example_query_finds_the_year_that_moved_most(later):
    sql = (PROJECT / "analysis/changes_since_release.sql").read_text()
    done = fishhouse("sql", "-w", later, "--format", "csv", "-", input=sql)
    assert done.stdout.splitlines()[1:] == [
        f"Sedar 75,{name},3,1,1,2020,50.0,true" for name in ("remodelled", "snapper")
    ]


def test_a_model_that_differs_from_the_newest_release_is_warned_of(later):
    changed = """select distinct index_name, is_model_changed from release_comparisons
        where release_name = 'Sedar 75' order by all"""
    assert query(later, changed) == [("remodelled", True), ("snapper", False)]
    warned = "select message from warnings where source = 'releases' and subject = 'remodelled'"
    [(message,)] = query(later, warned)
    assert "was poisson (year) in the release 'Sedar 75', and is now delta_gamma" in message
