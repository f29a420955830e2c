"""The index tables of a workspace's settings, on samples that are already built."""

from pathlib import Path

from fishhouse._catalog import declared_tables
from fishhouse._pipeline.preview.session import Preview
from fishhouse._releases.run_log import made_from
from fishhouse._warehouse import attach_warehouse
from fishhouse._workspace.loading import Workspace

_TOPICS = ("indices", "spatial")
_NAMES = ("workspace_settings", "int_typed_species", "int_workspace_species")


def index_tables() -> list[str]:
    return [table.name for table in declared_tables() if table.topic in _TOPICS]


def open_preview(root: Path, workspace: Workspace) -> Preview:
    """Its `ref` gives each of the index tables, fitted anew."""
    warehouse = attach_warehouse(root)
    remade = {*_NAMES, *index_tables(), *made_from(warehouse, "index_fits")}
    return Preview(warehouse, workspace, remade)
