import gc
import os
import subprocess
import sys

import pytest
from filelock import FileLock
from hypothesis import settings

import shared
import support
from fishhouse._build import dbt_run
from support import build, fishhouse, warehouse

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# The files of each of these folders share warehouses of their own.
BUILT_BY_FOLDER = ("analysis", "exports", "report")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="skip each test that runs dbt")


def pytest_configure(config):
    # The workers that start after this share the cores, and start hundreds of commands.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ["FISHHOUSE_WORKERS"] = "1"
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    # The tests' builds share their parses with each other, and not with the contributor's own.
    os.environ["XDG_CACHE_HOME"] = str(support.PROJECT / "build" / "cache")
    # On a busy machine matplotlib says that it is listing the fonts, and tests expect silence.
    if not hasattr(config, "workerinput"):
        subprocess.run([sys.executable, "-c", "import matplotlib.font_manager"], check=True)
    # Each full collection of garbage walks all that is imported, which takes 0.2 s.
    gc.set_threshold(100_000)
    if config.getoption("--quick"):
        support.before_dbt = lambda: pytest.skip("runs dbt")
        dbt_run.run_dbt = lambda *_, **__: support.before_dbt()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a warehouse go to one worker, so that no other builds or waits for it."""
    # These build the demo, which many groups read, while the other worker has its own to build.
    items.sort(key=lambda item: item.path.parent.name != "analysis")
    for item in items:
        folder = item.path.parent.name
        group = folder if folder in BUILT_BY_FOLDER else item.path.stem
        group = shared.warehouse_of(item.path) or group
        group = "small" if "small" in item.fixturenames or group == "test_wheel" else group
        item.add_marker(pytest.mark.xdist_group(group))


@pytest.fixture(scope="session")
def demo_workspace(tmp_path_factory, worker_id):
    """The built demo, shared by every test and worker. Copy it before changing it."""
    support.before_dbt()
    base = tmp_path_factory.getbasetemp()
    root = (base if worker_id == "master" else base.parent) / "demo"
    with FileLock(f"{root}.lock"):
        if not warehouse(root).exists():
            fishhouse("init", "--demo", root)
            build(root)
    return root
