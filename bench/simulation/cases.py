"""The models and options that the study tries, and on what."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from bench.simulation import surveys
from bench.simulation.surveys import Rng, Survey
from fishhouse._indices import IndexSpec, parse_terms


@dataclass(frozen=True)
class Case:
    model: str
    simulate: Callable[[Rng], Survey]
    replicates: int
    options: dict[str, Any] = field(default_factory=dict)

    def spec(self, seed: int) -> IndexSpec:
        options = dict(self.options)
        random = parse_terms(*options.pop("random", "").split())
        return IndexSpec((self.model,), parse_terms("area"), random=random, seed=seed, **options)


_RANDOM = {"random": "year:area"}
_MONTE_CARLO = {"uncertainty": "monte_carlo", "draws": 2000}
_BOOTSTRAP = {"uncertainty": "bootstrap", "draws": 400}
_PROFILE = {"uncertainty": "profile"}
_FIXED = {"dispersion": "fixed"}

_schooling_positives = partial(surveys.delta_poisson, is_schooling=True)
_rare_categories = partial(surveys.categories, rate=0.15)

OWN_DATA = [
    Case("delta_lognormal", surveys.delta_lognormal, 1000),
    Case("delta_lognormal", surveys.delta_lognormal, 1000, {"variance": "sefsc"}),
    Case("delta_lognormal", surveys.delta_lognormal, 500, _MONTE_CARLO),
    Case("delta_lognormal", surveys.delta_lognormal, 60, _BOOTSTRAP),
    Case("delta_lognormal", surveys.delta_lognormal, 200, _PROFILE),
    Case("delta_lognormal", partial(surveys.delta_lognormal, is_random=True), 300, _RANDOM),
    Case("delta_gamma", surveys.delta_gamma, 1000),
    Case("delta_poisson", surveys.delta_poisson, 1000),
    Case("delta_poisson", surveys.delta_poisson, 500, _FIXED | _MONTE_CARLO),
    Case("delta_poisson", partial(surveys.delta_poisson, is_random=True), 300, _RANDOM),
    Case("poisson", surveys.poisson, 1000),
    Case("poisson", partial(surveys.poisson, is_random=True), 300, _RANDOM),
    Case("negative_binomial", surveys.negative_binomial, 500),
    Case("tweedie", surveys.tweedie, 200),
    Case("lognormal", surveys.lognormal, 1000),
    Case("lognormal", partial(surveys.lognormal, is_random=True), 300, _RANDOM),
    Case("censored_poisson", partial(surveys.categories, rate=4), 1000),
    Case("censored_poisson", _rare_categories, 300, {"censor_at": 2} | _PROFILE),
    Case("multinomial", surveys.multinomial, 1000),
    Case("multinomial", surveys.multinomial, 60, _BOOTSTRAP),
]

SCHOOLING_FISH = [
    Case("delta_poisson", _schooling_positives, 500),
    Case("delta_poisson", _schooling_positives, 500, _FIXED | _MONTE_CARLO),
    Case("poisson", surveys.negative_binomial, 500),
    Case("delta_lognormal", surveys.negative_binomial, 500),
    Case("lognormal", surveys.negative_binomial, 500),
    Case("censored_poisson", surveys.schooling_categories, 500),
    Case("multinomial", surveys.schooling_categories_by_area, 500),
]
