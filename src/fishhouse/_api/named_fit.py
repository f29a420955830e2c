"""`fishhouse fit`: one entry of `indices`, as `fishhouse.yml` has it now."""

from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import pandas as pd

from fishhouse._api.index_fit import describe_index
from fishhouse._api.tables import public_frame
from fishhouse._errors import FishhouseError, WorkspaceError, suggestion
from fishhouse._pipeline.preview.doubts import preview_doubts
from fishhouse._pipeline.preview.indices import open_preview
from fishhouse._releases.provenance import INDEX_SECTIONS, Provenance
from fishhouse._warehouse import open_warehouse
from fishhouse._workspace.loading import Workspace, load_workspace


@dataclass(frozen=True)
class _OneEntry(Workspace):
    """A workspace with one of its indices, whose faults still name their own lines."""

    position: int = 0

    def error(self, message: str, *keys: str | int) -> WorkspaceError:
        if keys[:2] == ("indices", 0):
            keys = ("indices", self.position, *keys[2:])
        return super().error(message, *keys)


def fit_named(root: Path, name: str) -> tuple[list[str], bool]:
    """Return a text for each of the entry's species, and whether all were fitted."""
    workspace = load_workspace(root)
    names = [index.name for index in workspace.spec.indices]
    if name not in names:
        hint = suggestion(name, names) or f" It has {', '.join(names) or 'none'}."
        raise WorkspaceError(f"fishhouse.yml has no index '{name}'.{hint}")
    with open_warehouse(root) as warehouse:
        if changes := Provenance.read(warehouse).changes_in(workspace, INDEX_SECTIONS):
            raise FishhouseError(
                f"The built samples are out of date: {'; '.join(changes)}. "
                "Run `fishhouse build` first."
            )
    position = names.index(name)
    spec = workspace.spec.model_copy(update={"indices": (workspace.spec.indices[position],)})
    entry = _OneEntry(**vars(workspace) | {"spec": spec}, position=position)
    with open_preview(root, entry) as preview:
        preview_doubts(preview, "index")
        table = cache(partial(public_frame, preview))

        def rows_of(index_name: str, name: str) -> pd.DataFrame:
            return table(name)[table(name)["index_name"] == index_name]

        fitted = table("indices")
        texts = [describe_index(partial(rows_of, each)) for each in fitted["index_name"]]
    return texts, bool((fitted["status"] == "ok").all())
