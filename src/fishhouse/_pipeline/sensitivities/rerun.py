"""One run: a build of changed settings in memory, over the tables that it leaves alone."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb
import pyarrow as pa

from fishhouse._errors import InputError
from fishhouse._expressions import quote_name
from fishhouse._pipeline.graph import Graph, Node
from fishhouse._pipeline.landing.landed_files import land_files
from fishhouse._pipeline.needs import unneeded_models
from fishhouse._pipeline.preview.session import Preview
from fishhouse._pipeline.preview.templates import test_sql
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.spec import Spec

_LANDING = "landed_files"


class Rerun(Preview):
    """Runs the models that read a changed table, and goes no further where their rows stay."""

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, run: Workspace, base: Spec, graph: Graph
    ) -> None:
        [(name,)] = connection.execute("select current_database()").fetchall()
        self._base_raw = self._raw = f"{quote_name(name)}.staging"
        self._base, self._graph = base, graph
        self._unneeded = unneeded_models(graph, run.spec, has_releases=False)
        unneeded_names = {graph[key].name for key in self._unneeded}
        super().__init__(
            connection,
            run,
            source=lambda layout, role: f"{self._raw}.raw_{layout}__{role}",
            is_needed=lambda model: model not in unneeded_names,
        )
        self.last_builds = dict(self._places)
        self._nodes = {node.name: node for node in graph.values()}
        self.models_run: list[str] = []

    def results(self, target: str) -> pa.Table:
        """Give the rows that a build of the run's settings would put in a table."""
        unneeded_before = unneeded_models(self._graph, self._base, has_releases=False)
        changed: set[str] = set()
        for key in _upstream(self._graph, target):
            node = self._graph[key]
            is_new = (key in unneeded_before) != (key in self._unneeded)
            is_reached = key not in self._unneeded and self._is_reached(node, changed)
            if (is_new or is_reached) and self._differs(node):
                changed.add(node.name)
        self._check_rejections()
        return self.ref(target).to_arrow_table()

    def _is_reached(self, node: Node, changed: set[str]) -> bool:
        causes = changed & {self._graph[parent].name for parent in node.parents}
        # A format's own models read no other format's files.
        if len(node.needs) == 1 and node.needs[0].startswith("format:"):
            ours, theirs = (
                [source for source in spec.sources if f"format:{source.format}" in node.needs]
                for spec in (self.workspace.spec, self._base)
            )
            causes -= {_LANDING} if ours == theirs else set()
        return node.input == "settings" or bool(causes)

    def _differs(self, node: Node) -> bool:
        if node.is_ephemeral or node.is_view:
            self._places.pop(node.name, None)
            return True
        self.models_run.append(node.name)
        old = self._places.get(node.name)
        before = old and self._digest(node.name)
        if node.name == _LANDING:
            self._land()
        else:
            self._run(node.name)
        return self._digest(node.name) != before

    def _create(self, name: str, query: str) -> None:
        node = self._nodes[name]
        if node.is_ephemeral or node.is_view:
            self.connection.execute(f"create or replace view memory.main.{name} as {query}")
            self._places[name] = f"memory.main.{name}"
            return
        if node.has_contract and name in self.last_builds:  # which sets the order of its columns
            columns = self.connection.sql(f"from {self.last_builds[name]}").columns
            query = f"select {', '.join(map(quote_name, columns))} from ({query}\n)"
        super()._create(name, query)

    def _land(self) -> None:
        """Read only the files whose settings changed, and see the others' rows where they are."""
        execute = self.connection.execute
        found = """
            select table_name, null from duckdb_tables() where {0} and table_name ^@ 'raw_'
            union all
            select view_name, sql from duckdb_views() where {0} and view_name ^@ 'raw_'
        """.format("format('\"{}\".{}', database_name, schema_name) = $1")
        raw = execute(found, [self._base_raw]).fetchall()
        execute("create schema memory.staging; create schema memory.landed")
        execute(f"create table staging.landing_ledger as from {self._base_raw}.landing_ledger")
        for name, view in raw:
            execute(view or f"create table staging.{name} as from {self._base_raw}.{name} limit 0")
        self.put(_LANDING, land_files(self.connection, self.workspace, database="memory"))
        for name, _ in raw:
            execute(
                f"""
                create view memory.landed.{name} as
                from memory.staging.{name}
                union all
                from {self._base_raw}.{name} semi join memory.main.{_LANDING} using (file_id)
                """
            )
        self._raw = "memory.landed"

    def _check_rejections(self) -> None:
        """Put the one test of a build that bad input can fail."""
        query = test_sql("few_rows_are_rejected", ref=self._place)
        for (message,) in self.connection.sql(query).fetchall():
            raise InputError(message)


@contextmanager
def scratch_connection(session: duckdb.DuckDBPyConnection) -> Iterator[duckdb.DuckDBPyConnection]:
    """Open a connection to the build's database, with an empty one beside it named `memory`."""
    with session.cursor() as keeper:
        keeper.execute("attach ':memory:' as memory")
        try:
            with session.cursor() as connection:
                yield connection
        finally:
            keeper.execute("detach memory")


def _upstream(graph: Graph, target: str) -> list[str]:
    """Return the target and all that it rests on, each after its parents."""
    wanted = {key for key, node in graph.items() if node.name == target}
    for key, node in reversed(graph.items()):
        if key in wanted:
            wanted.update(node.parents)
    return [key for key in graph if key in wanted]
