import pytest
from small import FILES

from support import build


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    """A built workspace, whose warehouse no test may change."""
    return build(tmp_path_factory.mktemp("small"), FILES)
