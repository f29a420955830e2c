"""The `managed_stocks` section: which catch, indices and lengths belong to a stock."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from fishhouse._workspace.base import KeyFault, OneOrMore, Section, listed, listed_once, repeated
from fishhouse._workspace.production import Production
from fishhouse._workspace.stock_options import Positive, Share

_KEYS_OF_RULE = {
    "p_star": ("p_star", "sigma"),
    "survey_biomass": ("p_star", "sigma", "source", "region"),
    "rfb": ("previous_t", "index", "trigger", "reference_length_mm"),
    "rb": ("previous_t", "index", "trigger"),
    "chr": ("previous_t", "index", "trigger", "reference_length_mm"),
}
Names = Annotated[OneOrMore, AfterValidator(listed_once)]
Year = Annotated[int, Field(ge=1000, le=9999)]


class Catch(Section):
    """The stock's part of `removals`, and what becomes of the fish that anglers release."""

    sources: Annotated[Names, Field(min_length=1)] | None = None
    """The sources of `removals` that count. By default all that have the species."""
    regions: Annotated[Names, Field(min_length=1)] | None = None
    """The regions that count. By default all."""
    first_year: Year | None = None
    """By default the first with a catch."""
    last_year: Year | None = None
    """By default the last with a catch."""
    release_mortality: Share | None = None
    """The share of anglers' live releases that die. Without it they are not counted."""
    released_weight_kg: Positive | None = None
    """The mean weight of a released fish. By default that of the fish kept."""

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.first_year and self.last_year and self.last_year < self.first_year:
            raise KeyFault(f"this is before first_year ({self.first_year}).", "last_year")
        if self.released_weight_kg and self.release_mortality is None:
            raise KeyFault("this needs 'release_mortality' too.", "released_weight_kg")
        return self


class Lengths(Section):
    """Whose lengths and ages speak for the stock, and whether they reach its adults."""

    source: str | None = None
    """By default the best sampled."""
    region: str | None = None
    """By default the best sampled."""
    reach_adults: bool = False
    """Whether those samples cover the places and sizes of the adults."""


class Official(Section):
    """An agency's result, which is shown beside ours and never used."""

    year: Year
    """The year that the result is of."""
    b_over_bmsy: Annotated[float, Field(ge=0)] | None = None
    """Biomass over Bmsy."""
    f_over_fmsy: Annotated[float, Field(ge=0)] | None = None
    """Fishing mortality over Fmsy."""
    citation: str | None = None
    """Where it was published."""

    @model_validator(mode="after")
    def _has_a_ratio(self) -> Self:
        if self.b_over_bmsy is None and self.f_over_fmsy is None:
            raise ValueError("give 'b_over_bmsy', 'f_over_fmsy' or both.")
        return self


class Advice(Section):
    """One rule for next year's catch. Its name is the rule's unless it is given one."""

    rule: Literal["p_star", "survey_biomass", "rfb", "rb", "chr"]
    """How the catch is worked out."""
    name: str = Field(default="", min_length=1)
    """Needed to use a rule twice. By default the rule's."""
    p_star: float = Field(default=0.4, gt=0, le=0.5)
    """For `p_star` and `survey_biomass`: the accepted chance of overfishing."""
    sigma: Annotated[float, Field(gt=0, le=5)] | None = None
    """For the same: the SD of ln OFL. By default the estimate's own, and at least 0.36."""
    source: str | None = None
    """For `survey_biomass`: the survey. By default that of the stock's `lengths`."""
    region: str | None = None
    """For `survey_biomass`: its region, with the same default."""
    previous_t: Positive | None = None
    """For `rfb`, `chr` and `rb`: the last advice, in tonnes."""
    index: str | None = None
    """For the same: the index to follow. By default the stock's first."""
    trigger: Positive | None = None
    """For the same: the index below which advice is cut. By default 1.4 times its lowest."""
    reference_length_mm: Positive | None = None
    """For `rfb` and `chr`: the mean length to aim at. By default 0.75 Lc + 0.25 L∞."""

    @model_validator(mode="before")
    @classmethod
    def _named_after_rule(cls, given: Any) -> Any:
        if isinstance(given, dict) and given.get("name") is None and "rule" in given:
            return given | {"name": str(given["rule"])}
        return given

    @model_validator(mode="after")
    def _rule_uses_its_keys(self) -> Self:
        used = _KEYS_OF_RULE[self.rule]
        for key in sorted(self.model_fields_set - {"rule", "name", *used}):
            message = f"the rule {self.rule} does not use this. Its keys are {', '.join(used)}."
            raise KeyFault(message, key)
        return self


class ManagedStock(Section):
    """A stock as it is managed. Without `indices`, it has all those of its species."""

    name: str = Field(min_length=1)
    """Yours to choose. It is the `stock_name` of every table."""
    species: str
    """Any known name or code."""
    catch: Catch = Catch()
    """Which rows of `removals` are the stock's."""
    indices: Names | None = None
    """Fitted, combined or outside indices. By default all of its species, but combined ones."""
    lengths: Lengths = Lengths()
    """Whose lengths and ages speak for it."""
    official: Official | None = None
    """An agency's result, which is shown beside ours and never used."""
    production: Production | None = None
    """Fits a production model. `{}` takes the usual priors."""
    advice: Annotated[
        tuple[Advice, ...], BeforeValidator(listed, json_schema_input_type=Advice | list[Advice])
    ] = ()
    """The rules for next year's catch. The first with a result leads."""

    @model_validator(mode="before")
    @classmethod
    def _bare_production_has_the_usual_priors(cls, given: Any) -> Any:
        if isinstance(given, dict) and given.get("production", {}) is None:
            return given | {"production": {}}
        return given

    @model_validator(mode="after")
    def _advice_is_named_once(self) -> Self:
        if repeat := repeated(advice.name for advice in self.advice):
            message = f"there is already advice named '{repeat[1]}'. Give this its own 'name'."
            raise KeyFault(message, "advice", repeat[0])
        return self

    def typed_sources(self) -> Iterator[tuple[str, tuple[str | int, ...]]]:
        """Yield each source that the entry names, with the keys at which it stands."""
        for position, name in enumerate(self.catch.sources or ()):
            yield name, ("catch", "sources", position)
        if self.lengths.source is not None:
            yield self.lengths.source, ("lengths", "source")
        for position, advice in enumerate(self.advice):
            if advice.source is not None:
                yield advice.source, ("advice", position, "source")
