"""The data tests of the public tables find what they are for."""

from types import SimpleNamespace

import duckdb
import jinja2
import pytest

from support import PROJECT


def faults(rows):
    text = (PROJECT / "macros/building/generic_tests.sql").read_text(encoding="utf-8")
    text = text.replace("{% test ", "{% macro test_").replace("endtest", "endmacro")
    double = SimpleNamespace(dtype="DOUBLE", name="cpue", quoted='"cpue"')
    adapter = SimpleNamespace(get_column_schema_from_query=lambda _: [double])
    package = {}
    known = {"execute": True, "adapter": adapter, "fishhouse": package}
    package |= vars(jinja2.Template(text).make_module(known))
    test = package["test_unique_key_and_finite"]("rates", ["year"])
    table = f"with rates as (select year, cpue::double as cpue from (values {rows}) v(year, cpue))"
    return duckdb.sql(f"{table} from ({test})").fetchall()


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ("(1, 2.5), (2, null)", []),
        ("(1, 2.5), (1, 3)", [(1, "the key is repeated or NULL")]),
        ("(1, 2.5), (null, 3)", [(None, "the key is repeated or NULL")]),
        ("(1, 2.5), (2, 1 / 0)", [(2, "cpue is not finite")]),
        ("(1, 'nan'::double)", [(1, "cpue is not finite")]),
    ],
)
def test_a_bad_key_or_number_is_named(rows, found):
    assert faults(rows) == found
