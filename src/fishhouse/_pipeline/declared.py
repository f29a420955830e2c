"""What a Python model may read: only what it has declared with `dbt.ref`.

A build runs what lies downstream of an edit, so a read that dbt's graph does not show would leave
a table stale. Settings are guarded here, and tables by fishhouse_table.sql.
"""

from dataclasses import replace
from typing import Any, cast

from duckdb import DuckDBPyRelation

from fishhouse._workspace.loading import Workspace, current_workspace
from fishhouse._workspace.spec import Spec


class UndeclaredReadError(Exception):
    """A model of fishhouse's own is at fault, and not the workspace."""


class _DeclaredSections:
    def __init__(self, sections: dict[str, Any]) -> None:
        vars(self).update(sections)

    def __getattr__(self, name: str) -> Any:
        if name not in Spec.model_fields:
            raise AttributeError(name)
        raise UndeclaredReadError(f'Pass dbt.ref("settings_{name}") to declared_settings.')


def declared_settings(*nodes: DuckDBPyRelation) -> Workspace:
    """Gives the workspace with these sections alone. `workspace_settings` stands for them all."""
    workspace = current_workspace()
    if any("spec" in node.columns for node in nodes):
        return workspace
    names = [name for node in nodes for (name,) in node.project("section").fetchall()]
    sections = _DeclaredSections({name: getattr(workspace.spec, name) for name in names})
    return replace(workspace, spec=cast(Spec, sections))


def is_full_refresh() -> bool:
    from dbt.flags import get_flags

    return bool(getattr(get_flags(), "FULL_REFRESH", False))


def last_build(dbt: Any) -> str | None:
    """Names the table that the model gave last time, if its rows may be reused."""
    return str(dbt.this) if dbt.this and not is_full_refresh() else None
