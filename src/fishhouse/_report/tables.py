"""Reads the public tables, each at most once, and hands their rows out by key."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from fishhouse._catalog import declared_tables
from fishhouse._expressions import quote_name

Row = dict[str, Any]
STOCK_KEY = ("source", "region", "species")
_MAP_CELLS_ACROSS = 42

_HAS_RESULT = "semi join (from stock_status where f is not null) using (source, region, species)"

# A mistyped position must not shrink the rest of a map to a dot, so strays are marked.
_MAP_CELLS = f"""
    with placed as (
        select source, region, sample_id, year, longitude as x, latitude as y
        from samples semi join stock_status using (source, region)
        where latitude is not null and longitude is not null
    ),
    middles as (
        select source, region,
            quantile_disc(x, [0.02, 0.98]) as xs, quantile_disc(y, [0.02, 0.98]) as ys,
            greatest(xs[2] - xs[1], 1.4 * (ys[2] - ys[1]), 0.01) as span
        from placed group by source, region
    ),
    gridded as (
        select source, region, sample_id, year, span / {_MAP_CELLS_ACROSS} as size, span, xs, ys,
            (floor(x / size) + 0.5) * size as longitude, (floor(y / size) + 0.5) * size as latitude
        from placed join middles using (source, region)
    )
    select source, region, sample_id, year, longitude, latitude,
        longitude not between xs[1] - span and xs[2] + span
            or latitude not between ys[1] - span and ys[2] + span as is_stray
    from gridded
"""

# Tables too long to fetch row by row, summed up or gathered into lists.
_SUMMARIES = {
    "residual_lists": """
        select index_name, component,
            list(fitted order by residual_number) as fitted,
            list(residual order by residual_number) as residual
        from index_residuals
        where fitted is not null and residual is not null
        group by all order by index_name, component desc
    """,
    "surface_lists": """
        select species,
            list(f order by f, lc_mm) as f, list(lc_mm order by f, lc_mm) as lc_mm,
            list(spr order by f, lc_mm) as spr, list(ypr_g order by f, lc_mm) as ypr_g,
            list(is_eumetric order by f, lc_mm) as is_eumetric
        from per_recruit_surface group by all
    """,
    "curve_lists": """
        select species, lc_mm,
            list(f order by f) as f, list(spr order by f) as spr, list(ypr_g order by f) as ypr_g
        from per_recruit_curves group by all
    """,
    "composition_lists": f"""
        select source, region, species, year,
            max(bin_width_mm) as bin_width_mm, max(length_type) as length_type,
            list(length_mm order by length_mm) as length_mm,
            list(proportion order by length_mm) as proportion,
            list(n_fish order by length_mm) as n_fish
        from length_compositions {_HAS_RESULT}
        where proportion is not null
        group by all order by year
    """,
    "source_spans": """
        select source, count(*) as n_samples, min(year) as first_year, max(year) as last_year
        from samples group by source
        union all
        select source, null, min(year), max(year)
        from stock_status anti join samples using (source) group by source
    """,
    "rejection_counts": """
        select source, file, reason, count(*) as n_rows, min(line) as first_line
        from rejected_records group by all order by n_rows desc, source, file, reason
    """,
    "sampled_cells": f"""
        with cells as ({_MAP_CELLS})
        select source, region, longitude, latitude, is_stray,
            count(*) as n_samples, min(year) as first_year, max(year) as last_year
        from cells group by all order by all
    """,
    "occupied_cells": f"""
        with cells as ({_MAP_CELLS}),
        outcomes as (
            select source, sample_id, species, true as is_seen
            from species_presence where life_stage = 'all'
            union all
            select source, sample_id, species, false
            from catches
            anti join (from species_presence where life_stage = 'all')
                using (source, sample_id, species)
            where number is null and category is null
        )
        select source, region, species, longitude, latitude,
            count(*) filter (is_seen) as n_seen, count(*) filter (not is_seen) as n_unknown
        from outcomes join cells using (source, sample_id) {_HAS_RESULT}
        group by all
    """,
}


class Tables:
    def __init__(self, warehouse: DuckDBPyConnection) -> None:
        self._warehouse = warehouse
        self._rows: dict[str, list[Row]] = {}
        self._groups: dict[tuple[str, ...], dict[tuple[Any, ...], list[Row]]] = {}

    def rows(self, table: str, **where: Any) -> list[Row]:
        """Of a public table, in the order of its key, or of one of the summaries above."""
        if table not in self._rows:
            result = self._warehouse.execute(_SUMMARIES.get(table) or _select(table))
            names = [column[0] for column in result.description]
            self._rows[table] = [dict(zip(names, row, strict=True)) for row in result.fetchall()]
        if (table, *where) not in self._groups:
            self._groups[table, *where] = grouped(self._rows[table], *where)
        return self._groups[table, *where].get(tuple(where.values()), [])

    def row(self, table: str, **where: Any) -> Row | None:
        return next(iter(self.rows(table, **where)), None)

    def common_name(self, species: str) -> str:
        """The scientific name where there is no other."""
        name = self._common_names.get(species)
        return name[0].upper() + name[1:] if name else species

    @cached_property
    def _common_names(self) -> dict[str, str | None]:
        return {row["species"]: row["common_name"] for row in self.rows("species")}


def grouped(rows: Iterable[Row], *columns: str) -> dict[tuple[Any, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[column] for column in columns)].append(row)
    return dict(groups)


def _select(name: str) -> str:
    """Names every declared column, so that a warehouse of another version is refused at once."""
    (table,) = (table for table in declared_tables() if table.name == name)
    return table.select([quote_name(column.name) for column in table.columns])
