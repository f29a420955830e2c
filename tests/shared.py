"""Warehouses that several subjects share, since a build takes seconds however few its rows.

Each subject states its own part of a workspace. A warehouse is built from the parts that pytest
has collected, so a folder that is run alone builds only its own.
"""

from collections import defaultdict
from pathlib import Path

import pytest
import yaml

from support import build

# Settings that hold for a whole workspace, such as `assessment`, decide who can share.
WAREHOUSES = {
    "records": ["catch", "core", "test_length_tables"],
    "estimates": ["advice", "surveys"],
    "fits": [
        *("test_age_tables", "test_index_tables", "test_native_formats"),
        *("test_python_api", "test_stock_tables", "test_subset_builds"),
    ],
}
_parts, _roots = defaultdict(list), {}


def warehouse_of(path):
    """The name of the warehouse that this file or its folder shares, if any."""
    own = {Path(path).stem, Path(path).parent.name}
    return next((name for name, users in WAREHOUSES.items() if own & {*users}), None)


def part(path, *files):
    """Add the files of the module at `path`, and give a fixture: the built workspace's root.

    Each of `files` is as for `write_files`, or a function that gives them if that takes long.
    Its `fishhouse.yml` may be a dictionary. Tests must name their own sources in a query.
    """
    name = warehouse_of(path)
    assert name, f"List {path} in WAREHOUSES."
    _parts[name] += files

    @pytest.fixture(scope="session")
    def root(tmp_path_factory):
        if name not in _roots:
            _roots[name] = build(tmp_path_factory.mktemp(name), united(_parts[name]))
        return _roots[name]

    return root


def united(parts):
    """The files of one workspace, with each section of the parts' settings end to end."""
    files, sections = {}, {}
    for given in parts:
        own = dict(given() if callable(given) else given)
        settings = own.pop("fishhouse.yml", {})
        _add(files, own)
        for key, more in (yaml.safe_load(settings) if type(settings) is str else settings).items():
            _add(sections.setdefault(key, type(more)()), more)
    return files | {"fishhouse.yml": yaml.safe_dump(sections, sort_keys=False)}


def _add(whole, more):
    if isinstance(whole, list):
        whole += more
    else:
        assert not whole.keys() & more, f"Two parts give {whole.keys() & more}."
        whole |= more
