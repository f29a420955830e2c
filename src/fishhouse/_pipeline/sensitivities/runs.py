"""Make every run, reusing the last build's where neither it nor its base has changed."""

import hashlib
import json

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from fishhouse._errors import FishhouseError
from fishhouse._pipeline.graph import Graph, graph_of_json
from fishhouse._pipeline.kept import kept_fits, with_fits
from fishhouse._pipeline.sensitivities.rerun import Rerun, scratch_connection
from fishhouse._pipeline.sensitivities.settings import RunWorkspace, run_workspaces
from fishhouse._project import code_fingerprint
from fishhouse._releases.provenance import settings_fingerprint
from fishhouse._releases.stored import file_sha256
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.paths import SPEC_NAME

_RESULTS = "int_run_results"
_HEADINGS = pa.schema(
    {
        "run_name": pa.string(),
        "run_order": pa.int32(),
        "settings": pa.string(),
        "fingerprint": pa.string(),
        "is_reused": pa.bool_(),
    }
)


def make_runs(
    session: DuckDBPyConnection,
    workspace: Workspace,
    nodes: DuckDBPyRelation,
    base_results: DuckDBPyRelation,
    last_build: str | None,
) -> pa.Table:
    """Give a row for each run. `last_build` names the table that this returned before."""
    result = pa.struct(base_results.limit(0).to_arrow_table().schema)
    schema = pa.schema({"results": pa.list_(result), "models_run": pa.list_(pa.string())})
    earlier = kept_fits(session, last_build, schema)
    fits, headings = dict(earlier), []
    for run in run_workspaces(workspace):
        key = _fingerprint(run)
        if key not in fits:
            graph = graph_of_json(nodes.fetchall()[0][0])
            fits[key] = pa.Table.from_pylist([_row(session, run, workspace, graph)], schema)
        settings = json.dumps(workspace.spec.sensitivities[run.position].changes)
        row = run.name, run.position + 1, settings, key, key in earlier
        headings.append(dict(zip(_HEADINGS.names, row, strict=True)))
    return with_fits(pa.Table.from_pylist(headings, _HEADINGS), fits, schema)


def _row(
    session: DuckDBPyConnection, run: RunWorkspace, base: Workspace, graph: Graph
) -> dict[str, object]:
    try:
        with scratch_connection(session) as connection:
            rerun = Rerun(connection, run, base.spec, graph)
            return {"results": rerun.results(_RESULTS).to_pylist(), "models_run": rerun.models_run}
    except (FishhouseError, duckdb.InvalidInputException) as error:
        if str(error).startswith(str(run.root / SPEC_NAME)):
            raise
        raise run.error(f"with this change, {error}") from error


def _fingerprint(run: RunWorkspace) -> str:
    files = [(path, file_sha256(path)) for path in run.data_files]
    made_from = code_fingerprint(), settings_fingerprint(run), [(p.name, h) for p, h in files]
    return hashlib.sha256(repr(made_from).encode()).hexdigest()
