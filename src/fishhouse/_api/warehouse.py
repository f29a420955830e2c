"""Building a workspace, and reading its warehouse."""

import warnings
from os import PathLike
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import scipy
from threadpoolctl import threadpool_limits

from fishhouse._api.index_fit import IndexFit
from fishhouse._api.keywords import KeywordWorkspace
from fishhouse._build.summary import doubt_counts
from fishhouse._catalog import built_tables, simulated_sources
from fishhouse._errors import FishhouseError, WorkspaceError, suggestion
from fishhouse._expressions import quote_name
from fishhouse._pipeline.preview.indices import open_preview
from fishhouse._releases.provenance import INDEX_SECTIONS, check_whole, staleness
from fishhouse._system import printing_any_text
from fishhouse._warehouse import attach_warehouse
from fishhouse._workspace.loading import load_workspace
from fishhouse._workspace.paths import SPEC_NAME
from fishhouse._workspace.yaml_text import read_yaml


class OutdatedWarning(UserWarning):
    """The warehouse is partly built, or its workspace has changed since it was built."""


class Warehouse:
    """A workspace's built tables, read-only. `connect` and `build` give one.

    The file is open only during a call, so it never blocks a build, and each call sees the latest.
    """

    def __init__(self, workspace: str | PathLike[str] = ".") -> None:
        self._root = Path(workspace).expanduser().absolute()
        self._warn_if_outdated()

    @property
    def tables(self) -> pd.DataFrame:
        """The `name`, `topic` and `description` of each public table."""
        with attach_warehouse(self._root) as connection:
            rows = [(t.name, t.topic, t.description) for t in built_tables(connection)]
        return pd.DataFrame(rows, columns=["name", "topic", "description"])

    def table(self, name: str) -> pd.DataFrame:
        """Gives a public table, such as "abundance_index", or your own, as "analyst.latest"."""
        with attach_warehouse(self._root) as connection:
            queries = {table.name: table.select() for table in built_tables(connection)}
            own = connection.execute(
                "select table_schema, table_name from information_schema.tables "
                "where table_schema != 'staging'"
            ).fetchall()
            for schema, table in own:
                query = f"from {quote_name(schema)}.{quote_name(table)}"
                queries.setdefault(f"{schema}.{table}".removeprefix("main."), query)
            if name not in queries:
                raise WorkspaceError(f"There is no table '{name}'.{suggestion(name, queries)}")
            return connection.sql(queries[name]).df()

    def sql(self, query: str, parameters: list[Any] | dict[str, Any] | None = None) -> pd.DataFrame:
        """Runs a DuckDB query. Each `?` or `$name` in it takes one of the `parameters`."""
        with attach_warehouse(self._root) as connection:
            try:
                return connection.execute(query, parameters).df()
            except duckdb.Error as error:
                raise WorkspaceError(str(error)) from None

    def fit_index(self, **keys: Any) -> IndexFit:
        """Fits an index to the built samples, as a build would. Nothing is stored.

        The keywords are the keys of an entry of `indices` in `fishhouse.yml`: `source`, `species`
        and `model`, and then `terms`, `where` and so on. The workspace's `index_defaults` apply.
        """
        self._warn_if_outdated(*INDEX_SECTIONS, must_be_whole=True)
        sections = read_yaml(self._root / SPEC_NAME)[0] or {}
        sections |= {"indices": [{"name": "index"} | keys], "combined_indices": None}
        workspace = KeywordWorkspace.of(self._root, sections)
        with open_preview(self._root, workspace) as preview:
            return IndexFit._of(preview, workspace)

    def __repr__(self) -> str:
        try:
            with attach_warehouse(self._root) as connection:
                check_whole(connection)
                simulated = simulated_sources(connection)
                sources = connection.execute("select source from sources order by source_order")
                names = [f"{s} (simulated)" if s in simulated else s for (s,) in sources.fetchall()]
                indices = connection.execute("select index_name from indices order by index_order")
                fitted = [name for (name,) in indices.fetchall()]
                doubts = doubt_counts(connection)
        except FishhouseError as error:
            return f"Warehouse  {self._root}\n{error}"
        return (
            f"Warehouse  {self._root}\nSources    {_some(names)}\n"
            f"Indices    {_some(fitted)}\nDoubts     {doubts}"
        )

    def _warn_if_outdated(self, *ignored: str, must_be_whole: bool = False) -> None:
        with attach_warehouse(self._root) as connection:
            try:
                note = staleness(self._root, connection, ignored)
            except FishhouseError as error:
                if must_be_whole:
                    raise
                note = str(error)
        if note:
            warnings.warn(note, OutdatedWarning, stacklevel=3 if must_be_whole else 4)


def connect(workspace: str | PathLike[str] = ".") -> Warehouse:
    """Gives the warehouse of a workspace's folder. Warns if it is partly built or out of date."""
    return Warehouse(workspace)


def build(
    workspace: str | PathLike[str] = ".", *, strict: bool = False, full_refresh: bool = False
) -> Warehouse:
    """Builds a workspace as `fishhouse build` does, and returns its warehouse.

    `strict` raises if an index cannot be fitted. `full_refresh` reuses nothing of the last build.
    """
    from fishhouse import _build

    root = Path(workspace).expanduser()
    scipy.linalg  # noqa: B018
    # A build limits BLAS to one thread. This gives back the caller's, of the libraries now loaded.
    with threadpool_limits(), printing_any_text():
        _build.build(load_workspace(root), strict=strict, full_refresh=full_refresh)
    return Warehouse(root)


def _some(names: list[str], most: int = 8) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return (", ".join(names[:most]) or "none") + more
