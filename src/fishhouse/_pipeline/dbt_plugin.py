"""Applies the workspace's settings to dbt's connection, under plain `dbt build` too."""

from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from fishhouse._workspace.loading import current_workspace


class Plugin(BasePlugin):  # type: ignore[misc]
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        workspace = current_workspace()
        workspace.warehouse_path.parent.mkdir(exist_ok=True)
        if workspace.spec.memory_limit_gb:
            config["memory_limit"] = f"{workspace.spec.memory_limit_gb}GB"

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        conn.execute("set enable_progress_bar = false")
