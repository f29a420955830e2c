"""Names, lists and units as a working paper writes them."""

import re
from collections.abc import Iterable, Mapping, Sequence

from fishhouse._report.numerals import whole


class Words(dict[str, str]):
    """The wording of codes. A code that is added elsewhere is shown as itself."""

    def __missing__(self, code: str) -> str:
        return in_words(code)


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


def listed(items: Sequence[str], last_joint: str = "and") -> str:
    return f" {last_joint} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def counted(count: float, noun: str, plural: str | None = None) -> str:
    return f"{whole(count)} {noun if count == 1 else plural or noun + 's'}"


def left_out(count: int, noun: str, why: str) -> list[str]:
    """Make a figure's note on what it does not draw, if there is any."""
    return [f"Not drawn: {counted(count, noun)} {why}."] if count else []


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


def place(source: str, region: str = "all") -> str:
    """A region that is only a number, such as a state's code, is called a region."""
    return source if region == "all" else f"{source}, {'region ' * region.isdigit()}{region}"


def source_kind(source: Mapping[str, str]) -> str:
    name = "mrip" if source["format"] == "mrip" else source["survey"] or source["format"]
    return capitalized(_KINDS[name])
