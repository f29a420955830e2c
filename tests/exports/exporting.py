"""Steps that the export tests share."""

import duckdb

from fishhouse._catalog import built_tables
from fishhouse.cli import main
from support import warehouse


def export(root, *arguments):
    """Runs the command in this process, and returns its exit status."""
    return main(["export", "-w", str(root), *arguments])


def alter(root, sql, *parameters):
    with duckdb.connect(str(warehouse(root))) as connection:
        connection.execute(sql, parameters)


def public_tables(root):
    with duckdb.connect(str(warehouse(root)), read_only=True) as connection:
        return built_tables(connection)


def set_sites(root, texts):
    """Gives these sites to the samples that an export lists first."""
    with duckdb.connect(str(warehouse(root))) as connection:
        keys = connection.execute("select source, sample_id from samples order by all").fetchall()
        for text, key in zip(texts, keys, strict=False):
            connection.execute(
                "update samples set site = ? where source = ? and sample_id = ?", [text, *key]
            )
