import duckdb
import pytest

from fishhouse._expressions import ExpressionError, check_expression, compile_expression


def evaluate(text, numeric=(), **columns):
    sql = compile_expression(text, untyped={name: name for name in columns}, numeric=numeric)
    values = ", ".join(f"?::varchar as {name}" for name in columns)
    with duckdb.connect() as connection:
        query = f"select {sql} from (select {values})"
        return connection.execute(query, [*columns.values()]).fetchone()[0]


@pytest.mark.parametrize(
    "text",
    [
        "(select 1)",
        "a in (select 1)",
        "read_text('notes.txt')",
        "getenv('HOME')",
        "1; select 2",
        "sum(a)",
        "row_number() over ()",
        "random()",
        "current_date",
        "other.a",
        "*",
        "columns('a')",
        "a as b",
        "a +",
        "'open",
        "",
    ],
)
def test_only_scalar_pure_expressions_pass(text):
    with pytest.raises(ExpressionError):
        check_expression(text)


def test_numbers_act_as_numbers_and_identifiers_keep_their_zeros():
    assert evaluate("Hours * 60", hours="1.5") == 90
    assert evaluate("depth < 10", depth="9") is True
    assert evaluate("a < b", numeric={"a", "b"}, a="9", b="10") is True
    assert evaluate("trip || '-' || leg", numeric={"trip", "leg"}, trip="007", leg="1") == "007-1"
    assert evaluate("case when area = '06' then 1 else 0 end", area="6") == 0
    assert evaluate("coalesce(kept, 0) + 1", kept=None) == 1


def test_whole_number_division_and_dates_work_on_numbers_from_files():
    assert evaluate("(m - 1) // 3", m="6") == 1
    assert str(evaluate("make_date(y, m, 2)", y="2001", m="6")) == "2001-06-02"


def test_templates_and_quotes_in_a_constant_stay_text():
    assert evaluate("a || '{{ 1 + 1 }} it''s' -- note", a="x") == "x{{ 1 + 1 }} it's"


def test_an_unknown_column_suggests_the_nearest():
    with pytest.raises(ExpressionError, match=r"no column 'dept'.*'depth'"):
        evaluate("dept > 1", depth="1")
