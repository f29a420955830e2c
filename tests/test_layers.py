"""The shape of the project: imports go one way, and the manual's links lead somewhere."""

import ast
import graphlib
import re

import pytest

from support import PROJECT

PACKAGE = PROJECT / "src" / "fishhouse"
# From the top down. A part may import itself and the layers below its own.
LAYERS = [
    {"__main__"},
    {"cli", "dbt_plugin"},
    {"_commands"},
    {"__init__"},
    {"_api", "_paper"},
    {"_build", "_demo", "_export", "_report"},
    {"_pipeline"},
    {"_own_tables", "_reading", "_releases"},
    {"_catalog", "_folders", "_own_project", "_table_files", "_warehouse"},
    {"_doubts", "_workspace"},
    {"_expressions", "_project", "_workers"},
    {"_ages", "_combined", "_errors", "_indices", "_production", "_stocks", "_system", "_version"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)


def imported_by(path):
    """Yield each dotted name that a file imports, in functions and for annotations too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{name.name}" for name in node.names)
        elif isinstance(node, ast.Import):
            yield from (name.name for name in node.names)


@pytest.fixture(scope="module")
def imports_of():
    return {module_name(path): set(imported_by(path)) for path in PACKAGE.rglob("*.py")}


@pytest.fixture(scope="module")
def imports(imports_of):
    return [(own.split(".")[1], name.split(".")) for own in imports_of for name in imports_of[own]]


def test_no_module_is_in_an_import_circle(imports_of):
    def home_of(name):
        above = name.rpartition(".")[0]
        places = (name, f"{name}.__init__", above, f"{above}.__init__")
        return next((place for place in places if place in imports_of), None)

    graph = {own: set(map(home_of, names)) - {None} for own, names in imports_of.items()}
    assert "fishhouse._indices.cells" in graph["fishhouse._indices.spec"]
    # A circle raises CycleError, which lists its modules.
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(imports_of)


def test_each_layer_imports_only_those_below_it(imports):
    upward = {
        (part, module[1])
        for part, module in imports
        if module[0] == "fishhouse" and module[1] != part
        if DEPTH[module[1]] <= DEPTH[part]
    }
    assert upward == set()


def test_the_numerics_know_nothing_of_dbt_or_files(imports):
    used = {
        module[0]
        for part, module in imports
        if part in ("_ages", "_combined", "_indices", "_production", "_stocks")
    }
    assert "numpy" in used
    assert not used & {"dbt", "duckdb", "os", "pathlib", "pyarrow", "yaml"}


def test_every_link_of_the_manual_leads_to_a_file_and_the_contents_list_every_page():
    def prose(page):
        return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))

    pages = set(PROJECT.glob("docs/**/*.md"))
    links = {
        page: {
            (page.parent / target).resolve()
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose(page))
        }
        for page in [*pages, PROJECT / "README.md"]
    }
    assert [link for found in links.values() for link in found if not link.exists()] == []
    assert pages <= links[PROJECT / "README.md"] | links[PROJECT / "docs/reference/README.md"]
