import pytest
from reading_support import read


@pytest.fixture
def read_text(tmp_path):
    """Saves text or bytes as trips.csv and reads it."""

    def save_and_read(content, **settings):
        path = tmp_path / "trips.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read(path, **settings)

    return save_and_read
