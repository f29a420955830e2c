"""The data dictionary. `python -m fishhouse._export.dictionary` rewrites docs/dictionary.md."""

from itertools import groupby

from fishhouse._catalog import Table, declared_tables
from fishhouse._project import project_dir

COMMAND = "python -m fishhouse._export.dictionary"
_INTRODUCTION = f"""\
# Data dictionary

Every public table, in schema `main`. **Bold** columns are the table's key, which is unique and
never NULL. The descriptions are also column comments in the warehouse and in a PostgreSQL export.

`{COMMAND}` makes this page from the YAML beside each model, so make any edit there.
"""


def dictionary() -> str:
    topics = {
        topic.capitalize(): sorted(tables, key=lambda table: table.name)
        for topic, tables in groupby(declared_tables(), key=lambda table: table.topic)
    }
    lines = [_INTRODUCTION, "| Topic | Tables |", "|---|---|"]
    for topic, tables in topics.items():
        links = ", ".join(f"[{table.name}](#{table.name})" for table in tables)
        lines.append(f"| {topic} | {links} |")
    for topic, tables in topics.items():
        lines += ["", f"## Topic: {topic.lower()}"]
        for table in tables:
            lines += _section(table)
    return "\n".join(lines) + "\n"


def _section(table: Table) -> list[str]:
    lines = ["", f"### {table.name}", "", table.description, ""]
    lines += ["| Column | Type | Description |", "|---|---|---|"]
    for column in table.columns:
        name = f"**`{column.name}`**" if column.name in table.key else f"`{column.name}`"
        description = column.description.replace("|", r"\|")
        lines.append(f"| {name} | {column.data_type.lower()} | {description} |")
    return lines


if __name__ == "__main__":
    page = project_dir() / "docs" / "dictionary.md"
    page.write_bytes(dictionary().encode())
    print(page)
