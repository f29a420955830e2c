"""The keys of an entry under `indices`, and of `index_defaults`."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    field_validator,
    model_validator,
)

from fishhouse._errors import suggestion
from fishhouse._expressions import column_key
from fishhouse._indices.families import families
from fishhouse._indices.mixed.fields import Time
from fishhouse._indices.regression.distribution import Family
from fishhouse._indices.spatial.settings import LEAST_KNOTS, Space
from fishhouse._indices.spec import (
    DESIGN_MODEL,
    POSITION,
    Comparison,
    IndexSpec,
    Margins,
    Rule,
    Selection,
    Smooth,
    Uncertainty,
    label,
    parse_terms,
)
from fishhouse._workspace.base import Expression, KeyFault, OneOrMore, Section, repeated
from fishhouse._workspace.subsets import Subset

DESIGN = "design"
"""As the value of `cluster`, this means the source's own clusters."""
UNSET = "none"
"""In an index, this takes back a default."""

_TERM_KEYS = ("terms", "presence_terms", "positive_terms", "random")
_PERIODS = {"month": 12.0, "hour": 24.0, "day_of_year": 365.25}


def _checked_terms(texts: tuple[str, ...]) -> tuple[str, ...]:
    """Return each term under its columns' keys, with year first."""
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


def _smooth_shapes(given: Any) -> dict[str, Any]:
    """Make one mapping of `depth`, `[depth, {month: cyclic}]` or `{depth: plain}`."""
    shapes: dict[str, Any] = {}
    for entry in given if isinstance(given, list | tuple) else [given]:
        for name, shape in (entry if isinstance(entry, dict) else {str(entry): None}).items():
            key = column_key(name) if isinstance(name, str) else ""
            if not key or set(name) & set(":*+(),~|^[]"):
                raise ValueError(f"'{name}' is not a column. Write one, or {{month: cyclic}}.")
            if key in shapes:
                raise ValueError(f"'{name}' is listed twice.")
            is_period = type(shape) in (int, float) and shape > 0
            if not is_period and shape not in (None, "plain", "cyclic"):
                raise ValueError(
                    f"'{shape}' is not plain, cyclic, or the period after which {name} repeats."
                )
            shapes[key] = shape or "plain"
    return shapes


TermList = Annotated[OneOrMore, AfterValidator(_checked_terms)]
Smooths = Annotated[
    dict[str, Literal["plain", "cyclic"] | float],
    BeforeValidator(_smooth_shapes, json_schema_input_type=str | list[Any] | dict[str, Any]),
]


class Select(Section):
    rule: Rule
    """How terms are added, one at a time."""
    candidates: TermList
    """The terms to try."""
    min_percent: float | None = Field(default=None, ge=0, le=100)
    """The least fall in deviance: by default 0.5, or 5 for `deviance_share`."""
    max_p_value: float = Field(default=0.05, gt=0, le=1)
    """The greatest p of a term that is kept."""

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
    """For the chance of a catch."""
    positive: Margins = "observed"
    """For the size of a catch."""


class IndexDefaults(Section):
    """Every key of an index but its name. Each is checked alone here, and together in `Index`."""

    source: str = ""
    """The source whose samples it uses."""
    species: OneOrMore = ()
    """Any known name or code. A list gives one index each, as `NAME_lutjanus_griseus`."""
    life_stage: Literal["all", "juvenile", "adult", "pre_exploited", "exploited"] = "all"
    """Which sizes of fish count."""
    where: Expression | None = None
    """An expression that picks the samples."""
    subset: Subset | None = None
    """A rule that picks the relevant samples among those."""
    count: Expression | None = None
    """The catch, as an expression. By default `number`, or REEF's `category`."""
    effort: Expression = "effort"
    """The effort, as an expression."""
    per: float = Field(default=1, gt=0)
    """The index is the catch of this many units of effort."""
    covariates: dict[str, Expression] = Field(default_factory=dict)
    """New variables to use as terms, each with its expression."""
    model: OneOrMore = ()
    """A model, a list of models to compare, or `design` for the survey's own estimate."""
    terms: TermList = ()
    """Terms beside year. `a:b` is an interaction with its main effects, like R's `a*b`."""
    presence_terms: TermList = ()
    """In place of `terms`, for a delta model's chance of a catch."""
    positive_terms: TermList = ()
    """In place of `terms`, for a delta model's size of a catch."""
    numeric: TermList = ()
    """The terms to fit as straight lines. All others are factors, even if they are numbers."""
    select: Select | None = None
    """Stepwise selection of terms."""
    random: TermList = ()
    """Factors and year interactions as random intercepts, as in `[site, "year:area"]`."""
    smooth: Smooths = Field(default_factory=dict)
    """Numeric terms to fit as curves, as in `[depth_m, {month: cyclic}]`."""
    space: Literal["spatial", "spatiotemporal"] | None = None
    """One field that lasts through all years; or that, and one more for each year."""
    time: Time | None = None
    """How the years' fields follow one another. By default `independent`."""
    knots: int | None = Field(default=None, ge=LEAST_KNOTS)
    """By default a third of the median year's samples (of all, if `spatial`), from 10 to 300."""
    domain: Expression | None = None
    """An expression that picks the grid's cells to average over. All samples are fitted."""
    compare: Comparison = "rmse"
    """How a list of models is judged. `fishhouse init` writes `held_out`."""
    cluster: Expression | None = None
    """Samples that are not independent: `design`, or an expression."""
    margins: Annotated[PartMargins, BeforeValidator(_for_both_parts)] = PartMargins()
    """How a factor's levels are weighted in a year's value: `observed` or `equal`."""
    dispersion: Literal["estimated", "fixed"] = "estimated"
    """For `poisson` and `delta_poisson`: as in R's `quasipoisson`, or fixed at 1."""
    variance: Literal["independent", "sefsc"] = "independent"
    """For `delta_lognormal`: its parts' errors as unrelated, or as in NOAA's SAS program."""
    uncertainty: Uncertainty = "analytic"
    """How the standard errors and limits are worked out."""
    draws: int | None = Field(default=None, ge=10, le=1_000_000)
    """By default 10,000 for `monte_carlo`, and 5,000 for `bootstrap`."""
    seed: int = Field(default=1, ge=0)
    """The same seed gives the same draws."""
    constant: float = Field(default=1, gt=0)
    """For `lognormal`: what is added to each catch rate before taking its log."""
    censor_at: int = 101
    """For `censored_poisson`: counts from this up are "at least this". 1, 2, 11 or 101."""
    power: float | None = Field(default=None, gt=1, lt=2)
    """For `tweedie`: the power of the mean that the variance grows with. By default estimated."""

    @field_validator("model")
    @classmethod
    def _known_models(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        if names == (DESIGN_MODEL,):
            return names
        known = [*families(), DESIGN_MODEL]
        for name in names or ("",):
            if name not in known:
                hint = suggestion(name, known)
                raise ValueError(f"'{name}' is not one of {', '.join(known)}.{hint}")
        if DESIGN_MODEL in names:
            raise ValueError(
                "design fits nothing, so it cannot be compared. Give it its own index."
            )
        if repeat := repeated(names):
            raise ValueError(f"'{repeat[1]}' is listed twice.")
        if len({families()[name].is_categorical for name in names}) > 1:
            raise ValueError("models of categories and models of counts cannot be compared.")
        return names

    @field_validator("cluster")
    @classmethod
    def _cluster_word(cls, text: str) -> str | None:
        return {UNSET: None, DESIGN: DESIGN}.get(text.strip().lower(), text)

    @field_validator("covariates")
    @classmethod
    def _keyed_covariates(cls, given: dict[str, str]) -> dict[str, str]:
        keys = [column_key(name) for name in given]
        for position, name in enumerate(given):
            if ":" in name or not keys[position] or keys[position] in keys[:position]:
                raise KeyFault("give each covariate its own name, of letters and digits.", name)
        return dict(zip(keys, given.values(), strict=True))

    @property
    def numeric_variables(self) -> set[str]:
        return {*self.numeric, *self.smooth, *(POSITION if self.space else ())}

    @property
    def families(self) -> list[Family]:
        return [] if self.is_design else [families()[name] for name in self.model]

    @property
    def is_design(self) -> bool:
        return self.model == (DESIGN_MODEL,)

    @property
    def is_categorical(self) -> bool:
        return any(family.is_categorical for family in self.families)

    @property
    def has_effort(self) -> bool:
        """Whether the index is per unit of effort, and not per sample."""
        return all("effort" in family.options for family in self.families)

    def named_terms(self) -> Iterator[tuple[tuple[str | int, ...], str]]:
        """List each term, with the keys at which it stands."""
        for key in _TERM_KEYS:
            yield from (((key, place), term) for place, term in enumerate(getattr(self, key)))
        for place, term in enumerate(self.select.candidates if self.select else ()):
            yield ("select", "candidates", place), term
        for name in self.smooth:
            yield ("smooth",), name

    def fit_spec(self) -> IndexSpec:
        select = self.select
        selection = None
        if select:
            candidates = parse_terms(*select.candidates)
            selection = Selection(select.rule, candidates, select.min_percent, select.max_p_value)
        time = (self.time or "independent") if self.space == "spatiotemporal" else None
        return IndexSpec(
            models=self.model,
            terms=parse_terms(*self.terms),
            presence_terms=parse_terms(*self.presence_terms),
            positive_terms=parse_terms(*self.positive_terms),
            random=parse_terms(*self.random),
            smooth=tuple(_smooth(name, shape) for name, shape in self.smooth.items()),
            space=Space(time, self.knots) if self.space else None,
            selection=selection,
            compare=self.compare,
            is_clustered=self.cluster is not None,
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


def _smooth(name: str, shape: str | float) -> Smooth:
    if isinstance(shape, float):
        return Smooth(name, is_cyclic=True, period=shape)
    return Smooth(name) if shape == "plain" else Smooth(name, True, _PERIODS.get(name))
