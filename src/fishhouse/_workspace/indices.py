"""The `indices` section."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from fishhouse._errors import suggestion
from fishhouse._expressions import column_key
from fishhouse._indices.categories import LEAST_COUNTS
from fishhouse._indices.distribution import Family
from fishhouse._indices.families import families
from fishhouse._indices.spec import (
    DEFAULT_DRAWS,
    YEAR,
    IndexSpec,
    Margins,
    Rule,
    Selection,
    Uncertainty,
    is_year_interaction,
    label,
    parse_terms,
    with_main_effects,
)
from fishhouse._workspace.base import Expression, KeyFault, OneOrMore, Section, repeated
from fishhouse._workspace.subsets import Subset

_TERM_KEYS = ("terms", "presence_terms", "positive_terms", "random")
_OPTION_OF_KEY = {
    "effort": "effort",
    "per": "effort",
    "dispersion": "dispersion",
    "variance": "variance",
    "constant": "constant",
    "censor_at": "censor_at",
    "power": "power",
}


def _checked_terms(texts: tuple[str, ...]) -> tuple[str, ...]:
    """Each term under its columns' keys, with year first."""
    terms: list[tuple[str, ...]] = []
    for position, text in enumerate(texts):
        names = [column_key(name) for name in text.split(":")]
        if not all(names) or len(set(names)) < len(names) or set(text) & set("*+(),~|^"):
            message = f"'{text}' is not a term. Write a column, or 'a:b' for an interaction."
            raise KeyFault(message, position)
        terms += parse_terms(":".join(names))
    if repeat := repeated(label(tuple(sorted(term))) for term in terms):
        raise KeyFault(f"'{texts[repeat[0]]}' is listed twice.", repeat[0])
    return tuple(map(label, terms))


def _for_both_parts(given: Any) -> Any:
    if not isinstance(given, str):
        return given
    if given not in ("observed", "equal"):
        hint = suggestion(given, ("observed", "equal"))
        raise ValueError(f"'{given}' is not one of observed, equal.{hint}")
    return {"presence": given, "positive": given}


TermList = Annotated[OneOrMore, AfterValidator(_checked_terms)]


class Select(Section):
    rule: Rule
    candidates: TermList
    min_percent: float | None = Field(default=None, ge=0, le=100)
    max_p_value: float = Field(default=0.05, gt=0, le=1)

    @model_validator(mode="after")
    def _thresholds_apply(self) -> Self:
        if not self.candidates:
            raise KeyFault("list at least one term to try.", "candidates")
        if self.rule == "aicc" and self.min_percent is not None:
            raise KeyFault("the rule aicc has no threshold: it stops with AICc.", "min_percent")
        if self.rule in ("aic", "aicc") and "max_p_value" in self.model_fields_set:
            raise KeyFault(f"the rule {self.rule} makes no test.", "max_p_value")
        return self


class PartMargins(Section):
    presence: Margins = "observed"
    positive: Margins = "observed"


class Index(Section):
    name: str = Field(min_length=1)
    source: str
    species: OneOrMore
    life_stage: Literal["all", "juvenile", "adult", "pre_exploited", "exploited"] = "all"
    where: Expression | None = None
    subset: Subset | None = None
    count: Expression | None = None
    effort: Expression = "effort"
    per: float = Field(default=1, gt=0)
    covariates: dict[str, Expression] = Field(default_factory=dict)
    model: OneOrMore
    terms: TermList = ()
    presence_terms: TermList = ()
    positive_terms: TermList = ()
    numeric: TermList = ()
    select: Select | None = None
    random: TermList = ()
    margins: Annotated[PartMargins, BeforeValidator(_for_both_parts)] = PartMargins()
    dispersion: Literal["estimated", "fixed"] = "estimated"
    variance: Literal["independent", "sefsc"] = "independent"
    uncertainty: Uncertainty = "analytic"
    draws: int | None = Field(default=None, ge=10, le=1_000_000)
    seed: int = Field(default=1, ge=0)
    constant: float = Field(default=1, gt=0)
    censor_at: int = 101
    power: float | None = Field(default=None, gt=1, lt=2)

    @field_validator("model")
    @classmethod
    def _known_models(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        for name in names or ("",):
            if name not in families():
                known = ", ".join(families())
                raise ValueError(f"'{name}' is not one of {known}.{suggestion(name, families())}")
        if repeat := repeated(names):
            raise ValueError(f"'{repeat[1]}' is listed twice.")
        if len({families()[name].is_categorical for name in names}) > 1:
            raise ValueError("models of categories and models of counts cannot be compared.")
        return names

    @field_validator("covariates")
    @classmethod
    def _keyed_covariates(cls, given: dict[str, str]) -> dict[str, str]:
        keys = [column_key(name) for name in given]
        for position, name in enumerate(given):
            if ":" in name or not keys[position] or keys[position] in keys[:position]:
                raise KeyFault("give each covariate its own name, of letters and digits.", name)
        return dict(zip(keys, given.values(), strict=True))

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        for fault in (*self._model_faults(), *self._term_faults(), *self._uncertainty_faults()):
            raise fault
        return self

    @property
    def families(self) -> list[Family]:
        return [families()[name] for name in self.model]

    @property
    def has_effort(self) -> bool:
        """Whether the index is per unit of effort, and not per sample."""
        return all("effort" in family.options for family in self.families)

    def named_terms(self) -> Iterator[tuple[tuple[str | int, ...], str]]:
        """Each term, with the keys at which it stands."""
        for key in _TERM_KEYS:
            yield from (((key, place), term) for place, term in enumerate(getattr(self, key)))
        for place, term in enumerate(self.select.candidates if self.select else ()):
            yield ("select", "candidates", place), term

    def fit_spec(self) -> IndexSpec:
        select = self.select
        selection = None
        if select:
            candidates = parse_terms(*select.candidates)
            selection = Selection(select.rule, candidates, select.min_percent, select.max_p_value)
        return IndexSpec(
            models=self.model,
            terms=parse_terms(*self.terms),
            presence_terms=parse_terms(*self.presence_terms),
            positive_terms=parse_terms(*self.positive_terms),
            random=parse_terms(*self.random),
            selection=selection,
            margins=self.margins.positive,
            presence_margins=self.margins.presence,
            dispersion=self.dispersion,
            variance=self.variance,
            uncertainty=self.uncertainty,
            draws=self.draws,
            seed=self.seed,
            constant=self.constant,
            censor_at=self.censor_at,
            power=self.power,
        )

    def _model_faults(self) -> Iterator[KeyFault]:
        if not self.species:
            yield KeyFault("name at least one species.", "species")
        for key, option in _OPTION_OF_KEY.items():
            is_set = getattr(self, key) != Index.model_fields[key].default
            if is_set and not any(option in family.options for family in self.families):
                yield KeyFault(f"this applies only to {_models_with(option)}.", key)
            if is_set and option == "effort" and not self.has_effort:
                yield KeyFault("every model listed must use effort, to share one unit.", key)
        if self.censor_at not in LEAST_COUNTS[1:]:
            yield KeyFault("this must be where a category starts: 1, 2, 11 or 101.", "censor_at")
        part_keys = [key for key in ("presence_terms", "positive_terms") if getattr(self, key)]
        if part_keys and self.terms:
            yield KeyFault("give either terms, or presence_terms and positive_terms.", part_keys[0])
        if not any(family.is_delta for family in self.families):
            if part_keys:
                yield KeyFault("only a delta model has two parts. Use 'terms'.", part_keys[0])
            if self.margins.presence != self.margins.positive:
                yield KeyFault("only a delta model has two parts. Give one value.", "margins")

    def _term_faults(self) -> Iterator[KeyFault]:
        spec = self.fit_spec()
        for place, name in enumerate(self.numeric):
            if name == YEAR:
                yield KeyFault("year is always a factor: each year has a value.", "numeric", place)
            if name not in spec.variables:
                hint = suggestion(name, spec.variables[1:]) or " List it as one too."
                yield KeyFault(f"'{name}' is not among the terms.{hint}", "numeric", place)
        fixed = {frozenset(term) for term in spec.terms_of("single")}
        tried = {frozenset(term) for term in with_main_effects(spec.candidates)}
        for keys, text in self.named_terms():
            (term,) = parse_terms(text)
            if keys[0] == "random" and not is_year_interaction(term):
                yield KeyFault("a random term is a year interaction, as in 'year:area'.", *keys)
            if keys[0] == "random" and frozenset(term) in fixed | tried:
                yield KeyFault(f"'{text}' is a fixed term or a candidate as well.", *keys)
            if keys[0] == "select" and frozenset(term) in {frozenset(t) for t in spec.terms}:
                yield KeyFault(f"'{text}' is under 'terms', so it is always in the model.", *keys)
            if keys[0] in ("random", "select") and is_year_interaction(term):
                yield from self._random_faults(term, keys)

    def _random_faults(self, term: tuple[str, ...], keys: tuple[Any, ...]) -> Iterator[KeyFault]:
        start = f"'{label(term)}' would be a random effect"
        for family in self.families:
            if "random" not in family.options:
                yield KeyFault(f"{start}, and the model {family.name} has none.", *keys)
        if set(term) & set(self.numeric):
            yield KeyFault(f"{start}, which needs factors and not a numeric term.", *keys)
        has_profile = all("random_profile" in family.options for family in self.families)
        if self.uncertainty == "bootstrap" or (self.uncertainty == "profile" and not has_profile):
            yield KeyFault(f"{start}, so use analytic or monte_carlo uncertainty.", *keys)

    def _uncertainty_faults(self) -> Iterator[KeyFault]:
        if self.draws and self.uncertainty not in DEFAULT_DRAWS:
            yield KeyFault("draws need 'uncertainty: monte_carlo' or 'bootstrap'.", "draws")
        if self.variance == "sefsc" and self.uncertainty != "analytic":
            yield KeyFault("the SEFSC variance is a formula for analytic uncertainty.", "variance")
        has_profile = all("profile" in family.options for family in self.families)
        if self.uncertainty == "profile" and not has_profile:
            yield KeyFault(f"profile limits are only for {_models_with('profile')}.", "uncertainty")


def _models_with(option: str) -> str:
    return ", ".join(name for name, family in families().items() if option in family.options)
