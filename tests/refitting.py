"""Runs the Python model of the indices again, over a built warehouse that it leaves alone."""

from fishhouse._pipeline.preview.session import Preview
from fishhouse._warehouse import attach_warehouse
from fishhouse._workspace.loading import load_workspace


def refit(root, workspace_root, *, may_reuse=True, **changes):
    """Give the model's rows. Each of `changes` is SQL that alters the table of its name."""
    with Preview(attach_warehouse(root), load_workspace(workspace_root)) as preview:
        if may_reuse:
            preview.last_builds["index_fits"] = "fishhouse.staging.index_fits"
        for table, statement in changes.items():
            preview.put(table, preview.ref(table))
            preview.connection.execute(statement)
        return preview.call("index_fits", "model")


def refitted(table):
    return {row["index_name"] for row in table.to_pylist() if not row["is_reused"]}
