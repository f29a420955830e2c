"""Small tables that a workspace names beside its sources, read whole."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import duckdb
import pyarrow as pa

from fishhouse._errors import InputError
from fishhouse._reading.cells.conventions import Kind
from fishhouse._reading.files.archives import parts_of
from fishhouse._reading.files.opening import Workbench
from fishhouse._reading.layout import Layout
from fishhouse._reading.reader import TableReader
from fishhouse._workspace.file_sets import FileSet
from fishhouse._workspace.formats import FormatColumn, FormatRole


def read_table(path: Path, columns: Mapping[str, Kind], *, needs: Sequence[str] = ()) -> pa.Table:
    """Read `line`, then each of `columns` as canonical text, all NULL if the file lacks it.

    Any other column of the file follows under its own name, without values, so that the caller
    can refuse it. A row that cannot be read is an error.
    """
    role = FormatRole(
        columns={name: FormatColumn(kind=kind) for name, kind in columns.items()},
        needs=(tuple(needs),),
    )
    layout = Layout(role, FileSet(files=(path.name,)))
    schema = pa.schema({"line": pa.int64()} | dict.fromkeys(["fault", *columns], pa.string()))
    with duckdb.connect() as engine:
        bench = Workbench(engine, scratch=None)
        try:
            parts = parts_of(path, path.name, layout, bench)
            reader = TableReader(parts[0], layout, bench)
        except InputError as error:
            raise InputError(str(error)) from error  # dbt hands back only the name of the class
        if len(parts) > 1:
            raise InputError(f"{path.name} holds several tables. Unpack the one that is meant.")
        tables = [table.select(schema.names) for table in reader.tables()]
    table = pa.concat_tables([schema.empty_table(), *tables])
    for row in table.filter(table["fault"].is_valid()).to_pylist():
        raise InputError(f"{parts[0].label}, line {row['line']}: {row['fault']}.")
    for name in sorted(reader.other_column_names - {"line", "fault"}):
        table = table.append_column(name, pa.nulls(table.num_rows, pa.string()))
    return table.drop_columns("fault")
