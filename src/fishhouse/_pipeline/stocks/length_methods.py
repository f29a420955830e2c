"""Runs Gedamke-Hoenig and LB-SPR for every stock with the data, and offers them as alternatives."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import takewhile
from math import isnan

import numpy as np

from fishhouse._pipeline.stocks.classes import open_share, suspect_classes
from fishhouse._pipeline.stocks.lengths import StockLengths
from fishhouse._pipeline.stocks.parameters import life_history_of
from fishhouse._pipeline.stocks.results import Results
from fishhouse._pipeline.stocks.settings import PLACE, Place
from fishhouse._pipeline.stocks.statuses import Observation
from fishhouse._stocks.changing_mortality import MeanLengths, Periods, fit_periods
from fishhouse._stocks.dome import Dome, look_for_dome
from fishhouse._stocks.frequencies import Frequencies
from fishhouse._stocks.length_spr import GrowthGroups
from fishhouse._stocks.measured import coarse_error, has_heap_at
from fishhouse._stocks.sensitivity import Alternative, Assessed
from fishhouse._stocks.stock import Fault
from fishhouse._workspace.spec import Spec

# The means of each current status, by its id, and the models fitted to them.
PeriodFits = dict[int, tuple[MeanLengths, list[Periods]]]

# Fewer than the sums have, so that their last bits do not steer the search.
_MEAN_DECIMALS = 5
_LEAST_SHOWN_SHARE = 1e-4
_SURVEY_DOUBT = "The model takes these lengths for a fishery's catch, but they are a survey's."
# Lengths rounded to more bins than this leave bins empty, which passes for a poor fit.
_GAPPY_BINS = 1.5
_GAPS_DOUBT = (
    "The lengths are rounded more coarsely than the bins, which makes the limits too wide. "
    "Set rounded_lengths: spread under 'assessment'."
)


class LengthEvidence:
    """What the measured fish of one stock show, beyond their mean."""

    def __init__(self, lengths: StockLengths, spec: Spec) -> None:
        self.lengths, self._spec = lengths, spec
        self.life = life_history_of(lengths.values)
        self.is_spread = spec.assessment.rounded_lengths == "spread" or lengths.has_classes
        self.used = lengths.spread if self.is_spread else lengths.as_recorded
        self._bin_mm = spec.surveys.bin_mm(lengths.as_recorded.parts[0].length_type)
        self._lc_mm = lengths.values.get("lc_mm", np.nan)
        self._lb_sprs: dict[tuple[float, ...], Alternative] = {}

    @cached_property
    def _groups(self) -> GrowthGroups:
        return GrowthGroups(self.life, self._bin_mm)

    @cached_property
    def dome(self) -> Dome:
        return look_for_dome(self.lengths.spread.pooled(), self.life, self._lc_mm)

    def add_flags(self, observations: list[Observation]) -> None:
        both = self.lengths.as_recorded.weighted, self.lengths.spread.weighted
        heaps = {
            lc_mm: dict(zip(self.used.year.tolist(), has_heap_at(lc_mm, *both), strict=True))
            for lc_mm in {observation.row["lc_mm"] for observation in observations}
        }
        for observation in observations:
            by_year = heaps[observation.row["lc_mm"]]
            has_heap = any(by_year.get(year) for year in observation.row["years"])
            observation.found["has_heap_at_lc"] = has_heap and not self.is_spread
            error = coarse_error(
                self.lengths.grain_mm(observation.row["years"]),
                observation.number("lc_mm"),
                observation.number("lbar_mm"),
            )
            classes = suspect_classes(self.lengths, observation)
            observation.found |= {"coarse_error": error, "suspected_classes": classes}
            observation.found["has_coarse_lengths"] = error > 0 or any(classes)
            if self.lengths.plus_from_mm:
                observation.found["open_share"] = open_share(self.lengths, observation)
        # An open class hides the large fish too, but is no fault of the gear.
        if any(each.found["suspected_classes"].plus_from_mm for each in observations):
            self.dome = Dome()
        for observation in observations:
            observation.found["is_dome_suspected"] = self.dome.is_suspected

    def add_length_spr(self, results: Results, place: Place) -> None:
        if self.life.missing("m"):
            return
        about = dict(zip(PLACE, place, strict=True))
        about_year = about | {"is_dome_suspected": self.dome.is_suspected}
        n_fish, least = self.used.n_fish.number.sum(axis=1), self._spec.assessment.min_fish
        has_enough = (n_fish.round(_MEAN_DECIMALS) >= least) & self.used.weighted.number.any(axis=1)
        few = Fault("too_few_fish", f"Fewer than min_fish ({least}) were measured.")._asdict()
        columns = {"year": self.used.year[~has_enough], "n_fish": n_fish[~has_enough]}
        results.add("length_spr", int((~has_enough).sum()), **about_year, **columns, **few)
        if not has_enough.any():
            return

        years, n_fish = self.used.year[has_enough], n_fish[has_enough]
        groups = self._groups
        fit = groups.fit(self.used.in_years(years).weighted, n_fish)
        status, reason = zip(*map(self._status, fit.faults, fit.sl50_mm), strict=True)
        if (
            not self.is_spread
            and self.lengths.grain_mm(years.tolist()) > _GAPPY_BINS * groups.bin_mm
        ):
            reason = tuple(
                " ".join(filter(None, [words, _GAPS_DOUBT * (not fault)]))
                for words, fault in zip(reason, fit.faults, strict=True)
            )
        columns = vars(fit) | {"year": years, "n_fish": n_fish, "status": status, "reason": reason}
        results.add("length_spr", len(years), **about_year, **columns)
        year, bin_at = np.nonzero(fit.proportion + fit.fitted_proportion > _LEAST_SHOWN_SHARE)
        results.add(
            "length_spr_bins",
            len(year),
            **about,
            year=years[year],
            length_mm=groups.edges_mm[bin_at],
            bin_width_mm=groups.bin_mm,
            proportion=fit.proportion[year, bin_at],
            fitted_proportion=fit.fitted_proportion[year, bin_at],
        )

    def alternatives(self, assessed: Assessed, years: list[int]) -> Iterator[Alternative]:
        if self.dome.is_suspected:
            z = self.dome.z_smaller(self.lengths.spread.in_years(years).pooled(), self.life)
            sizes = f"{self.dome.start_mm:.0f} to {self.dome.middle_mm:.0f} mm"
            yield assessed.at_z("dome", "selectivity", f"Z from the fish of {sizes} only", z)
        pooled, lc_mm = self.used.in_years(years).pooled(), assessed.stock.fishery.lc_mm
        if pooled.number_and_mean(lc_mm)[0][0] <= 0:
            return
        # The two bases often agree. A fishery's fit finds its own Lc, and so serves both.
        key = (*years, 0.0 if self.lengths.survey == "creel" else lc_mm)
        if key not in self._lb_sprs:
            self._lb_sprs[key] = self._lb_spr(pooled, lc_mm)
        yield self._lb_sprs[key]

    def _lb_spr(self, pooled: Frequencies, lc_mm: float) -> Alternative:
        # A survey sees fish that nobody may catch, so its rising limb is not the fishery's.
        if self.lengths.survey == "creel":
            fit = self._groups.fit(pooled, pooled.number.sum(axis=1))
            f_over_m, spr, words = fit.f_over_m[0], fit.spr[0], "LB-SPR"
        else:
            f_over_m, spr = GrowthGroups(self.life, self._bin_mm, lc_mm).fit_from(pooled, lc_mm)
            words = "LB-SPR on the fish from Lc up"
        return Alternative("lb_spr", "method", words, f_over_m * self.life.m, spr)

    def _status(self, fault: Fault | None, sl50_mm: float) -> tuple[str, str | None]:
        if fault:
            return fault
        if missing := self.life.missing("lm_mm", "beta_wl"):
            return "incomplete_life_history", f"For an SPR, give {', '.join(missing)}."
        if self.lengths.survey == "creel":
            return "ok", None
        if sl50_mm < self._lc_mm - self._bin_mm:
            return "survey_selectivity", f"{_SURVEY_DOUBT} It counts fish below Lc as fished."
        return "ok", _SURVEY_DOUBT if isnan(self._lc_mm) else None


def fit_mortality_periods(series: Iterable[tuple[Observation, list[Observation]]]) -> PeriodFits:
    """Each series is a current status and its years. Many at once are quicker to fit."""
    means = {
        current.id: found
        for current, years in series
        if (found := _comparable_means(current, years))
    }
    # The two bases often agree, and then share their fits.
    keys = {
        at: repr([np.asarray(v).tolist() for v in vars(one).values()]) for at, one in means.items()
    }
    distinct = {keys[at]: one for at, one in means.items()}
    fits = dict(zip(distinct, fit_periods(list(distinct.values())), strict=True))
    return {at: (one, fits[keys[at]]) for at, one in means.items()}


def add_mortality_periods(
    results: Results, current: Observation, fits: PeriodFits
) -> Periods | None:
    """Add the models of one current status, and return the one selected."""
    if (at := current.id) not in fits:
        return None
    one, models = fits[at]
    for n_changes, model in enumerate(models):
        status, reason = model.fault or ("ok", None)
        about = {"observation_id": at, "n_changes": n_changes, "status": status, "reason": reason}
        columns = vars(model) | about
        results.add(
            "mortality_periods",
            n_changes + 1,
            **columns,
            period=np.arange(1, n_changes + 2),
            f=np.maximum(model.z - current.stock.life.m, 0),
            lc_mm=one.lc_mm,
            n_years=len(one.year),
            last_year=one.year[-1],
            is_dome_suspected=current.found.get("is_dome_suspected"),
        )
        if not model.fault:
            results.add("mortality_fitted_means", len(one.year), **(vars(one) | columns))
    return next((model for model in models if model.is_selected), None)


def changing_mortality_alternative(assessed: Assessed, model: Periods) -> Alternative:
    since = f"since {model.start_year[-1]:.0f}" if len(model.z) > 1 else "of all years"
    return assessed.at_z("gedamke_hoenig", "method", f"Gedamke-Hoenig, Z {since}", model.z[-1])


def _comparable_means(current: Observation, years: list[Observation]) -> MeanLengths | None:
    """Find the latest run of years with one Lc and length type."""
    life, lc_mm = current.stock.life, current.stock.fishery.lc_mm
    rows = [year.row for year in reversed(years) if year.row["lbar_mm"] is not None]
    if not rows or life.missing("k") or not lc_mm < life.linf_mm:
        return None
    alike = lc_mm, rows[0]["length_types"]
    rows = list(takewhile(lambda row: (row["lc_mm"], row["length_types"]) == alike, rows))[::-1]
    if not rows:
        return None
    year, lbar_mm, n_fish = (
        np.array([row[name] for row in rows], dtype=float).round(_MEAN_DECIMALS)
        for name in ("year", "lbar_mm", "n_fish")
    )
    # A year that does not say how many fish it had counts as the usual year.
    is_known = n_fish > 0
    n_fish = np.where(is_known, n_fish, np.median(n_fish[is_known]) if is_known.any() else 1.0)
    return MeanLengths(year, lbar_mm, n_fish, life.linf_mm, life.k, lc_mm)
