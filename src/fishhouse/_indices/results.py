"""What an index reports. Each row type is one table; NaN stands for no value."""

from dataclasses import dataclass, field
from math import nan
from typing import NamedTuple

WHOLE = "all"
"""The component of a check of the whole index."""

REASONS = {
    "no_samples": "No sample is left to fit.",
    "no_positives": "No sample has a catch.",
    "not_converged": "The fit did not converge. Try fewer terms.",
    "separated": (
        "The terms predict some samples perfectly, so their effects are infinite. "
        "Merge sparse levels with a covariate, or drop a term."
    ),
    "not_estimable": (
        "Year cannot be told from another term. Drop that term, or group its levels so that "
        "the years share some."
    ),
    "too_few_samples": "Too few samples have a catch to estimate a positive mean and its spread.",
    "no_variance": (
        "Too few samples have a catch, or all are in one cluster, to estimate a standard error "
        "or limits."
    ),
    "all_positive": "Every sample has a catch, so the chance of one is taken as 1.",
}


class Year(NamedTuple):
    year: int
    n_samples: int
    n_positive: int
    nominal: float
    estimate: float
    se: float
    cv: float
    ci_lower: float
    ci_upper: float
    relative_estimate: float
    presence_estimate: float
    positive_estimate: float
    status: str
    reason: str | None
    median_month: int | None = None
    total: float = nan


class Trial(NamedTuple):
    component: str
    step: int
    term: str
    df: int | None
    residual_df: int | None
    deviance: float
    deviance_reduction: float
    percent_reduction: float
    chi_square: float
    p_value: float
    aic: float
    aicc: float
    is_best: bool
    is_selected: bool


class Coefficient(NamedTuple):
    component: str
    term: str
    level: str
    estimate: float
    se: float
    p_value: float


class RandomEffect(NamedTuple):
    component: str
    term: str
    sd: float
    chi_square: float
    p_value: float
    is_in_model: bool
    n_levels: int | None = None
    aic: float = nan
    bic: float = nan


class Effect(NamedTuple):
    component: str
    term: str
    value: str
    numeric_value: float
    effect: float
    se: float
    n_samples: int | None


class ComparedModel(NamedTuple):
    model: str
    n_samples: int
    n_parameters: int | None
    error_sum_of_squares: float
    rmse: float
    percent_reduction: float
    status: str
    is_selected: bool
    held_out_score: float = nan
    score_difference: float = nan
    score_difference_se: float = nan


class Residual(NamedTuple):
    component: str
    residual_number: int
    year: int
    observed: float
    fitted: float
    residual: float
    sample_id: str
    term_values: str


class TermLevel(NamedTuple):
    component: str
    term: str
    level: str
    level_order: int
    numeric_value: float
    year: int
    n_samples: int
    n_positive: int
    mean_residual: float


class Influence(NamedTuple):
    component: str
    term: str
    year: int
    influence: float


class Step(NamedTuple):
    step: int
    term: str
    year: int
    estimate: float
    relative_estimate: float


class Check(NamedTuple):
    component: str
    check_name: str
    is_passed: bool
    value: float
    detail: str


class YearComparison(NamedTuple):
    year: int
    later_year: int
    difference: float
    se: float
    t_value: float
    p_value: float
    is_different: bool


class DroppedSamples(NamedTuple):
    reason: str
    n_samples: int
    detail: str


class Density(NamedTuple):
    year: int
    cell_id: int
    latitude: float
    longitude: float
    area_km2: float
    density: float
    is_extrapolated: bool


class Centre(NamedTuple):
    year: int
    latitude: float
    longitude: float
    effective_area_km2: float


class Field(NamedTuple):
    component: str
    field: str
    sd: float
    range_km: float
    correlation: float
    n_knots: int
    knot_spacing_km: float


@dataclass(frozen=True)
class IndexResult:
    """`status` is `ok` if any year has an estimate. Terms are written `year + area`."""

    status: str
    reason: str | None
    model: str
    n_samples: int
    years: list[Year]
    terms: str | None = None
    presence_terms: str | None = None
    positive_terms: str | None = None
    random_terms: str | None = None
    smooth_terms: str | None = None
    n_clusters: int | None = None
    area_km2: float = nan
    selection: list[Trial] = field(default_factory=list)
    coefficients: list[Coefficient] = field(default_factory=list)
    effects: list[Effect] = field(default_factory=list)
    random_effects: list[RandomEffect] = field(default_factory=list)
    model_comparison: list[ComparedModel] = field(default_factory=list)
    residuals: list[Residual] = field(default_factory=list)
    term_levels: list[TermLevel] = field(default_factory=list)
    influence: list[Influence] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    year_comparisons: list[YearComparison] = field(default_factory=list)
    dropped_samples: list[DroppedSamples] = field(default_factory=list)
    densities: list[Density] = field(default_factory=list)
    centres: list[Centre] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)
