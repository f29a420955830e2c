"""The manual's generated pages, which `python -m fishhouse._export.dictionary` rewrites."""

from itertools import groupby

from fishhouse._catalog import Table, declared_tables
from fishhouse._doubts import SEVERITIES, declared_codes
from fishhouse._export.keys import key_tables
from fishhouse._project import project_dir

COMMAND = "python -m fishhouse._export.dictionary"
_INTRODUCTION = f"""\
# Data dictionary

Every public table, in schema `main`. **Bold** columns are the table's key, which is unique and
never NULL. The descriptions are also column comments in the warehouse and in a PostgreSQL export.

`{COMMAND}` makes this page from the YAML beside each model, so make any edit there.
"""
_ABOUT_CODES = f"""\
# Codes of doubts

Every `code` of the table [`doubts`](dictionary.md#doubts), with its severity, the table that it
mostly concerns, and when it is raised.

`{COMMAND}` makes this page from the `doubts.toml` beside each
subject's models, so make any edit there.
"""
_ABOUT_KEYS = f"""\
# Keys of fishhouse.yml

Every key of a [workspace](workspace.md). **Bold** keys are required. An index also needs `source`,
`species` and `model`, its own or from `index_defaults`. An [expression](workspace.md#expressions)
is SQL.

`{COMMAND}` makes this page from the classes in
`src/fishhouse/_workspace`, so make any edit there.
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


def doubt_codes() -> str:
    codes = sorted(
        declared_codes().values(), key=lambda code: (code.subject, SEVERITIES.index(code.severity))
    )
    lines = [_ABOUT_CODES.rstrip()]
    for subject, of_subject in groupby(codes, key=lambda code: code.subject):
        lines += ["", f"## {subject}", "", "| Code | Severity | Table | Raised when |"]
        lines.append("|---|---|---|---|")
        lines += [f"| `{c.code}` | {c.severity} | `{c.table}` | {c.meaning} |" for c in of_subject]
    return "\n".join(lines) + "\n"


def keys() -> str:
    return "\n".join([_ABOUT_KEYS, *key_tables()])


PAGES = {"dictionary.md": dictionary, "doubt-codes.md": doubt_codes, "keys.md": keys}

if __name__ == "__main__":
    for name, text in PAGES.items():
        page = project_dir() / "docs/reference" / name
        page.write_bytes(text().encode())
        print(page)
