import json
import re
import urllib.request

import pytest
from processes import Running
from small import COLUMNS, FILES, SPEC, stored_bytes

from fishhouse import cli
from fishhouse._workspace.paths import private_dir
from support import (
    build,
    dbt,
    fishhouse,
    public_tables,
    query,
    write_files,
)


@pytest.fixture
def root(small):
    yield small
    write_files(small, FILES)


def unneeded(root):
    stamp = json.loads((private_dir(root) / "stamp.json").read_bytes())
    return {stamp["graph"][key]["name"] for key in stamp["unneeded"]}


def test_a_new_workspace_builds_to_empty_typed_tables(tmp_path, small):
    assert fishhouse("init", tmp_path).returncode == 0
    assert "already exists" in fishhouse("init", tmp_path).stderr
    build(tmp_path)
    assert query(tmp_path, COLUMNS) == query(small, COLUMNS)
    assert query(tmp_path, "from samples") == query(tmp_path, "from abundance_index") == []

    # A source of another kind, so that plain dbt can confirm the tables that it leaves empty.
    source = "{name: a, format: tables, survey: reef, samples: trips.csv, catches: catches.csv}"
    before = public_tables(build(tmp_path, FILES | {"fishhouse.yml": f"sources: [{source}]"}))
    left_empty = sorted(unneeded(tmp_path) - unneeded(small))
    assert "abundance_index" in left_empty
    dbt(tmp_path, tmp_path / "target", "run", "--select", *left_empty, project=tmp_path)
    assert public_tables(tmp_path) == before


@pytest.mark.parametrize(
    ("files", "flags", "status", "message"),
    [
        ({"fishhouse.yml": SPEC.replace("trips", "trip")}, [], 2, "Did you mean 'trips.csv'"),
        ({"fishhouse.yml": SPEC.replace("gray snapper", "gray snaper")}, [], 2, "'gray snapper'"),
        ({"trips.csv": FILES["trips.csv"].replace("effort", "efort")}, [], 1, "effort"),
        ({"trips.csv": FILES["trips.csv"] + "t9,2001-06-15,0\n"}, [], 1, "trips.csv, line 10"),
        ({"catches.csv": "sample_id,species,number\nt1,hogfish,1\n"}, ["--strict"], 1, "snapper"),
    ],
)
def test_bad_input_gives_one_message_and_keeps_the_warehouse(
    root, files, flags, status, message, capfd
):
    before = stored_bytes(root)
    assert cli.main(["build", str(write_files(root, files)), *flags]) == status
    out, err = capfd.readouterr()
    assert (err.count("fishhouse: "), message in err, "Traceback" in out + err) == (1, True, False)
    assert stored_bytes(root) == before


def test_sql_prints_each_format(root):
    sql = (
        "select year, round(estimate, 6) as estimate, null as note from abundance_index order by 1"
    )

    def run(form):
        return fishhouse("sql", "-w", root, "--format", form, sql).stdout

    assert run("csv") == "year,estimate,note\n2001,1.5,\n2002,2.0,\n"
    assert json.loads(run("json"))[0] == {"year": 2001, "estimate": 1.5, "note": None}
    assert run("table").splitlines()[2] == "2001       1.5  NULL"


def test_sql_cannot_write_and_needs_a_warehouse(root, tmp_path):
    assert "read-only" in fishhouse("sql", "-w", root, "drop table samples").stderr
    missing = fishhouse("sql", "-w", tmp_path, "select 1")
    assert (missing.returncode, "fishhouse build" in missing.stderr) == (2, True)


def test_docs_are_served_on_this_machine(root):
    server = Running("fishhouse", ["docs", root, "--port", "0", "--no-browser"])
    try:
        address = re.search(r"http\S+", server.printed("http"))[0]
        page = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address).read()
    finally:
        server.kill()
    assert b"model.fishhouse.abundance_index" in page
