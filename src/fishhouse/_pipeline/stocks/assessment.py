"""Assesses every stock-year of a species, and then each stock's current status in depth."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from math import isnan
from operator import itemgetter

import pyarrow as pa

from fishhouse._pipeline.rows import Row
from fishhouse._pipeline.stocks.catch_curve import catch_curve_alternative
from fishhouse._pipeline.stocks.classes import class_alternatives, class_doubts
from fishhouse._pipeline.stocks.grounds import lower_z_elsewhere
from fishhouse._pipeline.stocks.length_methods import (
    LengthEvidence,
    PeriodFits,
    add_mortality_periods,
    changing_mortality_alternative,
    fit_mortality_periods,
)
from fishhouse._pipeline.stocks.lengths import StockLengths
from fishhouse._pipeline.stocks.parameters import stock_of
from fishhouse._pipeline.stocks.per_recruit import Curves, add_management
from fishhouse._pipeline.stocks.results import Results
from fishhouse._pipeline.stocks.settings import Place, place_of
from fishhouse._pipeline.stocks.statuses import Observation, assess_all
from fishhouse._pipeline.stocks.verdicts import add_verdict, assessed_status
from fishhouse._stocks.changing_mortality import Periods
from fishhouse._stocks.sensitivity import Alternative, Assessed
from fishhouse._workspace.spec import Spec
from fishhouse._workspace.stock_options import Assessment

_NO_VALUES: Row = {}
# All that `assessed_status` reads of an observation.
_ASSESSED_FROM = (
    *("source", "region", "species", "years", "length_types", "lc_length_type"),
    *("lc_mm", "lbar_mm", "se_mm", "given_f"),
)


@dataclass
class SpeciesInputs:
    """All that the results of one species rest on, besides the workspace's settings."""

    observations: list[Row] = field(default_factory=list)
    values: dict[Place, Row] = field(default_factory=dict)
    lengths: dict[Place, Row] = field(default_factory=dict)
    grounds: list[Row] = field(default_factory=list)
    catch_curves: list[Row] = field(default_factory=list)

    def rows(self) -> list[tuple[Row, Row]]:
        """Pair each observation with the values of its stock."""
        return [(row, self.values.get(place_of(row), _NO_VALUES)) for row in self.observations]


def assess_species(species: list[SpeciesInputs], spec: Spec) -> list[pa.Table]:
    """Give one table, with a row for each species. No row depends on the other species."""
    assessed = [assess_all(one.rows(), spec.assessment) for one in species]
    fits = fit_mortality_periods(_series(chain(*assessed)))
    results = Results()
    for one, observations in zip(species, assessed, strict=True):
        _add_species(results, one, observations, fits, spec)
        results.end_species()
    return [results.to_arrow()]


def _add_species(
    results: Results,
    inputs: SpeciesInputs,
    assessed: list[Observation],
    fits: PeriodFits,
    spec: Spec,
) -> None:
    by_place: dict[Place, list[Observation]] = defaultdict(list)
    for observation in assessed:
        by_place[observation.place].append(observation)

    evidence = {
        place: LengthEvidence(StockLengths(row, inputs.values[place]), spec)
        for place, row in inputs.lengths.items()
    }
    for place, shown in evidence.items():
        shown.add_flags(by_place.get(place, []))
        shown.add_length_spr(results, place)
        results.add_doubts(place, class_doubts(shown.lengths, by_place.get(place, [])))

    tried: dict[str, Assessed] = {}
    for current in (each for each in assessed if each.row["is_current"]):
        shown_by = evidence.get(current.place)
        model = add_mortality_periods(results, current, fits)
        # The two bases often agree, and then share their alternatives.
        key = repr([current.row[name] for name in _ASSESSED_FROM])
        if key not in tried:
            tried[key] = _assessed(current, spec.assessment, shown_by)
        if shown_by and not current.stock.lbar_fault:
            _add_grounds(results, current, inputs)
        others = [*_other_methods(current, tried[key], shown_by, model, inputs.catch_curves)]
        results.add_rows("stock_sensitivity", add_verdict(current, tried[key], others))
    results.add_rows("status", [each.found | each.row for each in assessed])

    curves = Curves(results)
    target_spr = spec.assessment.target_spr or spec.assessment.overfished_spr
    for place, stock_years in by_place.items():
        currents = [each for each in stock_years if each.row["is_current"]]
        named = stock_years[0].values.get("scenario_names", [])
        scenarios = [each for each in spec.scenarios if each.name in named]
        add_management(results, place, currents, scenarios, target_spr)
        _add_stock_curves(curves, currents)
    _add_general_curves(curves, inputs, spec.assessment)


def _series(observations: Iterable[Observation]) -> Iterator[tuple[Observation, list[Observation]]]:
    """Give each current status with the years of its place and basis, which come before it."""
    years: dict[tuple[Place, str], list[Observation]] = defaultdict(list)
    for observation in observations:
        earlier = years[observation.place, observation.row["basis"]]
        if observation.row["is_current"]:
            yield observation, earlier
        else:
            earlier.append(observation)


def _assessed(
    current: Observation, settings: Assessment, evidence: LengthEvidence | None
) -> Assessed:
    years, lengths, spread = current.row["years"], None, None
    if evidence:
        lengths = evidence.used.in_years(years)
        if evidence.lengths.is_rounded and not evidence.is_spread:
            spread = evidence.lengths.spread.in_years(years)
    return assessed_status(current, settings, lengths, spread)


def _add_grounds(results: Results, current: Observation, inputs: SpeciesInputs) -> None:
    found = current.found
    found["elsewhere"] = elsewhere = lower_z_elsewhere(current, inputs.grounds, inputs.values)
    found["is_z_lower_elsewhere"] = elsewhere is not None
    if elsewhere and (found["is_overfished"] or found["is_overfishing"]):
        results.add_doubts(current.place, [elsewhere.as_doubt()])


def _other_methods(
    current: Observation,
    assessed: Assessed,
    evidence: LengthEvidence | None,
    periods: Periods | None,
    catch_curves: list[Row],
) -> Iterator[Alternative]:
    if isnan(current.number("spr")) or current.found["is_f_given"]:
        return
    if error := current.found.get("coarse_error"):
        yield from assessed.for_coarse_lengths(current.number("f"), error)
    if evidence:
        yield from class_alternatives(evidence.lengths, current, assessed)
        yield from evidence.alternatives(assessed, current.row["years"])
    if elsewhere := current.found.get("elsewhere"):
        yield from elsewhere.alternatives(current, assessed)
    if periods:
        yield changing_mortality_alternative(assessed, periods)
    yield from catch_curve_alternative(current, assessed, catch_curves)


def _add_stock_curves(curves: Curves, currents: list[Observation]) -> None:
    modelled = [current for current in currents if not current.stock.per_recruit_fault]
    for current in modelled:
        curves.add_curves("stock_curves", current.stock, observation_id=current.id)
    for current in modelled[:1]:
        curves.add_surface("stock_surfaces", current.stock, observation_id=current.id)


def _add_general_curves(curves: Curves, inputs: SpeciesInputs, settings: Assessment) -> None:
    """Add the curves of the species' general life history, at every Lc in use."""
    modelled = {}
    for species, lc_mm in dict.fromkeys(map(itemgetter("species", "lc_mm"), inputs.observations)):
        stock = stock_of(inputs.values.get((None, None, species), {}), lc_mm, settings)
        if not stock.per_recruit_fault:
            modelled[species] = stock
            curves.add_curves("per_recruit_curves", stock, species=species)
    for species, stock in modelled.items():
        curves.add_surface("per_recruit_surface", stock, species=species)
