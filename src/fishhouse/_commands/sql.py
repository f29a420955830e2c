"""Run a read-only query on the warehouse."""

import csv
import json
import math
import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from fishhouse._commands import add_workspace
from fishhouse._errors import WorkspaceError

_Rows = Sequence[Sequence[Any]]
# So that a dbt analysis runs as it is. Nothing is rendered, and no SQL text can hold this.
_REF = re.compile(r"\{\{\s*ref\('(\w+)'\)\s*\}\}")


def add_arguments(parser: ArgumentParser) -> None:
    add_workspace(parser, as_option=True)
    parser.add_argument("query", metavar="QUERY", help="DuckDB SQL, or - to read standard input")
    parser.add_argument("--format", choices=_WRITERS, default="table")


def run(args: Namespace) -> int:
    import duckdb

    from fishhouse._releases.run_log import unfinished_steps
    from fishhouse._warehouse import open_warehouse

    query = args.query
    if query == "-":
        from fishhouse._workspace.yaml_text import decode_text

        query = decode_text(sys.stdin.buffer.read())
    with open_warehouse(args.workspace) as connection:
        if unfinished_steps(connection):
            print("The warehouse is only partly built. Run `fishhouse build`.", file=sys.stderr)
        try:
            result = connection.execute(_REF.sub(r"\1", query))
            if not (result and result.description):
                raise WorkspaceError("The query is empty.")
            names, rows = [column[0] for column in result.description], result.fetchall()
        except duckdb.Error as error:
            raise WorkspaceError(str(error)) from error
    _WRITERS[args.format](names, rows)
    return 0


def _write_table(names: list[str], rows: _Rows) -> None:
    columns = []
    for position, name in enumerate(names):
        values = [row[position] for row in rows]
        texts = [name, *map(_short, values)]
        width = max(map(len, texts))
        pad = str.rjust if any(type(v) in (int, float, Decimal) for v in values) else str.ljust
        columns.append([pad(text, width) for text in [name, "-" * width, *texts[1:]]])
    for line in zip(*columns, strict=True):
        print("  ".join(line).rstrip())


def _short(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:.6g}"
    return "NULL" if value is None else str(_spelled(value))


def _spelled(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else value


def _write_csv(names: list[str], rows: _Rows) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerows([names, *([_spelled(value) for value in row] for row in rows)])


def _write_json(names: list[str], rows: _Rows) -> None:
    if len(set(names)) < len(names):
        raise WorkspaceError("Two columns have one name, which JSON cannot hold. Rename one.")
    records = [dict(zip(names, map(_json_value, row), strict=True)) for row in rows]
    print(json.dumps(records, indent=2, default=str))


def _json_value(value: Any) -> Any:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value


_WRITERS = {"table": _write_table, "csv": _write_csv, "json": _write_json}
