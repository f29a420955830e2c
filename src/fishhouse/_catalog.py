"""The public tables, as the YAML beside their models declares them."""

import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import yaml
from duckdb import DuckDBPyConnection

from fishhouse._expressions import quote_name
from fishhouse._project import project_dir

PUBLIC_FOLDERS = ("core", "marts", "quality")
_DOC_BLOCK = re.compile(r"{%-?\s*docs\s+(\w+)\s*-?%}(.*?){%-?\s*enddocs\s*-?%}", re.DOTALL)
_DOC_CALL = re.compile(r"""{{\s*doc\(["'](\w+)["']\)\s*}}""")


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str  # DuckDB's name for it, in upper case
    description: str


@dataclass(frozen=True)
class Table:
    name: str
    topic: str
    description: str
    key: tuple[str, ...]
    columns: tuple[Column, ...]

    def select(self, expressions: list[str] | None = None) -> str:
        """Write a query for its rows in key order, so that equal tables give equal files."""
        order = ", ".join(f"stored.{quote_name(name)}" for name in self.key) or "all"
        listed = ", ".join(expressions or ["*"])
        return f"select {listed} from main.{quote_name(self.name)} as stored order by {order}"


@cache
def declared_tables() -> tuple[Table, ...]:
    models = project_dir() / "models"
    blocks = {
        name: text
        for path in models.rglob("*.md")
        for name, text in _DOC_BLOCK.findall(path.read_text(encoding="utf-8"))
    }
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return tuple(
        _declared_table(model, path.parent.name, blocks)
        for folder in PUBLIC_FOLDERS
        for path in sorted((models / folder).rglob("*.yml"))
        for model in yaml.load(path.read_bytes(), loader).get("models", [])
    )


def declared_table(name: str) -> Table:
    return next(table for table in declared_tables() if table.name == name)


def built_tables(warehouse: DuckDBPyConnection) -> list[Table]:
    """List the public tables in a warehouse, with the columns that they have there.

    An earlier version may have built it, and tables that analysts added are not public.
    """
    found = dict(
        warehouse.execute(
            """
            select table_name, list([column_name, data_type, comment] order by column_index)
            from duckdb_columns()
            where database_name = current_database() and schema_name = 'main'
            group by all
            """
        ).fetchall()
    )
    tables = []
    for table in declared_tables():
        if table.name in found:
            columns = tuple(
                Column(name, data_type, _one_line(comment or ""))
                for name, data_type, comment in found[table.name]
            )
            has_key = set(table.key) <= {column.name for column in columns}
            tables.append(replace(table, columns=columns, key=table.key if has_key else ()))
    return tables


def simulated_sources(warehouse: DuckDBPyConnection) -> list[str]:
    rows = warehouse.execute("select source from sources where is_simulated order by 1").fetchall()
    return [source for (source,) in rows]


def _declared_table(model: dict[str, Any], topic: str, blocks: dict[str, str]) -> Table:
    def described(entry: dict[str, Any]) -> str:
        return _one_line(_DOC_CALL.sub(lambda call: blocks[call[1]], entry.get("description", "")))

    keys = [
        tuple(settings["arguments"]["key"])
        for test in model.get("data_tests", [])
        for name, settings in test.items()
        if name.startswith("unique_key")
    ]
    columns = tuple(
        Column(column["name"], column.get("data_type", "").upper(), described(column))
        for column in model.get("columns", [])
    )
    return Table(model["name"], topic, described(model), keys[0] if keys else (), columns)


def _one_line(text: str) -> str:
    return " ".join(text.split())
