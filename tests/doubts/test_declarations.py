"""Each doubt is declared once, raised somewhere, and worded for any reader."""

import random
import re
from itertools import product

import duckdb
import pytest

from fishhouse import _doubts
from fishhouse._catalog import declared_tables
from fishhouse._doubts import SEVERITIES, Code, declared_codes, doubt, in_sentences
from fishhouse._pipeline import doubts
from fishhouse._pipeline.preview.templates import macro_sql, model_sql
from support import PROJECT, query, warehouse

CODE = "".join(
    path.read_text(encoding="utf-8")
    for pattern in ("models/**/*.sql", "macros/**/*.sql", "src/**/*.py")
    for path in PROJECT.glob(pattern)
)
KEY_NAME = re.compile(r"[_`]|\b(lbar|lc|linf|lm|cpue|spr|psu)\b")


def test_every_code_that_is_raised_is_declared():
    raised = set(re.findall(r"""\b(?:doubt|warning|_?said)\(\s*["'](\w+)["']""", CODE))
    assert raised
    assert raised - declared_codes().keys() == set()


def test_every_declared_code_is_raised():
    named = set(re.findall(r"""["'](\w+)["']""", CODE))
    assert declared_codes().keys() - named - {f"index_{name}" for name in named} == set()


def test_every_check_of_an_index_has_a_code():
    checks = set(re.findall(r"""\bCheck\(\s*[^,]+, "(\w+)",""", CODE))
    renamed = set(re.findall(r"when '(\w+)' then 'index_", CODE))
    assert {"gradient", "grid"} <= checks
    assert {f"index_{name}" for name in checks - renamed} - declared_codes().keys() == set()


def test_every_code_that_a_flag_raises_is_declared():
    calls = "".join(re.findall(r"{{ flagged\(.*?\) }}", CODE, re.DOTALL))
    raised = set(re.findall(r"(?:\[|\n +)\('(\w+)', ", calls))
    assert "few_fish" in raised
    assert raised - declared_codes().keys() == set()


@pytest.mark.parametrize("code", declared_codes().values(), ids=lambda code: code.code)
def test_a_finding_is_one_sentence_without_keys(code):
    assert code.severity in SEVERITIES
    assert code.table in {table.name for table in declared_tables()}
    words = re.sub(r"{[^}]*}", "1", code.finding)
    assert words.endswith(".")
    assert not re.search(r"[.?] [A-Z]", words)
    assert not KEY_NAME.search(words)
    assert code.meaning
    assert code.remedy


@pytest.fixture
def declare(monkeypatch):
    """Opens a database in which one code is declared, with the given finding."""

    def connect(finding):
        code = Code("odd", "Tests", "samples", "note", "Odd", finding, "Look.", "odd")
        for module in (doubts, _doubts):
            monkeypatch.setattr(module, "declared_codes", lambda: {"odd": code})
        connection = duckdb.connect()
        connection.register("doubt_codes", doubts.doubt_codes())
        return connection

    return connect


@pytest.fixture
def table_of(declare):
    """Runs the model `doubts` on some raised rows."""

    def run(finding, *raised):
        connection = declare(finding)
        connection.execute("create table raised (code text, year int, part text, figures text)")
        connection.executemany("insert into raised values ($code, $year, $part, $figures)", raised)
        sql = macro_sql("worded_doubts", "raised", "doubt_codes")
        return [row[0] for row in connection.execute(f"select finding from ({sql})").fetchall()]

    return run


@pytest.mark.parametrize(
    ("form", "value", "words"),
    [
        (":.0%", 0.456, "46%"),
        (":,", 12345, "12,345"),
        (":.3g", 0.012345, "0.0123"),
        (":.3g", float("nan"), "unknown"),
        (":tow/tows", 1, "1 tow"),
        (":tow/tows", 1200, "1,200 tows"),
        ("", 2005, "2005"),
        ("", "O'Neill {x} 5%", "O'Neill {x} 5%"),
    ],
)
def test_a_figure_is_written_in_its_form(table_of, form, value, words):
    assert table_of(f"It is {{x{form}}}.", doubt("odd", x=value)) == [f"It is {words}."]
    assert in_sentences(doubt("odd", x=value)) == f"It is {words}. Look."


def test_two_doubts_about_one_subject_are_two_rows_and_a_repeat_is_one(table_of):
    assert table_of("{x}.", *(doubt("odd", x=x) for x in "bab")) == ["a.", "b."]


def test_an_undeclared_code_or_a_missing_figure_stops_the_build(table_of):
    with pytest.raises(duckdb.Error, match="declares the code other"):
        table_of("Odd.", doubt("other"))
    with pytest.raises(duckdb.Error, match="without its figure x"):
        table_of("{x}.", doubt("odd"))


@pytest.fixture
def said(declare):
    """Words what `flagged` raises on two species and two parts, in 2001, 2002, 2004 and 2005."""

    def run(condition):
        rows = """(
            select 't' as table_name, 's' as source, 'r' as region, *,
                year - 2000 as n, if(year < 2004, 'early', 'late') as era
            from (values ('a'), ('b')) s(species), (values ('x'), ('y')) p(part),
                (values (2001), (2002), (2004), (2005)) y(year)
        )"""
        figures = ["n", "era"] if "era" in condition else ["n"]
        raised = macro_sql("flagged", rows, [("odd", condition, *figures)])
        sql = macro_sql("worded_doubts", f"({raised})", "doubt_codes")
        columns = "species, part, year, finding"
        return set(declare("Only {n:tow/tows}.").sql(f"select {columns} from ({sql})").fetchall())

    return run


@pytest.mark.parametrize(
    ("odd", "rows"),
    [
        ("true", {(None, None, None, "Only 1 to 5 tows.")}),
        ("year = 2001", {(None, None, 2001, "Only 1 tow.")}),
        ("species = 'a'", {("a", None, None, "Only 1 to 5 tows.")}),
        ("part = 'x'", {(None, "x", None, "Only 1 to 5 tows.")}),
        ("species = 'a' and part = 'x'", {("a", "x", None, "Only 1 to 5 tows.")}),
        (
            "species = 'a' and year > 2002",
            {("a", None, y, f"Only {y - 2000} tows.") for y in (2004, 2005)},
        ),
        ("false", set()),
    ],
)
def test_a_flag_that_holds_for_all_is_said_once(said, odd, rows):
    assert said(odd) == rows


def test_years_whose_figures_differ_in_words_are_not_said_as_one(said):
    assert {year for _, _, year, _ in said("era is not null")} == {2001, 2002, 2004, 2005}


@pytest.mark.parametrize("seed", range(8))
def test_each_flagged_row_is_covered_by_one_doubt_and_no_other_row_by_any(seed):
    draw = random.Random(seed)
    cells = product("abc", range(2001, 2009), "xy")
    rows = [(*cell, draw.random() < 0.8) for cell in cells if draw.random() < 0.8]
    connection = duckdb.connect()
    connection.execute(
        f"""create table results as select 't' as table_name, 's' as source, 'r' as region, *
        from (values {str(rows)[1:-1]}) v(species, year, part, is_odd)"""
    )
    covered = f"""
        select r.species, r.year, r.part, count(code) from results r
        left join ({macro_sql("flagged", "results", [("odd", "is_odd")])}) d
            on coalesce(d.species = r.species, true) and coalesce(d.part = r.part, true)
            and coalesce(d.year = r.year, true)
        group by all order by all"""
    assert connection.sql(covered).fetchall() == rows


def test_no_finding_of_the_demo_names_a_key_or_column_in_its_figures(demo_workspace):
    own_names = """
        select index_name from indices union select index_name from outside_indices
        union select source from sources union select file from record_flow"""
    names = sorted((name for (name,) in query(demo_workspace, own_names)), key=len, reverse=True)
    texts = """
        select finding from doubts union select headline from stock_summary
        union select working from catch_advice"""
    for (text,) in query(demo_workspace, texts):
        assert not KEY_NAME.search(re.sub("|".join(map(re.escape, names)), "it", text)), text


@pytest.mark.parametrize(
    ("table", "status", "code"),
    [
        ("survey_plans", "target_out_of_reach", "target_out_of_reach"),
        ("survey_plans", "one_unit", "no_plan"),
        ("selectivity_curves", "not_determined", "no_selectivity_curve"),
        ("protection_estimates", "partial_area", "partial_area"),
        ("fleets", "not_reported", "vessels_not_reported"),
        ("fleets", "no_fishing_power", "no_fishing_power"),
    ],
)
def test_a_status_of_a_table_is_a_doubt_of_that_table(demo_workspace, table, status, code):
    emptied = {
        "selectivity_curves": ", null::double as inflection_mm",
        "protection_estimates": ", 0.3 as unsampled_area_share",
    }
    changed = f"(select * replace ('{status}' as status{emptied.get(table, '')}) from {table})"

    def ref(name):
        return changed if name == table else name

    sql = model_sql("int_catch_doubts" if table == "fleets" else "int_survey_doubts", ref=ref)
    with duckdb.connect(warehouse(demo_workspace), read_only=True) as connection:
        connection.execute("set search_path = 'main,staging'")
        found = connection.sql(f"select code from ({sql}) where table_name = '{table}'")
        assert (code,) in found.fetchall()


def test_a_result_of_a_run_carries_the_doubt_that_blocks_it(demo_workspace):
    ((name,),) = query(demo_workspace, "select min(index_name) from indices")
    raised = f"(select '{name}' as index_name, 'index_convergence' as code, '{{}}' as figures)"
    sql = model_sql(
        "int_run_results",
        ref=lambda model: raised if model == "int_index_doubts" else model,
        is_needed=lambda model: model == "int_index_doubts",
    )
    with duckdb.connect(warehouse(demo_workspace), read_only=True) as connection:
        connection.execute("set search_path = 'main,staging'")
        found = connection.sql(sql).filter("blocked_because is not null")
        blocked = found.select("index_name, blocked_because").distinct().fetchall()
    assert blocked == [(name, "The fit did not converge.")]


def test_a_sound_row_that_is_rejected_with_its_twin_names_the_twin_s_fault():
    rows = """(
        from (values (1, 2.0, null), (2, null, 'effort is missing')) v(line, effort, rejection),
            (values ('s', 'a', 1)) k(source, id, file_order)
    )"""
    sql = macro_sql("settle_duplicates", rows, ["id"], ["effort"], "sample")
    ((reason,),) = duckdb.sql(f"select rejection from ({sql}) where line = 1").fetchall()
    assert reason.endswith("another row of it was rejected: effort is missing")
