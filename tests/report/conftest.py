"""Two reports, each written once for all the tests."""

import shutil

import pytest
from report_cases import SCRIPT, report, workspace_files

from fishhouse import cli
from support import build, compact, copied


@pytest.fixture(scope="session")
def demo(demo_workspace, tmp_path_factory):
    root = tmp_path_factory.getbasetemp() / "reported_demo"
    left_out = shutil.ignore_patterns(".*", "report")
    report(shutil.copytree(demo_workspace, root, ignore=left_out, symlinks=True))
    return root


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    root = tmp_path_factory.getbasetemp() / "awkward_report"
    build(root, workspace_files())
    assert cli.main(["release", "-w", str(root), "first", "--note", SCRIPT]) == 0
    report(compact(build(root)))
    return root


@pytest.fixture(params=["demo", "awkward"])
def either(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def copy(awkward, tmp_path):
    return copied(awkward, tmp_path / awkward.name)
