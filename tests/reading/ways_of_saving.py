"""A minimal table for each format and role, and the ways in which people save one."""

import csv
import datetime as dt
import gzip
import io
import zipfile
from collections.abc import Callable
from dataclasses import dataclass

import pyarrow as pa
import pyarrow.parquet as pq

from fishhouse._workspace.formats import formats
from support import as_xlsx

ROLES = [
    (name, role)
    for name, listed in formats().items()
    for role, described in listed.roles.items()
    if described.needs
    and not described.stacked_under
    and (name == "tables" or not described.is_shared)
]

_VALUES = {
    "text": ["007", "Peña, J.", None],
    "number": [1234.5, None, -12000],
    "date": [dt.date(2010, 3, 1), dt.date(1998, 11, 22), dt.date(2024, 2, 29)],
}
_KINDS = {"remark": "text", "tide": "number", "checked": "date"}


@dataclass
class Table:
    kinds: dict[str, str]
    rows: list[list]

    @property
    def header(self) -> list[str]:
        return list(self.kinds)


def minimal_table(format_name: str, role_name: str) -> Table:
    """The columns that the role needs, and one of each kind that it does not list."""
    role = formats()[format_name].roles[role_name]
    kinds = {name: role.columns[name].kind for name in role.needs[0]} | _KINDS
    return Table(kinds, [[_VALUES[kind][n] for kind in kinds.values()] for n in range(3)])


def as_text(
    table: Table,
    separator: str = ",",
    *,
    name: Callable[[str], str] = str,
    number: Callable[[float], str] = str,
    date: str = "%Y-%m-%d",
    missing: str = "",
    pad: str = "",
    ending: str = "\n",
    quoting: int = csv.QUOTE_MINIMAL,
) -> str:
    def spelled(value: object) -> str:
        if isinstance(value, dt.date):
            return value.strftime(date)
        if isinstance(value, int | float):
            return number(value)
        return missing if value is None else str(value)

    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator=ending, quoting=quoting)
    writer.writerow(map(name, table.header))
    writer.writerows([pad + spelled(value) + pad for value in row] for row in table.rows)
    return text.getvalue()


def as_zip(members: dict[str, str | bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def as_parquet(table: Table) -> bytes:
    saved = io.BytesIO()
    pq.write_table(pa.table(list(map(list, zip(*table.rows, strict=True))), table.header), saved)
    return saved.getvalue()


def _grouped(thousands: str, decimal: str) -> Callable[[float], str]:
    return lambda number: f"{number:,}".translate({44: thousands, 46: decimal})


def _with_units(table: Table) -> str:
    units = {"text": "", "number": "m", "date": "UTC"}
    return as_text(Table(table.kinds, [[units[k] for k in table.kinds.values()], *table.rows]))


def _reversed(table: Table) -> str:
    return as_text(Table(dict(reversed(table.kinds.items())), [r[::-1] for r in table.rows]))


WAYS: dict[str, Callable[[Table], str | bytes]] = {
    "tabs": lambda t: as_text(t, "\t"),
    "semicolons": lambda t: as_text(t, ";"),
    "bars": lambda t: as_text(t, "|"),
    "spaces": lambda t: as_text(t, " ", quoting=csv.QUOTE_ALL),
    "all quoted": lambda t: as_text(t, quoting=csv.QUOTE_ALL),
    "padded": lambda t: as_text(t, pad=" "),
    "CR LF": lambda t: as_text(t, ending="\r\n"),
    "CR": lambda t: as_text(t, ending="\r"),
    "no last line break": lambda t: as_text(t).rstrip("\n"),
    "gzip": lambda t: gzip.compress(as_text(t).encode()),
    "zip": lambda t: as_zip({"data/a.csv": as_text(t), "README.txt": "Notes", "a.pdf": "%PDF-"}),
    "parquet": as_parquet,
    "zipped parquet": lambda t: as_zip({"a.parquet": as_parquet(t)}),
    "xlsx": lambda t: as_xlsx({"Notes": [["Read me"]], "Data": [["Title"], [], t.header, *t.rows]}),
    "UTF-8 with a mark": lambda t: as_text(t).encode("utf-8-sig"),
    "UTF-16": lambda t: as_text(t, "\t", ending="\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda t: as_text(t).encode("utf-16-be"),
    "Windows-1252": lambda t: as_text(t).encode("cp1252"),
    "separate accents": lambda t: as_text(t).replace("ñ", "n\u0303"),
    "title rows": lambda t: 'Survey export, "final"\nsep=,\n\n' + as_text(t),
    "units row": _with_units,
    "empty rows": lambda t: as_text(t, ending="\n\n") + "," * (len(t.header) - 1) + "\n",
    "trailing separator": lambda t: as_text(t, ending=",\n"),
    "trailing separator on rows": lambda t: as_text(t, ending=",\n").replace(",\n", "\n", 1),
    "trailing separator on header": lambda t: as_text(t).replace("\n", ",\n", 1),
    "decimal commas": lambda t: as_text(t, ";", number=_grouped("", ",")),
    "quoted decimal commas": lambda t: as_text(t, number=_grouped("", ",")),
    "thousands commas": lambda t: as_text(t, number=_grouped(",", ".")),
    "thousands points": lambda t: as_text(t, ";", number=_grouped(".", ",")),
    "thousands spaces": lambda t: as_text(t, ";", number=_grouped("\u00a0", ",")),
    "month first": lambda t: as_text(t, date="%m/%d/%Y"),
    "day first": lambda t: as_text(t, date="%d.%m.%Y"),
    "two-digit years": lambda t: as_text(t, date="%m/%d/%y"),
    "year first": lambda t: as_text(t, date="%Y/%m/%d"),
    "SAS dates": lambda t: as_text(t, date="%d%b%Y"),
    "month names": lambda t: as_text(t, date="%B %d, %Y"),
    **{f"missing as {m}": lambda t, m=m: as_text(t, missing=m) for m in ("NA", "NULL", ".", "n/a")},
    "upper-case headers": lambda t: as_text(t, name=str.upper),
    "spaced headers": lambda t: as_text(t, name=lambda n: f" {n.replace('_', ' ').title()} "),
    "columns reversed": _reversed,
}
