"""Ties dbt's connection to the workspace. A workspace's `profiles.yml` names this module.

That name is public. What the module holds is private.
"""

import os
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.exceptions import DbtRuntimeError
from dbt.flags import get_flags
from duckdb import DuckDBPyConnection
from threadpoolctl import threadpool_limits

from fishhouse._errors import FishhouseError
from fishhouse._own_project import DBT_CONNECTIONS, DRAFT_VARIABLE, is_dbt_project, update_package
from fishhouse._own_tables import set_aside_own_tables
from fishhouse._pipeline.imports import import_for_models
from fishhouse._project import code_fingerprint
from fishhouse._releases.provenance import settings_fingerprint
from fishhouse._workspace.loading import Workspace, current_workspace
from fishhouse._workspace.paths import WORKSPACE_VARIABLE


class Plugin(BasePlugin):  # type: ignore[misc]
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        import_for_models()
        # Our matrices are small. While a core is busy, BLAS's threads mostly wait for each other.
        threadpool_limits(1)

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        try:
            workspace = _workspace_of(Path(get_flags().PROJECT_DIR).absolute())
        except FishhouseError as error:  # dbt prints a traceback for any error but its own.
            raise DbtRuntimeError(str(error)) from None
        # `fishhouse build` works on a copy. Leaving the profile as it is saves dbt a new parse.
        creds.path = os.environ.get(DRAFT_VARIABLE) or str(workspace.root / creds.path)
        Path(creds.path).parent.mkdir(parents=True, exist_ok=True)
        if workspace.spec.memory_limit_gb:
            config["memory_limit"] = f"{workspace.spec.memory_limit_gb}GB"

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        if DRAFT_VARIABLE in os.environ:
            DBT_CONNECTIONS.append(conn)
            conn.execute("set fsync_mode = 'none'")  # The draft is synced once, before the swap.
            # A checkpoint stops both threads, so it is kept short. The file is smaller for it, too.
            conn.execute("set checkpoint_threshold = '3MB'")
        else:
            set_aside_own_tables(conn)
        conn.execute("set enable_progress_bar = false")
        # See fishhouse_table.sql.
        conn.execute("attach if not exists ':memory:' as fishhouse_empty")
        for name, function in (("code", _code), ("settings", _settings)):
            conn.create_function(f"fishhouse_{name}_fingerprint", function, side_effects=True)


def _workspace_of(project: Path) -> Workspace:
    """The project's folder, unless that is fishhouse's own and a variable names the workspace."""
    if is_dbt_project(project):
        os.environ[WORKSPACE_VARIABLE] = str(project)
        if update_package(project):
            raise FishhouseError(
                "The models in dbt_packages/fishhouse were those of another version of "
                "fishhouse, and have now been replaced. Run the command again."
            )
    return current_workspace()


def _code() -> str:
    return code_fingerprint()


def _settings() -> str:
    return settings_fingerprint(current_workspace())
