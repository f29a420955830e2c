"""A model's SQL, for running it without dbt, which takes seconds to start.

Only fishhouse's own files are rendered. They may use `ref`, `source`, `config` and our macros.
"""

import re
from collections.abc import Callable
from functools import cache, partial
from types import CodeType
from typing import Any, NoReturn

import jinja2

from fishhouse._project import model_paths, project_dir

_MACRO = re.compile(r"{%-?\s*macro\s+(\w+)\(.*?{%-?\s*endmacro\s*-?%}", re.DOTALL)


class _Returned(Exception):
    """Carries the value of dbt's `return` out of a macro."""


def model_sql(name: str, **functions: Callable[..., Any]) -> str:
    """`functions` are `ref`, and any that are to stand in for a macro."""
    environment = _environment()
    environment.globals |= functions
    return _template(environment, _model_text(name)).render()


def test_sql(name: str, ref: Callable[[str], str]) -> str:
    """Give the query of one of dbt's singular tests, whose rows are its failures."""
    text = (project_dir() / "tests" / "dbt" / f"{name}.sql").read_text(encoding="utf-8")
    return _template(_environment(), text).render(ref=ref)


def macro_sql(name: str, *arguments: str) -> str:
    """What a macro that reads no model gives for these arguments."""
    return str(_call(_environment(), name, *arguments))


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(extensions=["jinja2.ext.do"], undefined=jinja2.StrictUndefined)
    environment.globals |= {"execute": False, "config": lambda **_: "", "return": _return}
    environment.globals["source"] = "staging.raw_{}__{}".format
    environment.globals |= {macro: partial(_call, environment, macro) for macro in _macros()}
    return environment


def _template(environment: jinja2.Environment, text: str) -> jinja2.Template:
    return jinja2.Template.from_code(environment, _compiled(text), environment.globals)


@cache
def _model_text(name: str) -> str:
    return model_paths()[name].read_text(encoding="utf-8")


@cache
def _compiled(text: str) -> CodeType:
    return _environment().compile(text)


@cache
def _macros() -> dict[str, str]:
    files = (project_dir() / "macros").rglob("*.sql")
    return {m[1]: m[0] for path in files for m in _MACRO.finditer(path.read_text(encoding="utf-8"))}


def _call(environment: jinja2.Environment, name: str, /, *args: Any, **keywords: Any) -> Any:
    try:
        return getattr(_template(environment, _macros()[name]).module, name)(*args, **keywords)
    except _Returned as returned:
        return returned.args[0]


def _return(value: Any) -> NoReturn:
    raise _Returned(value)
