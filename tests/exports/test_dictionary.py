"""What every public table promises, and that the data dictionary says the same."""

import json

import pytest
from exporting import public_tables

from fishhouse._catalog import PUBLIC_FOLDERS, declared_tables
from fishhouse._export.dictionary import COMMAND, PAGES
from support import PROJECT, dbt, query


@pytest.fixture(scope="module")
def manifest(awkward_original, tmp_path_factory):
    """The project as dbt itself reads it."""
    folder = tmp_path_factory.mktemp("parsed")
    dbt(awkward_original, folder, "parse")
    return json.loads((folder / "manifest.json").read_bytes())


@pytest.mark.parametrize("name", PAGES)
def test_a_generated_page_is_current(name):
    page = (PROJECT / "docs/reference" / name).read_text(encoding="utf-8")
    assert page == PAGES[name](), f"Run `{COMMAND}`."


def test_every_public_model_is_declared():
    models = [path for f in PUBLIC_FOLDERS for path in (PROJECT / "models" / f).rglob("*.sql")]
    assert sorted(path.stem for path in models) == sorted(t.name for t in declared_tables())


@pytest.mark.parametrize("table", declared_tables(), ids=lambda table: table.name)
def test_a_public_table_states_its_grain_and_key_and_describes_each_column(table):
    assert table.description.startswith("One row per ")
    assert table.key
    assert set(table.key) <= {column.name for column in table.columns}
    assert not [c.name for c in table.columns if not c.description or "{{" in c.description]


def test_dbt_enforces_the_contract_and_tests_the_key_of_all_that_is_in_main(manifest):
    nodes = manifest["nodes"]
    public = {
        node["name"]: node
        for node in nodes.values()
        if node["schema"] == "main" and node["resource_type"] in ("model", "seed")
    }
    keys = {
        nodes[node["attached_node"]]["name"]: tuple(node["test_metadata"]["kwargs"]["key"])
        for node in nodes.values()
        if node.get("test_metadata", {}).get("name", "").startswith("unique_key")
    }
    assert {name: keys.get(name) for name in public} == {t.name: t.key for t in declared_tables()}
    assert [name for name, node in public.items() if not node["contract"]["enforced"]] == []


def test_every_python_model_is_kept_from_tables_that_it_has_not_declared(manifest):
    ours = [node for node in manifest["nodes"].values() if node.get("language") == "python"]
    assert {node["config"]["materialized"] for node in ours} == {"fishhouse_table"}


def test_exposures_rest_on_public_tables_only(manifest):
    exposures = manifest["exposures"].values()
    used = {node for exposure in exposures for node in exposure["depends_on"]["nodes"]}
    assert {manifest["nodes"][node]["schema"] for node in used} == {"main"}


def test_the_warehouse_carries_the_types_and_descriptions(awkward):
    assert public_tables(awkward) == list(declared_tables())
    comments = query(
        awkward, "select table_name, comment from duckdb_tables() where schema_name = 'main'"
    )
    assert {name: " ".join(comment.split()) for name, comment in comments} == {
        table.name: table.description for table in declared_tables()
    }
