"""The columns that an index's expressions and terms may name, for one source."""

import json
from collections.abc import Collection
from dataclasses import dataclass

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from fishhouse._expressions import quote_name, quote_text
from fishhouse._workspace.sources import Source

CATCH_COLUMNS = ("number", "number_kept", "number_released", "weight_kg", "category")
_ALWAYS_KEPT = ("sample_id", "year", "month", "region", "site")
_SITE_DAY = "site || chr(31) || coalesce(date::varchar, year::varchar)"
"""Without a date, any of the year's samples at the site may be of one day."""
DESIGN_CLUSTER = quote_name("design:cluster")
"""A column of the temporary table. No key of a user's column has a colon."""


@dataclass(frozen=True)
class SourceColumns:
    """The SQL of each key over `table as samples` joined to `catches`, for `compile_expression`.

    All the source's columns are there only if a wanted one is not, so that one can be suggested.
    """

    table: str
    typed: dict[str, str]
    untyped: dict[str, str]
    numeric: set[str]


def source_columns(
    session: DuckDBPyConnection,
    samples: DuckDBPyRelation,
    source: Source,
    wanted: Collection[str],
    table: str,
) -> SourceColumns:
    """Copy the wanted columns into a temporary table, so that the JSON is read only once."""
    types = dict(zip(samples.columns, map(str, samples.types), strict=True))
    del types["other_columns"]
    own = samples.filter(f"source = {quote_text(source.name)}")
    core = [name for name in types if name in wanted or name in _ALWAYS_KEPT]
    others = sorted(set(wanted) - {*types, *CATCH_COLUMNS})
    selected = [*map(quote_name, core), f"{_design_cluster(own, source)} as {DESIGN_CLUSTER}"]
    copy_columns(session, own, table, selected, others)
    texts = [name for name in wanted if types.get(name) == "VARCHAR"] + others
    kinds = {name: column_kind(session, table, name) for name in texts}
    if any(kinds[key] == "empty" for key in others):
        others = [key for key in other_keys(own) if key not in types]
    # A code such as area is text, but `area = 6` should work where every area is a number.
    codes = [name for name, kind in kinds.items() if name in types and kind != "text"]
    typed = {name: f"samples.{quote_name(name)}" for name in types if name not in codes}
    typed |= {name: f"if(catches.sample_id is null, 0, catches.{name})" for name in CATCH_COLUMNS}
    untyped = {name: f"samples.{quote_name(name)}" for name in others + codes}
    return SourceColumns(table, typed, untyped, {k for k in others if kinds.get(k) == "number"})


def other_keys(rows: DuckDBPyRelation) -> list[str]:
    keys = rows.project("unnest(json_keys(other_columns))").distinct().fetchall()
    return sorted(key for (key,) in keys)


def copy_columns(
    session: DuckDBPyConnection, rows: DuckDBPyRelation, table: str, own: list[str], keys: list[str]
) -> None:
    """Make a temporary table of some columns, and of some `keys` of `other_columns`."""
    # In one parse: an extraction for each key would take memory by their square.
    structure = quote_text(json.dumps(dict.fromkeys(keys, "VARCHAR")))
    selected = own + [f"unnest(json_transform(other_columns, {structure}))"] * bool(keys)
    query = rows.project(", ".join(selected)).sql_query()
    session.execute(f"create or replace temp table {table} as {query}")


def _design_cluster(samples: DuckDBPyRelation, source: Source) -> str:
    """Write what `cluster: design` means in a source. A sample that lacks its part has NULL."""
    if source.format == "rvc":
        return "psu_id"  # It holds the region and year, and its stations may differ in stratum.
    ((has_units, has_sites, has_site_days, survey),) = samples.aggregate(
        f"bool_or(psu_id <> sample_id), count(site) > 0, count({_SITE_DAY}) > 0, min(survey)"
    ).fetchall()
    # NOAA's own primary units in MRIP split a site's day by assignment.
    if has_units and source.format != "mrip":
        return "concat_ws(chr(31), period, region, stratum, psu_id)"
    if survey == "creel" and has_site_days:
        return _SITE_DAY
    return "site" if survey == "reef" and has_sites else "sample_id"


def column_kind(session: DuckDBPyConnection, table: str, name: str) -> str:
    ((kind,),) = session.execute(
        f"""
        select case
            when count(value) = 0 then 'empty'
            when count(try_cast(value as double)) < count(value) then 'text'
            when bool_or(regexp_matches(value, '^0[0-9]')) then 'identifier'
            else 'number'
        end
        from (select distinct {quote_name(name)} as value from {table})
        """
    ).fetchall()
    return str(kind)
