"""An entry of the `stocks` section: life history and size limits."""

from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, model_validator

from fishhouse._workspace.ages import BinWidth, Months
from fishhouse._workspace.base import KeyFault
from fishhouse._workspace.stock_options import (
    Cv,
    FishingOptions,
    LengthType,
    Month,
    Positive,
    Share,
)

_PAIRED_KEYS = (
    ("fecundity_alpha", "fecundity_beta"),
    ("fork_to_total_intercept_mm", "fork_to_total_slope"),
    ("standard_to_total_intercept_mm", "standard_to_total_slope"),
    ("fork_to_total_slope", "length_type"),
    ("standard_to_total_slope", "length_type"),
    ("m_from_max_age", "life_history_from"),
)


class SizeLimit(NamedTuple):
    min_mm: float | None = None
    max_mm: float | None = None
    is_closed: bool = False


def _size_limit(given: Any) -> SizeLimit:
    if given in ("closed", "none"):
        return SizeLimit(is_closed=given == "closed")
    try:
        sizes = [float(size) for size in (given if isinstance(given, list) else [given])]
    except (TypeError, ValueError):
        sizes = []
    if len(sizes) not in (1, 2) or not 0 < sizes[0] <= sizes[-1] < float("inf"):
        raise ValueError(
            f"a size limit is a length above 0, a slot [least, greatest], closed or none, "
            f"not '{given}'."
        )
    return SizeLimit(sizes[0], sizes[1] if len(sizes) == 2 else None)


def _from_zero(given: Any) -> Any:
    """A single value holds from the start: year 0 of a limit, or age 0 of a share."""
    return given if isinstance(given, dict) else {0: given}


_Year = Annotated[int, Field(ge=0, le=9999)]
_Age = Annotated[float, Field(ge=0)]
_Limit = Annotated[SizeLimit, BeforeValidator(_size_limit)]
_TypedLimit = float | Literal["closed", "none"] | list[float]
_Limits = Annotated[
    dict[_Year, _Limit],
    BeforeValidator(_from_zero, json_schema_input_type=_TypedLimit | dict[_Year, _TypedLimit]),
]
_Shares = Annotated[
    dict[_Age, Share], BeforeValidator(_from_zero, json_schema_input_type=Share | dict[_Age, Share])
]


class StockEntry(FishingOptions):
    species: str
    """Any known name or code."""
    source: str | None = None
    """The source for which the entry holds. By default all."""
    region: str | None = None
    """The region for which it holds. By default all."""
    m: Annotated[float, Field(gt=0, le=20)] | None = None
    """M, the yearly rate of natural mortality."""
    max_age_years: Annotated[float, Field(ge=0.25, le=250)] | None = None
    """The greatest age."""
    linf_mm: Positive | None = None
    """L∞ of the von Bertalanffy growth curve."""
    k: Annotated[float, Field(gt=0, le=20)] | None = None
    """K of that curve, per year."""
    t0_years: float | None = None
    """The age at which that curve starts from a length of 0."""
    lm_mm: Positive | None = None
    """Lm, the length at maturity."""
    lm95_mm: Positive | None = None
    """The length at which 95% are mature. Without it, all fish mature at `lm_mm`."""
    llambda_mm: Positive | None = None
    """The length of the oldest fish. By default the length at `max_age_years`."""
    alpha_wl: Positive | None = None
    """The length-weight curve is grams = `alpha_wl` * mm ^ `beta_wl`."""
    beta_wl: Annotated[float, Field(ge=1, le=5)] | None = None
    """The exponent of that curve."""
    size_limit_mm: _Limits | None = None
    """A length, a slot `[254, 508]`, `closed` or `none`; or first years mapped to these."""
    citation: str | None = None
    """Where the values come from, for `life_history`."""
    confidence: Annotated[int, Field(ge=0, le=3)] | None = None
    """How far they can be trusted, from 0 (no data) to 3 (relatively high)."""

    length_type: LengthType | None = None
    """How the entry's lengths are measured."""
    lc_length_type: LengthType | None = None
    """How `lc_mm` and `size_limit_mm` are measured, where that differs."""
    fork_to_total_intercept_mm: float | None = None
    """Total length = this + `fork_to_total_slope` * fork length."""
    fork_to_total_slope: Positive | None = None
    """The slope of that line. It is 1 for a square or rounded tail."""
    standard_to_total_intercept_mm: float | None = None
    """Total length = this + `standard_to_total_slope` * standard length."""
    standard_to_total_slope: Positive | None = None
    """The slope of that line."""

    m_cv: Cv | None = None
    """The CV of M, in place of that of `assessment`. A CV of 0 says that it is known."""
    k_cv: Cv | None = None
    """The same for K."""
    linf_cv: Cv | None = None
    """The same for L∞."""
    linf_k_correlation: Annotated[float, Field(ge=-1, le=1)] | None = None
    """The correlation of the errors of L∞ and K. By default 0."""

    life_history_from: str | None = None
    """The source whose specimens give growth, weight and maturity."""
    m_from_max_age: bool | None = None
    """Whether M is 5.4 over the greatest age among those specimens."""
    length_bin_mm: BinWidth | None = None
    """The bins of its age-length keys, in place of those of `ages`."""
    spawning_months: Months | None = None
    """The months whose fish count for maturity, in place of those of `ages`."""

    length_cv: Annotated[float, Field(ge=0, le=0.35)] | None = None
    """Length is normal at each age with this CV, drawn anew each month."""
    female_share: _Shares | None = None
    """A share, or `{age in years: share}`, interpolated. By default all fish spawn."""
    fecundity_alpha: Positive | None = None
    """Eggs = this * grams ^ `fecundity_beta`, for `eggs` and `egg_spr` in `stock_curves`."""
    fecundity_beta: Annotated[float, Field(gt=0, le=5)] | None = None
    """The exponent of that curve."""
    recruitment: Literal["uniform", "pulse", "sinusoidal", "beta"] | None = None
    """How recruits arrive, which matters if fishing is seasonal. By default `uniform`."""
    recruitment_month: Month | None = None
    """The month of a `pulse` or of a `sinusoidal` peak, or the first of a `beta`."""
    recruitment_peaks: Annotated[int, Field(ge=1, le=2)] | None = None
    """For `sinusoidal`: the peaks in a year."""
    recruitment_shape: tuple[Positive, Positive] | None = None
    """For `beta`: its two shape parameters, as `[a, b]`."""

    @model_validator(mode="after")
    def _values_agree(self) -> Self:
        self.require_below("lc_mm", "linf_mm")
        self.require_below("lm_mm", "linf_mm")
        self.require_below("lm_mm", "lm95_mm")
        self.require_below("lc_mm", "llambda_mm")
        self.require_below("t0_years", "max_age_years")
        for key, partner in _PAIRED_KEYS:
            if getattr(self, key) is not None and getattr(self, partner) is None:
                raise KeyFault(f"'{key}' needs '{partner}' too.", key)
        if self.m_from_max_age and self.m:
            raise KeyFault("give 'm' or 'm_from_max_age', not both.", "m_from_max_age")
        for key in ("length_bin_mm", "spawning_months"):
            if self.region and getattr(self, key):
                message = f"a source's regions share their specimens, so '{key}' takes no 'region'."
                raise KeyFault(f"{message} Give it in an entry without one.", key)
        if self.female_share is not None and not any(self.female_share.values()):
            raise KeyFault("a stock needs females at some age.", "female_share")
        for key, patterns in (
            ("recruitment_month", ("pulse", "sinusoidal", "beta")),
            ("recruitment_peaks", ("sinusoidal",)),
            ("recruitment_shape", ("beta",)),
        ):
            if getattr(self, key) is not None and self.recruitment not in patterns:
                raise KeyFault(f"'{key}' needs 'recruitment: {' or '.join(patterns)}'.", key)
        return self
