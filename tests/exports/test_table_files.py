"""Parquet, CSV and xlsx, read back by other libraries than the one that wrote them."""

import csv
import datetime
import errno
import shutil
from pathlib import Path

import duckdb
import openpyxl
import pyarrow as pa
import pyarrow.compute
import pyarrow.csv
import pyarrow.parquet
import pytest
from exporting import alter, export, public_tables, set_sites
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.escape import unescape

from fishhouse._export import flat_files
from fishhouse._export.workbook import Workbook
from fishhouse._export.xlsx import export_xlsx
from fishhouse._folders import only_writer
from fishhouse._warehouse import open_warehouse
from support import query, warehouse

ODD_TEXTS = [
    "",
    None,
    "NULL",
    " padded ",
    "\t=1",
    "a\r\nb",
    "bell\x07\x00",
    "_x0041_",
    "''",
    "&lt;",
]


def stored(root, table):
    with open_warehouse(root) as connection:
        return connection.sql(table.select()).to_arrow_table()


def read_csv(path, schema):
    rows = pyarrow.csv.read_csv(
        path,
        parse_options=pyarrow.csv.ParseOptions(newlines_in_values=True),
        convert_options=pyarrow.csv.ConvertOptions(
            column_types=schema,
            null_values=[""],
            strings_can_be_null=True,
            quoted_strings_can_be_null=False,
        ),
    )
    unescaped = [
        pyarrow.compute.replace_substring_regex(column, r"\A'", "", max_replacements=1)
        if column.type == pa.string()
        else column
        for column in rows.columns
    ]
    return pa.table(unescaped, names=rows.column_names)


def read_sheet(sheet, schema):
    def value(cell, field):
        if isinstance(cell, datetime.datetime) and pa.types.is_date(field.type):
            return cell.date()
        return unescape(cell) if isinstance(cell, str) else cell

    header, *rows = sheet.iter_rows(values_only=True)
    assert list(header) == schema.names
    return [{f.name: value(cell, f) for cell, f in zip(row, schema, strict=True)} for row in rows]


def files_of(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def test_every_table_of_the_demo_reads_back_from_parquet_and_csv(demo_workspace, tmp_path):
    warehouse(tmp_path).parent.mkdir()
    shutil.copyfile(warehouse(demo_workspace), warehouse(tmp_path))
    assert export(tmp_path, "parquet") == export(tmp_path, "csv") == 0
    names = {name for (name,) in query(tmp_path, "show tables")}
    for kind in ("parquet", "csv"):
        assert {path.stem for path in (tmp_path / "exports" / kind).glob(f"*.{kind}")} == names
    for table in public_tables(tmp_path):
        rows = stored(tmp_path, table)
        parquet = pyarrow.parquet.read_table(tmp_path / f"exports/parquet/{table.name}.parquet")
        assert parquet.cast(rows.schema).equals(rows), table.name
        text = read_csv(tmp_path / f"exports/csv/{table.name}.csv", rows.schema)
        assert text.equals(rows), table.name


def test_csv_keeps_odd_text_and_tells_null_from_empty(awkward):
    set_sites(awkward, ODD_TEXTS)
    assert export(awkward, "csv") == 0
    for table in public_tables(awkward):
        rows = stored(awkward, table)
        assert read_csv(awkward / f"exports/csv/{table.name}.csv", rows.schema).equals(rows)


def test_csv_escapes_text_that_starts_a_formula_but_not_numbers(awkward):
    alter(awkward, "update samples set longitude = -80.5")
    export(awkward, "csv", "--table", "samples")
    (path,) = (awkward / "exports/csv").glob("*.csv")
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert {"'=SUM(A1:A9)", "'+1", "'-2", "'@home", "''quoted"} < {row["site"] for row in rows}
    assert {row["longitude"] for row in rows} == {"-80.5"}
    assert {row["is_simulated"] for row in rows} == {"TRUE", "FALSE"}


def test_xlsx_reads_back_exactly_and_holds_no_formula(awkward):
    set_sites(awkward, ODD_TEXTS)
    assert export(awkward, "xlsx") == 0
    book = openpyxl.load_workbook(awkward / "exports/xlsx/fishhouse.xlsx")
    for table in public_tables(awkward):
        rows = stored(awkward, table)
        assert read_sheet(book[table.name], rows.schema) == rows.to_pylist(), table.name
    formula_like = [c for row in book["samples"] for c in row if c.value == "=SUM(A1:A9)"]
    assert {(cell.data_type, cell.quotePrefix) for cell in formula_like} == {("s", True)}
    assert book["contents"]["B2"].value == "These sources are simulated: ramp."
    assert ("samples", "latitude", "double", "Degrees north.") in book["columns"].values


def test_a_table_longer_than_a_sheet_goes_on_in_further_sheets(awkward, tmp_path):
    (samples,) = (table for table in public_tables(awkward) if table.name == "samples")
    with open_warehouse(awkward) as connection:
        notes = export_xlsx(connection, [samples], tmp_path, max_rows=100)
    book = openpyxl.load_workbook(tmp_path / "fishhouse.xlsx")
    assert book.sheetnames[2:] == ["samples", "samples (2)", "samples (3)"]
    rows = stored(awkward, samples)
    parts = [read_sheet(sheet, rows.schema) for sheet in book.worksheets[2:]]
    assert [row for part in parts for row in part] == rows.to_pylist()
    assert "goes on in 'samples (3)'" in notes[-1]


def test_text_too_long_for_a_cell_is_cut_and_reported(awkward, capsys):
    set_sites(awkward, ["<" * 40_000, "<" * 32_767, "🐟" * 20_000])
    export(awkward, "xlsx", "--table", "samples")
    header, *rows = openpyxl.load_workbook(awkward / "exports/xlsx/fishhouse.xlsx")[
        "samples"
    ].values
    sites = [row[header.index("site")] for row in rows[:3]]
    assert sites == ["<" * 32_767, "<" * 32_767, "🐟" * 16_383]
    assert "32,767 characters in 2 of the rows" in capsys.readouterr().out


@settings(max_examples=25)
@given(st.lists(st.tuples(st.text(), st.floats(allow_nan=False, allow_infinity=False)), min_size=1))
def test_any_text_and_number_survive_a_workbook(tmp_path_factory, rows):
    path = tmp_path_factory.mktemp("workbook") / "any.xlsx"
    table = pa.table(list(map(list, zip(*rows, strict=True))), names=["text", "number"])
    with duckdb.connect() as connection, Workbook(path) as book:
        book.add_sheet("any", connection.from_arrow(table))
    assert read_sheet(openpyxl.load_workbook(path)["any"], table.schema) == table.to_pylist()


def test_dates_that_excel_lacks_become_text(tmp_path):
    dates = (
        "select date '1899-06-01' as a, date '1900-03-01' as b, timestamp '2024-02-29 13:14:15' c"
    )
    with duckdb.connect() as connection, Workbook(tmp_path / "dates.xlsx") as book:
        book.add_sheet("dates", connection.sql(dates))
    _, row = openpyxl.load_workbook(tmp_path / "dates.xlsx")["dates"].values
    assert row[0] == "1899-06-01"
    assert row[1:] == (datetime.datetime(1900, 3, 1), datetime.datetime(2024, 2, 29, 13, 14, 15))


def test_an_export_that_fails_midway_leaves_the_last_one_whole(awkward, monkeypatch, capsys):
    export(awkward, "csv")
    before = files_of(awkward / "exports/csv")
    alter(awkward, "update samples set effort = 99")
    write_csv = flat_files.write_csv

    def fill_the_disk(connection, sql, path):
        if path.stem == "lengths":
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_csv(connection, sql, path)

    monkeypatch.setattr(flat_files, "write_csv", fill_the_disk)
    assert export(awkward, "csv") == 1
    assert "The disk is full" in capsys.readouterr().err
    assert files_of(awkward / "exports/csv") == before
    assert [path.name for path in (awkward / "exports").iterdir()] == ["csv"]


def test_an_export_killed_during_the_swap_is_put_back(awkward):
    export(awkward, "jabba")
    folder = awkward / "exports/jabba"
    before = files_of(folder)
    folder.rename(folder.with_name(".jabba.old"))
    assert export(awkward, "jabba", "--species", "=1+1") == 1
    assert files_of(folder) == before


def test_a_new_export_drops_its_old_files_and_keeps_the_users(awkward):
    export(awkward, "parquet")
    folder = awkward / "exports/parquet"
    (folder / "notes.txt").write_text("mine")
    (folder / "runs").mkdir()
    (folder / "runs/first.R").write_text("also mine")
    export(awkward, "parquet", "--table", "species")
    assert set(files_of(folder)) == set(
        map(Path, ["species.parquet", "notes.txt", "runs/first.R", ".exported"])
    )


def test_two_exports_of_one_kind_do_not_overlap(awkward, capsys):
    with only_writer(awkward, "csv export"):
        assert export(awkward, "csv") == 1
    assert "Another csv export" in capsys.readouterr().err


def test_tables_that_analysts_add_are_not_exported(awkward):
    alter(awkward, "create table mine as select 1 as x")
    export(awkward, "parquet")
    assert not (awkward / "exports/parquet/mine.parquet").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["csv", "--table", "sampels"], "Did you mean 'samples'?"),
        (["csv", "--url", "x"], "--url is for postgres"),
        (["ss3", "--species", "grey snaper"], "unknown species 'grey snaper'. Did you mean"),
        (["ss3", "--length-bins", "10", "41", "2"], "a width that divides the span"),
        (["ss3", "--length-bins", "10", "40", "0.5"], "would split those of length_compositions"),
        (["postgres"], "--url"),
    ],
)
def test_a_wrong_call_is_explained(awkward, capsys, arguments, words):
    assert export(awkward, *arguments) == 2
    assert words in capsys.readouterr().err
    assert not list(awkward.glob("exports/*"))


def test_an_export_needs_a_warehouse(tmp_path, capsys):
    assert export(tmp_path, "csv") == 2
    assert "fishhouse build" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
