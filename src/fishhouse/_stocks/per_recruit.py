"""REEFS at equilibrium: one recruit followed month by month (Ault et al. 2001, section 5.3).

In each month of age, with `exposure` the selectivity times that month's share of the year's F:

    z            = m / 12 + f * exposure
    alive        = exp(-(sum of z over the months before))
    mean_numbers = alive * (1 - exp(-z)) / z
    spr          = sum(mean_numbers * spawning_bulk), over the same at f = 0
    ypr_g        = alpha_wl * f * sum(mean_numbers * season * selected_bulk)
"""

from dataclasses import dataclass
from functools import cache, cached_property
from statistics import NormalDist

import numpy as np

from fishhouse._stocks import Floats
from fishhouse._stocks.parameters import Fishery, LifeHistory

_LENGTHS_PER_AGE = 201


@cache
def normal_scores(count: int) -> Floats:
    """Return the middles of `count` equally likely slices of the standard normal distribution."""
    return np.array([NormalDist().inv_cdf((i + 0.5) / count) for i in range(count)])


def _mean_at_age(by_length: Floats) -> Floats:
    """Most stocks have one length at each age."""
    return by_length[:, 0] if by_length.shape[1] == 1 else by_length.mean(axis=1)


class Schedule:
    """What a fish is like in the middle of each month of age, whatever the fishing.

    Bulk is weight without `alpha_wl`, so that ratios are known even where that is not.
    """

    def __init__(self, life: LifeHistory) -> None:
        biology = life.biology
        self.life = life
        self.age_years = (np.arange(life.n_months) + 0.5) / 12
        self.length_mm = life.length_mm(self.age_years)
        scores = normal_scores(_LENGTHS_PER_AGE if biology.length_cv else 1)
        spread = 1 + biology.length_cv * scores
        self.lengths_mm = np.outer(self.length_mm, spread)
        self.bulks = np.outer(self.length_mm**life.beta_wl, spread**life.beta_wl)
        self.bulk = _mean_at_age(self.bulks)

        ages, shares = zip(*sorted(biology.female_share_by_age), strict=True)
        self._female_share = np.interp(self.age_years, ages, shares)
        self.spawning_bulk = self._of_spawners(self.bulks)

        self.natural_hazard = life.m * np.arange(life.n_months + 1) / 12
        alive = np.exp(-self.natural_hazard)
        self.unfished_numbers = (alive[:-1] - alive[1:]) / (life.m / 12)

    @cached_property
    def eggs(self) -> Floats:
        biology, weights_g = self.life.biology, self.life.alpha_wl * self.bulks
        return self._of_spawners(biology.fecundity_alpha * weights_g**biology.fecundity_beta)

    def _of_spawners(self, values: Floats) -> Floats:
        maturity = self.life.maturity(self.lengths_mm)
        return np.asarray(_mean_at_age(maturity * values) * self._female_share)


@dataclass(frozen=True)
class Equilibrium:
    """A stock at each F, per fish recruited in a year. Biomass is the mean over the year."""

    spr: Floats
    ypr_g: Floats
    catch_number: Floats
    lbar_mm: Floats
    biomass_g: Floats
    ssb_g: Floats
    eggs: Floats
    egg_spr: Floats


class PerRecruit:
    """A schedule under one fishery. Methods take a vector of annual F."""

    def __init__(self, schedule: Schedule, fishery: Fishery) -> None:
        self.schedule, self.fishery, self.life = schedule, fishery, schedule.life
        selected = fishery.selectivity(schedule.lengths_mm)
        self.selectivity = _mean_at_age(selected)
        self.selected_bulk = _mean_at_age(selected * schedule.bulks)

        # Rows are months of birth. They fare alike, and one will do, unless fishing is seasonal.
        months = np.arange(self.life.n_months)
        if fishery.months:
            self.birth_shares = self.life.biology.recruitment.monthly_shares()
            self.season = fishery.monthly_shares()[(np.arange(12)[:, None] + months) % 12]
        else:
            self.birth_shares, self.season = np.ones(1), np.full((1, months.size), 1 / 12)
        self.exposure = self.season * self.selectivity
        self.exposure_before = np.zeros((len(self.season), months.size + 1))
        np.cumsum(self.exposure, axis=1, out=self.exposure_before[:, 1:])

    def spr(self, f: Floats) -> Floats:
        spawning = self.mean_numbers(f) @ self.schedule.spawning_bulk
        return np.asarray(spawning / self.unfished_spawning_bulk)

    def yield_bulk(self, f: Floats) -> Floats:
        return np.asarray(f * (self._fished(self._by_birth_month(f)) @ self.selected_bulk))

    def spr_and_yield_bulk(self, f: Floats) -> tuple[Floats, Floats]:
        """Work out both for the cost of one."""
        by_birth_month = self._by_birth_month(f)
        spawning = self._over_births(by_birth_month) @ self.schedule.spawning_bulk
        yield_bulk = f * (self._fished(by_birth_month) @ self.selected_bulk)
        return spawning / self.unfished_spawning_bulk, yield_bulk

    def mean_numbers(self, f: Floats) -> Floats:
        """Return the mean number alive in each month of age, by F."""
        return self._over_births(self._by_birth_month(f))

    def equilibrium(self, f: Floats) -> Equilibrium:
        schedule, alpha = self.schedule, self.life.alpha_wl
        by_birth_month = self._by_birth_month(f)
        numbers, fished = self._over_births(by_birth_month), self._fished(by_birth_month)
        exposed = fished @ self.selectivity
        selected_mm = self.fishery.selectivity(schedule.lengths_mm) * schedule.lengths_mm
        spawning, eggs = numbers @ schedule.spawning_bulk, numbers @ schedule.eggs
        return Equilibrium(
            spr=spawning / self.unfished_spawning_bulk,
            ypr_g=alpha * f * (fished @ self.selected_bulk),
            catch_number=f * exposed,
            lbar_mm=fished @ _mean_at_age(selected_mm) / np.where(exposed > 0, exposed, np.nan),
            biomass_g=alpha * (numbers @ schedule.bulk) / 12,
            ssb_g=alpha * spawning / 12,
            eggs=eggs / 12,
            egg_spr=eggs / (schedule.unfished_numbers @ schedule.eggs),
        )

    @cached_property
    def unfished_spawning_bulk(self) -> float:
        return float(self.schedule.unfished_numbers @ self.schedule.spawning_bulk)

    def _by_birth_month(self, f: Floats) -> Floats:
        f = f[:, None, None]
        alive = np.exp(-self.schedule.natural_hazard - f * self.exposure_before)
        deaths = alive[..., :-1] - alive[..., 1:]
        return np.asarray(deaths / (self.life.m / 12 + f * self.exposure))

    def _fished(self, by_birth_month: Floats) -> Floats:
        """Weight mean numbers by the share of the year's F that falls in their month."""
        return self._over_births(by_birth_month * self.season)

    def _over_births(self, by_birth_month: Floats) -> Floats:
        return self.birth_shares @ by_birth_month if self.fishery.months else by_birth_month[:, 0]
