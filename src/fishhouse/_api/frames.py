"""An index from a DataFrame, which is saved as the one file of a workspace and built in memory."""

import json
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from fishhouse._api.index_fit import IndexFit
from fishhouse._api.keywords import KeywordWorkspace
from fishhouse._catalog import declared_table
from fishhouse._errors import InputError, WorkspaceError, suggestion
from fishhouse._expressions import column_key, quote_name
from fishhouse._indices.spec import DESIGN_MODEL
from fishhouse._pipeline.indices.columns import CATCH_COLUMNS
from fishhouse._pipeline.preview.session import Preview, only_format
from fishhouse._reading.cells.values import MISSING
from fishhouse._warehouse import open_memory

_SOURCE = "frame"
_OF_THE_SOURCE = ("source", "survey", "is_simulated", "effort_unit")
_NEEDS_A_WORKSPACE = ("source", "life_stage")
# A frame has its own mark for a missing value, and its numbers have one spelling.
_AS_SAVED = {"decimal": ".", "not_missing": sorted(MISSING - {""})}


def fit_index(
    frame: pd.DataFrame,
    *,
    grid: pd.DataFrame | None = None,
    effort_unit: str | None = None,
    simulated: bool = False,
    **keys: Any,
) -> IndexFit:
    """Fits an index to a DataFrame, as a build would to the same rows in a file.

    Args:
        frame: A row a sample, those without a catch included. It needs `year`, and the catch as
            `number`, `weight_kg` or `category` (or name another column with `count`). Without
            `effort` the index is per sample. Any other column can be a term. A missing value is
            unknown, not zero.
        grid: For a spatial index, a row a cell: `latitude`, `longitude`, `area_km2` and covariates.
        effort_unit: What `effort` is measured in, such as "hour" or "km2". A column of that name
            serves too.
        simulated: Marks the results and the plot as simulated, as a column `is_simulated` does.
        **keys: The keys of an entry of `indices` in `fishhouse.yml`, such as `model` and `terms`.
            `species` names the catch, and need not be known.
    """
    frame = keyed(frame, "frame", needs=["year"])
    for key in keys.keys() & _NEEDS_A_WORKSPACE:
        raise WorkspaceError(f"{key}: this needs a workspace. Use connect(...).fit_index.")
    if keys.get("model") == DESIGN_MODEL:
        raise WorkspaceError("model: a design needs a workspace. Use connect(...).fit_index.")
    if "count" not in keys and not {"number", "category"} & set(frame):
        if "weight_kg" not in frame:
            raise InputError("The frame has no column 'number'. Name the catch with count='...'.")
        keys["count"] = "weight_kg"
    if grid is not None and not keys.get("space"):
        raise WorkspaceError("grid: this needs space='spatial' or space='spatiotemporal'.")
    _check_one_source(frame)
    simulated = bool(simulated or _only_value(frame, "is_simulated"))
    effort_unit = effort_unit or _only_value(frame, "effort_unit")
    source = {
        "name": _SOURCE,
        "format": "tables",
        "survey": "creel",
        "max_rejected_share": 1,
        **{role: {"files": "frame", **_AS_SAVED} for role in ("samples", "catches")},
        "simulated": str(simulated),
        "effort_unit": effort_unit or ("unit of effort" if "effort" in frame else "sample"),
    }
    frames = {"frame": _as_samples(frame)}
    if grid is not None:
        frames["grid"] = _unpacked(keyed(grid, "grid", ["latitude", "longitude", "area_km2"]))
        source["grid"] = {"files": "grid", **_AS_SAVED}
    species = str(_only_value(frame, "species") or "the species")
    index = {"name": "index", "source": _SOURCE, "species": species} | keys

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        workspace = KeywordWorkspace.of(Path(folder), {"sources": [source], "indices": [index]})
        label = workspace.spec.indices[0].species[0]
        frames["frame"] = frames["frame"].assign(species=label)
        # A frame's years may be numbered from 1, as those of a simulation often are.
        macros = {"is_needed": only_format("tables"), "check_year": lambda _: "null"}
        with Preview(open_memory(), workspace, (), **macros) as preview:
            for name, own in frames.items():
                rows = preview.connection.from_df(own.convert_dtypes())
                _check_types(rows)
                rows.write_csv(str(workspace.root / name), header=True)
            _keep_family_marks(preview, frame)
            fit = IndexFit._of(preview, workspace, "data", "fish", "column")
    return _labelled(fit, label)


def keyed(frame: pd.DataFrame, noun: str, needs: list[str]) -> pd.DataFrame:
    """Name the columns as terms and expressions know them."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"The {noun} must be a pandas DataFrame, not {type(frame).__name__}.")
    frame = frame.reset_index(drop=not any(frame.index.names))
    frame = frame.set_axis([column_key(str(name)) for name in frame], axis="columns")
    for name in frame.columns[frame.columns.duplicated()]:
        raise InputError(f"The {noun} has two columns named '{name}'. Rename one.")
    for name in (name for name in needs if name not in frame):
        raise InputError(f"The {noun} has no column '{name}'.{suggestion(name, frame.columns)}")
    if frame.empty:
        raise InputError(f"The {noun} has no rows.")
    return frame


def _check_one_source(frame: pd.DataFrame) -> None:
    for name in (name for name in ("species", *_OF_THE_SOURCE) if name in frame):
        if frame[name].nunique() > 1:
            raise InputError(
                f"The frame has rows of more than one '{name}'. Keep the rows of one, or rename "
                "the column if it is a covariate."
            )


def _only_value(frame: pd.DataFrame, name: str) -> Any:
    return next(iter(frame[name].dropna()), None) if name in frame else None


def _as_samples(frame: pd.DataFrame) -> pd.DataFrame:
    """Add the columns that a file must have and a frame need not."""
    frame = _unpacked(frame).drop(columns=[*_OF_THE_SOURCE], errors="ignore")
    lacking = {"sample_id": range(1, len(frame) + 1), "effort": 1}
    if not {"number", "number_kept", "weight_kg", "category"} & set(frame):
        lacking["number"] = 0
    frame = frame.assign(**{name: v for name, v in lacking.items() if name not in frame})
    if frame["sample_id"].duplicated().any() or frame["sample_id"].isna().any():
        raise InputError("The frame needs a row a sample, but sample_id is repeated or missing.")
    return frame


def _unpacked(frame: pd.DataFrame) -> pd.DataFrame:
    """A frame that came from a warehouse's table holds its covariates as JSON."""
    if "other_columns" not in frame:
        return frame
    try:
        others = pd.DataFrame([*map(json.loads, frame["other_columns"].fillna("{}"))])
    except (TypeError, ValueError):
        raise InputError("The column 'other_columns' must hold JSON. Rename it.") from None
    others = others.drop(columns=frame.columns, errors="ignore").set_axis(frame.index)
    return pd.concat([frame.drop(columns="other_columns"), others], axis="columns")


def _keep_family_marks(preview: Preview, frame: pd.DataFrame) -> None:
    """The warehouse made this column from the catches of other species, which a frame lacks."""
    if (name := "has_family_only_catch") in frame:
        given = f"* replace ((other_columns ->> '{name}')::boolean as {name})"
        preview.put("samples", preview.ref("samples").project(given).to_arrow_table())


def _labelled(fit: IndexFit, species: str) -> IndexFit:
    """Give the species the caller's name, whether or not fishhouse knows it by another."""
    tables = {
        name: table.assign(species=table["species"].mask(table["species"].notna(), species))
        if "species" in table
        else table
        for name, table in fit._tables.items()
    }
    tables["doubts"] = tables["doubts"].query("code != 'unmatched_species'").reset_index(drop=True)
    return replace(fit, _tables=tables)


def _check_types(rows: duckdb.DuckDBPyRelation) -> None:
    """A column of the wrong kind would lose every row, so it is refused by name."""
    core = (*declared_table("samples").columns, *declared_table("grid_cells").columns)
    types = {column.name: column.data_type for column in core} | dict.fromkeys(
        CATCH_COLUMNS, "DOUBLE"
    )
    for name in (name for name in rows.columns if types.get(name, "VARCHAR") != "VARCHAR"):
        _check_fits(rows, name, types[name])


def _check_fits(rows: duckdb.DuckDBPyRelation, name: str, kind: str) -> None:
    column = quote_name(name)
    misfit = f"{column} is not null and try_cast({column} as {kind}) is null"
    if kind == "INTEGER":
        misfit += f" or try_cast({column} as double) % 1 != 0"
    if kind == "BOOLEAN":
        misfit += f" or try_cast({column} as double) not in (0, 1)"
    for (value,) in rows.filter(misfit).project(column).limit(1).fetchall():
        wanted = {"INTEGER": "a whole number", "DOUBLE": "a number", "DATE": "a date"}
        wanted |= {"BOOLEAN": "true or false"}
        raise InputError(
            f"The column '{name}' holds {value!r}, where fishhouse expects "
            f"{wanted.get(kind, kind)}. Convert it, or give the column another name."
        )
