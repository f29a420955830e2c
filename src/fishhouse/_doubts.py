"""The codes of the table `doubts`, as the `doubts.toml` files beside the models declare them."""

import json
import math
import tomllib
from dataclasses import dataclass
from functools import cache
from string import Formatter
from typing import Any

from fishhouse._project import project_dir

SEVERITIES = ("blocks", "caution", "note")


@dataclass(frozen=True)
class Code:
    """One kind of doubt. Its finding and remedy name their figures in braces."""

    code: str
    subject: str
    table: str
    severity: str
    meaning: str
    finding: str
    remedy: str
    short: str
    """A few words under a figure, which names no `note`; by default the code's own."""


@cache
def declared_codes() -> dict[str, Code]:
    codes: dict[str, Code] = {}
    for path in sorted((project_dir() / "models").rglob("*doubts.toml")):
        entries = tomllib.loads(path.read_text(encoding="utf-8"))
        subject, table = entries.pop("subject"), entries.pop("table")
        for name, entry in entries.items():
            if name in codes:
                raise ValueError(f"{path} declares the doubt {name} a second time.")
            one_line = {key: " ".join(text.split()) for key, text in entry.items()}
            usual = {"table": table, "short": name.removeprefix("index_").replace("_", " ")}
            codes[name] = Code(name, subject, **usual | one_line)
    return codes


def doubt(
    code: str, *, year: int | None = None, part: str | None = None, **figures: Any
) -> dict[str, Any]:
    """Raises a doubt from Python, as an item of a column of the type `DOUBTS_TYPE`."""
    known = {name: _known(value) for name, value in figures.items()}
    return {"code": code, "year": year, "part": part, "figures": json.dumps(known)}


def in_sentences(raised: dict[str, Any], **more: Any) -> str:
    """Return the finding and remedy of what `doubt` gave, for a text that is made outside SQL."""
    code, figures = declared_codes()[raised["code"]], json.loads(raised["figures"]) | more
    return _Wording().format(f"{code.finding} {code.remedy}", **figures)


def finding_of(raised: dict[str, Any]) -> str:
    """Return the finding alone, for a result's `reason`."""
    finding = declared_codes()[raised["code"]].finding
    return _Wording().format(finding, **json.loads(raised["figures"]))


class _Wording(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if value is None:
            return "unknown"
        if "/" in format_spec:
            return f"{value:,.0f} {format_spec.split('/')[round(value) != 1]}"
        return format(value, ",.0f" if format_spec == "," else format_spec)


def _known(value: Any) -> Any:
    plain = value.item() if hasattr(value, "item") else value
    return None if isinstance(plain, float) and not math.isfinite(plain) else plain
