"""Parquet, CSV and xlsx, read back by other libraries than the one that wrote them."""

import csv
import datetime
import shutil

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

from fishhouse._export.sheets import new_workbook
from fishhouse._export.xlsx import export_xlsx
from fishhouse._warehouse import open_warehouse
from support import query, reading, warehouse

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
    "<r>bold</r>",
    "{=1+1}",
    "https://example.org",
]


def stored(root, table):
    return reading(root).sql(table.select()).to_arrow_table()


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


def to_16_digits(rows):
    return [
        {name: float(f"{v:.16g}") if isinstance(v, float) else v for name, v in row.items()}
        for row in rows.to_pylist()
    ]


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


def test_xlsx_reads_back_to_16_digits_and_holds_no_formula(awkward):
    set_sites(awkward, ODD_TEXTS)
    assert export(awkward, "xlsx") == 0
    book = openpyxl.load_workbook(awkward / "exports/xlsx/fishhouse.xlsx")
    for table in public_tables(awkward):
        rows = stored(awkward, table)
        assert read_sheet(book[table.name], rows.schema) == to_16_digits(rows), table.name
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
    assert [row for part in parts for row in part] == to_16_digits(rows)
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
@given(st.lists(st.tuples(st.text(), st.floats(-1e300, 1e300)), min_size=1))
def test_any_text_and_number_survive_a_workbook(tmp_path_factory, rows):
    path = tmp_path_factory.mktemp("workbook") / "any.xlsx"
    table = pa.table(list(map(list, zip(*rows, strict=True))), names=["text", "number"])
    with new_workbook(path) as book:
        book.add("any", {"text": "VARCHAR", "number": "DOUBLE"}, rows)
    assert read_sheet(openpyxl.load_workbook(path)["any"], table.schema) == to_16_digits(table)


def test_values_that_excel_lacks_become_text(tmp_path):
    lacking = datetime.date(1899, 6, 1), 2**60 + 1, float("inf")
    held = datetime.datetime(1900, 3, 1), datetime.datetime(2024, 2, 29, 13, 14, 15), -(10**15)
    with new_workbook(tmp_path / "odd.xlsx") as book:
        book.add("odd", dict.fromkeys("abc", "VARCHAR"), [lacking, held])
    _, *rows = openpyxl.load_workbook(tmp_path / "odd.xlsx")["odd"].values
    assert rows == [("1899-06-01", "1152921504606846977", "inf"), held]
    assert [path.name for path in tmp_path.iterdir()] == ["odd.xlsx"]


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
        (["jabba", "--sexes", "2"], "--sexes is for ss3"),
        (["csv", "--partial-catch"], "--partial-catch is for ss3, jabba"),
        (["jabba", "--years", "2020", "2010"], "the first and the last year"),
        (["jabba", "--index", "snaper"], "no index 'snaper'. Did you mean 'snapper'?"),
        (["jabba", "--index", "snapper", "--species", "hogfish"], "They have: hogfish."),
        (["ss3", "--catch-region", "Gulf"], "no catch in 'Gulf'"),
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
