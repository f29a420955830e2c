"""A managed stock's `production` section: the shape and priors of its production model."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, field_validator

from fishhouse._errors import suggestion
from fishhouse._workspace.base import Section, listed, listed_once

_NAMED_SHAPES = ("schaefer", "fox")
_MAX_PROJECTED_CATCHES = 50

Cv = Annotated[float, Field(ge=0.001, le=10)]
Catches = Annotated[
    tuple[Annotated[float, Field(ge=0)], ...],
    BeforeValidator(listed, json_schema_input_type=float | list[float]),
    Field(max_length=_MAX_PROJECTED_CATCHES),
    AfterValidator(listed_once),
]


class GrowthPrior(Section):
    """The lognormal prior of r, the stock's yearly growth when it is small."""

    median: float = Field(default=0.2, ge=0.001, le=3)
    """Fmsy is r / 2 for Schaefer's curve, and r for Fox's."""
    cv: Cv = 0.53
    """How unsure that is."""


class CapacityPrior(Section):
    """The lognormal prior of K in tonnes. Without a median it is eight times the largest catch."""

    median: float | None = Field(default=None, gt=0)
    """By default eight times the largest catch."""
    cv: Cv = 1.0
    """How unsure that is."""


class DepletionPrior(Section):
    """The lognormal prior of the first year's biomass over K."""

    median: float = Field(default=0.9, ge=0.02, le=1.3)
    """Lower it if the fishery is older than your catch series."""
    cv: Cv = 0.25
    """How unsure that is."""


class VariancePrior(Section):
    """The inverse gamma prior of the variance of the process error."""

    shape: float = Field(default=4.0, ge=0.001, le=1000)
    """The defaults allow ups and downs of about 5% a year."""
    scale: float = Field(default=0.01, ge=1e-6, le=100)
    """A greater scale allows greater ones."""


class Production(Section):
    """A Bayesian state-space production model of one stock."""

    shape: Literal["schaefer", "fox"] | Annotated[float, Field(ge=0.1, le=0.9)] = "schaefer"
    """Bmsy / K: `schaefer` (0.5), `fox` (0.37), or a number from 0.1 to 0.9."""
    r: GrowthPrior = GrowthPrior()
    """The lognormal prior of the growth rate."""
    k_t: CapacityPrior = CapacityPrior()
    """The lognormal prior of K, the unfished biomass in tonnes."""
    initial_depletion: DepletionPrior = DepletionPrior()
    """The lognormal prior of the first year's biomass over K."""
    process_variance: VariancePrior = VariancePrior()
    """The inverse gamma prior of the variance of the stock's own ups and downs."""
    added_sd: float = Field(default=0.0, ge=0, le=2)
    """An error in logs that every index has beyond its CV. A further one is estimated for each."""
    catchability_prior: Literal["log_uniform", "uniform"] = "log_uniform"
    """The prior of each index's catchability. JABBA's is `uniform`."""
    catch_cv: float = Field(default=0.0, ge=0, le=1)
    """The CV of the true catch about the reported one."""
    projected_catch_t: Catches = ()
    """The catches to project. By default 0, the mean of the last three years, and MSY."""
    seed: int = Field(default=1, ge=0)
    """The same seed gives the same numbers."""

    @field_validator("shape", mode="before")
    @classmethod
    def _is_a_name_or_a_share(cls, given: Any) -> Any:
        if isinstance(given, str) and given.lower() in _NAMED_SHAPES:
            return given.lower()
        if isinstance(given, int | float) and 0.1 <= given <= 0.9:
            return given
        raise ValueError(
            f"give schaefer, fox, or Bmsy / K as a number from 0.1 to 0.9, not '{given}'."
            + suggestion(str(given), _NAMED_SHAPES)
        )

    @field_validator("r", "k_t", "initial_depletion", mode="before")
    @classmethod
    def _is_a_prior(cls, given: Any) -> Any:
        if isinstance(given, int | float):
            raise ValueError(f"give a prior, as in {{median: {given}, cv: 0.5}}.")
        return given
