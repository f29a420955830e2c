"""Steps that the export tests share."""

import csv

import duckdb

from fishhouse._catalog import built_tables
from fishhouse.cli import main
from support import reading, warehouse


def export(root, *arguments):
    """Runs the command in this process, and returns its exit status."""
    return main(["export", "-w", str(root), *arguments])


def alter(root, sql, *parameters):
    with duckdb.connect(str(warehouse(root))) as connection:
        connection.execute(sql, parameters)


def read_block(root, name):
    """A Stock Synthesis file's comments as one text, and its other lines as lists of values."""
    lines = (root / "exports/ss3" / name).read_text(encoding="utf-8").splitlines()
    comments = "\n".join(line for line in lines if line.startswith("#")).replace("\n#   ", " ")
    rows = [words for line in lines if (words := line.partition("#")[0].split())]
    return comments, [[word if word[0].isalpha() else float(word) for word in row] for row in rows]


def read_wide(root, name):
    with (root / f"exports/jabba/{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def public_tables(root):
    return built_tables(reading(root))


def set_sites(root, texts):
    """Gives these sites to the samples that an export lists first."""
    with duckdb.connect(str(warehouse(root))) as connection:
        keys = connection.execute("select source, sample_id from samples order by all").fetchall()
        for text, key in zip(texts, keys, strict=False):
            connection.execute(
                "update samples set site = ? where source = ? and sample_id = ?", [text, *key]
            )
