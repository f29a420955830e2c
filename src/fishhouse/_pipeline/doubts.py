"""The declared doubts as a table, with each sentence cut into pieces that SQL can fill in."""

import re
from collections.abc import Iterator
from string import Formatter

import pyarrow as pa

from fishhouse._doubts import SEVERITIES, declared_codes

_TEXT = pa.string()
DOUBTS_TYPE = pa.list_(
    pa.struct({"code": _TEXT, "year": pa.int32(), "part": _TEXT, "figures": _TEXT})
)
_PIECES = pa.list_(
    pa.struct(
        {"words": _TEXT, "figure": _TEXT, "scale": pa.int32(), "if_one": _TEXT, "form": _TEXT}
    )
)
_SCHEMA = pa.schema(
    {"code": _TEXT, "table_name": _TEXT, "severity": _TEXT, "gravity": pa.int32()}
    | {"code_order": pa.int32(), "finding": _PIECES, "remedy": _PIECES, "sentences": _TEXT}
)


def doubt_codes() -> pa.Table:
    rows = [
        {
            "code": code.code,
            "table_name": code.table,
            "severity": code.severity,
            "gravity": SEVERITIES.index(code.severity),
            "code_order": order,
            "finding": [*_pieces(code.finding)],
            "remedy": [*_pieces(code.remedy)],
            "sentences": re.sub(r"{(\w+):.*?}", r"{\1}", f"{code.finding} {code.remedy}"),
        }
        for order, code in enumerate(declared_codes().values())
    ]
    return pa.Table.from_pylist(rows, _SCHEMA)


def _pieces(sentence: str) -> Iterator[dict[str, object]]:
    """DuckDB's `format` knows Python's forms of a number, but for percentages and counted nouns."""
    for words, figure, form, _ in Formatter().parse(sentence):
        piece: dict[str, object] = {"words": words, "figure": figure, "scale": 1}
        if form and "/" in form:
            one, many = form.split("/")
            piece |= {"if_one": f"1 {one}", "form": f"{{:,.0f}} {many}"}
        elif form and form.endswith("%"):
            piece |= {"scale": 100, "form": f"{{:{form[:-1]}f}}%"}
        elif form:
            piece["form"] = "{:,.0f}" if form == "," else f"{{:{form}}}"
        yield piece
