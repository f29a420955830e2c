"""What to fit."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from fishhouse._indices.cells import YEAR
from fishhouse._indices.spatial.settings import Space

POSITION = ("latitude", "longitude")
"""The numeric variables that place a sample in a spatial field."""

Term = tuple[str, ...]
"""One variable, or the variables of an interaction, with year first."""
Terms = tuple[Term, ...]

Component = Literal["presence", "positive", "single"]
Margins = Literal["observed", "equal"]
Comparison = Literal["rmse", "held_out"]
Rule = Literal["deviance_share", "mean_deviance", "aic", "aicc"]
Uncertainty = Literal["analytic", "monte_carlo", "bootstrap", "profile"]

DESIGN_MODEL = "design"
DEFAULT_DRAWS = {"monte_carlo": 10_000, "bootstrap": 5_000}


def parse_terms(*texts: str) -> Terms:
    """Read terms from their names, such as `area` and `year:area`."""
    split = ([name.strip() for name in text.split(":")] for text in texts)
    return tuple(tuple(sorted(names, key=lambda name: name != YEAR)) for names in split)


def label(term: Term) -> str:
    return ":".join(term)


def variables_of(terms: Iterable[Term]) -> list[str]:
    return list(dict.fromkeys(name for term in terms for name in term))


def is_year_interaction(term: Term) -> bool:
    return len(term) > 1 and YEAR in term


def distinct(terms: Iterable[Term]) -> Terms:
    """Return the terms in their order, with `a:b` and `b:a` as one."""
    found: dict[frozenset[str], Term] = {}
    for term in terms:
        found.setdefault(frozenset(term), term)
    return tuple(found.values())


def with_main_effects(terms: Iterable[Term]) -> Terms:
    """Return the terms, each interaction preceded by the terms that it is made of."""
    return distinct(
        part for term in terms for size in range(len(term)) for part in combinations(term, size + 1)
    )


@dataclass(frozen=True)
class Selection:
    rule: Rule
    candidates: Terms
    min_percent: float | None = None
    max_p_value: float = 0.05

    @property
    def threshold_percent(self) -> float:
        if self.min_percent is not None:
            return self.min_percent
        return 5.0 if self.rule == "deviance_share" else 0.5


@dataclass(frozen=True)
class Smooth:
    """A numeric variable fitted as a penalized spline."""

    name: str
    is_cyclic: bool = False
    period: float | None = None
    """A cyclic variable repeats after this. With None, its values must tell."""


@dataclass(frozen=True)
class IndexSpec:
    """Terms are those beside year. A delta model adds a part's own terms to `terms`."""

    models: tuple[str, ...]
    terms: Terms = ()
    presence_terms: Terms = ()
    positive_terms: Terms = ()
    random: Terms = ()
    smooth: tuple[Smooth, ...] = ()
    space: Space | None = None
    selection: Selection | None = None
    compare: Comparison = "rmse"
    is_clustered: bool = False
    """Whether the errors allow for the samples' clusters. If not, a check says what that costs."""
    margins: Margins = "observed"
    presence_margins: Margins | None = None
    dispersion: Literal["estimated", "fixed"] = "estimated"
    variance: Literal["independent", "sefsc"] = "independent"
    uncertainty: Uncertainty = "analytic"
    draws: int | None = None
    seed: int = 1
    constant: float = 1.0
    censor_at: int = 101
    power: float | None = None

    def terms_of(self, component: Component) -> Terms:
        """Return the terms given for a part. A model in one part takes those of both."""
        presence = () if component == "positive" else self.presence_terms
        positive = () if component == "presence" else self.positive_terms
        return with_main_effects(self.terms + presence + positive)

    def margins_of(self, component: Component) -> Margins:
        return (self.presence_margins if component == "presence" else None) or self.margins

    @property
    def candidates(self) -> Terms:
        return self.selection.candidates if self.selection else ()

    @property
    def variables(self) -> list[str]:
        """Every variable that a fit may need, year first."""
        fixed = ((YEAR,), *self.terms_of("single"), *self.candidates)
        smooth = tuple(term.name for term in self.smooth)
        return variables_of((*fixed, *self.random, smooth, POSITION if self.space else ()))

    @property
    def n_draws(self) -> int | None:
        if self.uncertainty not in DEFAULT_DRAWS:
            return None
        return self.draws or DEFAULT_DRAWS[self.uncertainty]
