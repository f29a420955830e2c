"""What an edit of the stocks would change, on samples that are already built."""

from fishhouse._pipeline.preview.session import Preview
from fishhouse._pipeline.stocks.settings import stocks_table
from fishhouse._workspace.loading import Workspace


def changes_sizes(preview: Preview, workspace: Workspace) -> bool:
    """Whether `int_stock_sizes` would change. Raises at an entry that a build would stop at."""
    built = preview.ref("int_stock_sizes").order("source, region, species").fetchall()
    inputs = map(preview.ref, ("int_workspace_species", "int_stock_inputs"))
    preview.put("workspace_stocks", stocks_table(workspace, *inputs))
    preview.forget("int_stock_sizes")
    return preview.ref("int_stock_sizes").order("source, region, species").fetchall() != built
