"""The data tests of the public tables find what they are for."""

import re

import duckdb
import jinja2
import pytest

from support import PROJECT


class Relation(str):
    identifier = property(str)


def faults(rows):
    text = (PROJECT / "macros/building/generic_tests.sql").read_text(encoding="utf-8")
    text = text.replace("{% test ", "{% macro test_").replace("endtest", "endmacro")
    rates = {"columns": {"cpue": {"name": "cpue", "data_type": "double"}}}
    graph, package = {"nodes": {"model.fishhouse.rates": rates}}, {}
    known = {"execute": True, "graph": graph, "fishhouse": package}
    package |= vars(jinja2.Template(text).make_module(known))
    test = package["test_unique_key_and_finite"](Relation("rates"), ["year"])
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


def test_every_contract_spells_its_floats_as_the_test_expects():
    models = "".join(path.read_text(encoding="utf-8") for path in PROJECT.glob("models/**/*.yml"))
    floats = re.findall(r"(?i)data_type: *.?(double|float\w*|real)\b", models)
    assert set(floats) == {"double"}
