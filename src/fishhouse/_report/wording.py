"""Numbers, years and lists as a working paper writes them."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from statistics import median
from typing import Any


class Words(dict[str, str]):
    """The wording of codes. A code that is added elsewhere is shown as itself."""

    def __missing__(self, code: str) -> str:
        return in_words(code)


DASH = "\N{EN DASH}"
PARTS = Words(presence="Presence", positive="Positive catches", single="All samples")
STAGES = Words(
    all="All sizes",
    juvenile="Juveniles",
    adult="Adults",
    pre_exploited="Below Lc",
    exploited="From Lc up",
)
RULES = Words(
    p_star="P* buffer",
    survey_biomass="Survey biomass",
    rfb="ICES rfb",
    chr="ICES chr",
    rb="ICES rb",
)
_KINDS = Words(
    mrip="NOAA's survey of anglers (MRIP)",
    rvc="Reef Visual Census, by divers",
    reef="REEF's survey, by volunteer divers",
    creel="Interviews of anglers",
    trawl="Trawl survey",
    landings="Landings statistics",
    summaries="Results worked out elsewhere",
    tables="Records of fish",
)
_LENGTHS = ("fork", "total", "standard", "carapace")


def fixed(decimals: int) -> Callable[[float], str]:
    return lambda value: f"{value:z,.{decimals}f}".replace("-", "\N{MINUS SIGN}")


whole = fixed(0)


def figures(value: float) -> str:
    """Write three significant figures: 45,963 t would claim too much."""
    if value and not 1e-4 <= abs(value) < 1e12:
        return f"{value:.2e}".replace("-", "\N{MINUS SIGN}")
    rounded = float(f"{value:.3g}")
    return whole(rounded) if value == round(value) else fixed(_decimals(rounded))(rounded)


def aligned(values: Iterable[float | None]) -> Callable[[float], str]:
    """Give a column one number of decimals: three figures for most, two for its least."""
    sizes = [abs(value) for value in values if value] or [1.0]
    decimals = max(_decimals(median(sizes)), min(_decimals(min(sizes)) - 1, 6))
    return fixed(decimals) if decimals <= 8 else figures


def hundredths(value: float) -> str:
    """Write hundredths, but never 0.00 for something."""
    return "<0.01" if 0 < value < 0.005 else fixed(2)(value)


def percent(share: float) -> str:
    """Write a percentage, but never 0% for something, nor 100% for less than all."""
    if 0 < share < 0.005:
        return "<1%"
    return ">99%" if 0.995 <= share < 1 else f"{whole(100 * share)}%"


def change(share: float) -> str:
    text = whole(100 * share)
    return f"{'+' if share > 0 and text != '0' else ''}{text}%"


def p_value(p: float) -> str:
    return "<0.001" if p < 0.001 else f"{p:.3f}"


def interval(lower: float | None, upper: float | None, write: Callable[[float], str]) -> str:
    if lower is None:
        return DASH
    return f"{write(lower)} or more" if upper is None else f"{write(lower)}{DASH}{write(upper)}"


def estimate(row: Mapping[str, Any], key: str) -> str:
    """Write a column's value with those of its columns of limits."""
    limits = interval(row.get(f"{key}_lower"), row.get(f"{key}_upper"), hundredths)
    return hundredths(row[key]) + f" (95% interval {limits})" * (limits != DASH)


def span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}{DASH}{last}"


def listed(items: Sequence[str], last_joint: str = "and") -> str:
    return f" {last_joint} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def counted(count: float, noun: str, plural: str | None = None) -> str:
    return f"{whole(count)} {noun if count == 1 else plural or noun + 's'}"


def in_words(code: str) -> str:
    return code.replace("_", " ")


def capitalized(text: str) -> str:
    """Changes only the first letter, and not that of a unit."""
    return text if text.startswith(("kg", "km")) else text[:1].upper() + text[1:]


def unit_label(unit: str) -> str:
    """Counts are of shrimp and lobsters too, so they are numbers and not fish."""
    unit = re.sub(r"^fish\b", "number", unit).replace("km2", "km²")
    return re.sub(r"(\d (angler-hour|station|dive|hour|tow|hook|trap|trip))$", r"\1s", unit)


def natural(text: str) -> str:
    """A key that sorts 2 before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), text)


def length_label(length_types: Iterable[str | None]) -> str:
    """`fork length` only where all are known to be that."""
    kinds = set(length_types)
    if "mixed" in kinds or len(kinds & {*_LENGTHS}) > 1:
        return "length, of mixed types"
    return f"{kinds.pop()} length" if len(kinds) == 1 and kinds <= {*_LENGTHS} else "length"


def place(source: str, region: str) -> str:
    """A region that is only a number, such as a state's code, is called a region."""
    return source if region == "all" else f"{source}, {'region ' * region.isdigit()}{region}"


def source_kind(source: Mapping[str, str]) -> str:
    name = "mrip" if source["format"] == "mrip" else source["survey"] or source["format"]
    return capitalized(_KINDS[name])


def _decimals(value: float) -> int:
    return max(0, 2 - math.floor(math.log10(abs(value))))
