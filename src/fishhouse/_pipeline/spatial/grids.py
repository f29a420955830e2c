"""An index's grid: the source's own or one laid over its samples, cut to `domain`."""

from dataclasses import replace
from math import nan, pi

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from fishhouse._expressions import (
    ExpressionError,
    column_names,
    compile_expression,
    quote_name,
    quote_text,
)
from fishhouse._indices import Cells, IndexSpec
from fishhouse._indices.spatial.grid import lay_grid
from fishhouse._indices.spatial.settings import NOWHERE, Grid
from fishhouse._pipeline.indices.cells import read_variable
from fishhouse._pipeline.indices.columns import column_kind, copy_columns, other_keys
from fishhouse._pipeline.indices.requests import Request
from fishhouse._pipeline.indices.samples import blaming, steady
from fishhouse._workspace.loading import Workspace

_TABLE = "index_grid"
_CELL_COLUMNS = ("cell_id", "latitude", "longitude", "area_km2")
_RVC_STATION_KM2 = pi * 0.0075**2


class Grids:
    """Tries every `domain` at once, so that a slip is reported before anything is fitted."""

    def __init__(
        self,
        session: DuckDBPyConnection,
        workspace: Workspace,
        requests: list[Request],
        grid_cells: DuckDBPyRelation,
        sources: DuckDBPyRelation,
    ) -> None:
        self._session, self._workspace = session, workspace
        self._grid_cells, self._sources = grid_cells, sources
        for request in requests:
            if request.index.domain:
                self._read(request, self._own(request) or _as_rows(session, NOWHERE))

    def spec(self, request: Request, cells: Cells) -> IndexSpec:
        """Return the index's spec, with its grid if it is spatial."""
        spec = request.index.fit_spec()
        if not spec.space:
            return spec
        own = self._own(request)
        grid = self._read(request, own or _as_rows(self._session, lay_grid(cells)))
        grid, effort_km2 = replace(grid, is_laid=own is None), self._effort_km2(request, bool(own))
        return replace(spec, space=replace(spec.space, grid=grid, effort_km2=effort_km2))

    def _own(self, request: Request) -> DuckDBPyRelation | None:
        own = self._grid_cells.filter(f"source = {quote_text(request.index.source)}")
        return own if own.limit(1).fetchall() else None

    def _effort_km2(self, request: Request, has_grid: bool) -> float:
        index = request.index
        source = self._sources.filter(f"source = {quote_text(index.source)}")
        ((kind, unit_km2),) = source.project("format, effort_unit_km2").fetchall()
        # Divers count on reef alone, which is a small part of any cell laid over their stations.
        unit_km2 = _RVC_STATION_KM2 if kind == "rvc" and has_grid else unit_km2
        return unit_km2 * index.per if unit_km2 and index.effort.strip() == "effort" else nan

    def _read(self, request: Request, rows: DuckDBPyRelation) -> Grid:
        index, others = request.index, [key for key in other_keys(rows) if key not in _CELL_COLUMNS]
        copy_columns(self._session, rows, _TABLE, [*_CELL_COLUMNS], others)
        typed = {name: name for name in _CELL_COLUMNS}
        untyped = {key: quote_name(key) for key in others}
        numeric = {key for key in others if column_kind(self._session, _TABLE, key) == "number"}
        covariates: dict[str, str] = {}
        by_key: dict[tuple[str, ...], str] = {}

        def compiled(text: str) -> str:
            known = {k: sql for k, sql in covariates.items() if k not in untyped} | typed
            return compile_expression(text, typed=known, untyped=untyped, numeric=numeric)

        for name, text in index.covariates.items():
            if set(column_names(text)) <= {*typed, *untyped, *covariates}:
                covariates[name] = compiled(text)
        try:
            domain = by_key["domain",] = f"cast({compiled(index.domain or 'true')} as boolean)"
        except ExpressionError as error:
            about = f"Its grid has {', '.join([*_CELL_COLUMNS, *others])}."
            message = f"{error} 'domain' picks cells of the grid, not samples. {about}"
            raise self._workspace.error(
                message, *index.place(request.position, "domain")
            ) from error

        held = {name: name for name in ("latitude", "longitude")} | untyped | covariates
        names = [name for name in index.fit_spec().variables[1:] if name in held]
        selected = list(_CELL_COLUMNS)
        for number, name in enumerate(names):
            is_numeric = name in index.numeric_variables
            sql = steady(f"try_cast({held[name]} as double)") if is_numeric else held[name]
            # On land a depth has no logarithm: such a cell has no value, like one with a blank.
            selected.append(f"try({sql}) as term_{number}")
            by_key["covariates", name] = selected[-1]
        queries = {keys: f"select {sql} from {_TABLE}" for keys, sql in by_key.items()}
        with blaming(self._session, self._workspace, request, queries, " on the grid"):
            query = f"select {', '.join(selected)} from {_TABLE} where {domain} order by cell_id"
            table = self._session.sql(query).to_arrow_table()
        variables = {
            name: read_variable(table[f"term_{number}"], name in index.numeric_variables)
            for number, name in enumerate(names)
        }
        cell_id, latitude, longitude, area_km2 = (table[name].to_numpy() for name in _CELL_COLUMNS)
        return Grid(cell_id.astype(np.intp), latitude, longitude, area_km2, variables)


def _as_rows(session: DuckDBPyConnection, grid: Grid) -> DuckDBPyRelation:
    session.register("laid_grid", pa.table({name: getattr(grid, name) for name in _CELL_COLUMNS}))
    return session.sql("select *, '{}' as other_columns from laid_grid")
