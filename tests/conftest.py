import pytest
from filelock import FileLock
from hypothesis import settings

from support import build, fishhouse, warehouse

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def demo_workspace(tmp_path_factory, worker_id):
    """The built demo, shared by every test and worker. Copy it before changing it."""
    base = tmp_path_factory.getbasetemp()
    root = (base if worker_id == "master" else base.parent) / "demo"
    with FileLock(f"{root}.lock"):
        if not warehouse(root).exists():
            fishhouse("init", "--demo", root)
            build(root)
    return root
