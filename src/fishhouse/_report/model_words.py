"""The names of model families, and a sentence on each. A family without one is only named."""

import json
from collections.abc import Iterable

from fishhouse._report.expression_words import variable_words
from fishhouse._report.tables import Row
from fishhouse._report.wording import Words, listed, unit_label

# The other families are called by their keys.
_NAMES = Words(
    delta_lognormal="delta-lognormal",
    delta_gamma="delta-gamma",
    delta_poisson="delta-Poisson",
    poisson="Poisson",
    tweedie="Tweedie",
    censored_poisson="censored Poisson",
    design="design-based",
)
_OFFSET = "a log link and log effort as an offset"
_DELTA = (
    "A binomial model with a logit link gave the chance of a catch, and {}; the index is their "
    "product."
).format
_STRUCTURES = {
    "delta_lognormal": _DELTA(
        "a normal model of the log catch rate gave the rate where there was one, with the bias "
        "correction of Lo et al. (1992)"
    ),
    "delta_gamma": _DELTA("a gamma model with a log link gave the catch rate where there was one"),
    "delta_poisson": _DELTA(
        f"a Poisson model of the positive catches (not truncated), with {_OFFSET}, gave the rate "
        "where there was one"
    ),
    "poisson": f"Catches were taken as Poisson, with {_OFFSET}.",
    "negative_binomial": f"Catches were taken as negative binomial, with {_OFFSET}; the shape "
    "was estimated by maximum likelihood.",
    "tweedie": f"Catches were taken as Tweedie, with {_OFFSET}; the variance power was {{power}}.",
    "lognormal": "The log of the catch rate plus {constant} was taken as normal, and "
    "back-transformed with the bias correction of Porch and Eklund (2004).",
    "censored_poisson": f"Counts were taken as Poisson, with {_OFFSET}, and as known only to lie "
    "in the classes {classes}.",
    "multinomial": "A multinomial logit gave the chance of each abundance category, and these "
    "chances were scaled to a mean count as in Cooper (2014).",
}
_CLASSES = {1: "0", 2: "1", 11: "2\N{EN DASH}10", 101: "11\N{EN DASH}100"}


def model_name(model: str) -> str:
    return _NAMES[model]


def of_part(component: str) -> str:
    return "" if component == "single" else f" of the {component} part"


def term_words(term: str) -> str:
    return " by ".join(map(variable_words, term.split(":")))


def terms_words(terms: Iterable[str]) -> str:
    return listed([term_words(term) + " interaction" * (":" in term) for term in terms])


def describe_structure(model: str, spec: Row) -> str:
    power, censor_at = spec["power"], spec["censor_at"]
    classes = [text for end, text in _CLASSES.items() if end <= censor_at]
    return _STRUCTURES.get(model, "").format(
        power=f"fixed at {power:g}" if power else "estimated by maximum likelihood",
        constant=f"{spec['constant']:g}",
        classes=listed([*classes, f"{censor_at} or more"]),
    )


def unit_of(index: Row) -> str:
    """Name the unit for a label. An expression for the catch is left to the methods."""
    unit, count = str(index["unit"]), json.loads(index.get("specification", "{}")).get("count")
    if count and not count.strip().isidentifier() and unit.startswith(count.strip()):
        unit = "catch" + unit.removeprefix(count.strip())
    return unit_label(unit)
