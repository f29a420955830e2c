"""A stock's status from one mean length, which is taken as the only row of a `summaries` source."""

import os
import tempfile
import threading
from math import nan
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import pandas as pd
import pyarrow as pa
from pydantic import Field, model_validator

from fishhouse._api.keywords import KeywordWorkspace, checked
from fishhouse._catalog import declared_table
from fishhouse._errors import WorkspaceError, suggestion
from fishhouse._pipeline.landing.landed_files import land_files
from fishhouse._pipeline.preview.doubts import preview_doubts
from fishhouse._pipeline.preview.session import Preview, only_format
from fishhouse._pipeline.stocks.verdicts import NO_SOURCE
from fishhouse._warehouse import open_memory
from fishhouse._workspace.base import KeyFault, Section
from fishhouse._workspace.loading import Workspace
from fishhouse._workspace.stock_options import Assessment
from fishhouse._workspace.stocks import StockEntry

_ROWS = "stg_summaries__mean_lengths"
_NO_YEAR = 1800  # before any size limit
_YEARS = ("first_year", "last_year")
# These choose among a workspace's data, or shape tables that only a build makes.
_NEEDS_A_WORKSPACE = ("source", "region", "pool_years", "rounded_lengths", "target_spr")
_DOUBTS = """
    select code, severity, finding, remedy from doubts
    where table_name in ('current_stock_status', 'stock_parameters') order by doubt_order
"""
_NotNegative = Annotated[float, Field(ge=0)]

# The tables of each process's last call are kept, so that the next runs only what it changes.
_kept: dict[int, Preview] = {}
_one_at_a_time = threading.Lock()


class _Summary(Section):
    lbar_mm: Annotated[float, Field(gt=0)] | None = None
    se_mm: _NotNegative | None = None
    n_fish: _NotNegative | None = None
    f: _NotNegative | None = None
    year: Annotated[int, Field(ge=1, le=9999)] | None = None
    basis: Literal["actual", "legal"] = "actual"

    @model_validator(mode="after")
    def _is_enough(self) -> Self:
        if self.lbar_mm is None and self.f is None:
            raise KeyFault("give the mean length of the fish from Lc up, or else f.", "lbar_mm")
        if self.basis == "legal" and self.year is None:
            raise KeyFault("the legal basis needs the year, to find its size limit.", "basis")
        return self


def assess(
    species: str,
    *,
    lbar_mm: float | None = None,
    se_mm: float | None = None,
    n_fish: float | None = None,
    f: float | None = None,
    year: int | None = None,
    basis: str = "actual",
    **keys: Any,
) -> pd.Series:
    """Assesses a stock from its mean length, by the same models as a build.

    Returns a Series with the columns of `current_stock_status`, such as `f`, `spr` and `verdict`.
    Its last item, `doubts`, lists each doubt's code, severity, finding and remedy, gravest first.

    Args:
        species: A scientific or common name. One that is not built in needs its life history.
        lbar_mm: The mean length of the fish from Lc up, in the stock's `length_type`.
        se_mm: Its standard error. Without it there are no limits.
        n_fish: The number of fish measured.
        f: A fishing mortality from elsewhere, which is then used in place of the mean length.
        year: The year of the lengths, which decides the size limit in force.
        basis: "actual" takes the stock's `lc_mm` as Lc, and "legal" that year's size limit.
        **keys: The keys of an entry of `stocks` and of `assessment` in `fishhouse.yml`, such as
            `lc_mm`, `m` and `fmsy_proxy`.
    """
    given = {"lbar_mm": lbar_mm, "se_mm": se_mm, "n_fish": n_fish, "f": f, "year": year}
    summary = checked(_Summary, {key: v for key, v in given.items() if v == v} | {"basis": basis})
    workspace = _workspace_of(species, keys)
    if keys.get("size_limit_mm") and summary.year is None:
        raise WorkspaceError("size_limit_mm: a size limit needs the year. Or give it as lc_mm.")
    row = summary.model_dump() | {"source": NO_SOURCE, "region": "all", "species_label": species}
    row |= {"year": summary.year or _NO_YEAR}
    with _one_at_a_time:
        preview = _kept.get(os.getpid()) or _kept.setdefault(os.getpid(), _new_preview())
        _change(preview, workspace, row)
        found = preview.ref("current_stock_status").to_arrow_table().to_pylist()[0]
        preview_doubts(preview, "stock")
        doubts = preview.connection.sql(_DOUBTS).to_arrow_table().to_pylist()
        if not keys.get("linf_mm") and preview.ref("unmatched_species").fetchall():
            listed = preview.ref("species_list").select("species, common_name").fetchall()
            hint = suggestion(species, {name for names in listed for name in names if name})
            raise WorkspaceError(
                f"unknown species '{species}'.{hint} For another species, give its life history."
            )
    found |= dict.fromkeys(("source", "region", *(() if summary.year else _YEARS)))
    shown = {
        # As in a table read into pandas, a number that is not known is NaN.
        c.name: nan if found[c.name] is None and c.data_type == "DOUBLE" else found[c.name]
        for c in declared_table("current_stock_status").columns
    }
    return pd.Series(shown | {"doubts": doubts}, dtype=object, name=found["species"])


def _workspace_of(species: str, keys: dict[str, Any]) -> Workspace:
    known = {*StockEntry.model_fields, *Assessment.model_fields, *_Summary.model_fields}
    known -= {"life_history_from", "m_from_max_age", "length_bin_mm", "spawning_months"}
    for key in keys:
        if key in _NEEDS_A_WORKSPACE:
            raise WorkspaceError(f"{key}: this needs a workspace. Use fishhouse.build.")
        if key not in known:
            raise WorkspaceError(f"unknown key '{key}'.{suggestion(key, known)}")
    settings = {key: value for key, value in keys.items() if key in Assessment.model_fields}
    entry = {key: value for key, value in keys.items() if key not in settings}
    sections = {"stocks": [entry | {"species": species}], "assessment": settings}
    source = {"name": NO_SOURCE, "format": "summaries", "mean_lengths": "none"}
    if entry.get("length_type") in ("fork", "total", "standard", "carapace"):
        source["length_type"] = entry["length_type"]
    return KeywordWorkspace.of(Path.cwd(), sections | {"sources": [source]})


def _new_preview() -> Preview:
    """Start a workspace whose source has no files."""
    workspace = _workspace_of("gray snapper", {})
    preview = Preview(open_memory(), workspace, (), is_needed=only_format("summaries"))
    preview.connection.execute("set threads = 1")
    with tempfile.TemporaryDirectory() as folder:
        preview.put(
            "landed_files", land_files(preview.connection, KeywordWorkspace.of(Path(folder), {}))
        )
    for name in ("samples", "catches", "lengths"):  # these stay empty, whatever the keys
        preview.put(name, preview.ref(name).to_arrow_table())
    return preview


def _change(preview: Preview, workspace: Workspace, row: dict[str, Any]) -> None:
    preview.put(_ROWS, pa.Table.from_pylist([row], preview.ref(_ROWS).to_arrow_table().schema))
    preview.workspace = workspace
    preview.follow(_ROWS, again="workspace_settings")
