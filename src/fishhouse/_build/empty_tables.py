"""Makes tables of no rows without dbt, which takes as long to start such a model as a small one.

A public table gets the columns and comments of its contract. A private one has no contract, so its
columns are listed in private_tables.toml. `python -m fishhouse._build.private_tables` writes that.
"""

import tomllib
from collections.abc import Collection
from pathlib import Path

from duckdb import DuckDBPyConnection

from fishhouse._catalog import Table, declared_tables
from fishhouse._expressions import quote_name, quote_text
from fishhouse._project import model_paths, project_dir

PRIVATE_TABLES = Path(__file__).with_name("private_tables.toml")


def models_of(subjects: Collection[str]) -> set[str]:
    return {
        name
        for name, path in model_paths().items()
        if name in subjects or f"{path.parent.name}/" in subjects
    }


def selectors_of(subjects: Collection[str]) -> list[str]:
    """A folder is named whole, since dbt goes through all its models for each selector."""
    places = {
        path.parent if f"{path.parent.name}/" in subjects else path.with_suffix("")
        for path in map(model_paths().__getitem__, models_of(subjects))
    }
    inside = sorted(place.relative_to(project_dir() / "models").parts for place in places)
    return [".".join(("fqn:fishhouse", *parts)) for parts in inside]


def create_empty(warehouse: DuckDBPyConnection, subjects: Collection[str]) -> None:
    models = models_of(subjects)
    statements = ["begin", "create schema if not exists staging"]
    for table in declared_tables():
        statements += _public_table(table) if table.name in models else []
    for name, columns in tomllib.loads(PRIVATE_TABLES.read_text(encoding="utf-8")).items():
        if name in models:
            statements.append(f"create or replace table staging.{name} ({columns})")
    warehouse.execute(";\n".join([*statements, "commit"]))


def _public_table(table: Table) -> list[str]:
    name = f"main.{quote_name(table.name)}"
    columns = ", ".join(f"{quote_name(c.name)} {c.data_type}" for c in table.columns)
    return [
        f"create or replace table {name} ({columns})",
        f"comment on table {name} is {quote_text(table.description)}",
        *(
            f"comment on column {name}.{quote_name(c.name)} is {quote_text(c.description)}"
            for c in table.columns
        ),
    ]
