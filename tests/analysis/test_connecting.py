"""The examples in docs/reference/connecting.md, run as they are printed."""

import re
import shutil

import pytest

from support import PROJECT, dbt, query, warehouse, write_files

PAGE = (PROJECT / "docs/reference/connecting.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture
def demo(demo_workspace, tmp_path):
    warehouse(tmp_path / "demo").parent.mkdir(parents=True)
    shutil.copyfile(warehouse(demo_workspace), warehouse(tmp_path / "demo"))
    return tmp_path / "demo"


def test_the_python_example_reads_the_indices(demo, monkeypatch):
    monkeypatch.chdir(demo.parent)
    names = {}
    exec(dict(BLOCKS)["python"], names)
    assert [(len(names["index"]),)] == query(demo, "select count(*) from abundance_index") != [(0,)]


def test_a_dbt_project_of_ones_own_builds_in_its_own_schema(demo, tmp_path):
    files = {
        name: text for text, name in re.findall(r"```\w+\n(\S+ (\S+/\S+)\n.*?)```", PAGE, re.S)
    }
    model = files.pop("models/latest_indices.sql")
    files["lab/models/latest_indices.sql"] = model.replace("ref(", "source('fishhouse', ")
    write_files(tmp_path, files)
    dbt(demo, tmp_path / "target", "build", project=tmp_path / "lab")
    assert query(demo, "select index_name, year from lab.latest_indices order by 1") == query(
        demo,
        "select index_name, max(year) from abundance_index where estimate > 0 "
        "group by 1 order by 1",
    )
