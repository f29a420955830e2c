"""One workspace's parse is lent to the next. Here a file's text stands for the parse."""

import pytest

from fishhouse._build import parses
from fishhouse._own_project import add_project_files
from support import write_files


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(parses, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    return tmp_path / "cache"


def first_run(root, parsed, files=None):
    """What a new workspace's dbt finds, before it writes `parsed`."""
    add_project_files(write_files(root, {"fishhouse.yml": ""} | (files or {})))
    parse = root / "target" / "partial_parse.msgpack"
    with parses.shared_parse(root, parse.parent):
        found = parse.read_text() if parse.exists() else None
        parse.write_text(parsed)
    return found


def test_the_latest_parse_is_lent_unless_it_holds_an_analysts_sql(tmp_path, cache):
    assert first_run(tmp_path / "a", "damaged") is None
    assert first_run(tmp_path / "b", "whole") == "damaged"
    assert first_run(tmp_path / "c", "private", {"models/mine.sql": "select 1"}) == "whole"
    assert first_run(tmp_path / "d", "whole") == "whole"


def test_a_workspace_keeps_its_own_parse(tmp_path, cache):
    first_run(tmp_path / "a", "shared")
    assert first_run(tmp_path / "b", "new", {"target/partial_parse.msgpack": "own"}) == "own"


def test_another_version_starts_anew_and_old_parses_do_not_pile_up(tmp_path, cache, monkeypatch):
    root = tmp_path / "a"
    for version in range(10):
        monkeypatch.setattr(parses, "models_fingerprint", lambda version=version: str(version))
        assert first_run(root, "parse") is None
        (root / "target" / "partial_parse.msgpack").unlink()
    assert len(list((cache / "parses").iterdir())) == 8


def test_a_cache_that_cannot_be_written_stops_nothing(tmp_path, cache):
    cache.write_text("a file where the folder should be")
    assert first_run(tmp_path / "a", "parse") is None
    assert first_run(tmp_path / "b", "parse") is None
