"""What every section of `fishhouse.yml` is built from."""

import re
from collections.abc import Iterable
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, model_validator

from fishhouse._errors import suggestion
from fishhouse._expressions import check_expression


class KeyFault(ValueError):
    """A fault at a key below the section being checked, so that its own line can be named."""

    def __init__(self, message: str, *keys: str | int) -> None:
        super().__init__(message)
        self.keys = keys


class Section(BaseModel):
    """A mapping in `fishhouse.yml`: frozen, and strict about its keys.

    The docstring under a key is what the manual and an editor say of it.
    """

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True
    )

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in given:
            if key not in known:
                hint = suggestion(str(key), known) or f" The keys here are {', '.join(known)}."
                raise KeyFault(f"unknown key '{key}'.{hint}", str(key))
        # A key with nothing after it is what commenting out its entries leaves.
        return {key: value for key, value in given.items() if value is not None}


def listed(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


def _checked(text: str) -> str:
    check_expression(text)
    return text


def repeated(names: Iterable[str]) -> tuple[int, str] | None:
    """Find the position and spelling of the first name that was already used, in any case."""
    seen: set[str] = set()
    for position, name in enumerate(names):
        if name.casefold() in seen:
            return position, name
        seen.add(name.casefold())
    return None


def _named_once(entries: tuple[Any, ...]) -> tuple[Any, ...]:
    if repeat := repeated(entry.name for entry in entries):
        raise KeyFault(f"the name '{repeat[1]}' is used twice.", repeat[0], "name")
    return entries


def listed_once(values: tuple[Any, ...]) -> tuple[Any, ...]:
    for position, value in enumerate(values):
        if value in values[:position]:
            shown = f"'{value}'" if isinstance(value, str) else f"{value:g}"
            raise KeyFault(f"{shown} is listed twice.", position)
    return values


def without_curly_quotes(code: str) -> str:
    """A word processor's quotation marks are not YAML's, and would be part of the code."""
    return re.sub("^[\u201c\u201e\u2018](.*)[\u201d\u201c\u2019]$", r"\1", code)


_Entry = TypeVar("_Entry")
Named = Annotated[tuple[_Entry, ...], AfterValidator(_named_once)]
Code = Annotated[str, AfterValidator(without_curly_quotes)]
OneOrMore = Annotated[
    tuple[str, ...], BeforeValidator(listed, json_schema_input_type=str | list[str])
]
Expression = Annotated[str, AfterValidator(_checked)]
